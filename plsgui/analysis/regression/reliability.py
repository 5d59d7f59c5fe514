"""Prediction intervals and outlier flags for rows that were not fitted."""

from functools import reduce

import numpy as np

from plsgui.analysis.distances import FLAG_LEVEL
from plsgui.analysis.odd_rows import OUTSIDE, distance_flags, refusal_flags
from plsgui.analysis.regression.predicted_rows import PredictedRows
from plsgui.analysis.regression.view import FitView
from plsgui.arrays import Floats, Mask, Texts
from plsgui.engine.diagnostics import leverage, new_t2_limit
from plsgui.engine.intervals import FEWEST_ROWS, half_widths
from plsgui.engine.scaling import ROUNDING

UNSEEN_LEVEL = f"{OUTSIDE}: unknown category"
DISPUTED = f"{OUTSIDE}: the members disagree"
NONE_OF_THESE = "none of these"
REFUSED = "no prediction"
TOO_LARGE = f"{REFUSED}: a value is too large"
UNDEFINED = f"{REFUSED}: cannot be preprocessed"


def margins(view: FitView) -> Floats:
    """Half the width of each response's prediction interval; NaN where there is none.

    With leverage intervals, it is that at a leverage of 0.
    """
    if not view.validated or view.fit.classes:
        return np.full(len(view.blocks.y.names), np.nan)
    residuals = view.held_out - view.fit.problem.y
    if view.fit.settings.intervals_by_leverage:
        residuals /= np.sqrt(1 + view.fit.cross_validation.leverages(view.count))[:, :, None]
    return half_widths(residuals)


def row_margins(view: FitView, rows: PredictedRows) -> Floats:
    """Half the width of each row's prediction intervals, rows × m."""
    widening = np.ones(len(rows.t2))
    if view.fit.settings.intervals_by_leverage:
        widening = np.sqrt(1 + leverage(rows.t2, len(view.blocks.rows)))
    return rows.widened(np.outer(widening, margins(view)))


def why_no_interval(view: FitView) -> str:
    if view.fit.classes:
        return "A class has no prediction interval."
    if not view.validated:
        return "There are no prediction intervals, and Q is not judged: both need validation."
    if (rows := len(view.blocks.rows)) < FEWEST_ROWS:
        return f"A 95% prediction interval needs {FEWEST_ROWS} fitted rows, and there are {rows}."
    return ""


def inside_interval(view: FitView, rows: PredictedRows) -> Mask:
    """Which measured values (rows × m) lie inside their intervals, allowing for rounding."""
    slack = 256 * ROUNDING * np.abs(view.fit.problem.y).max(axis=0)
    return rows.known & (np.abs(rows.predicted - rows.measured) <= row_margins(view, rows) + slack)


def class_limit(view: FitView) -> float:
    """The limit of a row's squared distance from its class; 0 if too few rows are left to say."""
    rows = len(view.blocks.rows) - len(view.fit.classes) + 1
    return new_t2_limit(rows, view.count, FLAG_LEVEL) if rows > view.count else 0.0


def judged_t2(view: FitView, rows: PredictedRows) -> Floats:
    """T², but 0 for a row within a class: all of a rare class may lie far from the centre."""
    if view.discriminant is None:
        return rows.t2
    distances = view.discriminant.distances(rows.scores[:, : view.count])
    return np.where(distances < class_limit(view), 0, rows.t2)


def is_outside(view: FitView, rows: PredictedRows) -> Mask:
    return np.array([flag.startswith(OUTSIDE) for flag in flags(view, rows)], bool)


def flags(view: FitView, rows: PredictedRows) -> Texts:
    """The flag of each row, in words; empty for a row that resembles the training rows."""
    unseen = reduce(np.logical_or, rows.unseen_levels.values(), np.zeros(len(rows.t2), bool))
    cases = refusal_flags(rows, REFUSED) | {UNSEEN_LEVEL: unseen}
    cases |= distance_flags(rows, judged_t2(view, rows), {DISPUTED: rows.disputed})
    return np.select(list(cases.values()), list(cases), "").astype(object)
