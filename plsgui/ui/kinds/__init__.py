"""How each kind of analysis is shown: its form, its pages and the plots of its report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from plsgui.analysis.report.outline import Illustrations
from plsgui.ui.figures.scene import Scene
from plsgui.ui.kinds.pca.form import PcaForm
from plsgui.ui.kinds.pca.pages import PAGES as PCA_PAGES
from plsgui.ui.kinds.pca.report_plots import illustrate as illustrate_pca
from plsgui.ui.kinds.regression.form import RegressionForm
from plsgui.ui.kinds.regression.pages import PAGES as REGRESSION_PAGES
from plsgui.ui.kinds.regression.report_plots import illustrate as illustrate_regression
from plsgui.ui.kinds.search.pages import PAGES as SEARCH_PAGES
from plsgui.ui.kinds.search.report_plots import illustrate as illustrate_search
from plsgui.ui.kinds.symmetric.form import SymmetricForm
from plsgui.ui.kinds.symmetric.pages import PAGES as SYMMETRIC_PAGES
from plsgui.ui.kinds.symmetric.report_plots import illustrate as illustrate_symmetric
from plsgui.ui.pages.page import Page, overview
from plsgui.ui.panes.form import Form


@dataclass(frozen=True)
class Presentation:
    """By default: a form made from the declared settings, the summary, and the tables."""

    title: str  # in the Model list
    meaning: str  # completes "<title> is", in that list's tooltip
    form: type[Form[Any]] = Form
    pages: Sequence[Page] = (Page("overview", "Overview", "What was found?", [overview()]),)
    illustrate: Callable[[Scene, Any], Illustrations] = lambda scene, result: Illustrations()
    manual: str = ""  # the page of the manual, unless results.md explains its pages
    form_of: str = ""  # the kind whose form it shares. It then has a button, and is not in the list
    for_classes: tuple[str, str] | None = None  # a second title and meaning, if it can classify


# Under the same keys as ANALYSES.
PRESENTATIONS = {
    "pca": Presentation(
        "Explore (PCA)",
        "principal component analysis, which needs no response",
        PcaForm,
        PCA_PAGES,
        illustrate_pca,
        "pca.md",
    ),
    "fit": Presentation(
        "Predict a quantity (PLS)",
        "PLS regression",
        RegressionForm,
        REGRESSION_PAGES,
        illustrate_regression,
        for_classes=("Tell classes apart (PLS-DA)", "for a response of names or class codes"),
    ),
    "search": Presentation(
        "Find best model",
        "",
        pages=SEARCH_PAGES,
        illustrate=illustrate_search,
        manual="search.md",
        form_of="fit",
    ),
    "correlate": Presentation(
        "Relate two blocks (symmetric PLS)",
        "for when neither block predicts the other",
        SymmetricForm,
        SYMMETRIC_PAGES,
        illustrate_symmetric,
        "symmetric-pls.md",
    ),
}
