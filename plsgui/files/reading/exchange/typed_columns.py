"""Making columns of stored numbers, texts, labelled codes and dates."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta, tzinfo
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plsgui.analysis.column_names import is_id_name
from plsgui.analysis.dataset import Kind
from plsgui.analysis.wording import in_full, listed, quoted
from plsgui.arrays import Floats
from plsgui.files.reading.cells import FAULT, GAP, NEARLY, kind_of
from plsgui.files.reading.dates import is_date, iso_dates, moment_text
from plsgui.files.reading.exchange.variables import Column
from plsgui.files.reading.numbers import proven_decimal, written_number

DAY = 86_400  # seconds
DECLARED_MISSING = "Values that the file declares missing were read as gaps"
_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_PADDED_CODE = re.compile(r"0\d|\d{16,}$")
_EXACT = 2**53


def as_floats(values: NDArray[Any]) -> Floats:
    """With plain NaN for each gap, since arithmetic on R's own NaN gives warnings."""
    with np.errstate(invalid="ignore"):
        floats = np.array(np.ma.getdata(values), float)
        floats[np.isnan(floats) | np.ma.getmaskarray(values)] = np.nan
    return floats


def number_column(name: str, values: NDArray[Any]) -> Column:
    if values.dtype.kind in "iu" and values.size and abs(as_floats(values)).max() >= _EXACT:
        cells = ["" if value is None else str(value) for value in values.tolist()]
        remark = "Whole numbers with too many digits to calculate with were read as text"
        return remarked(text_column(name, cells), remark)
    return Column(name, as_floats(values))


def text_column(name: str, cells: Iterable[str], kind: Kind = Kind.TEXT) -> Column:
    return Column(name, np.array([cell.strip() for cell in cells], object), kind)


def truth_column(name: str, values: Floats) -> Column:
    cells = np.where(np.isnan(values), "", np.where(values == 0, "FALSE", "TRUE"))
    return text_column(name, cells.tolist(), Kind.BOOLEAN)


def remarked(column: Column, sentence: str, detail: str = "") -> Column:
    return replace(column, remarks={**column.remarks, sentence: detail})


def parsed_column(name: str, cells: Sequence[str]) -> Column:
    """Texts that should be numbers, with "" for a gap."""
    values, words = np.full(len(cells), np.nan), {}
    for row, cell in enumerate(cells):
        if _NUMBER.fullmatch(cell):
            values[row] = float(cell)
        elif cell and kind_of(cell) != GAP:
            words[row] = cell
    return Column(name, values, words=words)


def inferred_column(name: str, cells: Iterable[str], stored_as_text: bool = True) -> Column:
    """Numbers if the texts are numbers and not codes, and otherwise text."""
    column = text_column(name, cells)
    texts = column.cells.tolist()
    if is_id_name(name) or any(map(_PADDED_CODE.match, texts)):
        return column
    with_comma = (text for text in set(texts) if "," in text)
    if proven_decimal(map(written_number, with_comma)) == ",":
        pointed = (text.replace(",", ".") for text in texts)
        texts = [
            new if _NUMBER.fullmatch(new) else old for new, old in zip(pointed, texts, strict=True)
        ]
    if any(
        text and not _NUMBER.fullmatch(text) and kind_of(text) not in (GAP, NEARLY, FAULT)
        for text in texts
    ):
        return column
    numbers = parsed_column(name, texts)
    if np.isnan(numbers.cells).all():
        return column
    if stored_as_text:
        return remarked(numbers, "Numbers stored as text were read as numbers")
    return numbers


def written_dates(name: str, cells: Sequence[str]) -> Column:
    """Dates if all the texts are, and otherwise text."""
    cells = [re.sub(r"(?<=\d)T(?=\d\d:)", " ", cell) for cell in cells]
    if all(is_date(cell) for cell in set(cells) if cell):
        return text_column(name, iso_dates(cells), Kind.DATE)
    return text_column(name, cells)


def date_column(name: str, seconds: Floats, zone: tzinfo = UTC) -> Column:
    """From seconds since 1970."""

    def text(value: float) -> str:
        moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=round(value, 3))
        return moment_text(moment.astimezone(zone).replace(tzinfo=None))

    try:
        cells = ["" if math.isnan(value) else text(value) for value in seconds.tolist()]
    except (OverflowError, ValueError):
        remark = "Dates beyond the calendar were read as seconds since 1970"
        return remarked(Column(name, seconds), remark)
    return text_column(name, cells, Kind.DATE)


def labelled(column: Column, labels: Mapping[Any, str], is_scale: bool = False) -> Column:
    """The labels in place of the codes, unless the codes are amounts or some have no label."""
    if column.kind is Kind.TEXT:
        cells = [labels.get(cell) or cell for cell in column.cells.tolist()]
        if cells == column.cells.tolist():
            return column
        shown = replace(column, cells=text_column("", cells).cells)
        return remarked(shown, "Value labels stand in place of the texts that they label")
    codes = np.unique(column.cells[~np.isnan(column.cells)]).tolist()
    used = {code: label for code in codes if (label := labels.get(code, "").strip())}
    if not used:
        return column
    if is_scale or len(set(used.values())) < len(codes) or not all(map(float.is_integer, codes)):
        examples = listed((f"{in_full(code)} is {quoted(text)}" for code, text in used.items()), 3)
        return remarked(column, "Numbers were kept in place of their value labels", examples)
    texts = np.array([used.get(code, "") for code in column.cells.tolist()], object)
    shown = replace(column, cells=texts, kind=Kind.TEXT, codes=column.cells)
    return remarked(shown, "Value labels are shown as classes, with their codes in the next column")


def without_missing(column: Column, ranges: Iterable[tuple[Any, Any]]) -> Column:
    """With gaps for the values that the file declares missing. A range includes its ends."""
    missing = np.zeros(len(column.cells), bool)
    for low, high in ranges:
        missing |= (column.cells >= low) & (column.cells <= high)
    is_number = column.kind is Kind.NUMBER
    found = [in_full(cell) if is_number else cell for cell in sorted(set(column.cells[missing]))]
    if not any(found):
        return column
    cells = column.cells.copy()
    cells[missing] = np.nan if is_number else ""
    return remarked(replace(column, cells=cells), DECLARED_MISSING, listed(filter(None, found), 3))
