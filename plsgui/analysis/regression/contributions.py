"""Why some rows differ from the rest: by variable."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd

from plsgui.analysis.regression.view import FitView
from plsgui.arrays import Floats, Mask
from plsgui.engine.agreement import ratio
from plsgui.engine.scaling import present_means
from plsgui.errors import InputError

HELP = (
    "Each predictor's part in what sets the chosen rows apart: in each score, in T² and in Q. One "
    "row is set against the model's centre, and a group against the other training rows."
)


class _Chosen(NamedTuple):
    raw: Floats
    prepared: Floats
    rest: Mask  # of the training rows


def contributions(view: FitView, rows: Iterable[int]) -> pd.DataFrame:
    """For one row without gaps, the columns sum to its scores, its T² and its Q."""
    fit, count, model = view.fit, view.count, view.fit.model
    chosen = _choose(view, rows)
    residuals = model.scaled_x_residuals(chosen.prepared, model.project(chosen.prepared), count)
    difference = present_means(model.x_scaling.apply(chosen.prepared))
    q = present_means(residuals**2)
    if len(residuals) > 1:
        known = ~np.isnan(residuals).all(axis=0)
        difference -= present_means(model.x_scaling.apply(fit.x[chosen.rest])) * known
        q -= present_means(view.scaled_x_residuals()[chosen.rest] ** 2) * known
    parts = difference[:, None] * model.components.rotations[:, :count]
    t2 = (len(fit.x) - 1) * parts @ parts.sum(axis=0)
    columns = pd.Index([*range(1, count + 1), "t2", "q"], name="Component")
    return pd.DataFrame(np.column_stack([parts, t2, q]), fit.blocks.x.index, columns)


def mean_curves(view: FitView, rows: Iterable[int], preprocessed: bool) -> pd.DataFrame:
    fit, chosen = view.fit, _choose(view, rows)
    own, others = (chosen.prepared, fit.x) if preprocessed else (chosen.raw, fit.blocks.x.values)
    selection, rest = (
        ratio(np.nansum(values, axis=0), (~np.isnan(values)).sum(axis=0))
        for values in (own, others[chosen.rest])
    )
    columns = {"selection": selection, "rest": rest, "difference": selection - rest}
    return pd.DataFrame(columns, fit.blocks.x.index)


def _choose(view: FitView, rows: Iterable[int]) -> _Chosen:
    fit, wanted = view.fit, list(rows)
    parts = filter(None, (fit.blocks, fit.test, fit.blocks.excluded))
    raw = np.vstack([part.x.values[np.isin(part.rows, wanted)] for part in parts])
    prepared = fit.predictor.prepare(raw)
    usable, rest = ~np.isnan(prepared).all(axis=1), ~np.isin(fit.blocks.rows, wanted)
    if not usable.any():
        raise InputError(
            "None of the chosen rows has a place in the model.",
            "Choose training, test or excluded rows that have values.",
        )
    if not rest.any():
        raise InputError(
            "Every training row is chosen, which leaves none to compare with.", "Choose fewer rows."
        )
    return _Chosen(raw[usable], prepared[usable], rest)
