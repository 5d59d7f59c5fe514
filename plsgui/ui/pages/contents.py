"""The pages that every analysis has, and their order around those of its own."""

from plsgui.ui.figures import (
    data,
    findings,
    runs,
)
from plsgui.ui.figures.scene import Scene
from plsgui.ui.kinds import PRESENTATIONS
from plsgui.ui.pages.band_bar import BandBar
from plsgui.ui.pages.data_table import DataTable
from plsgui.ui.pages.exclusion_list import ExclusionList
from plsgui.ui.pages.page import Page, View, tables_page
from plsgui.ui.pages.run_list import RunList
from plsgui.ui.pages.step_editor import StepEditor

DATA = Page(
    "data",
    "Data",
    "What was read?",
    [
        View("table", "Table", widget=DataTable),
        View("statistics", "Statistics", [[data.statistics], [data.histogram]]),
        View("spectra", "Spectra", [[data.spectra]], BandBar, when=data.has_spectrum),
        View(
            "preprocessing",
            "Preprocessing",
            [[data.before_preprocessing, data.after_preprocessing]],
            StepEditor,
            when=lambda scene: "preprocess" in scene.request.settings.declared(),
        ),
        View(
            "excluded",
            "Excluded",
            widget=ExclusionList,
            when=lambda scene: bool(scene.request.exclusions),
        ),
    ],
)
_AWAITING_RUN = Page(
    "overview",
    "Overview",
    "What was found?",
    [View("overview", "Overview", [[findings.first_steps]])],
)

_RUNS = Page(
    "runs",
    "Runs",
    "Which run is best?",
    [
        View(
            "runs",
            "Runs",
            [[runs.verdict], [runs.settings, runs.curves]],
            RunList,
            when=lambda scene: bool(scene.runs),
        )
    ],
)


def pages_for(scene: Scene) -> list[Page]:
    if scene.result is None:
        return [DATA, _AWAITING_RUN, _RUNS]
    results = PRESENTATIONS[scene.result.settings.command].pages
    return [DATA, *results, _RUNS, tables_page(scene)]
