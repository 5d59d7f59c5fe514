"""Writing sheets as an .xlsx workbook, with exact numbers and text that stays text."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain, islice
from numbers import Integral, Real
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, NamedStyle, PatternFill
from openpyxl.styles.fonts import DEFAULT_FONT
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from plsgui.files.writing.grid import rows_of
from plsgui.files.writing.sheets import Sheet
from plsgui.progress import report

# What XML cannot hold or would alter, and an underscore that would be read as such an escape.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_LONE_SURROGATE = re.compile(r"[\ud800-\udfff]")

_ROWS_MEASURED = 100
_NUMBER_WIDTH, _WIDEST_COLUMN, _WIDEST_PROSE = 13, 40, 80
_HEADER, _PROSE = "Table header", "Wrapped text"


def write_workbook(sheets: Iterable[Sheet], stream: BinaryIO) -> None:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "plsgui"
    bold = Font(name=DEFAULT_FONT.name, size=DEFAULT_FONT.size, bold=True)
    workbook.add_named_style(NamedStyle(_HEADER, bold, PatternFill("solid", "FFE8EDF2")))
    wrapped = Alignment(horizontal="left", vertical="top", wrap_text=True)
    workbook.add_named_style(NamedStyle(_PROSE, DEFAULT_FONT, alignment=wrapped))
    try:
        for sheet in sheets:
            _fill(workbook.create_sheet(sheet.name), sheet)
        report("Saving the workbook")
        # Workbook.save would leave its archive open after a failure.
        with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
            ExcelWriter(workbook, archive).write_data()
    except BaseException:
        for worksheet in workbook.worksheets:
            _discard(worksheet)
        raise


def _fill(worksheet: Any, sheet: Sheet) -> None:
    rows = rows_of(sheet.table, sheet.name)
    header, *first_rows = islice(rows, _ROWS_MEASURED)
    widest = _WIDEST_PROSE if sheet.prose else _WIDEST_COLUMN
    for position, column in enumerate(zip(header, *first_rows, strict=True), 1):
        worksheet.column_dimensions[get_column_letter(position)].width = min(_width(column), widest)
    worksheet.freeze_panes = "A2" if sheet.prose else "B2"
    worksheet.append([_cell(worksheet, value, _HEADER) for value in header])
    style = _PROSE if sheet.prose else None
    for row in chain(first_rows, rows):
        worksheet.append([_cell(worksheet, value, style) for value in row])
    worksheet.close()


def _width(column: Sequence[object]) -> int:
    return max([_NUMBER_WIDTH, *(len(value) + 3 for value in column if isinstance(value, str))])


def _cell(worksheet: Any, value: object, style: str | None) -> Any:
    cell = WriteOnlyCell(worksheet)
    if value is not None:
        # The type is set last: openpyxl takes "=1+1" for a formula and "#N/A" for an error.
        cell.value, cell.data_type = _stored(value)
    if style:
        cell.style = style
    return cell


def _stored(value: object) -> tuple[str, str]:
    """A cell's text in the file, and its type. openpyxl itself would keep 16 digits of the 17."""
    if isinstance(value, bool | np.bool_):
        return str(int(value)), "b"
    if isinstance(value, Integral):
        return str(value), "n"
    if isinstance(value, Real) and math.isfinite(value):
        return repr(float(value)), "n"
    text = _LONE_SURROGATE.sub("\ufffd", str(value))
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text), "s"


def _discard(worksheet: Any) -> None:
    """Remove the sheet's temporary file, which openpyxl would keep until the program ends."""
    # The sheet may be in any state, and the error that matters is already on its way.
    with suppress(Exception):
        worksheet.close()
    with suppress(Exception):
        worksheet._writer.close()
    with suppress(Exception):
        worksheet._writer.cleanup()
