"""Colouring rows by a column of the data set."""

import numpy as np
import pandas as pd

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.roles import Role, Roles, columns_with
from plsgui.analysis.units import Units, with_unit
from plsgui.ui.figures.figure import SHADES, Colouring

MOST_CLASSES = 12
_MOST_NUMBERED_CLASSES = 6
_MOST_RESPONSES = 10  # of more, the first is nothing special


def likeliest_column(dataset: Dataset, roles: Roles) -> int | None:
    """The default column to colour by: a class response, else a grouping label, else a response."""
    responses = columns_with(roles, Role.RESPONSE)
    for column in [*responses, *columns_with(roles, Role.LABEL)]:
        if column in dataset.texts:
            classes = len(set(dataset.texts[column]) - {""})
            if 1 < classes <= min(MOST_CLASSES, dataset.row_count - 1):
                return column
    return responses[0] if 0 < len(responses) <= _MOST_RESPONSES else None


def colouring_by(dataset: Dataset, column: int, units: Units | None = None) -> Colouring:
    title = dataset.names[column]
    if dataset.kinds[column] is not Kind.NUMBER:
        cells = dataset.texts[column]
        codes, levels = pd.factorize(np.where(cells == "", np.array(None), cells))
        names = tuple(levels)
        if len(names) > MOST_CLASSES:
            names = (*names[: MOST_CLASSES - 1], f"{len(names) - MOST_CLASSES + 1:,} others")
        return Colouring(title, np.minimum(codes, MOST_CLASSES - 1), names)
    values = dataset.numbers[:, column]
    codes, levels = pd.factorize(values, sort=True)
    few = len(levels) <= min(_MOST_NUMBERED_CLASSES, len(values) // 3)
    if few or len(levels) < 2:
        return Colouring(title, codes, tuple(f"{level:g}" for level in levels))
    low, high = levels[0], levels[-1]
    shades = np.nan_to_num((values - low) / (high - low) * (SHADES - 1), nan=-1)
    return Colouring(with_unit(title, units or {}), shades.round().astype(np.intp), None, low, high)
