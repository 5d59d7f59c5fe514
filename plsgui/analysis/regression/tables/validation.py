"""The tables of calibration, cross-validation and test errors, and of the component choice."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from plsgui.analysis.catalogue import Catalogue
from plsgui.analysis.regression.predicted_rows import PredictedRows
from plsgui.analysis.regression.presets import Q2
from plsgui.analysis.regression.quality import Q2_MEANINGS, convention, quality
from plsgui.analysis.regression.settings import RULE_TITLES
from plsgui.analysis.regression.tables.labels import by_response, counts, has_q, is_validated
from plsgui.analysis.regression.view import FitView
from plsgui.arrays import Floats
from plsgui.engine import agreement
from plsgui.engine.agreement import ratio
from plsgui.engine.choice import stepwise_q2

CATALOGUE: Catalogue[FitView] = Catalogue()

_STATISTICS = {
    "rmse": "RMSE",
    "bias": "Bias",
    "sep": "SEP",
    "rpd": "RPD",
    "slope": "Slope",
    "r2": "R²",
    "adjusted_r2": "Adjusted R²",
}


def _is_scaled(view: FitView) -> bool:
    unequal = bool(np.ptp(view.fit.model.y_scaling.divisors) > 0)
    return view.validated and view.fit.settings.conventions.q2 is not Q2.ABDI and unequal


def _has_measured_test_rows(view: FitView) -> bool:
    return view.test is not None and bool(view.test.known.any())


@CATALOGUE.table(
    "Validation",
    "Errors for each component count, all responses pooled, in original units; 0 is the mean "
    "alone. Q² sets a count against the one before it, and cross-validated R² against the mean.",
    remark=lambda view: "The rules choose by the scaled RMSECV." * _is_scaled(view),
    headings={
        "ress": "RESS",
        "press": "PRESS",
        "q2": "Q² of the component",
        "rmsec": "RMSEC",
        "rmsecv": "RMSECV",
        "rmsep": "RMSEP",
        "rmsee": "RMSEE",
        "rmsecv_scaled": "RMSECV, scaled",
        "r2": "R²",
        "r2_cv": "Cross-validated R²",
    },
)
def validation(view: FitView) -> pd.DataFrame:
    ress, press = view.fit.ress.sum(axis=1), view.fit.press.sum(axis=1)
    cells = view.fit.problem.y.size
    columns = {
        "ress": ress,
        "press": press,
        "q2": stepwise_q2(press, ress),
        "rmsec": np.sqrt(ress / cells),
        "rmsecv": np.sqrt(press / cells),
        "r2": 1 - ress / ress[0],
        "r2_cv": np.where(np.isclose(press, ress[0], 1e-13, 0), 0, 1 - press / ress[0]),
    }
    if view.test is not None and _has_measured_test_rows(view):
        columns["rmsep"] = np.sqrt(view.test.squared_errors.sum(axis=1) / view.test.known.sum())
    preset = view.fit.settings.conventions.q2
    if preset is Q2.ROPLS:
        free = len(view.blocks.rows) - 1 - np.arange(len(ress))
        columns["rmsee"] = np.sqrt(ratio(ress / len(view.blocks.y.names), free.astype(float)))
    if _is_scaled(view):
        columns["rmsecv_scaled"] = np.sqrt(view.fit.scaled_press / cells)
    return pd.DataFrame(columns, counts(view))


@CATALOGUE.table(
    "Statistics by response",
    "Bias is predicted less measured, SEP the error without the bias, and RPD the response's "
    "deviation over SEP. A blank is undefined: too few rows, no variation, or an exact fit.",
    headings={
        "statistic": "Statistic",
        "calibration": "Calibration",
        "validation": "Validation",
        "test": "Test set",
        "new": "New rows",
        **_STATISTICS,
    },
)
def response_statistics(view: FitView) -> pd.DataFrame:
    def stacked(measured: Floats, predicted: Floats) -> Floats:
        figures = agreement.response_statistics(measured, predicted, view.count)
        return np.column_stack([figures[key] for key in _STATISTICS]).ravel()

    def where_known(rows: PredictedRows) -> Floats:
        measured, blank = rows.blocks.y.values, np.full(len(_STATISTICS), np.nan)
        each = (
            stacked(measured[known, k, None], rows.predicted[known, k][None, :, None])
            if known.any()
            else blank
            for k, known in enumerate(rows.known.T)
        )
        return np.concatenate(list(each))

    y, names = view.fit.problem.y, view.fit.blocks.y.index.rename("Response")
    table = pd.DataFrame(
        {"statistic": list(_STATISTICS) * len(names)}, names.repeat(len(_STATISTICS))
    )
    table["calibration"] = stacked(y, view.fitted[None])
    if view.validated:
        table["validation"] = stacked(y, view.held_out)
    for key, rows in (("test", view.test), ("new", view.new)):
        if rows is not None and rows.known.any():
            table[key] = where_known(rows)
    return table


@CATALOGUE.table(
    "Model quality",
    "For each component count: the share of X (R²X) and of Y (R²Y) that the model accounts for, "
    "and the share of Y that it predicts for held-out rows (Q²).",
    headings={"r2x": "R²X", "r2y": "R²Y", "q2": "Q²"},
    remark=lambda view: Q2_MEANINGS[convention(view.fit)],
)
def model_quality(view: FitView) -> pd.DataFrame:
    return pd.DataFrame(quality(view.fit)._asdict(), counts(view)[1:])


@CATALOGUE.table(
    "Component choice",
    "The count that each rule chooses from the held-out errors. 0 means that no count meets the "
    "rule; the summary says whether the model beats chance. A smaller count is the safer one.",
    headings={"components": "Components", **RULE_TITLES},
    when=is_validated,
)
def component_choice(view: FitView) -> pd.DataFrame:
    choices = list(map(view.fit.choice_of, view.fit.rules))
    return pd.DataFrame({"components": choices}, pd.Index(view.fit.rules, name="Rule"))


@CATALOGUE.table(
    "RMSEC by response",
    "The error of the fit for each response. It can only fall as the count grows.",
)
def rmsec(view: FitView) -> pd.DataFrame:
    return by_response(view, np.sqrt(view.fit.ress / len(view.fit.blocks.rows)), counts(view))


@CATALOGUE.table(
    "RMSECV by response",
    "The held-out error for each response. Where it stops falling, more components fit only noise.",
    when=is_validated,
)
def rmsecv(view: FitView) -> pd.DataFrame:
    return by_response(view, np.sqrt(view.fit.press / len(view.fit.blocks.rows)), counts(view))


@CATALOGUE.table(
    "RMSEP by response",
    "The error on the test set for each response. Choosing the count by it would spoil the test.",
    when=_has_measured_test_rows,
)
def rmsep(view: FitView) -> pd.DataFrame:
    assert view.test is not None
    errors = np.sqrt(ratio(view.test.squared_errors, view.test.known.sum(axis=0)))
    return by_response(view, errors, counts(view))


@CATALOGUE.table(
    "Correlation and RV",
    "How closely fitted and held-out values follow Y as a whole, from 0 to 1. Both are blind to "
    "bias and to sign, so read them beside the errors.",
    headings={
        "squared_correlation": "Squared correlation, fitted",
        "squared_correlation_cv": "Squared correlation, held out",
        "rv": "RV, fitted",
        "rv_cv": "RV, held out",
    },
)
def similarity(view: FitView) -> pd.DataFrame:
    views = [FitView(view.fit, count) for count in range(1, view.fit.most + 1)]
    y = view.fit.problem.y
    measures: dict[str, Callable[[Floats, Floats], float]] = {
        "squared_correlation": agreement.squared_correlation,
        "rv": agreement.rv_coefficient,
    }
    columns = {}
    for key, measure in measures.items():
        columns[key] = [measure(y, each.fitted) for each in views]
        if view.validated:
            columns[f"{key}_cv"] = [
                float(np.mean([measure(y, repeat) for repeat in each.held_out])) for each in views
            ]
    return pd.DataFrame(columns, counts(view)[1:])


@CATALOGUE.table(
    "Mean squared errors",
    "The squared error of a row, summed over variables, in original units: for X as the "
    "components rebuild it, and for Y.",
    headings={"x": "X, fitted", "y": "Y, fitted", "x_cv": "X, held out", "y_cv": "Y, held out"},
    when=lambda view: has_q(view) and not view.fit.model.algorithm.local,
)
def mean_squared_errors(view: FitView) -> pd.DataFrame:
    table = pd.DataFrame(view.fit.mean_squared_errors.T, counts(view), ["x", "y"])
    if view.validated:
        table["x_cv"], table["y_cv"] = view.fit.held_out_squared_errors
    return table
