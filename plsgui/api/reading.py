"""`plsgui.read_table`."""

import os
import warnings
from collections.abc import Iterable, Sequence
from numbers import Integral
from pathlib import Path
from typing import Any

import pandas as pd

from plsgui.analysis.inspection import as_frame
from plsgui.api.frames import labels
from plsgui.errors import InputError
from plsgui.files.reading.options import DELIMITER_NAMES, JoinOptions, ReadOptions
from plsgui.files.source import Source


def read_table(
    path: str | os.PathLike[str],
    sheet: str | None = None,
    *,
    header_row: int | None = None,
    transpose: bool | None = None,
    id: str | None = None,
    join: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] = (),
    range: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    gap_code: Any = (),
    join_id: str | Sequence[str | None] | None = None,
    join_header_row: int | Sequence[int | None] | None = None,
    join_transpose: bool | Sequence[bool | None] | None = None,
    append: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] = (),
    average_scans: bool = False,
) -> pd.DataFrame:
    """Read a file or a folder as the window does, with the ID column as the index.

    An instrument's files give a row for each spectrum, with the axis values as headers.
    The options are those of `plsgui inspect`. What reading decided, skipped or could not read is
    given as warnings. A cell of a numeric column that holds no number is NaN. `join_id`,
    `join_header_row` and `join_transpose` each take one value for all the joined tables, or a list
    with one for each, in which None leaves the choice to be detected.
    """
    for option, value in {"sheet": sheet, "id": id, "range": range}.items():
        if not isinstance(value, str | None):
            raise InputError(f"{option} cannot be {value!r}.", "Give it by name, as text.")
    joins = _paths(join)
    options = ReadOptions(
        sheet=sheet,
        header_row=header_row,
        transpose=transpose,
        cell_range=range,
        id_column=id,
        decimal=decimal,
        delimiter=delimiter and DELIMITER_NAMES.get(delimiter, delimiter),
        encoding=encoding,
        gap_codes=tuple(labels(() if gap_code is None else gap_code)),
        joins=joins,
        average_scans=bool(average_scans),
    ).with_join_options(
        *map(
            JoinOptions,
            joins,
            _for_each_join("join_id", join_id, str, len(joins)),
            _for_each_join("join_header_row", join_header_row, Integral, len(joins)),
            _for_each_join("join_transpose", join_transpose, bool, len(joins)),
        )
    )
    appended = tuple(Source(Path(more)) for more in _paths(append))
    dataset = Source(Path(path), options, appended=appended).read().dataset
    for note in dataset.notes:
        warnings.warn(note, stacklevel=2)
    frame = as_frame(dataset)
    if dataset.id_column is None:
        return frame.reset_index(drop=True)
    return frame.drop(columns=dataset.names[dataset.id_column])


def _paths(given: Any) -> tuple[str, ...]:
    return tuple(map(str, [given] if isinstance(given, str | os.PathLike) else given or ()))


def _for_each_join(option: str, given: Any, kind: type, count: int) -> list[Any]:
    if given is not None and not count:
        raise InputError(f"{option} is for a joined table, and none is joined.", "Give join too.")
    values = list(given) if isinstance(given, list | tuple) else [given] * count
    if len(values) != count or not all(v is None or isinstance(v, kind) for v in values):
        one = {str: "name", bool: "True or False"}.get(kind, "whole number")
        raise InputError(
            f"{option} cannot be {given!r}.", f"Give one {one}, or a list with one for each join."
        )
    return values
