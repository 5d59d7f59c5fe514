"""Blocks from the frames and arrays that Python callers give."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.names import find_name
from plsgui.analysis.wording import in_full, named, quoted
from plsgui.arrays import Floats, Texts
from plsgui.errors import InputError


def blocks_from_frames(x: Any, y: Any, factors: Mapping[str, Any] | None = None) -> Blocks:
    """`y` may be None. Each factor is a value for each row, or names a column or the index of x."""
    x_frame = as_frame(x, "x")
    y_frame, notes = (x_frame.iloc[:, :0], []) if y is None else paired(x_frame, y, "y")
    observations = y_frame.index if _is_unnamed(x_frame.index) else x_frame.index
    cells, taken = {}, []
    for name, source in (factors or {}).items():
        if isinstance(source, str):
            names = [*x_frame.columns, *filter(None, [x_frame.index.name])]
            column = find_name(source, [str(name) for name in names])
            taken += x_frame.columns[column : column + 1].tolist()
            values = x_frame.iloc[:, column] if column < x_frame.shape[1] else x_frame.index
        else:
            frame, more = paired(x_frame, source, name)
            values, notes = frame.iloc[:, 0], notes + more
        cells[name] = _texts(values)
    x_frame = x_frame.drop(columns=taken) if taken else x_frame
    if x_frame.shape[1] == 0:
        raise InputError("x has no columns.", "Give at least one predictor.")
    width = x_frame.shape[1]
    return Blocks(
        x=Block(numbers(x_frame, "x"), tuple(x_frame.columns), np.arange(width)),
        y=Block(numbers(y_frame, "y"), tuple(y_frame.columns), width + np.arange(y_frame.shape[1])),
        observations=observations,
        rows=np.arange(len(x_frame)),
        factors=cells,
        source="Python",
        notes=tuple(notes),
    )


def has_names(data: Any) -> bool:
    """Whether the columns carry names of their own, rather than pandas's count from 0."""
    return isinstance(data, pd.DataFrame) and not _is_unnamed(data.columns)


def as_frame(data: Any, what: str) -> pd.DataFrame:
    """A frame whose columns have distinct text names: x1, x2, … where there were none."""
    if isinstance(data, pd.Series):
        data = data.to_frame()
    if not isinstance(data, pd.DataFrame):
        try:
            array = np.asarray(data)
        except ValueError:
            array = np.zeros(())
        if array.ndim not in (1, 2):
            raise InputError(
                f"{what} is not a table.", "Give a frame or an array of rows, all of one length."
            )
        if np.ma.isMaskedArray(data):
            array = np.where(np.ma.getmaskarray(data), np.nan, array)
        data = pd.DataFrame(array, copy=False)
    if has_names(data):
        names = pd.Index([in_full(n) if isinstance(n, float) else str(n) for n in data.columns])
    else:
        names = pd.Index([f"{what}{column + 1}" for column in range(data.shape[1])])
    if names.has_duplicates:
        raise InputError(
            f"{what} has several columns named {named(names[names.duplicated()].unique())}.",
            "Give each column a name of its own.",
        )
    return data.set_axis(names, axis="columns")


def paired(x: pd.DataFrame, other: Any, what: str) -> tuple[pd.DataFrame, list[str]]:
    """`other` with its rows in the order of x's, and a note if they had to be moved."""
    frame = as_frame(other, what)
    if len(frame) != len(x):
        raise InputError(
            f"x has {len(x):,} rows and {what} has {len(frame):,}.", "Give both the same rows."
        )
    if not isinstance(other, pd.Series | pd.DataFrame) or frame.index.equals(x.index):
        return frame, []
    unnamed = _is_unnamed(x.index) or _is_unnamed(frame.index)
    reordered = x.index.is_unique and frame.index.is_unique and x.index.isin(frame.index).all()
    if reordered and not unnamed:
        return frame.loc[x.index], [f"The rows of {what} were matched to those of x by label."]
    if unnamed and not reordered:
        return frame, []
    raise InputError(
        f"The row labels of x and {what} do not agree, so it is unclear how rows pair up.",
        f"Give them the same index, or pass {what} as an array to pair the rows by position.",
    )


def numbers(frame: pd.DataFrame, what: str) -> Floats:
    """A float copy, so that a later change to the caller's data cannot reach the result."""
    for name in frame.columns[[dtype.kind not in "biuf" for dtype in frame.dtypes]]:
        for label, cell in frame[name].dropna().items():
            if not isinstance(cell, int | float | np.integer | np.floating):
                raise InputError(
                    f"The column {quoted(name)} of {what} holds {quoted(cell)} in row {label}, "
                    "which is not a number.",
                    "Convert the column to numbers, or leave it out.",
                )
    values = np.array(frame.to_numpy(dtype=float, na_value=np.nan), order="C")
    if np.isinf(values).any():
        row, column = np.argwhere(np.isinf(values))[0]
        raise InputError(
            f"The column {quoted(frame.columns[column])} of {what} is infinite in row "
            f"{frame.index[row]}.",
            "Correct the value, or make it NaN to leave the row out.",
        )
    return values


def _is_unnamed(index: pd.Index) -> bool:
    return index.name is None and index.equals(pd.RangeIndex(len(index)))


def _texts(values: Any) -> Texts:
    def text(cell: object) -> str:
        if pd.isna(cell):
            return ""
        return in_full(cell) if isinstance(cell, float) else str(cell)

    return np.array([text(cell) for cell in values], object)
