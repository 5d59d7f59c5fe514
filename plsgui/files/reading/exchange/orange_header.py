"""The header of an Orange table. Light, since recognising the format needs it."""

import csv
import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

_TYPES = {
    **dict.fromkeys(("c", "continuous", "n", "numeric"), "c"),
    **dict.fromkeys(("d", "discrete", "categorical"), "d"),
    **dict.fromkeys(("s", "string", "text"), "s"),
    **dict.fromkeys(("t", "time"), "t"),
    "": "",
}
_FLAGS = ("class", "ignore", "meta", "weight", "c", "i", "m", "w")
_PREFIXED = re.compile(r"(?=\w)([cimw]?)([CDST]?)([cimw]?)#(\S.*)")


class OrangeColumn(NamedTuple):
    """What the header says of a column."""

    name: str
    type: str = ""  # continuous, discrete, string or time, by its first letter
    flags: str = ""  # class, ignore, meta and weight, likewise


class OrangeHeader(NamedTuple):
    delimiter: str
    rows: int
    columns: list[OrangeColumn]


def find_header(lines: Sequence[str]) -> OrangeHeader | None:
    """The header in a file's first three lines; None if an ordinary table could begin so."""
    delimiter = "\t" if "\t" in lines[0] else ","
    try:
        names, types, flags = (
            [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter), [])]
            for line in lines
        )
    except csv.Error:
        return None
    if lines[2] and (columns := _three_rows(names, types, flags)):
        return OrangeHeader(delimiter, 3, columns)
    columns = _one_row(names)
    return OrangeHeader(delimiter, 1, columns) if columns else None


def _three_rows(names: list[str], types: list[str], flags: list[str]) -> list[OrangeColumn]:
    if len(names) < 2 or any(types[len(names) :] + flags[len(names) :]):
        return []
    columns = []
    for name, kind, marks in zip_longest(names, types, flags, fillvalue=""):
        words = [word for word in re.split(r"(?<!\\) ", marks) if word and "=" not in word]
        # A discrete column may list its values in place of its type.
        if not set(words).issubset(_FLAGS) or (kind not in _TYPES and " " not in kind):
            return []
        letters = "".join(word[0] for word in words)
        columns.append(OrangeColumn(name, _TYPES.get(kind, "d"), letters))
    # A row of units may hold an s or a t, and a row of data single letters.
    spelt_out = any(word in _FLAGS[:4] for marks in flags for word in marks.split())
    typed = sum(_TYPES.get(kind) in ("c", "d") for kind in types)
    plain = len(names) < 3 and all(len(kind) == 1 for kind in types) and all(flags)
    sure = (spelt_out and any(types)) or (2 * typed >= len(names) and not plain)
    return columns[: len(names)] if sure else []


def _one_row(names: list[str]) -> list[OrangeColumn]:
    matches = list(map(_PREFIXED.fullmatch, names))
    columns = [
        OrangeColumn(match[4], match[2].lower(), match[1] + match[3])
        if match
        else OrangeColumn(name)
        for name, match in zip(names, matches, strict=True)
    ]
    # S#1 and S#2 are the names of samples.
    worded = sum(bool(match and match[4][0].isalpha()) for match in matches)
    both = any(column.type and column.flags for column in columns)
    return columns if both or worded > 1 or (worded and len(names) > 1 and all(matches)) else []
