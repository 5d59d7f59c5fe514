"""The old binary format, through xlrd: calamine drops error cells and can abort on a far cell."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any

import xlrd
from xlrd import compdoc

from plsgui.files.reading.addresses import Area
from plsgui.files.reading.cells import ERRORS
from plsgui.files.reading.grid import STAGE, Grid, grid_from_cells
from plsgui.files.reading.limits import require_bytes
from plsgui.files.reading.workbooks.book import Sheet, password_refusal
from plsgui.progress import report


def read(path: Path) -> "XlsBook":
    return XlsBook(path)


class XlsBook:
    def __init__(self, path: Path) -> None:
        require_bytes(path.stat().st_size)
        content = path.read_bytes()
        # A newer workbook with a password is wrapped in the old container.
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise password_refusal(path.name)
        _require_finite_chains(content)
        try:
            self._book = xlrd.open_workbook(
                file_contents=content,
                logfile=io.StringIO(),
                formatting_info=True,  # for the merged cells
                on_demand=True,
                ragged_rows=True,
            )
        except xlrd.XLRDError as error:
            if "encrypted" in str(error):
                raise password_refusal(path.name) from None
            raise
        # The public way to a sheet's visibility would load the sheet.
        hidden = map(bool, self._book._sheet_visibility)
        self.sheets = list(map(Sheet, self._book.sheet_names(), hidden))

    def grid(self, index: int, decimal: str | None) -> Grid:
        report(STAGE)
        sheet = self._book.sheet_by_index(index)
        rows, columns, values = [], [], []
        for row in range(sheet.nrows):
            if row % 200 == 0:
                report(STAGE, row, sheet.nrows)
            cells = zip(sheet.row_types(row), sheet.row_values(row), strict=True)
            for column, (kind, value) in enumerate(cells):
                if value != "":
                    rows.append(row)
                    columns.append(column)
                    values.append(self._value(kind, value))
        merges = [Area(top, left, end - 1, past - 1) for top, end, left, past in sheet.merged_cells]
        return replace(grid_from_cells(rows, columns, values, decimal), merges=merges)

    def _value(self, kind: int, value: Any) -> object:
        if kind == xlrd.XL_CELL_ERROR:
            return ERRORS.get(value, "#VALUE!")
        if kind == xlrd.XL_CELL_BOOLEAN:
            return bool(value)
        if kind == xlrd.XL_CELL_DATE and 0 <= value < 2_950_000:
            moment = xlrd.xldate_as_datetime(value, self._book.datemode)
            return moment.time() if value < 1 else moment
        return value


def _require_finite_chains(content: bytes) -> None:
    """Refuse a file whose short-sector chains form a cycle, on which xlrd would hang."""
    if not content.startswith(compdoc.SIGNATURE):
        return
    container = compdoc.CompDoc(content, logfile=io.StringIO())
    for entry in container.dirlist:
        if (
            entry.name.lower() in ("workbook", "book")
            and entry.tot_size < container.min_size_std_stream
        ):
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("the sectors form a ring")
                seen.add(sector)
                sector = container.SSAT[sector]
