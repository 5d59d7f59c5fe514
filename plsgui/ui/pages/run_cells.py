"""The cells of the table of runs."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

import pandas as pd

from plsgui.analysis.preprocessing.settings import THEN
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.search.result import SearchResult
from plsgui.analysis.wording import counted, listed
from plsgui.files.project.contents import Run
from plsgui.ui.figures.figure import Tone
from plsgui.ui.figures.scene import Listing
from plsgui.ui.tables.cells import ListingCells

NAME, RECIPE, DIFFERS = "Name", "Recipe", "Differs from the run before"
_ERRORS = {"rmsecv": "RMSECV", "r2_cv": "Q²", "rmsep": "RMSEP"}
_OF_CLASSES = {"balanced_accuracy_cv": "Accuracy"}
_COUNT = "Comp."
_TIPS = {
    NAME: "Double-click a name to change it.",
    _COUNT: "The components in use.",
    "RMSECV": "The held-out error, of all responses together, in their own units.",
    "Q²": "The cross-validated R², as in the summary.",
    "RMSEP": "The error on the test set.",
    "Accuracy": "The balanced accuracy, held out.",
    "R²X": "The share of the variance that a PCA accounts for.",
}
_NOT_SETTINGS = ("components", "new_rows", "flipped", "rows", "predictors", "responses")


class RunCells(ListingCells):
    def __init__(self, runs: Sequence[Run], shown: Run | None) -> None:
        frame = pd.DataFrame(
            {
                NAME: run.title,
                **_figures(run),
                RECIPE: _recipe(run),
                DIFFERS: _differences(run, runs[:k]),
            }
            for k, run in enumerate(runs)
        )
        order = (NAME, *_ERRORS.values(), *_OF_CLASSES.values(), "R²X", _COUNT, RECIPE, DIFFERS)
        super().__init__(Listing(frame[[key for key in order if key in frame]]))
        self.row_runs = tuple(run.number for run in runs)
        self._shown = shown and shown.number

    def row_name(self, row: int) -> str:
        return f"{self.row_runs[row]}{'  on show' * (self.row_runs[row] == self._shown)}"

    def heading_tip(self, column: int) -> str:
        return _TIPS.get(self.heading(column), self.heading(column))

    def tone(self, row: int, column: int) -> int | None:
        return Tone.BLUE if self.row_runs[row] == self._shown else None

    def is_editable(self, column: int) -> bool:
        return column == 0


def _figures(run: Run) -> dict[str, object]:
    result = run.result
    figures: dict[str, object] = {}
    if isinstance(result, FittedRegression):
        errors, wanted = result.errors, _OF_CLASSES if result.fit.classes else _ERRORS
        if result.view.validated and not isinstance(result, SearchResult):
            errors = errors | {"r2_cv": result.tables["model_quality"].loc[result.components, "q2"]}
        figures = {
            wanted[key]: errors[key] for key in wanted if not math.isnan(errors.get(key, math.nan))
        }
    elif not result.responses and "model_quality" in result.tables:
        figures = {"R²X": result.tables["model_quality"].loc[result.components, "r2x"]}
    blend = isinstance(result, SearchResult) and result.search.is_blend
    return figures | {_COUNT: math.nan if blend else result.components}


def _recipe(run: Run) -> str:
    result, facts = run.result, run.result.facts
    steps = result.settings.get("preprocess", ())
    parts = [
        facts["method"].text.removesuffix(" (NIPALS)"),
        *(step.short_name or step.name for step in steps),
    ]
    if isinstance(result, SearchResult):
        search = result.search
        chosen = search.title(search.leader.scored)
        parts = [f"Search: {f'blend of {len(search.members)}' if search.is_blend else chosen}"]
    parts += ["adapted"] * ("transfer" in facts)
    parts.append(f"{len(result.blocks.rows):,} × {len(result.predictors.names):,}")
    names = result.responses
    if isinstance(result, FittedRegression) and result.fit.classes:
        names = (result.blocks.y.variables[0].source,)
    subject = listed(names) if 0 < len(names) < 3 else counted(len(names), "response")
    return f"{subject}: " * bool(names) + ", ".join(parts)


def _differences(run: Run, earlier: Sequence[Run]) -> str:
    """From the latest earlier run of its kind. A search is of the kind of a regression."""
    kind = FittedRegression if isinstance(run.result, FittedRegression) else type(run.result)
    before = next((each for each in reversed(earlier) if isinstance(each.result, kind)), None)
    if before is None:
        return ""
    skipped, parts = set(_NOT_SETTINGS), []
    if type(before.result) is not type(run.result):
        parts.append("A search" if isinstance(run.result, SearchResult) else "No search")
    if len({each.request.settings.get("max_components") for each in (before, run)}) == 1:
        skipped.add("max_components")  # it may follow from the data
    if SearchResult in (type(before.result), type(run.result)):
        skipped |= {"method", "cv", "search", "max_components", "preset", "scale", "preprocess"}
        steps = [each.request.settings.get("preprocess") for each in (before, run)]
        if steps[0] != steps[1]:
            parts.append(THEN.join(step.title for step in steps[1]) or "No preprocessing")
    old, new = before.result.blocks, run.result.blocks
    for noun, was, now in (
        ("row", old.observations, new.observations),
        ("predictor", old.x.names, new.x.names),
        ("response", old.y.names, new.y.names),
    ):
        parts += _changes(noun, was, now)
    was, now = (
        {
            fact.label: fact.text
            for key, fact in each.result.facts.items()
            if key not in skipped and not fact.label.startswith("Excluded")
        }
        for each in (before, run)
    )
    parts += [
        f"{label}: {_after_shared_steps(now.get(label, 'none'), was.get(label, ''))}"
        for label in now | was
        if was.get(label) != now.get(label)
    ]
    parts += ["Edited cells"] * (run.request.edits != before.request.edits)
    text = "; ".join(parts) or "Other settings or data" * (run.request != before.request)
    return text[:1].upper() + text[1:]


def _changes(noun: str, was: Collection[object], now: Collection[object]) -> Iterator[str]:
    """A few are named, and more are counted."""
    if len(was) == len(now) and list(was) == list(now):
        return
    gone, added = Counter(was) - Counter(now), Counter(now) - Counter(was)
    for word, names in (("with", added), ("without", gone)):
        if names:
            yield f"{word} {_few(noun, list(names.elements()))}"


def _few(noun: str, names: list[object]) -> str:
    if len(names) > 3:
        return counted(len(names), noun)
    return f"{noun}{'s' * (len(names) > 1)} " * (noun == "row") + listed(names)


def _after_shared_steps(new: str, old: str) -> str:
    """A cell has room for little, so it starts where the steps begin to differ."""
    ours, theirs = new.split(THEN), old.split(THEN)
    pairs = enumerate(zip(ours[:-1], theirs, strict=False))
    shared = next((k for k, (a, b) in pairs if a != b), min(len(ours) - 1, len(theirs)))
    return THEN.join(["…", *ours[shared:]]) if shared else new
