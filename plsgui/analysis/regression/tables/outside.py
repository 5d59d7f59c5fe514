"""The same tables for the test set and for new rows."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from plsgui.analysis.catalogue import Catalogue, Entry, Rows
from plsgui.analysis.regression.outside import Outside
from plsgui.analysis.regression.tables.labels import by_component, by_response, has_bootstrap
from plsgui.analysis.regression.view import FitView

CATALOGUE: Catalogue[FitView] = Catalogue()

_Build = Callable[[FitView, Outside], pd.DataFrame]
_INTERVAL_HELP = (
    "limit of the 95% bootstrap interval for the expected response. It shows the model's own "
    "uncertainty; a single new measurement will scatter more widely."
)


def _enter(
    keys: tuple[str, str],
    title: str,
    help: str,
    when: Callable[[FitView, Outside], bool] = lambda *_: True,
) -> Callable[[_Build], _Build]:
    """Enter a table twice: under `keys[0]` for the test set, and `keys[1]` for new rows."""

    def enter_one(build: _Build, key: str, part: str, noun: str, rows: Rows) -> None:
        def of(view: FitView) -> Any:
            return getattr(view, part)

        CATALOGUE.entries[key] = Entry(
            key,
            f"{noun}: {title}",
            help,
            lambda view: build(view, of(view)),
            rows,
            when=lambda view: of(view) is not None and when(view, of(view)),
        )

    def enter(build: _Build) -> _Build:
        enter_one(build, keys[0], "test", "Test set", Rows.TEST_ROWS)
        enter_one(build, keys[1], "new", "New rows", Rows.OTHER)
        return build

    return enter


@_enter(
    ("test_predicted", "predictions"),
    "predictions",
    "What the model predicts for rows that it was not fitted to.",
)
def _predicted(view: FitView, rows: Outside) -> pd.DataFrame:
    return by_response(view, rows.predicted, rows.blocks.observations)


@_enter(
    ("test_expected_lower", "new_expected_lower"),
    "lower limit",
    f"The lower {_INTERVAL_HELP}",
    lambda view, _: has_bootstrap(view),
)
def _lower(view: FitView, rows: Outside) -> pd.DataFrame:
    return by_response(view, rows.interval[0], rows.blocks.observations)


@_enter(
    ("test_expected_upper", "new_expected_upper"),
    "upper limit",
    f"The upper {_INTERVAL_HELP}",
    lambda view, _: has_bootstrap(view),
)
def _upper(view: FitView, rows: Outside) -> pd.DataFrame:
    return by_response(view, rows.interval[1], rows.blocks.observations)


@_enter(
    ("test_x_scores", "new_x_scores"),
    "X scores",
    "The rows projected on the components in use. Far outside the training scores, a prediction "
    "is an extrapolation.",
)
def _x_scores(view: FitView, rows: Outside) -> pd.DataFrame:
    return by_component(rows.scores[:, : view.count], rows.blocks.observations)


@_enter(
    ("test_y_scores", "new_y_scores"),
    "Y scores",
    "The measured responses projected on the components in use; blank where one is not known.",
    lambda _, rows: bool(rows.known.any()),
)
def _y_scores(view: FitView, rows: Outside) -> pd.DataFrame:
    scores = view.fit.model.project_y(rows.scores, rows.blocks.y.values)
    return by_component(scores[:, : view.count], rows.blocks.observations)
