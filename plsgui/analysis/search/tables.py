"""The tables of a search, followed by those of the model that it chose."""

import shlex
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from plsgui.analysis.catalogue import Catalogue, Entry
from plsgui.analysis.regression import tables as regression
from plsgui.analysis.regression.class_findings import balanced_accuracy
from plsgui.analysis.regression.settings import RegressionSettings
from plsgui.analysis.search.choices import choices_made
from plsgui.analysis.search.record import Scored, Search
from plsgui.analysis.search.view import SearchView
from plsgui.arrays import Floats
from plsgui.engine.agreement import ratio
from plsgui.engine.classification import Memberships

CATALOGUE: Catalogue[SearchView] = Catalogue()

FIGURES = {
    "rmsecv": "RMSECV, flattered",
    "rmsecv_scaled": "Scaled, flattered",
    "balanced_accuracy": "Balanced accuracy, flattered",
}
_BY_COUNT = (
    *("validation", "model_quality", "component_choice", "rmsec", "rmsecv", "rmsep"),
    *("similarity", "mean_squared_errors", "classification"),
)
_OUTER = (
    *("cv_predicted", "response_statistics", "classes", "probabilities", "confusion"),
    *("class_statistics", "roc", "prediction_intervals"),
)
_OF_ONE_EQUATION = ("coefficients", "scaled_coefficients", "jackknife_errors", "importance")
_OF_COMPONENTS = (
    *("variance", "x_", "y_", "vip", "orthogonal_", "covariance_", "outliers", "limits"),
    *("selection", "intervals", "block_", "preprocessed"),
)


@CATALOGUE.table(
    "Expected error",
    "The whole search was repeated without each fold, and its choice then predicted that fold. So "
    "no choice has flattered these figures. Plain PLS and the best linear model were judged alike.",
    headings={
        "rmse": "RMSE",
        "r2": "R²",
        "bias": "Bias",
        "balanced_accuracy": "Balanced accuracy",
        "accuracy": "Accuracy",
        "plain": "Plain PLS",
        "linear": "Best single linear model",
    },
)
def search_error(view: SearchView) -> pd.DataFrame:
    outer, y = view.search.outer, view.fit.problem.y

    def figure(found: Floats) -> Any:
        if view.fit.classes:
            return balanced_accuracy(y, Memberships(found, threshold=view.fit.threshold))
        return np.sqrt(((found - y) ** 2).mean(axis=0))

    if view.fit.classes:
        index = pd.Index([view.blocks.y.variables[0].source], name="Response")
        right = np.vdot(y, view.held_out_classes.chosen) / len(y)
        columns = {"balanced_accuracy": figure(outer.search), "accuracy": right}
    else:
        index = view.blocks.y.index.rename("Response")
        rmse, bias = figure(outer.search), (outer.search - y).mean(axis=0)
        variance = np.where(view.fit.model.y_scaling.constant, 0, y.var(axis=0))
        columns = {"rmse": rmse, "r2": 1 - ratio(rmse**2, variance), "bias": bias}
    columns["plain"] = figure(outer.plain)
    if view.search.linear is not None:
        columns["linear"] = figure(outer.linear)
    return pd.DataFrame(columns, index)


@CATALOGUE.table(
    "Candidates",
    "Each at the component count that the search chose for it. The best of many figures is "
    "partly luck, so these are flattered. Those with a weight make up the chosen model.",
    remark=lambda view: (
        "A blend takes those that best make up for each other's errors, not always the first."
        * view.search.is_blend
    ),
    headings={
        **FIGURES,
        "components": "Components",
        "weight": "Weight",
        "preparation": "Preprocessing",
        "range": "Range",
        "method": "Method",
        "options": "Options of fit",
    },
)
def candidates(view: SearchView) -> pd.DataFrame:
    search, chosen = view.search, [each.scored.candidate for each in view.search.members]
    rows = (
        {
            **figures_of(view, each),
            "components": each.components,
            "weight": (each.candidate in chosen) / len(chosen),
            "preparation": each.candidate.preparation,
            "range": each.candidate.range,
            "method": each.candidate.model(search.fixed),
            "options": options_of(search, each),
        }
        for each in search.candidates
    )
    return pd.DataFrame(rows, pd.Index(map(search.title, search.candidates), name="Recipe"))


@CATALOGUE.table(
    "Members",
    "The candidates that make up the chosen model, with the leading one first. A blend predicts "
    "the mean of what its members predict.",
    headings={**FIGURES, "components": "Components", "weight": "Weight"},
)
def members(view: SearchView) -> pd.DataFrame:
    table, search = candidates(view), view.search
    places = [search.place_of(each.scored) for each in search.members]
    return table.iloc[places, : list(table).index("weight") + 1]


@CATALOGUE.table(
    "Choices that mattered",
    "The best candidate with each option, among those that were tried on equal terms. A choice "
    "mattered if its options lie far apart.",
    headings={**FIGURES, "option": "Option", "candidates": "Candidates"},
    when=lambda view: bool(choices_made(view.search)),
)
def search_choices(view: SearchView) -> pd.DataFrame:
    found = choices_made(view.search)
    rows = (
        {"option": each.option, "candidates": len(each.tried), **figures_of(view, each.tried[0])}
        for each in found
    )
    return pd.DataFrame(rows, pd.Index([each.choice for each in found], name="Choice"))


def figures_of(view: SearchView, scored: Scored) -> dict[str, float]:
    """The first is the one that ranks candidates."""
    if view.fit.classes:
        return {"balanced_accuracy": scored.balanced_accuracy, "rmsecv": scored.rmsecv}
    if np.ptp(view.fit.model.y_scaling.divisors) > 0:
        return {"rmsecv_scaled": scored.scaled, "rmsecv": scored.rmsecv}
    return {"rmsecv": scored.rmsecv}


def options_of(search: Search, scored: Scored) -> str:
    """What `plsgui fit` needs for a candidate, beyond the columns and other fixed options."""
    settings, declared = search.ordinary(scored), RegressionSettings.declared()
    keys = ("preprocess", *scored.candidate.values, "scale_y" * bool(scored.candidate.scale))
    words = [
        f"{declared[key].flag} {shlex.quote(word)}"
        for key in dict.fromkeys(filter(None, keys))
        for word in declared[key].type.words(settings.get(key))
    ]
    return " ".join([*words, f"--components {scored.components}"])


def _of_chosen_model() -> Iterator[Entry[Any]]:
    for key, entry in regression.CATALOGUE.entries.items():
        if key in _OF_ONE_EQUATION:
            yield _unless_blended(entry)
        elif key in _BY_COUNT:
            yield _remarking(entry, by_count_remark)
        elif key in _OUTER:
            yield _remarking(entry, lambda _: "Held-out figures are those of the whole search.")
        elif key.startswith(_OF_COMPONENTS):
            yield _remarking(entry, leader_remark)
        else:
            yield entry


def by_count_remark(view: SearchView) -> str:
    whose = "the blend's leading member" if view.search.is_blend else "the winner"
    if view.search.kept_plain:
        return "These errors take the count as given; the expected error allows for choosing it."
    return f"This is {whose} alone, and flattered, since it was chosen by these errors."


def leader_remark(view: SearchView) -> str:
    return "This is the blend's leading member alone." * view.search.is_blend


def _unless_blended(entry: Entry[Any]) -> Entry[Any]:
    return replace(entry, when=lambda view: not view.search.is_blend and entry.when(view))


def _remarking(entry: Entry[Any], remark: Callable[[SearchView], str]) -> Entry[Any]:
    earlier = entry.remark or (lambda _: "")
    return replace(entry, remark=lambda view: f"{earlier(view)} {remark(view)}".strip())


CATALOGUE.entries |= {entry.key: entry for entry in _of_chosen_model()}
