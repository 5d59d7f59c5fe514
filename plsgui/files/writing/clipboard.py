"""Cells as text that pastes into a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Sequence

from plsgui.files.writing.cells import cell_text


def as_tab_separated(rows: Iterable[Sequence[object]], decimal: str = ".") -> str:
    """One line a row, each ending in a newline. `decimal` is the mark for numbers, not for text."""
    return "".join(_line([cell_text(value, decimal) for value in row]) + "\n" for row in rows)


def _line(cells: list[str]) -> str:
    if cells == [""]:  # the csv module would write a pair of quotes
        return ""
    line = io.StringIO()
    # Only the dialect's own line ending makes the module quote both kinds of line break.
    csv.writer(line, csv.excel_tab).writerow(cells)
    return line.getvalue().removesuffix(csv.excel_tab.lineterminator)
