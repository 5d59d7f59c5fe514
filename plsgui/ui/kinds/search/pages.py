"""The pages of a search: its own, and those of a regression for the model that it chose."""

from dataclasses import replace

from plsgui.analysis.findings import Topic
from plsgui.ui.figures import agreement, coefficients, latent, search
from plsgui.ui.figures.figure import Figure
from plsgui.ui.figures.scene import Content, Exhibit, Scene
from plsgui.ui.kinds.regression import pages as regression
from plsgui.ui.pages.candidate_list import CandidateList
from plsgui.ui.pages.page import Page, View, overview

_CLICK = " Click to set the count."
_OF_LEADER = ("rows", "variables", "outliers", "score_plot", "projections")  # pages and views
_BY_COUNT = ("components", "explained_variance")
_IDLE = ("chance", "nested")


def at_fixed_count(exhibit: Exhibit) -> Exhibit:
    def build(scene: Scene) -> Content:
        content = exhibit.build(scene)
        return replace(content, sets_count=False) if isinstance(content, Figure) else content

    if _CLICK not in exhibit.help:
        return exhibit
    return replace(exhibit, help=exhibit.help.replace(_CLICK, ""), build=build)


def _of_chosen_model(page: Page, view: View) -> View:
    rows = [
        [each if isinstance(each, str) else at_fixed_count(each) for each in row]
        for row in view.rows
    ]
    if view.key in _BY_COUNT:
        rows.insert(0, [search.flattered])
    elif (page.key in _OF_LEADER or view.key in _OF_LEADER) and view.key != "coefficients":
        rows.insert(0, [search.of_leader])
    # A notice alone makes no view.
    return replace(
        view, rows=rows, when=lambda scene: view.when(scene) and bool(view.arrangement(scene))
    )


_FIRST, *_OTHERS = regression.PAGES
_LOADINGS = replace(
    latent.loadings, when=lambda s: s.has("x_loadings") and not s.has("coefficients")
)

PAGES = (
    replace(
        _FIRST,
        views=[
            overview(
                [search.ranking, fit],
                [latent.scores, coefficients.scaled_coefficients, _LOADINGS],
                when=when,
            )
            for fit, when in (
                (agreement.held_out, lambda scene: not scene.has("confusion")),
                ("confusion", lambda scene: scene.has("confusion")),
            )
        ],
    ),
    Page(
        "search",
        "Search",
        "What was tried, and what mattered?",
        [
            View("candidates", "Candidates", widget=CandidateList),
            View("choices", "What mattered", [[search.choices]]),
            View("chosen", "Chosen model", [["members"], ["search_error"]], topics=(Topic.SEARCH,)),
        ],
    ),
    *(
        replace(page, views=[_of_chosen_model(page, v) for v in page.views if v.key not in _IDLE])
        for page in _OTHERS
    ),
)
