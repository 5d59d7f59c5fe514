"""The commands that run and adjust the analysis, exclude rows or columns, and navigate results."""

from PySide6.QtWidgets import QAbstractSpinBox, QApplication

from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.pca.result import FittedPca
from plsgui.analysis.projection import Projection
from plsgui.analysis.regression.folds import TestSet
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.result import Flippable
from plsgui.analysis.roles import Role
from plsgui.analysis.search.settings import OPTIONS, SearchSettings
from plsgui.analysis.wording import counted, listed
from plsgui.state.links import Side
from plsgui.state.messages import Offer
from plsgui.ui.commands.actions import Command
from plsgui.ui.figures.scene import Scene
from plsgui.ui.pages.exclusion_list import ExclusionList
from plsgui.ui.plots.plot_view import PlotView
from plsgui.ui.workspace import Workspace


def _commit_typing() -> None:
    if isinstance(focused := QApplication.focusWidget(), QAbstractSpinBox):
        focused.interpretText()


def _run(space: Workspace) -> None:
    _commit_typing()
    space.document.run_one_model()


def _search(space: Workspace) -> None:
    _commit_typing()
    space.document.start_search()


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


def _to_exclude(space: Workspace) -> tuple[list[int], list[int]]:
    """The selected rows, and the selected columns of the model, that are not excluded yet."""
    selection, request = space.document.selection, space.document.request
    rows, columns = dict(request.exclusions.rows), dict(request.exclusions.columns)
    modelled = (Role.PREDICTOR, Role.RESPONSE)
    return (
        [row for row in selection.rows.tolist() if row not in rows],
        [
            k
            for k in selection.columns.tolist()
            if k not in columns and request.roles[k] in modelled
        ],
    )


def _exclude(space: Workspace) -> None:
    document, (rows, columns) = space.document, _to_exclude(space)
    document.selection.clear()
    if space.results.view.key == "contributions":  # that view needs a selection
        space.results.go_to("outliers", "influence")
    document.set_exclusions("exclusion", document.request.exclusions.adding(rows, columns))
    what = listed(counted(len(k), noun) for k, noun in ((rows, "row"), (columns, "column")) if k)
    offers = [Offer("Give a reason", lambda: _ask_for_reason(space))]
    if document.run is not None:
        offers.append(Offer("Compare runs", lambda: space.results.go_to("runs")))
    document.workers.messages.tell(f"Excluded {what}.", *offers, Offer("Undo", document.undo))


def _ask_for_reason(space: Workspace) -> None:
    space.results.go_to("data", "excluded")
    if isinstance(page := space.results.widget, ExclusionList):
        page.reason.setFocus()


def _without_selection(space: Workspace) -> Exclusions:
    selection = space.document.selection
    return space.document.request.exclusions.without(
        selection.rows.tolist(), selection.columns.tolist()
    )


def _flip_command(which: str) -> Command[Workspace]:
    def component(space: Workspace) -> int:
        document = space.document
        return getattr(
            Scene(document.request, document.dataset, document.result, document.choices), which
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
        "exclude",
        "E&xclude the selection",
        "Leave the selected rows or columns out, and run again.",
        _exclude,
        "Ctrl+K",
        lambda space: (
            len(space.document.selection.rows) > len(space.document.request.exclusions.rows)
            or any(_to_exclude(space))
        ),
        short="Exclude",
    ),
    Command(
        "include",
        "&Include the selection again",
        "Take the selected rows or columns back, and run again.",
        lambda space: space.document.set_exclusions("inclusion", _without_selection(space)),
        "Ctrl+Shift+K",
        lambda space: (
            bool(excluded := space.document.request.exclusions)
            and _without_selection(space) != excluded
        ),
        short="Include",
    ),
    Command(
        "include_all",
        "Include all a&gain",
        "Take back all that is excluded, and run again.",
        lambda space: space.document.set_exclusions("inclusion", Exclusions()),
        enabled=lambda space: bool(space.document.request.exclusions),
    ),
    Command(
        "preprocess",
        "&Preprocessing…",
        "Correct spectra for scatter, smooth them, or take logarithms.",
        lambda space: space.results.go_to("data", "preprocessing"),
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
