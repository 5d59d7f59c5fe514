"""Rows of numbers between lines of text: finding them, and reading them."""

import csv
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

import numpy as np

from plsgui.analysis.wording import quoted
from plsgui.arrays import Floats
from plsgui.errors import InputError
from plsgui.files.reading.numbers import GAP_WORDS, proven_decimal, written_number
from plsgui.files.reading.spectra.textual.lines import cut_short, damaged

# ", " comes before ",", since it can part numbers that have decimal commas.
_DELIMITERS = ("\t", ";", "|", ", ", " ", ",")
_MOST_COLUMNS = 20
_LONGEST_ROW = 600
_LONGEST_HEADER = 300
_RUN = 3  # so many rows in succession are not part of a header
_SAMPLED = 40  # rows that settle the width and the decimal mark

_START = re.compile(r'[ \t"]*[+-]?[.,]?[0-9]')
_PLAIN = {
    mark: re.compile(rf"[+-]?(?:[0-9]+(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]+)?")
    for mark in ".,"
}
# What programs print for a ratio that has no value.
_UNDEFINED = re.compile(r"(?i)[+-]?(?:#?nan(?:\(ind\))?|inf(?:inity)?|∞|1[.,]#[a-z]+0*|\ufffd)")
_TAIL = re.compile(r"[.,]([0-9]*(?:[eE][+-]?[0-9]*)?)$")


@dataclass(frozen=True)
class RowForm:
    """How the rows are written. `start` is the index of the first among the lines."""

    start: int
    delimiter: str
    decimal: str
    width: int

    def cells(self, line: str) -> list[str]:
        return split_cells(line, self.delimiter)

    def numbers(self, line: str) -> list[float] | None:
        """None unless the line is a row. Its first cell is never a gap."""
        cells = self.cells(line)
        if len(cells) < self.width or any(cells[self.width :]):
            return None
        row = [_number(cell, self.decimal) for cell in cells[: self.width]]
        values = [value for value in row if value is not None]
        return values if len(values) == self.width and math.isfinite(values[0]) else None

    def is_like_row(self, line: str) -> bool:
        """Whether a line that is no row looks like the remains of one."""
        first, *others = self.cells(line) or [""]
        if 2 * sum(map(str.isdigit, first)) <= len(first):
            return False
        return any(map(_is_number, [first, *others])) or bool(_PLAIN["."].fullmatch(first + "0"))


def find_rows(lines: Sequence[str], start: int | None = None) -> RowForm | None:
    """The form of the first run of rows. None if there is none, or the table is wide.

    `start` is the line at which the file says that the numbers begin.
    """
    first = start or 0
    for at, line in islice(_filled(lines, first), _LONGEST_HEADER):
        if not _START.match(line):
            continue
        if len(line) > _LONGEST_ROW:
            return None
        delimiter = next((each for each in _DELIMITERS if _is_row(line, each)), None)
        if delimiter is None:
            continue
        sample = [line for _, line in islice(_filled(lines, at), _SAMPLED)]
        if start is None and not all(_is_row(line, delimiter) for line in sample[:_RUN]):
            continue
        rows = [split_cells(line, delimiter) for line in sample if _is_row(line, delimiter)]
        widths = sorted(max(at for at, cell in enumerate(row, 1) if cell) for row in rows)
        width = widths[len(widths) * 3 // 4]
        if not 2 <= width <= _MOST_COLUMNS:
            return None
        cells = [cell for row in rows for cell in row]
        decimal = proven_decimal(map(written_number, cells))
        decimal = decimal or ("," if any("," in cell for cell in cells) else ".")
        form = RowForm(at, delimiter[0] if decimal == "." else delimiter, decimal, width)
        return replace(form, start=_first_row(lines, form) if start is None else start)
    return None


def leading_rows(lines: Sequence[str], form: RowForm, most: int) -> Floats:
    """The sound rows among the first lines."""
    rows = (form.numbers(line) for _, line in islice(_filled(lines, form.start), most))
    return np.array([row for row in rows if row]).reshape(-1, form.width)


def read_rows(path: Path, lines: Sequence[str], form: RowForm) -> tuple[Floats, Sequence[str]]:
    """The numbers, and the lines below them. Refuses a faulty line among the numbers."""
    rows, end, last = [], len(lines), form.start - 1
    for at, line in _filled(lines, form.start):
        if (row := form.numbers(line)) is None:
            end = at
            break
        rows.append(row)
        last = at
    below = lines[end:]
    if below and (
        any(map(form.numbers, below)) or (end == last + 1 and form.is_like_row(below[0]))
    ):
        raise _faulty_line(path, lines, end, form)
    if last == len(lines) - 1 and _ends_early(lines[form.start :][-_SAMPLED:], form):
        raise cut_short(path, "it ends in the middle of a number")
    return np.array(rows).reshape(-1, form.width), below


def rows_from(path: Path, lines: Sequence[str], start: int) -> Floats:
    """The numbers of a file that has nothing else from the line `start` on."""
    form = find_rows(lines, start)
    if form is None:
        raise cut_short(path, "it has a header but no spectrum")
    rows, below = read_rows(path, lines, form)
    if below:
        raise _faulty_line(path, lines, len(lines) - len(below), form)
    return rows


def _faulty_line(path: Path, lines: Sequence[str], at: int, form: RowForm) -> InputError:
    if at == len(lines) - 1:
        return cut_short(path, "it ends in the middle of a line")
    shown = quoted(" ".join(lines[at][:40].split()))
    return damaged(path, f"line {at + 1:,}, {shown}, is not a row of {form.width} numbers")


def _first_row(lines: Sequence[str], form: RowForm) -> int:
    """Where the numbers begin, if a faulty line has parted the first of them from the rest."""
    above = [at for at, _ in _filled(lines[: form.start], 0)][-2 * _RUN :]
    start = next((at for at in above if form.numbers(lines[at])), form.start)
    line = lines[start - 1] if start else ""
    return start - (len(form.cells(line)) >= form.width and form.is_like_row(line))


def _ends_early(lines: Sequence[str], form: RowForm) -> bool:
    """Whether the last number has fewer places than those above it, which all have the same."""
    cells = [form.cells(line)[form.width - 1] for _, line in _filled(lines, 0)]
    places = [len(tail[1]) if (tail := _TAIL.search(cell)) else 0 for cell in cells]
    if len(places) < 10 or cells[-1][-1:].isalpha():
        return False
    # If the writer drops final zeros, a short number is sound.
    padded = any(cell.endswith("0") or "e" in cell.lower() for cell in cells[:-1])
    return padded and len(set(places[:-1])) == 1 and places[-1] < places[0]


def _filled(lines: Sequence[str], start: int) -> Iterator[tuple[int, str]]:
    return ((at, lines[at]) for at in range(start, len(lines)) if lines[at].strip(" \t,;\xa0\f"))


def split_cells(line: str, delimiter: str) -> list[str]:
    line = line[: 2 * _LONGEST_ROW].lstrip()
    if '"' in line:
        cells = next(csv.reader([line], delimiter=delimiter[0], skipinitialspace=True))
    else:
        cells = line.split(None if delimiter == " " else delimiter)
    return [cell.strip() for cell in cells]


def _is_row(line: str, delimiter: str) -> bool:
    if delimiter not in line:
        return False
    first, *others = split_cells(line, delimiter) or [""]
    if delimiter == " " and any(cell.endswith(",") or cell[:1] == "," for cell in [first, *others]):
        return False
    return bool(others) and _is_number(first) and all(_is_gap(c) or _is_number(c) for c in others)


def _is_number(cell: str) -> bool:
    return not _is_gap(cell) and any(_number(cell, mark) is not None for mark in ".,")


def _is_gap(cell: str) -> bool:
    return cell.casefold() in GAP_WORDS or _UNDEFINED.fullmatch(cell) is not None


def _number(cell: str, decimal: str) -> float | None:
    if _PLAIN[decimal].fullmatch(cell):
        value = float(cell.replace(",", "."))
        return value if math.isfinite(value) else None
    if _is_gap(cell):
        return math.nan
    number = None if " " in cell else written_number(cell)
    return None if number is None or number.unit or number.by_ledger else number.under(decimal)
