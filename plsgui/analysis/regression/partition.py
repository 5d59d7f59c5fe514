"""Dividing the rows: a test set, then folds of the rest."""

from dataclasses import replace

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.names import folded
from plsgui.analysis.regression.settings import Folds, RegressionSettings, TestSet
from plsgui.analysis.wording import named, quoted
from plsgui.arrays import Mask
from plsgui.engine.resampling import splits
from plsgui.errors import InputError


def set_test_rows_aside(
    blocks: Blocks, settings: RegressionSettings
) -> tuple[Blocks, Blocks | None]:
    """The training rows and the test rows."""
    if settings.test is None:
        return blocks, None
    tested = _test_rows(blocks, settings.test)
    if tested.all():
        raise InputError(
            "Every row is in the test set, which leaves none to fit.", "Choose fewer test rows."
        )
    # A blank in the test column only means "not a test row", so it must not count as a gap.
    grouping = settings.folds.column if settings.folds else ""
    blocks = replace(blocks, factors={k: v for k, v in blocks.factors.items() if k == grouping})
    return blocks.take(~tested), replace(blocks.take(tested), notes=())


def make_splits(blocks: Blocks, folds: Folds, repeats: int, seed: int) -> splits.Splits | None:
    if folds.kind == "none":
        return None
    made = _splits(blocks, folds, repeats, seed)
    require_training_rows(made)
    return made


def require_training_rows(made: splits.Splits) -> None:
    if made.smallest_training < 2:
        raise InputError(
            "One of the folds leaves fewer than 2 rows to fit.", "Use more, smaller folds."
        )


def require_enough_rows(folds: int, rows: int) -> None:
    if folds > rows:
        raise InputError(
            f"{folds:,} folds need at least {folds:,} rows, and there are {rows:,}.",
            f"Use at most {rows:,} folds, or leave one out.",
        )


def _splits(blocks: Blocks, folds: Folds, repeats: int, seed: int) -> splits.Splits:
    rows = len(blocks.rows)
    if folds.kind == "loo":
        return splits.interleaved_folds(rows, rows)
    if folds.kind == "group":
        labels, groups = pd.factorize(blocks.factors[folds.column])
        if len(groups) < 2:
            raise InputError(
                f"Validation by group needs at least 2 groups, and {quoted(folds.column)} has "
                f"only one: {quoted(groups[0])}.",
                "Choose another column or another kind of validation.",
            )
        return splits.by_label(labels)
    require_enough_rows(folds.count, rows)
    if folds.kind == "kfold":
        return splits.random_folds(rows, folds.count, repeats, seed)
    make = splits.interleaved_folds if folds.kind == "interleaved" else splits.contiguous_folds
    return make(rows, folds.count)


def _test_rows(blocks: Blocks, test: TestSet) -> Mask:
    if not test.column:
        chosen = np.isin(blocks.rows, list(test.rows))
        if not chosen.any():
            raise InputError("The test set has no rows.", "Select some rows, or use no test set.")
        return chosen
    cells = blocks.factors[test.column]
    values = list(dict.fromkeys(cells))
    matches = [value for value in values if value == test.value] or [
        value for value in values if _plain(value) == _plain(test.value)
    ]
    if not matches:
        raise InputError(
            f"No row has {quoted(test.value)} in the column {quoted(test.column)}.",
            f"Its values are {named(values, 8)}.",
        )
    return np.isin(cells, matches)


def _plain(value: str) -> str | float:
    try:
        return float(value)
    except ValueError:
        return folded(value)
