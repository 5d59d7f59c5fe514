"""Building the plots of a report. Nothing here draws, so it can run on a worker."""

import re
from collections.abc import Iterator
from dataclasses import replace

from plsgui.analysis.edits import apply_edits
from plsgui.analysis.report.document import Plot
from plsgui.analysis.request import Request
from plsgui.analysis.result import AnalysisResult
from plsgui.files.project.display import Display
from plsgui.progress import report
from plsgui.ui.figures.edits import edited
from plsgui.ui.figures.figure import Figure
from plsgui.ui.figures.scene import Exhibit, NothingToShowError, Scene

MOST_NARROW_BARS = 14  # in a plot of half the width
_FOR_THE_MOUSE = re.compile(r" (Click|Double-click|Drag) [^.]*\.")


def scene_for_report(result: AnalysisResult, request: Request, display: Display) -> Scene:
    """On the run's own data, since the document may have been edited after the run."""
    return Scene(request, apply_edits(request.dataset, request.edits), result, display)


def plots_of(scene: Scene, *exhibits: Exhibit, wide: bool = False) -> Iterator[Plot]:
    """A captioned plot for each of the exhibits that this result has."""
    for exhibit in exhibits:
        report("Preparing the plots")
        try:
            figure = exhibit.content(scene) if exhibit.when(scene) else None
        except NothingToShowError:
            continue
        if isinstance(figure, Figure):
            words = _FOR_THE_MOUSE.sub("", exhibit.for_scene(scene).caption)
            yield plot_of(scene, exhibit.title, words, figure, wide and not figure.top_of)


def plot_of(scene: Scene, title: str, words: str, figure: Figure, wide: bool) -> Plot:
    """With the user's edits. The caption says what they leave out."""
    shown = edited(title, figure, scene.display)
    caption = " ".join([f"{shown.title.rstrip('.') or title}.", words, *shown.omissions])
    return Plot(shown.title, caption, shown.figure, wide)


def choosing(scene: Scene, **choices: int) -> Scene:
    chosen = replace(scene.choices, **choices)  # type: ignore[arg-type]
    return replace(scene, display=replace(scene.display, choices=chosen))
