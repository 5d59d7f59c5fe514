"""Surveying the records of an .xlsb sheet."""

import struct
from array import array
from collections.abc import Iterator

import numpy as np

from plsgui.arrays import Ints
from plsgui.files.reading.addresses import Area
from plsgui.files.reading.cells import ERRORS
from plsgui.files.reading.grid import STAGE
from plsgui.files.reading.limits import CELLS_AT_ONCE, require_cells
from plsgui.files.reading.workbooks.survey import Survey
from plsgui.progress import report

_ROW, _EXTENT, _SHEET, _MERGE = 0, 148, 156, 176
_FILLED_CELLS = range(2, 12)
_ERROR_CELLS = (3, 11)
_FIRST = struct.Struct("<I")  # a row record starts with its row, and a cell with its column


def sheet_links(workbook: bytes) -> list[str]:
    """The identifier of each sheet's part, in the order of the sheets."""
    starts = [at + 12 for kind, at in _records(workbook) if kind == _SHEET]
    lengths = [2 * _FIRST.unpack_from(workbook, at - 4)[0] for at in starts]
    return [
        workbook[at : at + n].decode("utf-16-le") for at, n in zip(starts, lengths, strict=True)
    ]


def survey(content: bytes) -> Survey:
    found = Survey()
    rows, columns, row = array("I"), array("I"), 0
    for kind, at in _records(content):
        if kind == _ROW:
            (row,) = _FIRST.unpack_from(content, at)
            require_cells(len(rows))
        elif kind in _FILLED_CELLS:
            rows.append(row)
            columns.append(_FIRST.unpack_from(content, at)[0])
            if kind in _ERROR_CELLS:
                found.faults[row, columns[-1]] = ERRORS.get(content[at + 8], "#VALUE!")
        elif kind in (_MERGE, _EXTENT):
            top, bottom, left, right = struct.unpack_from("<4I", content, at)
            if kind == _MERGE:
                found.merges.append(Area(top, left, bottom, right))
            else:  # calamine reserves room by the extent that the sheet declares
                found.must_compact = not 0 < (bottom - top + 1) * (right - left + 1) <= len(content)
    found.add(np.array(rows, np.intp), np.array(columns, np.intp))
    return found


def _records(content: bytes) -> Iterator[tuple[int, int]]:
    """The type of each record, and where its data start."""
    at = reported = 0
    while at < len(content):
        kind, at = _seven_bit_number(content, at)
        size, at = _seven_bit_number(content, at)
        if at + size > len(content):
            raise ValueError("a record is cut short")
        yield kind, at
        at += size
        if at - reported > 5 * CELLS_AT_ONCE:
            report(STAGE, reported := at, len(content))


def _seven_bit_number(content: bytes, at: int) -> tuple[int, int]:
    value = 0
    for shift in (0, 7, 14, 21):
        value |= (content[at] & 127) << shift
        at += 1
        if content[at - 1] < 128:
            break
    return value, at


def compacted(content: bytes, rows: Ints, columns: Ints) -> bytes:
    """The sheet with its cells moved up and left over the empty rows and columns."""
    moved = bytearray(content)
    for kind, at in _records(content):
        if kind == _ROW or kind in _FILLED_CELLS:
            used = rows if kind == _ROW else columns
            _FIRST.pack_into(moved, at, np.searchsorted(used, _FIRST.unpack_from(content, at)[0]))
        elif kind == _EXTENT:
            struct.pack_into("<4I", moved, at, 0, len(rows) - 1, 0, len(columns) - 1)
    return bytes(moved)
