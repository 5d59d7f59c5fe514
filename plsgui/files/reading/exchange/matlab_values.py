"""Turning MATLAB's arrays, cells and structs into variables."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.io.matlab import MatlabFunction, MatlabOpaque
from scipy.sparse import issparse

from plsgui.analysis.wording import in_full
from plsgui.errors import InputError
from plsgui.files.reading.exchange.axes import may_be_axis
from plsgui.files.reading.exchange.eigenvector import as_frame, is_dataset_object
from plsgui.files.reading.exchange.typed_columns import as_floats, inferred_column, number_column
from plsgui.files.reading.exchange.variables import (
    DEEPEST,
    Column,
    Frame,
    Group,
    Matrix,
    Unshown,
    Variable,
    grouped,
)
from plsgui.files.reading.limits import require_area

_AS_TABLE = (
    "In MATLAB, save it with writetable({0}, 'data.csv'), or save the struct that "
    "table2struct({0}, 'ToScalar', true) makes of it."
)
_REMEDIES = {
    "table": _AS_TABLE,
    "timetable": "In MATLAB, save it with writetimetable({0}, 'data.csv').",
    "dataset": "In MATLAB, save struct({0}) in its place.",
    **dict.fromkeys(
        ("string", "categorical", "datetime"), "In MATLAB, save cellstr({0}) in its place."
    ),
}


def undecoded(name: str, kind: str) -> Unshown:
    """An object of a class whose stored form only MATLAB understands."""
    return Unshown(name, f"a MATLAB {kind} object", _REMEDIES.get(kind, "").format(name))


def as_variable(name: str, value: Any, depth: int = 0) -> Variable:
    """From what SciPy loaded."""
    if isinstance(value, MatlabFunction):
        return Unshown(name, "a function")
    if isinstance(value, MatlabOpaque):
        texts = [part for part in value.flat[0].tolist() if isinstance(part, bytes | str)]
        kind = texts[-1] if texts else b""
        return undecoded(name, kind if isinstance(kind, str) else kind.decode("latin-1"))
    if issparse(value):
        try:
            require_area(value.shape[0], value.shape[1], value.nnz)
        except InputError:
            return Unshown(name, "a sparse matrix that is too large")
        value = _dense(value.tocsc())
    if value is None or not value.size:
        return Unshown(name, "empty")
    if value.dtype.kind == "U":
        return inferred_column(name, value.ravel().tolist())
    if (dimensions := value.squeeze().ndim) > 2:
        return Unshown(name, f"an array of {dimensions} dimensions")
    value = value.squeeze() if dimensions == 2 else value.ravel()
    if value.dtype.kind in "biuf":
        return Matrix(name, as_floats(value)) if dimensions == 2 else number_column(name, value)
    if value.dtype.kind == "c":
        return Unshown(name, "complex numbers")
    if depth >= DEEPEST:
        return Unshown(name, "nested too deeply")
    if value.dtype.names:
        return _of_struct(name, value.ravel(), depth + 1)
    if dimensions == 2 and (frame := _of_sheet(name, value)):
        return frame
    return _of_cells(name, value.ravel("F").tolist(), depth + 1)


def _dense(sparse: Any) -> Any:
    """In NumPy, since damaged indices can pass SciPy's check and then crash it."""
    counts = np.diff(sparse.indptr)
    if (counts < 0).any() or (sparse.indices < 0).any():
        raise ValueError("the indices of a sparse matrix are damaged")
    dense = np.zeros(sparse.shape, sparse.dtype)
    dense[sparse.indices, np.repeat(np.arange(len(counts)), counts)] = sparse.data
    return dense


def _of_struct(name: str, records: Any, depth: int) -> Variable:
    fields = records.dtype.names
    if len(records) > 1:
        members = [_of_cells(field, records[field].tolist(), depth) for field in fields]
        return grouped(name, members, ".")
    if is_dataset_object(records[0]):
        return as_frame(name, records[0])
    return grouped(name, [as_variable(field, records[0][field], depth) for field in fields], ".")


def _of_cells(name: str, cells: Sequence[Any], depth: int) -> Variable:
    """A column of single values, a matrix of vectors, or else a group."""
    if column := _of_single_values(name, cells):
        return column
    members = [as_variable(f"{name}{{{k}}}", cell, depth) for k, cell in enumerate(cells, 1)]
    vectors = [each.cells for each in members if isinstance(each, Column)]
    alike = len({(vector.shape, vector.dtype) for vector in vectors}) == 1
    if len(members) == 1:
        return replace(members[0], name=name)
    if len(vectors) < len(members) or not alike or vectors[0].dtype != float:
        return Group(name, members, "")
    values, first = np.array(vectors), Column(name, vectors[0])
    # A struct for each sample repeats the axis in every one.
    return first if may_be_axis(first) and (values == values[0]).all() else Matrix(name, values)


def _of_sheet(name: str, cells: Any) -> Frame | None:
    """A cell array of single values, with its first row as the header if that begins with text."""
    top = [_single_value(cell) for cell in cells[0]]
    below = [_single_value(cell) for cell in cells[1]]
    changes = any(
        isinstance(a, str) and isinstance(b, float) for a, b in zip(top, below, strict=True)
    )
    names = [_text(value) if changes else f"{name}_{j}" for j, value in enumerate(top, 1)]
    columns = [_of_single_values(own, cells[int(changes) :, j]) for j, own in enumerate(names)]
    if None in top or None in columns:
        return None
    return Frame(name, [column for column in columns if column])


def _of_single_values(name: str, cells: Sequence[Any]) -> Column | None:
    values = [_single_value(cell) for cell in cells]
    if None in values:
        return None
    if any(isinstance(value, str) for value in values):
        return inferred_column(name, map(_text, values))
    return Column(name, as_floats(np.array(values)))


def _single_value(cell: Any) -> float | str | None:
    if type(cell) is not np.ndarray or cell.size > 1:
        return None
    if not cell.size:
        return math.nan
    if cell.dtype.kind == "O":
        return _single_value(cell.item())
    if cell.dtype.kind == "U":
        return cell.item()
    return float(cell.item()) if cell.dtype.kind in "biuf" else None


def _text(value: float | str | None) -> str:
    return in_full(value) if isinstance(value, float) else value or ""
