"""The tables of the permutation test and of nested validation."""

import numpy as np
import pandas as pd

from plsgui.analysis.catalogue import Catalogue, Rows
from plsgui.analysis.descriptives import histogram
from plsgui.analysis.regression.tables.labels import by_response
from plsgui.analysis.regression.view import FitView
from plsgui.engine.agreement import ratio

CATALOGUE: Catalogue[FitView] = Catalogue()


def _is_shuffled(view: FitView) -> bool:
    return view.fit.permutation is not None


def _is_nested(view: FitView) -> bool:
    return view.fit.settings.nested


@CATALOGUE.table(
    "Permutation test",
    "The best cross-validated R² over all component counts, and how often a shuffled Y does as "
    "well at its own best count. A p above 0.05 means that chance could explain the model. "
    "Several responses are pooled as they are scaled.",
    headings={
        "r2_cv": "Best cross-validated R²",
        "observed": "Observed",
        "shuffles": "Permutations",
    },
    when=_is_shuffled,
)
def permutation(view: FitView) -> pd.DataFrame:
    test = view.fit.permutation
    assert test is not None
    columns = {"observed": test.observed, "shuffles": len(test.null), "p": test.p}
    return pd.DataFrame(columns, pd.Index(["r2_cv"], name="Statistic"))


@CATALOGUE.table(
    "Permutation test: each result",
    "The best cross-validated R² of each shuffle of Y: what chance alone gives with these data.",
    headings={"r2_cv": "Best cross-validated R²"},
    when=_is_shuffled,
)
def permutation_null(view: FitView) -> pd.DataFrame:
    assert view.fit.permutation is not None
    null = view.fit.permutation.null
    return pd.DataFrame({"r2_cv": null}, pd.RangeIndex(1, len(null) + 1, name="Shuffle"))


@CATALOGUE.table(
    "Permutation test: histogram",
    "How many shuffles have their best cross-validated R² in each range.",
    headings={"from": "From", "to": "To", "shuffles": "Permutations"},
    when=_is_shuffled,
)
def permutation_histogram(view: FitView) -> pd.DataFrame:
    assert view.fit.permutation is not None
    edges, counts = histogram(view.fit.permutation.null)
    columns = {"from": edges[:-1], "to": edges[1:], "shuffles": counts.astype(int)}
    return pd.DataFrame(columns, pd.RangeIndex(1, len(edges), name="Bin"))


@CATALOGUE.table(
    "Nested validation",
    "The held-out error when the rule chooses the count again inside each fold, so that no row has "
    "a say in the count that predicts it. It tests the rule, whatever count is in use.",
    Rows.RESPONSES,
    headings={"rmsecv": "RMSECV, nested", "r2_cv": "Cross-validated R², nested"},
    when=_is_nested,
)
def nested(view: FitView) -> pd.DataFrame:
    y = view.fit.problem.y
    press = ((view.nested - y) ** 2).sum(axis=1).mean(axis=0)
    columns = {"rmsecv": np.sqrt(press / len(y)), "r2_cv": 1 - ratio(press, view.fit.ress[0])}
    return pd.DataFrame(columns, view.fit.blocks.y.index.rename("Response"))


@CATALOGUE.table(
    "Nested validation: counts",
    "The count that the rule chose inside each fold. A wide spread means that it is uncertain.",
    headings={"components": "Components"},
    when=_is_nested,
)
def nested_components(view: FitView) -> pd.DataFrame:
    counts = view.nested_counts
    return pd.DataFrame({"components": counts}, pd.RangeIndex(1, len(counts) + 1, name="Fold"))


@CATALOGUE.table(
    "Nested validation: predictions",
    "Each row as predicted by a model, and a count, found without it. With repeats, their mean.",
    Rows.OBSERVATIONS,
    when=_is_nested,
)
def nested_predicted(view: FitView) -> pd.DataFrame:
    return by_response(view, view.nested.mean(axis=0), view.fit.blocks.observations)
