"""Eigenvector's DataSet objects: a matrix with its labels, axes, classes and exclusions."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from plsgui.analysis.wording import counted, in_full, listed, quoted
from plsgui.files.reading.exchange.axes import may_be_axis, on_axis
from plsgui.files.reading.exchange.typed_columns import (
    as_floats,
    remarked,
    text_column,
    truth_column,
)
from plsgui.files.reading.exchange.variables import Column, Frame, Matrix, Unshown

_ROWS, _COLUMNS = 0, 1


def is_dataset_object(record: Any) -> bool:
    """By its fields, so that a struct made of one counts too."""
    fields = set(record.dtype.names)
    if not fields >= {"data", "label", "axisscale"}:
        return False
    return all(_is_cell(record[field]) for field in ("label", "axisscale"))


def as_frame(name: str, record: Any) -> Frame | Unshown:
    data = record["data"]
    if not isinstance(data, np.ndarray) or data.ndim != 2 or data.dtype.kind not in "biuf":
        return Unshown(name, "a DataSet of batches, or of over two dimensions")
    rows, width = data.shape
    labels = list(_labels(record, _ROWS, rows))
    columns = [*labels[1:], *_classes(record, rows), *_scales(record, _ROWS, rows)]
    notes = []
    if excluded := _excluded(record, _ROWS, rows):
        included = ~np.isin(np.arange(1, rows + 1), excluded)
        columns.append(truth_column("Included", as_floats(included)))
        notes.append(
            f"{quoted(name)} marks {counted(len(excluded), 'row')} as excluded "
            f'({listed(excluded)}). They were kept, with FALSE under "Included".'
        )
    if excluded := _excluded(record, _COLUMNS, width):
        notes.append(
            f"{quoted(name)} marks {counted(len(excluded), 'column')} as excluded "
            f"({listed(_runs(excluded))}, counted from its first). They were kept."
        )
    matrix, unused = _headed(Matrix(name, as_floats(data)), record)
    unshown = [Unshown(each, f"about the columns of {quoted(name)}") for each in unused]
    row_names = labels[0].cells.tolist() if labels else ()
    return Frame(name, [*columns, matrix], row_names, notes, unshown)


def _headed(matrix: Matrix, record: Any) -> tuple[Matrix, list[str]]:
    """The matrix with its labels or its axis, and the names of the sets that were not used."""
    width = matrix.shape[1]
    labels, scales = list(_labels(record, _COLUMNS, width)), list(_scales(record, _COLUMNS, width))
    chosen = next(filter(may_be_axis, scales), None)
    # Labels that are numbers say no more than an axis does.
    if labels and not (chosen and all(re.match(r"-?\d", label) for label in labels[0].cells)):
        chosen = labels[0]
        matrix = replace(matrix, column_names=chosen.cells.tolist())
    elif chosen:
        matrix = on_axis(matrix, chosen)
    unused = [each.name for each in (*labels, *scales) if each is not chosen]
    return matrix, unused + [name for _, name, _ in _sets(record, "class", _COLUMNS, width)]


def _is_cell(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.dtype == object and value.ndim in (2, 3)


def _sets(record: Any, field: str, mode: int, count: int) -> Iterator[tuple[int, str, Any]]:
    """The number, name and values of each set. A field's cells run mode × (values, name) × set."""
    cells = record[field] if field in record.dtype.names else None
    if cells is None or not _is_cell(cells) or len(cells) <= mode or not cells.size:
        return
    for number, (values, *name) in enumerate(np.atleast_3d(cells)[mode].T):
        if values.size:
            if values.size != count:
                raise ValueError(f"the DataSet's {field} does not fit its data")
            default = "Axis scale" if field == "axisscale" else field.capitalize()
            yield number, (_text(name[0]) if name else "") or default, values.ravel()


def _text(value: Any) -> str:
    return "".join(map(_text, value.flat)) if isinstance(value, np.ndarray) else str(value).strip()


def _labels(record: Any, mode: int, count: int) -> Iterator[Column]:
    for _, name, values in _sets(record, "label", mode, count):
        yield text_column(name, map(_text, values))


def _scales(record: Any, mode: int, count: int) -> Iterator[Column]:
    for _, name, values in _sets(record, "axisscale", mode, count):
        yield Column(name, as_floats(values))


def _classes(record: Any, rows: int) -> Iterator[Column]:
    lookups = record["classlookup"] if "classlookup" in record.dtype.names else np.empty((0, 0))
    for number, name, values in _sets(record, "class", _ROWS, rows):
        found = lookups.size and number < lookups.shape[1] and lookups[_ROWS, number].size
        pairs = lookups[_ROWS, number] if found else ()
        labels = {float(code.item()): _text(label) for code, label in pairs}
        codes = as_floats(values).tolist()
        column = text_column(name, (labels.get(code) or in_full(code) for code in codes))
        if 0 in codes:
            remark = "Class 0, which PLS_Toolbox takes as unknown, was kept as a class"
            column = remarked(column, remark)
        yield column


def _excluded(record: Any, mode: int, count: int) -> list[int]:
    """Counted from 1."""
    for field in {"include", "includ"}.intersection(record.dtype.names):  # the second is older
        if _is_cell(cells := record[field]) and len(cells) > mode and cells.size:
            return np.setdiff1d(np.arange(1, count + 1), cells[mode].flat[0]).tolist()
    return []


def _runs(numbers: list[int]) -> Iterator[str]:
    for run in np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1):
        yield f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0])
