"""The reference values in a JCAMP-DX block's ##CONCENTRATIONS."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from plsgui.analysis.wording import listed, named
from plsgui.files.reading.numbers import parse_number

_ENTRY = re.compile(r"\(((?:[^()]|\([^()]{0,80}\)){0,300})\)")
_LEGEND = re.compile(r"(?i)[ NCU,]*")  # (NCU) says that name, concentration and unit follow
_COMMA = re.compile(r",(?![^<>]*>)")  # but not within <…>

Values = dict[str, float | str]


def reference_values(texts: Sequence[str]) -> tuple[list[Values], list[str]]:
    """The values of each block, and notes."""
    blocks, unread = [], []
    units: defaultdict[str, set[str]] = defaultdict(set)
    for text in texts:
        entries = []
        for written in _written_entries(text):
            if entry := _entry(written):
                entries.append(entry)
                units[entry[0]].add(entry[2])
            else:
                unread.append(written[:40])
        blocks.append(entries)
    stated = {name: sorted(found - {""}) for name, found in units.items()}
    values = [
        # Values in different units must not share a column.
        {
            f"{name} ({unit})" if stated[name][1:] and unit else name: value
            for name, value, unit in block
        }
        for block in blocks
    ]
    notes = []
    if known := [f"{name} in {found[0]}" for name, found in stated.items() if len(found) == 1]:
        notes.append(f"The reference values are {listed(known, 10)}.")
    if unread:
        notes.append(f"Not understood as reference values: {named(dict.fromkeys(unread))}.")
    return values, notes


def _written_entries(text: str) -> Iterator[str]:
    for line in re.sub(r",[ \t]*\n", ", ", text).split("\n"):
        for entry in _ENTRY.findall(line) if line.startswith("(") else [line]:
            if not _LEGEND.fullmatch(entry):
                yield entry[:300]


def _entry(written: str) -> tuple[str, float | str, str] | None:
    """The name, the value and the unit. Both a name and a number can have commas in them."""
    parts = written.split(";") if ";" in written else _COMMA.split(written)
    unit = parts.pop() if parts[2:] and not parts[-1].strip().isdigit() else ""
    if parts[2:] and parts[-1].rstrip().isdigit() and parts[-2].strip(" <+-").isdigit():
        parts[-2:] = [".".join(parts[-2:])]
    name, text = _bare(",".join(parts[:-1])), _bare(parts[-1])
    if not name:
        return None
    value = parse_number(text, ",") if "," in text else parse_number(text)
    return name, text if value is None else value, _bare(unit)


def _bare(text: str) -> str:
    text = text.strip()
    return (text[1:-1] if text[:1] + text[-1:] in ("<>", '""') else text).strip()
