"""`plsgui.fit`."""

import warnings
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.checks import require_choice
from plsgui.analysis.regression import result as analysis
from plsgui.analysis.regression.outside import match_columns, match_predictors
from plsgui.analysis.regression.settings import Folds, RegressionSettings, TestSet
from plsgui.analysis.wording import counted, named
from plsgui.api.frames import as_frame, blocks_from_frames, has_names, numbers, paired
from plsgui.api.result import Result
from plsgui.errors import InputError


class RegressionResult(Result):
    """A fitted model with its tables."""

    _inner: analysis.RegressionResult

    def predict(self, x: Any) -> pd.DataFrame:
        """Predict new rows. A frame's columns are matched by name, an array's by position."""
        applied = self._inner.with_new_rows(_new_rows(self._inner.blocks, x, None))
        for note in applied.notes[len(self._inner.with_new_rows(None).notes) :]:
            warnings.warn(note, stacklevel=2)
        return applied.tables["predictions"]

    def with_new_rows(self, x: Any, y: Any = None) -> "RegressionResult":
        """The same model, with tables for new rows: predictions, scores and intervals."""
        return RegressionResult(self._inner.with_new_rows(_new_rows(self._inner.blocks, x, y)))


def fit(
    x: Any,
    y: Any,
    *,
    method: str = "nipals",
    scale: str | None = None,
    scale_y: str | None = None,
    components: int | str | None = None,
    max_components: int | None = None,
    cv: Any = None,
    repeats: int = 1,
    test: Any = None,
    missing: str | None = None,
    bootstrap: int = 0,
    seed: int = 0,
) -> RegressionResult:
    """Predict y from x, each a frame or an array with a row for each observation.

    The options are those of `plsgui fit`. `cv` also takes a number of random folds, or a group
    label for each row; `test` also takes True or False for each row. A column that they name is
    taken from x, and is not a predictor. Bad input raises a ValueError that gives the remedy.
    """
    if missing is not None:
        require_choice("a way to treat gaps", missing, ["drop"])
    factors: dict[str, Any] = {}
    folds = None
    if isinstance(cv, str):
        folds = Folds.parse(cv)
    elif isinstance(cv, Integral):
        folds = Folds("kfold", int(cv))
    elif cv is not None:
        folds, factors["cv"] = Folds("group", column="cv"), cv
    test_set = TestSet.parse(test) if isinstance(test, str) else _marked_rows(x, test)
    settings = RegressionSettings(
        method, scale, scale_y, max_components, folds, repeats, test_set, bootstrap, seed
    )
    blocks = blocks_from_frames(x, y, {name: name for name in settings.factors} | factors)
    return RegressionResult(analysis.regress(blocks, settings, components))


def _marked_rows(x: Any, test: Any) -> TestSet | None:
    if test is None:
        return None
    if np.asarray(test).dtype != bool:
        raise InputError(
            "test does not mark rows.", 'Give True or False for each row, or "COL=VALUE".'
        )
    marks = paired(as_frame(x, "x"), test, "test")[0].iloc[:, 0]
    return TestSet(rows=frozenset(np.flatnonzero(marks).tolist()))


def _new_rows(model: Blocks, x: Any, y: Any) -> Blocks:
    if len(model.x.names) > 1 and np.ndim(x) == 1:
        x = x.to_frame().T.infer_objects() if isinstance(x, pd.Series) else np.reshape(x, (1, -1))
        y = y if y is None else np.reshape(y, (1, -1))
    frame = as_frame(x, "x")
    if has_names(x):
        frame = frame.iloc[:, match_predictors(model, list(frame.columns))]
    _require_width(frame, model.x, "x")
    measured = np.full((len(frame), len(model.y.names)), np.nan)
    notes: list[str] = []
    if y is not None:
        y_frame, notes = paired(frame, y, "y")
        if has_names(y) or (isinstance(y, pd.Series) and len(model.y.names) > 1):
            found = match_columns(model.y.names, list(y_frame.columns))
            known = {k: at for k, at in enumerate(found) if at is not None}
            if not known:
                raise InputError(
                    f"y has none of the responses, {named(model.y.names)}.", "Rename it."
                )
            measured[:, list(known)] = numbers(y_frame.iloc[:, list(known.values())], "y")
        else:
            _require_width(y_frame, model.y, "y")
            measured = numbers(y_frame, "y")
    return Blocks(
        x=Block(numbers(frame, "x"), model.x.names, model.x.columns),
        y=Block(measured, model.y.names, model.y.columns),
        observations=frame.index,
        rows=np.arange(len(frame)),
        source="Python",
        notes=tuple(notes),
    )


def _require_width(frame: pd.DataFrame, block: Block, what: str) -> None:
    if frame.shape[1] != len(block.names):
        raise InputError(
            f"The new {what} has {counted(frame.shape[1], 'column')}, and the model has "
            f"{len(block.names):,}.",
            "Give the same columns in the same order, or a frame with their names.",
        )
