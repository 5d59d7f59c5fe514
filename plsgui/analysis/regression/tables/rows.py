"""What the model says of each training row."""

import pandas as pd

from plsgui.analysis.catalogue import Catalogue, Rows
from plsgui.analysis.regression.tables.labels import by_response, is_validated
from plsgui.analysis.regression.view import FitView

CATALOGUE: Catalogue[FitView] = Catalogue()


@CATALOGUE.table(
    "Fitted values",
    "What the model gives for the rows it was fitted to. It flatters the model; held-out "
    "predictions are the fair test.",
    Rows.OBSERVATIONS,
)
def fitted(view: FitView) -> pd.DataFrame:
    return by_response(view, view.fitted, view.fit.blocks.observations)


@CATALOGUE.table(
    "Held-out predictions",
    "Each row as predicted by a model fitted without it. With repeats, their mean.",
    Rows.OBSERVATIONS,
    when=is_validated,
)
def cv_predicted(view: FitView) -> pd.DataFrame:
    return by_response(view, view.held_out.mean(axis=0), view.fit.blocks.observations)


@CATALOGUE.table(
    "Residuals",
    "Measured less fitted, in original units. They should scatter evenly about zero.",
    Rows.OBSERVATIONS,
)
def residuals(view: FitView) -> pd.DataFrame:
    return by_response(view, view.fit.problem.y - view.fitted, view.fit.blocks.observations)


@CATALOGUE.table(
    "X residuals",
    "What the components in use leave of each predictor, in original units.",
    Rows.OBSERVATIONS,
    bulky=lambda view: view.fit.problem.x.size > 1_000_000,
)
def x_residuals(view: FitView) -> pd.DataFrame:
    values = view.scaled_x_residuals() * view.fit.model.x_scaling.divisors
    return pd.DataFrame(values, view.fit.blocks.observations, view.fit.blocks.x.index, copy=False)


@CATALOGUE.table(
    "Distances (T², Q)",
    "Hotelling's T² and leverage say how far out a row lies within the model; Q says how far it "
    "lies off the model. A row that is high on either deserves a look.",
    Rows.OBSERVATIONS,
    headings={"t2": "T²", "q": "Q", "leverage": "Leverage"},
)
def outliers(view: FitView) -> pd.DataFrame:
    rows = len(view.t2)
    columns = {"t2": view.t2, "q": view.q, "leverage": 1 / rows + view.t2 / (rows - 1)}
    return pd.DataFrame(columns, view.fit.blocks.observations)
