"""Plots of a search: how its candidates did, and which choices mattered."""

import numpy as np

from plsgui.analysis.findings import Finding
from plsgui.analysis.search.candidate import PLAIN
from plsgui.analysis.search.record import Scored
from plsgui.analysis.search.tables import by_count_remark, figures_of
from plsgui.analysis.search.view import SearchView
from plsgui.analysis.wording import counted
from plsgui.ui.figures.figure import Axis, Figure, Guide, Intervals, Layer, Points, Tone
from plsgui.ui.figures.scene import Findings, Scene, exhibit

_TITLES = {
    "rmsecv": "RMSECV",
    "rmsecv_scaled": "RMSECV, scaled",
    "balanced_accuracy": "Balanced accuracy",
}
_MOST_OVER_PLAIN = 1.5  # worse candidates would squash the rest


def _view(scene: Scene) -> SearchView:
    view = scene.regression.view
    assert isinstance(view, SearchView)
    return view


def _figure(view: SearchView, scored: Scored) -> float:
    return next(iter(figures_of(view, scored).values()))


def _axis(view: SearchView) -> str:
    return f"{_TITLES[next(iter(figures_of(view, view.search.leader.scored)))]}, flattered"


def _plain(view: SearchView) -> float:
    return next(_figure(view, each) for each in view.search.candidates if each.candidate == PLAIN)


@exhibit(
    "Candidates, best first",
    "Each candidate's own held-out figure. The best of many is partly luck, so go by the expected "
    "error instead.",
    remark=lambda scene: (
        "Those ahead of the chosen one did not clearly keep their lead on rows that had no part "
        "in picking them." * _view(scene).search.kept_plain
    ),
)
def ranking(scene: Scene) -> Figure:
    view, search = _view(scene), _view(scene).search
    values = np.array([_figure(view, each) for each in search.candidates])
    ranks, names = np.arange(1, len(values) + 1, dtype=float), scene.table("candidates").index
    chosen = scene.column("candidates", "weight") > 0
    plain = np.array([each.candidate == PLAIN for each in search.candidates])
    shown = chosen | bool(view.fit.classes) | (values <= _MOST_OVER_PLAIN * _plain(view))
    layers: list[Layer] = [
        Points(ranks[own], values[own], names[own], None, tone, legend, symbol=symbol, size=size)
        for own, tone, legend, symbol, size in (
            (shown & ~chosen & ~plain, Tone.GREY, "Others", "o", 5),
            (plain & ~chosen, Tone.ORANGE, "Plain PLS", "s", 10),
            (chosen, Tone.BLUE, "Chosen", "o", 9),
        )
        if own.any()
    ]
    left_out = f" ({counted(int((~shown).sum()), 'worse one')} not shown)" * (not shown.all())
    up = Axis(_axis(view), include=(1,) if view.fit.classes else (0,))
    return Figure(Axis(f"Rank{left_out}", whole=True), up, layers)


@exhibit(
    "Choices that mattered",
    "The best candidate with each option; a line shows how far it lies behind. To be fair to each, "
    "preprocessing and scaling are compared by plain PLS on all predictors alone, so the list of "
    "candidates may have better figures.",
    needs="search_choices",
)
def choices(scene: Scene) -> Figure:
    view, table = _view(scene), scene.table("search_choices")
    values, kinds = table.iloc[:, 2].to_numpy(float), list(dict.fromkeys(table.index))
    places = np.arange(float(len(table)))
    names = [f"{kind}: {option}" for kind, option in table["option"].items()]
    layers: list[Layer] = [Guide(_plain(view), label="plain PLS")]
    for k, kind in enumerate(kinds):
        own = np.flatnonzero(table.index == kind)
        best = np.full(len(own), values[own[0]])
        layers.append(Intervals(places[own], best, values[own], tone=k))
        layers.append(Points(places[own], values[own], [names[j] for j in own], None, k, size=8))
    down = Axis("Choice", names, reverse=True, include=(-0.7, len(names) - 0.3))
    return Figure(down, Axis(_axis(view)), layers, sideways=True)


@exhibit("Whose components", "", when=lambda scene: _view(scene).search.is_blend)
def of_leader(scene: Scene) -> Findings:
    search = _view(scene).search
    text = f"These are of the blend's leading member alone: {search.title(search.leader.scored)}."
    return Findings((Finding(text),), ())


@exhibit("Whose errors", "", when=lambda scene: bool(by_count_remark(_view(scene))))
def flattered(scene: Scene) -> Findings:
    text = f"{by_count_remark(_view(scene))} The Search page has the error to expect."
    return Findings((Finding(text),), ())
