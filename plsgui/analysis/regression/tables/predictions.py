"""The prediction tables for the test set, new rows and excluded rows."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from plsgui.analysis.catalogue import Catalogue, Entry, Rows
from plsgui.analysis.distances import new_row_limits
from plsgui.analysis.regression import interval_captions, reliability
from plsgui.analysis.regression.class_findings import rule_in_words
from plsgui.analysis.regression.predicted_rows import PredictedRows
from plsgui.analysis.regression.tables.classes import (
    by_class,
    class_names,
    has_classes,
    has_probabilities,
)
from plsgui.analysis.regression.tables.labels import (
    DISTANCES,
    by_component,
    by_distance,
    by_response,
    has_bootstrap,
)
from plsgui.analysis.regression.view import FitView

CATALOGUE: Catalogue[FitView] = Catalogue()

_Build = Callable[[FitView, PredictedRows], pd.DataFrame]
_CLASS_HEADINGS = {
    "predicted": "Predicted",
    "probability": "Probability",
    "nearest": "Nearest class",
}
_PARTS = (
    ("test", "Test set", Rows.TEST_ROWS),
    ("new", "New rows", Rows.OTHER),
    ("excluded", "Excluded rows", Rows.EXCLUDED_ROWS),
)


def _enter(
    keys: tuple[str, ...],
    title: str,
    help: str,
    when: Callable[[FitView, PredictedRows], bool] = lambda *_: True,
    headings: Mapping[str, str] | None = None,
    remark: Callable[[FitView, PredictedRows], str] = lambda *_: "",
) -> Callable[[_Build], _Build]:
    """A decorator that registers a table for the test set, new rows and excluded rows.

    `keys` name the tables in that order; without a third, excluded rows have none.
    """

    def enter_one(build: _Build, key: str, part: str, noun: str, rows: Rows) -> None:
        def of(view: FitView) -> Any:
            return getattr(view, part)

        CATALOGUE.entries[key] = Entry(
            key,
            f"{noun}: {title}",
            help,
            lambda view: build(view, of(view)),
            rows,
            headings or {},
            when=lambda view: of(view) is not None and when(view, of(view)),
            remark=lambda view: remark(view, of(view)),
        )

    def enter(build: _Build) -> _Build:
        for key, part in zip(keys, _PARTS, strict=False):
            enter_one(build, key, *part)
        return build

    return enter


@_enter(
    ("test_summary", "new_summary"),
    "at a glance",
    "A row is flagged as outside when T² (extreme values) or Q (an unfamiliar pattern) passes its "
    "99% limit; do not rely on what is predicted for it.",
    headings={
        "lower": "95% prediction low",
        "upper": "95% prediction high",
        "measured": "Measured",
        **_CLASS_HEADINGS,
        "flag": "Flag",
        **DISTANCES,
    },
    remark=interval_captions.of_measurements,
)
def _summary(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    measured, names = rows.blocks.y.values, view.blocks.y.names
    columns: dict[str, Any] = {}
    if has_classes(view):
        columns |= _class_columns(view, rows)
        if rows.known.any():
            columns["measured"] = class_names(view, measured)
    else:
        margins = reliability.row_margins(view, rows).T
        for k, name in enumerate(names):
            of, predicted = f": {name}" if len(names) > 1 else "", rows.predicted[:, k]
            columns[f"predicted{of}"] = predicted
            columns[f"lower{of}"] = predicted - margins[k]
            columns[f"upper{of}"] = predicted + margins[k]
            if not np.isnan(measured[:, k]).all():
                columns[f"measured{of}"] = measured[:, k]
    columns |= {"t2": rows.t2, "q": rows.q, "flag": reliability.flags(view, rows)}
    # Several responses would push the flag out of sight.
    order = ["flag", *list(columns)[:-1]] if len(names) > 1 and not has_classes(view) else None
    return pd.DataFrame(columns, rows.blocks.observations, order)


@CATALOGUE.table(
    "Prediction intervals",
    "A new measurement should lie within the half-width of its prediction 95 times in 100.",
    Rows.RESPONSES,
    headings={
        "half_width": "Half-width (±)",
        "new_half_width": "On the new instrument (±)",
        "test_measured": "Test rows measured",
        "test_inside": "Test rows inside",
        "new_measured": "New rows measured",
        "new_inside": "New rows inside",
    },
    when=lambda view: not reliability.why_no_interval(view),
    remark=lambda view: (
        "For each row, the half-width is multiplied by √(1 + leverage)."
        * view.fit.settings.intervals_by_leverage
        + " Far fewer inside means that the rows differ from those that were fitted."
        * any(rows is not None and bool(rows.known.any()) for rows in (view.test, view.new))
    ).strip(),
)
def prediction_intervals(view: FitView) -> pd.DataFrame:
    table = pd.DataFrame(
        {"half_width": reliability.margins(view)}, view.blocks.y.index.rename("Response")
    )
    if view.transfer is not None:
        table["new_half_width"] = view.transfer.widened(reliability.margins(view))
    for key, rows in (("test", view.test), ("new", view.new)):
        if rows is not None and rows.known.any():
            table[f"{key}_measured"] = rows.known.sum(axis=0)
            table[f"{key}_inside"] = reliability.inside_interval(view, rows).sum(axis=0)
    return table


@_enter(
    ("test_predicted", "predictions", "excluded_predicted"),
    "predictions",
    "What the model predicts for rows that it was not fitted to.",
    remark=lambda view, _: (
        "These predict the 0/1 codes; the class goes by the probabilities instead."
        * has_probabilities(view)
    ),
)
def _predicted(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    return by_response(view, rows.predicted, rows.blocks.observations)


@_enter(
    ("test_expected_lower", "new_expected_lower"),
    "lower confidence limit",
    "The lower limit for each row.",
    lambda view, _: has_bootstrap(view),
    remark=lambda _, rows: interval_captions.of_expected_responses(rows),
)
def _lower(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    return by_response(view, rows.interval[0], rows.blocks.observations)


@_enter(
    ("test_expected_upper", "new_expected_upper"),
    "upper confidence limit",
    "The upper limit for each row.",
    lambda view, _: has_bootstrap(view),
    remark=lambda _, rows: interval_captions.of_expected_responses(rows),
)
def _upper(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    return by_response(view, rows.interval[1], rows.blocks.observations)


@_enter(
    ("test_x_scores", "new_x_scores", "excluded_x_scores"),
    "X scores",
    "The rows projected on the components. Far outside the training scores, a prediction "
    "is an extrapolation.",
)
def _x_scores(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    # Excluded rows stay in view on the score plot, whichever components it shows.
    count = view.fit.most if rows is view.excluded else view.count
    return by_component(rows.scores[:, :count], rows.blocks.observations)


@_enter(
    ("test_y_scores", "new_y_scores"),
    "Y scores",
    "The measured responses projected on the components in use; blank where one is not known.",
    lambda _, rows: bool(rows.known.any()),
)
def _y_scores(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    scores = view.fit.model.project_y(rows.scores, rows.measured)
    return by_component(scores[:, : view.count], rows.blocks.observations)


@_enter(
    ("test_outliers", "new_outliers", "excluded_outliers"),
    "distances (T², Q)",
    "How far each row lies within the model (T², leverage) and off it (Q). Beyond a limit, the row "
    "is unlike those that were fitted, and its prediction is in doubt.",
    headings=DISTANCES,
)
def _outliers(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    at_level = partial(new_row_limits, view.space)
    return by_distance(view, rows.t2, rows.q, at_level, rows.blocks.observations)


@_enter(
    ("test_classes", "new_classes", "excluded_classes"),
    "predicted classes",
    "The class of each row.",
    lambda view, _: has_classes(view),
    {"measured": "Class", **_CLASS_HEADINGS},
    lambda view, _: (
        rule_in_words(view)
        + (
            f' One that is outside the model is "{reliability.NONE_OF_THESE}".'
            if has_probabilities(view)
            else " It does so however unlike them all it may be."
        )
    ),
)
def _classes(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    columns = {"measured": class_names(view, rows.blocks.y.values), **_class_columns(view, rows)}
    return pd.DataFrame(columns, rows.blocks.observations)


def _class_columns(view: FitView, rows: PredictedRows) -> dict[str, Any]:
    found = view.classes_of(rows)
    names = class_names(view, found.chosen)
    if not has_probabilities(view):
        return {"predicted": names}
    outside, sure = reliability.is_outside(view, rows), (found.values * found.chosen).sum(axis=1)
    columns = {
        "predicted": np.where(outside, reliability.NONE_OF_THESE, names),
        "probability": np.where(outside, np.nan, sure),
    }
    return columns | ({"nearest": names} if outside.any() else {})


@_enter(
    ("test_probabilities", "new_probabilities", "excluded_probabilities"),
    "class probabilities",
    "How likely each class is for each row, if it is of one of them. They mean nothing for a row "
    "that is outside the model.",
    lambda view, _: has_probabilities(view),
)
def _probabilities(view: FitView, rows: PredictedRows) -> pd.DataFrame:
    return by_class(view, view.classes_of(rows).values, rows.blocks.observations)
