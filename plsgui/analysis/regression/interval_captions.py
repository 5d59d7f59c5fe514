"""Sentences that say which kind an interval is, and why one is blank."""

import numpy as np

from plsgui.analysis.regression.predicted_rows import PredictedRows
from plsgui.analysis.regression.reliability import why_no_interval
from plsgui.analysis.regression.tables.labels import has_bootstrap
from plsgui.analysis.regression.view import FitView

PREDICTION = "95% prediction interval"
BOOTSTRAP = "95% bootstrap confidence interval"
JACKKNIFE = "95% jackknife confidence interval"


def of_measurements(view: FitView, rows: PredictedRows) -> str:
    """What the prediction intervals of these rows mean, or why there are none."""
    if reason := why_no_interval(view):
        return reason
    text = f"A new measurement should fall within its {PREDICTION} 95 times in 100."
    if view.fit.settings.intervals_by_leverage:
        text += " It is wider for a row far from the centre of the model."
    if rows is view.new and view.transfer is not None:
        text += " It allows for the transfer from another instrument."
    if not rows.has_x.all():
        text += " A row with no prediction has no interval; its flag in the table says why."
    if (rows.has_x & view.fit.preprocessed.gappy(rows.blocks.x.values)).any():
        text += " For a row with gaps it may be too narrow."
    return text


def of_expected_responses(rows: PredictedRows) -> str:
    """What the bootstrap intervals of these rows mean, and why any is blank."""
    text = (
        f"The {BOOTSTRAP} is for the expected response: it shows the model's own uncertainty, and "
        "single measurements scatter more widely."
    )
    if not rows.has_x.all() or np.isnan(rows.x).any():
        text += (
            " It is blank for a row with gaps or with no prediction, as it needs every predictor."
        )
    return text


def coefficient_interval(view: FitView) -> str:
    """The name of the coefficients' interval, or "" if they have none."""
    return BOOTSTRAP if has_bootstrap(view) else JACKKNIFE if view.validated else ""


def of_coefficients(view: FitView) -> str:
    if kind := coefficient_interval(view):
        return f"Where a coefficient's {kind} spans zero, its sign is in doubt."
    return "The coefficients have no confidence intervals: those need validation or the bootstrap."
