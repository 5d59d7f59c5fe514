"""Telling an axis from other vectors, and finding spectra that carry their own."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.axis_grid import is_grid, mostly_one_way
from plsgui.analysis.column_names import is_id_name
from plsgui.analysis.dataset import Kind
from plsgui.analysis.spectrum import SHORTEST_SPECTRUM, axis_value
from plsgui.analysis.wording import quoted
from plsgui.arrays import Floats
from plsgui.files.reading.exchange.variable_names import names_an_axis, names_responses
from plsgui.files.reading.exchange.variables import WIDE, Column, Frame, Matrix

_SHORTEST_UNNAMED = 10  # fewer values run one way by chance
_LONG = 100
_LOWEST_POSITION = 50  # times and counts start lower than wavelengths do


def may_be_axis(column: Column) -> bool:
    shortest = SHORTEST_SPECTRUM if names_an_axis(column.name) else _SHORTEST_UNNAMED
    if column.kind is not Kind.NUMBER or len(column.cells) < shortest:
        return False
    other = names_responses(column.name) or is_id_name(column.name)
    return not other and _runs_one_way(column.cells)


def is_axis_of(axis: Column, spectra: Floats) -> bool:
    """Whether a possible axis is surely one, for spectra that stand in columns."""
    return names_an_axis(axis.name) or _is_optical(axis.cells, spectra)


def is_smooth(spectra: Floats) -> bool:
    """Whether neighbours down the columns are alike, as the points of a spectrum are."""
    with np.errstate(all="ignore"):
        some = np.nan_to_num(spectra[:, :50])
        return bool(np.median(np.diff(some, axis=0).var(axis=0) / some.var(axis=0)) < 0.5)


def turned(matrix: Matrix) -> Matrix:
    return Matrix(matrix.name, matrix.values.T, matrix.column_names, matrix.row_names)


def as_matrix(frame: Frame) -> Matrix | None:
    """The frame as a matrix, if all its columns are plain numbers."""
    columns = [part for part in frame.parts if isinstance(part, Column)]
    plain = all(column.kind is Kind.NUMBER and not column.words for column in columns)
    if not plain or len(columns) < max(1, len(frame.parts)):
        return None
    values = np.column_stack([column.cells for column in columns])
    return Matrix(frame.name, values, column_names=[column.name for column in columns])


def with_own_axis(matrix: Matrix) -> tuple[Matrix, str] | None:
    """The spectra and a note, if the first column, the first row or the row names are an axis."""
    for line, upright in (("column", matrix), ("row", turned(matrix))):
        if _begins_with_axis(upright):
            names = list(upright.column_names)
            spectra = Matrix(matrix.name, upright.values[:, 1:].T, names[1:])
            spectra = on_axis(spectra, Column("".join(names[:1]), upright.values[:, 0]))
            first = f"The first {line} of {quoted(matrix.name)} runs one way"
            return spectra, f"{first}, so it was read as the axis, and each other as a spectrum."
    positions = np.array([axis_value(name) for name in matrix.row_names], float)
    if _runs_one_way(positions) and _is_optical(positions, matrix.values):
        rows = f"The rows of {quoted(matrix.name)} are named as an axis"
        if not all(map(axis_value, matrix.column_names or [""])):
            return turned(matrix), f"{rows}, so each column was read as a spectrum."
    return None


def on_axis(matrix: Matrix, axis: Column) -> Matrix:
    # A lone spectrum is often named for its signal.
    signal = matrix.row_names[0] if len(matrix.row_names) == 1 else matrix.signal_name
    return replace(matrix, axis=axis.cells, axis_name=axis.name, signal_name=signal)


def _begins_with_axis(matrix: Matrix) -> bool:
    rows, width = matrix.shape
    first, others = matrix.values[:, 0], matrix.values[:, 1:]
    name = matrix.column_names[0] if matrix.column_names else ""
    if rows < WIDE or width < 2 or not may_be_axis(Column(name, first)):
        return False
    if names_an_axis(name):
        return True
    if width > 2:
        return rows > width and _is_optical(first, others) and not _runs_one_way(others[:, 0])
    if name:
        return rows >= _LONG and name.lower() in ("x", "v1", "ppm", "mz") and is_smooth(others)
    # A short column of 1, 2, 3 numbers the samples.
    return rows >= _LONG or not (first == np.arange(1, rows + 1)).all()


def _runs_one_way(values: Floats) -> bool:
    return len(values) > 1 and bool((abs(values) < 1e100).all()) and mostly_one_way(values)


def _is_optical(positions: Floats, spectra: Floats) -> bool:
    if len(positions) < _LONG or positions.min() < _LOWEST_POSITION:
        return False
    # Sorted reference values run one way too, but in uneven steps.
    return is_grid(positions) and is_smooth(spectra)
