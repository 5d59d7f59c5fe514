"""Text exports that hold one spectrum.

They have no signature, so each file of delimited text is put to the test. Its first lines settle
most cases, which keeps the test quick for a large table.
"""

import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from plsgui.analysis.column_names import is_id_name
from plsgui.analysis.wording import counted
from plsgui.arrays import Floats
from plsgui.errors import InputError
from plsgui.files.reading.signatures import marked_encoding
from plsgui.files.reading.spectra.scan import ScanFile
from plsgui.files.reading.spectra.textual import curves
from plsgui.files.reading.spectra.textual.export_columns import (
    ExportColumns,
    export_columns,
    is_pixel_name,
)
from plsgui.files.reading.spectra.textual.export_headers import ExportHeader
from plsgui.files.reading.spectra.textual.lines import (
    checked_count,
    cut_short,
    decoded,
    read_lines,
    split_lines,
)
from plsgui.files.reading.spectra.textual.number_rows import (
    RowForm,
    find_rows,
    leading_rows,
    read_rows,
)
from plsgui.files.reading.spectra.textual.signals import one_scan

_HEAD = 32_768  # bytes
_LARGEST = 32_000_000  # bytes: about a million points
_FEWEST_AMONG_OTHERS = 10
_FEWEST_NAMED = 20
_FEWEST_UNNAMED = 100
_SPECTROSCOPY = r"spe[ck]tr|wavelength|wavenumber|raman|absorbance|ftir|\bnir\b|integration time"


def one_spectrum(path: Path, among_others: bool = False) -> ScanFile | None:
    """The file's spectrum, or None if it should be read as a table.

    `among_others` says that it is one of many files, which makes a spectrum likelier.
    """
    if path.stat().st_size > _LARGEST:
        return None
    with path.open("rb") as file:
        head = file.read(_HEAD)
    whole = len(head) < _HEAD
    # Digits are the same in every code page, and telling the code page can be slow.
    lines = _head_lines(head.decode(marked_encoding(head[:4096]) or "utf-8", "replace"), whole)
    header = ExportHeader.of(lines)
    if whole and _lacks_numbers(lines, header):
        raise cut_short(path, "it has a header but no spectrum")
    form = find_rows(lines, header.start)
    if form is None:
        return None
    if any("\ufffd" in line for line in lines[: form.start]):
        lines = _head_lines(decoded(io.BytesIO(head)), whole)
    header = ExportHeader.of(lines[: form.start])
    columns = export_columns(lines, form, header)
    if columns is None:
        return None
    rows = leading_rows(lines, form, 2 * _FEWEST_UNNAMED)
    if not header.is_instruments:
        if not _starts_well(rows, columns, header, among_others):
            return None
    elif not (among_others or columns.is_spectral or not header.axis_unit):
        return None  # such as a time course
    try:
        return _spectrum(path, form, header, columns, among_others)
    except InputError:
        if header.is_instruments or (among_others and _is_convincing(rows, columns, True)):
            raise
        return None  # the reader of tables reports the faulty cell


def _head_lines(text: str, whole: bool) -> list[str]:
    return split_lines(text)[: None if whole else -1]


def _lacks_numbers(lines: Sequence[str], header: ExportHeader) -> bool:
    """Whether a header that promises a spectrum has next to nothing below it."""
    if header.start is None and header.points is None:
        return False
    rows = [line for line in lines[header.start :] if line.lstrip("\t -")[:1].isdigit()]
    # A series of scans, one to a row, can have few rows but not short ones.
    return len(rows) < min(4, header.points or 2) and all(len(row) < 200 for row in rows)


def _starts_well(
    rows: Floats, columns: ExportColumns, header: ExportHeader, among_others: bool
) -> bool:
    """Whether a file from no known program may be a spectrum, by its names and first rows."""
    x = rows[:, columns.axis]
    if len(x) < _FEWEST_AMONG_OTHERS or not np.isfinite(x).all():
        return False
    if (np.diff(x) * np.sign(np.median(np.diff(x))) <= 0).sum() > len(x) // 20:
        return False
    named = all(columns.signals.values())
    if among_others:
        return columns.is_spectral or (
            len(columns.signals) == 1 and not is_id_name(columns.axis_name)
        )
    if columns.is_spectral:
        # Under a lone line of names, the other name is a sample's, and the table keeps it.
        return named or len(header.text.strip().splitlines()) > 1
    if columns.names or (header.text.strip() and not header.mentions(_SPECTROSCOPY)):
        return False
    return len(x) >= _FEWEST_UNNAMED and curves.starts_like_spectrum(x)


def _spectrum(
    path: Path, form: RowForm, header: ExportHeader, columns: ExportColumns, among_others: bool
) -> ScanFile | None:
    rows, below = read_rows(path, read_lines(path), form)
    notes = _checked(path, len(rows), below, header)
    placed = np.isfinite(rows[:, columns.axis])
    if not placed.all() and placed.any():
        left_out = counted(int((~placed).sum()), "row")
        notes.append(f"Left out, as having no position on the axis: {left_out}.")
    rows = rows[placed]
    x = rows[:, columns.axis]
    if len(x) < 2 or not (header.points == len(x) or curves.runs_one_way(x)):
        return None
    if not header.is_instruments:
        if not _is_convincing(rows, columns, among_others):
            return None
        if not (among_others or columns.is_spectral):
            notes.append("The two columns are taken for the axis and the values of one spectrum.")
    values = {kind: rows[:, at] for at, kind in columns.signals.items()}
    return one_scan(x, columns.title, values, notes)


def _checked(path: Path, count: int, below: Sequence[str], header: ExportHeader) -> list[str]:
    """Refuse a file that has less than its header promises, and note one that has more."""
    if header.points is not None:
        return checked_count(path, count, header.points)
    if header.mentions(header.exporter.closing_follows) and not below:
        raise cut_short(path, "the line that ends the spectrum is missing")
    return []


def _is_convincing(rows: Floats, columns: ExportColumns, among_others: bool) -> bool:
    x, y = rows[:, columns.axis], rows[:, -1]
    if columns.is_spectral:
        return len(x) >= (_FEWEST_AMONG_OTHERS if among_others else _FEWEST_NAMED)
    if not among_others:
        return curves.is_like_spectrum(x, y)
    if is_pixel_name(columns.axis_name):
        return True
    # A lab sheet can have two columns of numbers too, of which the first numbers the samples.
    foreign = columns.axis_name.casefold() not in ("", "x")
    if curves.may_number_samples(x) or (foreign and curves.is_whole(x)):
        return len(x) >= _FEWEST_UNNAMED and curves.is_regular(x) and curves.is_smooth(y)
    return not foreign or curves.is_regular(x)
