"""All that a regression has learned, as one object that takes raw rows to predictions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from plsgui.analysis.coding import Variable
from plsgui.arrays import Floats, Mask
from plsgui.engine.model import Model
from plsgui.engine.preprocessing import Pipeline

MOST_GAPS = 0.5  # a row or a column with a greater share of gaps is mostly empty
LARGEST = 1e60  # as for the rows that are fitted; beyond it, squares overflow


def mostly_empty_rows(gaps: Mask, variables: Sequence[Variable]) -> Mask:
    """The dummies of one column count once."""
    once = np.unique([variable.source for variable in variables], return_index=True)[1]
    return gaps[:, once].mean(axis=1) > MOST_GAPS


@dataclass(frozen=True, eq=False)
class Predictor:
    """Raw X has a column for each of `x_variables`, as `coding.encode` makes them."""

    x_variables: tuple[Variable, ...]
    y_variables: tuple[Variable, ...]
    pipeline: Pipeline
    model: Model
    missing: str

    @property
    def classes(self) -> tuple[str, ...]:
        return tuple(variable.level for variable in self.y_variables if variable.level)

    def prepare(self, x: Floats) -> Floats:
        """The rows as the model takes them. One that cannot be predicted is all NaN."""
        x = np.where((np.abs(x) > LARGEST).any(axis=1, keepdims=True), np.nan, x)
        gaps = np.isnan(x)
        changed = replace(self.pipeline, fill=None).apply(x)
        unusable = (np.isnan(changed) & (self.missing == "drop" or ~gaps)).any(axis=1)
        unusable |= mostly_empty_rows(gaps, self.x_variables)
        return np.where(unusable[:, None], np.nan, Pipeline((), self.pipeline.fill).apply(changed))

    def scores(self, x: Floats) -> Floats:
        """On every component."""
        return self.scores_of_prepared(self.prepare(x))

    def scores_of_prepared(self, prepared: Floats) -> Floats:
        scores = self.model.project(prepared)
        scores[np.isnan(prepared).all(axis=1)] = np.nan
        return scores

    def predict(self, x: Floats, count: int) -> Floats:
        return self.model.predict_from(self.scores(x), count)
