"""What stands under the table of runs: the comparison of the selected ones."""

from plsgui.analysis.findings import Finding
from plsgui.analysis.names import distinct
from plsgui.analysis.regression.comparison import compare, which_is_better
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.search.result import SearchResult
from plsgui.analysis.units import filled_in
from plsgui.ui.figures.figure import Axis, Figure, Layer
from plsgui.ui.figures.scene import Findings, Listing, NothingToShowError, Scene, exhibit
from plsgui.ui.figures.validation import error_curve

_SYMBOLS = ("o", "s", "t1", "d", "t", "p")
_MOST_CURVES = len(_SYMBOLS)


def _compared(scene: Scene) -> dict[str, FittedRegression]:
    """The selected runs; a single one with the run on show; or all that predict what that does."""
    runs = [run for run in scene.runs if isinstance(run.result, FittedRegression)]
    shown = next((run for run in runs if run.number == scene.shown_run), runs[-1] if runs else None)
    chosen = [run for run in runs if run.number in scene.chosen_runs]
    if len(chosen) == 1:
        chosen = [run for run in runs if run in (*chosen, shown)]
    if len(chosen) < 2 and shown is not None:
        chosen = [run for run in runs if run.result.responses == shown.result.responses]
    names = distinct(run.title for run in chosen)
    return {
        name: run.result
        for name, run in zip(names, chosen, strict=True)
        if isinstance(run.result, FittedRegression)
    }


def _has_regressions(scene: Scene) -> bool:
    return any(isinstance(run.result, FittedRegression) for run in scene.runs)


@exhibit("Which is better?", "", "runs", when=_has_regressions)
def verdict(scene: Scene) -> Findings:
    if len(results := _compared(scene)) < 2:
        text = "To compare, change a setting and press Run again."
        if len(scene.runs) > 1:
            text = "No other run predicts the same responses, so the errors cannot be compared."
        return Findings((Finding(text),), ())
    both = list(results.values()), list(results)
    better = [Finding(filled_in(text, scene.units)) for text in which_is_better(*both)]
    notes = [Finding(note, warning=True) for note in compare(*both).notes]
    return Findings((*better, *(notes or [Finding("The runs share their rows and folds.")])), ())


@exhibit(
    "Settings that differ",
    "Edits and ways of reading are not compared.",
    "runs",
    when=lambda scene: bool(scene.chosen_runs) and len(_compared(scene)) > 1,
)
def settings(scene: Scene) -> Listing:
    results = _compared(scene)
    return Listing(compare(list(results.values()), list(results)).settings, fills=len(results) < 4)


@exhibit(
    "Held-out error of each run",
    "Prefer one that gets low with few components.",
    "runs",
    when=_has_regressions,
    remark=lambda scene: (
        f"Only the latest {_MOST_CURVES} are drawn; select others in the table."
        * (len(_compared(scene)) > _MOST_CURVES)
    ),
)
def curves(scene: Scene) -> Figure:
    results = _compared(scene)
    responses = [*results.values()][-1].responses
    tables = {
        name + " (flattered)" * isinstance(each, SearchResult): each.tables["validation"]
        for name, each in results.items()
        if each.responses == responses and each.view.validated
    }
    if not tables:
        raise NothingToShowError("No run of this response is validated.")
    scaled = all("rmsecv_scaled" in table for table in tables.values())  # as on the Overview
    layers: list[Layer] = []
    for k, (name, table) in enumerate([*tables.items()][-_MOST_CURVES:]):
        errors = table["rmsecv_scaled" if scaled else "rmsecv"].to_numpy()
        layers += error_curve(errors, name, k, _SYMBOLS[k])
    up = Axis("RMSECV, scaled" if scaled else "RMSECV", include=(0,))
    return Figure(Axis("Components", whole=True), up, layers)
