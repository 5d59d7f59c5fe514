"""The blocks of a JCAMP-DX file, each with its labels and its tables of numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from plsgui.files.reading.spectra.textual.lines import cut_short

SPECTRUM_TABLES = ("XYDATA", "XYPOINTS", "DATATABLE")
PEAK_TABLES = ("PEAKTABLE", "PEAKASSIGNMENTS")
# Others are dropped: an NMR file has thousands, and each table keeps a copy of these.
_USED = frozenset(
    {"TITLE", "JCAMPDX", "JCAMPCS", "DATATYPE", "DATACLASS", "ORIGIN", "BLOCKS", "NUMDIM"}
    | {"XUNITS", "YUNITS", "XLABEL", "YLABEL", "XFACTOR", "YFACTOR", "CONCENTRATIONS"}
    | {"FIRSTX", "LASTX", "DELTAX", "FIRSTY", "NPOINTS", *PEAK_TABLES}
    | {"NTUPLES", "VARNAME", "SYMBOL", "VARDIM", "UNITS", "FIRST", "LAST", "FACTOR", "PAGE"}
)
_LONGEST_VALUE = 1000
_IGNORED_IN_LABEL = re.compile(r"[\s_/-]")

NumberedLines = list[tuple[int, str]]


@dataclass(frozen=True)
class JcampTable:
    label: str
    variables: str  # such as (X++(Y..Y))
    lines: NumberedLines
    labels: dict[str, str]  # as they stood when the table began


@dataclass
class JcampBlock:
    labels: dict[str, str] = field(default_factory=dict)
    tables: list[JcampTable] = field(default_factory=list)
    inner: int = 0  # the blocks that it links

    @property
    def title(self) -> str:
        return " ".join(self.labels.get("TITLE", "").split())

    @property
    def is_link(self) -> bool:
        linked = self.labels.get("DATATYPE", "").upper() == "LINK" or "BLOCKS" in self.labels
        return linked and not self.tables

    @property
    def stated_blocks(self) -> int:
        count = self.labels.get("BLOCKS", "")
        return int(count) if re.fullmatch(r"[0-9]{1,9}", count) else 0


def labels_in(lines: Sequence[str]) -> set[str]:
    return {label for label, _, _ in _records(lines)}


def read_blocks(path: Path, lines: Sequence[str]) -> list[JcampBlock]:
    """All the blocks, in the order in which they begin."""
    blocks: list[JcampBlock] = []
    unended: list[JcampBlock] = []
    for label, value, more in _records(lines):
        if label == "END":
            del unended[-1:]
            continue
        if label not in _USED and label not in SPECTRUM_TABLES:
            continue
        if not unended or (label == "TITLE" and "TITLE" in unended[-1].labels):
            if unended and unended[-1].tables:
                unended.pop()  # the next title shows that nothing was cut off
            if unended:
                unended[-1].inner += 1
            unended.append(JcampBlock())
            blocks.append(unended[-1])
        block = unended[-1]
        if label in SPECTRUM_TABLES:
            block.tables.append(JcampTable(label, value, more, dict(block.labels)))
        else:
            text = "\n".join([value, *(line for _, line in more)]).strip()
            block.labels[label] = text if label == "CONCENTRATIONS" else text[:_LONGEST_VALUE]
    # Some writers leave out the last ##END of linked blocks, whose count then has to serve.
    if any(not 0 < block.stated_blocks <= block.inner for block in unended):
        raise cut_short(path, "its last ##END line is missing")
    if "##TITLE=".startswith(lines[-1].strip() or "?"):
        raise cut_short(path, "it ends in the middle of a line")
    return blocks


def _records(lines: Sequence[str]) -> Iterator[tuple[str, str, NumberedLines]]:
    """Each label, the rest of its line, and the lines up to the next label. No comments."""
    record: tuple[str, str, NumberedLines] | None = None
    for number, line in enumerate(lines, 1):
        line = line.partition("$$")[0].strip()
        if line.startswith("##"):
            label, _, value = line[2:].partition("=")
            if record:
                yield record
            record = (_IGNORED_IN_LABEL.sub("", label).upper(), value.strip(), [])
        elif line and record:
            record[2].append((number, line))
    if record:
        yield record
