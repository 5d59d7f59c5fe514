"""The commands that run and adjust the analysis, and navigate its results."""

from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit

from plsgui.analysis.pca.result import FittedPca
from plsgui.analysis.projection import Projection
from plsgui.analysis.regression.folds import TestSet
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.result import Flippable
from plsgui.analysis.search.settings import OPTIONS, SearchSettings
from plsgui.state.links import Side
from plsgui.state.searching import start_search
from plsgui.ui.commands.actions import Command
from plsgui.ui.figures.scene import Scene
from plsgui.ui.plots.plot_view import PlotView
from plsgui.ui.workspace import Workspace


def _commit_typing() -> None:
    if isinstance(focused := QApplication.focusWidget(), QAbstractSpinBox):
        focused.interpretText()
    if isinstance(focused, QAbstractSpinBox | QLineEdit):
        focused.editingFinished.emit()


def _run(space: Workspace) -> None:
    _commit_typing()
    space.model.fold()
    space.document.run_one_model()


def _search(space: Workspace) -> None:
    _commit_typing()
    space.model.fold()
    start_search(space.document)


def _preprocess(space: Workspace) -> None:
    space.model.fold()
    space.results.go_to("data", "preprocessing")


def _search_option(key: str) -> Command[Workspace]:
    def is_on(space: Workspace) -> bool:
        return bool(space.document.search_options.get(key))

    setting = SearchSettings.declared()[key]
    return Command(
        f"search_{key}",
        setting.label,
        setting.help,
        lambda space: space.document.set_search_option(key, not is_on(space)),
        checked=is_on,
    )


def _make_test_set(space: Workspace) -> None:
    document = space.document
    document.set_test_set(TestSet(rows=frozenset(document.selection.rows.tolist())))
    document.selection.select(Side.ROWS, [])


def _flip_command(which: str) -> Command[Workspace]:
    def component(space: Workspace) -> int:
        document = space.document
        return getattr(
            Scene(document.request, document.dataset, document.result, document.display), which
        )

    def flip(space: Workspace) -> None:
        run = space.document.run
        assert run is not None
        assert isinstance(run.result, Flippable)
        space.document.revise_result(run.result.with_flipped(component(space)))

    def title(space: Workspace) -> str:
        result = space.document.result
        noun = result.component_noun if isinstance(result, Flippable) else "component"
        return f"Flip {noun} {component(space)}"

    return Command(
        f"flip_{which}",
        "Flip component",
        "Reverse its sign in every plot and table. Predictions and tests stay as they are.",
        flip,
        enabled=lambda space: isinstance(space.document.result, Flippable),
        retitled=title,
    )


def _step_count(space: Workspace, step: int) -> None:
    space.results.choices.count.stepBy(step)


def _reset_views(space: Workspace) -> None:
    for panel in space.results.board.shown:
        if isinstance(panel.view, PlotView):
            panel.view.reset_view()


def _verb_for_new_rows(space: Workspace) -> str:
    return "Project" if isinstance(space.document.result, FittedPca) else "Predict"


def _has_projection(space: Workspace) -> bool:
    return isinstance(space.document.result, Projection)


def _has_open_count(space: Workspace) -> bool:
    return isinstance(result := space.document.result, Projection) and bool(result.rules)


COMMANDS: list[Command[Workspace]] = [
    Command(
        "run", "&Run", "Fit and validate the model; with no response, a PCA.", _run, "Ctrl+R; F5"
    ),
    Command(
        "search",
        "Find &best model",
        "Try preprocessing, ranges and methods, and say what error to expect of the best. Any "
        "setting that you have made stays fixed.",
        _search,
        "Ctrl+B",
    ),
    *map(_search_option, OPTIONS),
    Command(
        "more_components",
        "One component &more",
        "Use one more component.",
        lambda space: _step_count(space, 1),
        "Ctrl+Up",
        _has_open_count,
    ),
    Command(
        "fewer_components",
        "One component &fewer",
        "Use one component fewer.",
        lambda space: _step_count(space, -1),
        "Ctrl+Down",
        _has_open_count,
    ),
    Command(
        "test_set",
        "Make the selection the &test set",
        "Keep the selected rows out of the fit as a final test, and run again.",
        _make_test_set,
        enabled=lambda space: (
            len(space.document.selection.rows) > 0
            and _has_projection(space)
            and "test" in space.document.request.settings.declared()
        ),
        short="Use as test set",
    ),
    Command(
        "explain",
        "&Why does the selection differ?",
        "Show which variables set the selected rows apart.",
        lambda space: space.results.go_to("outliers", "contributions"),
        "Ctrl+D",
        lambda space: _has_projection(space) and len(space.document.selection.rows) > 0,
        short="Why?",
    ),
    Command(
        "preprocess",
        "&Preprocessing…",
        "Correct spectra for scatter, smooth them, or take logarithms.",
        _preprocess,
        enabled=lambda space: "preprocess" in space.document.request.settings.declared(),
    ),
    Command(
        "predict",
        "Predict &new rows",
        "Apply the model to rows that you open, paste or type.",
        lambda space: space.results.go_to("predict"),
        enabled=_has_projection,
        retitled=lambda space: f"{_verb_for_new_rows(space)} &new rows",
    ),
    Command(
        "transfer",
        "&Adapt to another instrument…",
        "Make the model work for a second instrument, from a few samples that it measured.",
        lambda space: space.ask_to_adapt(),
        enabled=lambda space: isinstance(space.document.result, FittedRegression),
    ),
    *map(_flip_command, ("first", "second")),
    Command(
        "enlarge",
        "&Fill the pane",
        "Let the plot or table that you last clicked fill the pane, or go back.",
        lambda space: space.results.switch_enlarged(),
        "F11; Ctrl+Shift+F",
    ),
    Command(
        "all_bars",
        "Bars for &all variables",
        "Where the variables have no order, show them all and not only the largest.",
        lambda space: space.document.choose(all_bars=not space.document.choices.all_bars),
        checked=lambda space: space.document.choices.all_bars,
    ),
    Command("reset_view", "&Reset zoom", "Show the whole of each plot.", _reset_views, "Ctrl+0"),
    Command(
        "next_page",
        "&Next page",
        "Go to the next page.",
        lambda space: space.results.turn_page(1),
        "Ctrl+PgDown; Ctrl+Tab",
    ),
    Command(
        "previous_page",
        "Pre&vious page",
        "Go to the page before.",
        lambda space: space.results.turn_page(-1),
        "Ctrl+PgUp; Ctrl+Shift+Tab",
    ),
]
