"""The state of the open project: data, roles, settings, undo history, runs and shown result."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from plsgui.analysis.bookkeeping import marker_of_test_rows
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.edits import Edit, apply_edits, merged
from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.kinds import ANALYSES, carried_over, prepares_x
from plsgui.analysis.mendable import remedies_for
from plsgui.analysis.pca.kind import PCA
from plsgui.analysis.projection import Projection
from plsgui.analysis.regression.folds import TestSet
from plsgui.analysis.regression.kind import REGRESSION
from plsgui.analysis.request import Request
from plsgui.analysis.response_choice import (
    predictors_again_note,
    with_columns_as,
    with_responses,
    worded_responses,
)
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.search.settings import SearchSettings
from plsgui.analysis.settings import Settings
from plsgui.analysis.wording import counted, listed
from plsgui.errors import InputError
from plsgui.files.project.contents import Draft, Project, Run, with_new_rows_of
from plsgui.files.project.display import Choices
from plsgui.progress import Interim, following
from plsgui.state.history import History
from plsgui.state.messages import Offer
from plsgui.state.run_shelf import RunShelf
from plsgui.state.runner import Workers
from plsgui.state.selection import Selection
from plsgui.state.tool import Tool

MOST_BYTES_IN_RUNS = 2e9


class Moment(NamedTuple):
    """One step of the undo history."""

    draft: Draft
    removed: frozenset[int] = frozenset()  # the numbers of all the runs removed so far
    was_shown: int | None = None  # the run on show, if this step removed it


def named_runs(numbers: Collection[int]) -> str:
    return f"run{'s' * (len(numbers) > 1)} {listed(sorted(numbers))}"


class Document(QObject):
    """The open project. Its parts are immutable, so on `changed` a view compares them by value."""

    changed = Signal()
    ran = Signal()  # a run that was asked for has ended, and is to be seen
    transfer_wanted = Signal()
    layout_wanted = Signal(object)  # the Source that could not be read as it is

    def __init__(self, project: Project, workers: Workers, parent: QObject | None = None) -> None:
        super().__init__(parent)
        draft = project.draft
        self.workers = workers
        self.history = History(Moment(draft))
        self.shelf = RunShelf(project.runs)
        self.display, self.tool = project.display, Tool.BOX
        # Derived from the attributes above, and updated by `_settle`.
        self.dataset: Dataset = apply_edits(draft.request.dataset, draft.request.edits)
        self.run: Run | None = None
        self.result: AnalysisResult | None = None  # the run's result, applied to any new rows
        self.new_rows_problem = ""
        self.interim = Interim()  # of the latest run to be started
        self.selection = Selection(self.dataset.numbers.shape, self)
        self._settled = draft
        # The latest settings of each kind of analysis that has been chosen, the latest kind last.
        self._settings = {run.request.settings.command: run.request.settings for run in self.runs}
        self._settle(project.shown)

    @property
    def project(self) -> Project:
        return Project(self.draft, self.runs, self.run, self.display)

    @property
    def choices(self) -> Choices:
        return self.display.choices

    @property
    def units(self) -> dict[str, str]:
        return self.display.units_in(self.dataset)

    @property
    def draft(self) -> Draft:
        return self.history.present.draft

    @property
    def runs(self) -> tuple[Run, ...]:
        return self.shelf.without(self.history.present.removed)

    @property
    def request(self) -> Request:
        return self.draft.request

    @property
    def out_of_date(self) -> bool:
        return self.run is not None and self.run.request != self.request

    def change(self, name: str, **fields: Any) -> None:
        """Change fields of the request, as one step that can be undone under this name."""
        self._push_request(name, replace(self.request, **fields))

    def push(self, name: str, draft: Draft) -> None:
        if draft != self.draft:
            self.workers.messages.clear()  # any message refers to the previous state
            self.history.push(name, Moment(draft, self.history.present.removed))
            self._settle()

    def undo(self) -> None:
        self.workers.messages.clear()
        shown = self.history.present.was_shown
        self.history.undo()
        self._settle(next((run for run in self.runs if run.number == shown), None))

    def redo(self) -> None:
        self.workers.messages.clear()
        self.history.redo()
        self._settle()

    def choose(self, **choices: Any) -> None:
        self.change_display(choices=replace(self.choices, **choices))

    def change_display(self, **fields: Any) -> None:
        """This changes no result, and is not a step to undo."""
        self.display = replace(self.display, **fields)
        self.changed.emit()

    def set_tool(self, tool: Tool) -> None:
        self.tool = tool
        self.changed.emit()

    def set_unit(self, columns: Iterable[int], unit: str) -> None:
        typed = {self.dataset.names[column]: unit.strip() for column in columns}
        self.change_display(units={**self.display.units, **typed})

    def set_role(self, columns: Iterable[int], role: Role) -> None:
        self.set_roles_of("change of role", with_columns_as(self.request, list(columns), role))

    def set_responses(self, columns: Sequence[int]) -> None:
        """Make just these columns Y. Former responses get their earlier roles back."""
        before = self.request.roles
        self.set_roles_of("choice of response", with_responses(self.request, columns))
        if note := predictors_again_note(before, self.request):
            self.workers.messages.tell(note)

    def set_analysis(self, command: str) -> None:
        self.change("change of analysis", settings=self.settings_for(command))

    def settings_for(self, command: str) -> Settings:
        """As that kind of analysis last had them, but with X prepared as it last was by any."""
        own = self._settings.get(command) or ANALYSES[command].settings.recommended()
        return carried_over(own, next(filter(prepares_x, reversed(self._settings.values())), own))

    def set_roles_of(self, name: str, request: Request) -> None:
        """Whoever chooses a response while looking at a PCA wants it predicted."""
        old, new = (
            set(columns_with(each.roles, Role.RESPONSE)) for each in (self.request, request)
        )
        if new - old and request.settings.command == PCA.settings.command:
            request = replace(request, settings=self.settings_for(REGRESSION.settings.command))
        if new - old and request.settings.get("classes") and worded_responses(request):
            request = replace(request, settings=request.settings.with_values({"classes": False}))
        self._push_request(name, request)

    def _push_request(self, name: str, request: Request) -> None:
        self.push(name, replace(self.draft, request=request))

    def edit(self, edits: Iterable[Edit]) -> None:
        self.change("edit", edits=merged(self.request.edits, edits))

    def set_exclusions(self, name: str, exclusions: Exclusions) -> None:
        """Change the exclusions, and run again at once if there is a result."""
        self.change(name, exclusions=exclusions)
        if self.out_of_date:
            self.run_again()

    def run_with(self, name: str, values: Mapping[str, Any]) -> None:
        """Change the settings that have these keys, as one step that can be undone, and run."""
        self.change(name, settings=self.request.settings.with_values(values))
        self.run_again()

    def set_test_set(self, test: TestSet) -> None:
        self.run_with("choice of test set", {"test": test})

    def set_new_rows(self, rows: Dataset | None) -> None:
        self.push("change of new rows", replace(self.draft, new_rows=rows))

    def start_run(self, components: int | None = None, name: str = "") -> None:
        """Run the request as it stands, which may be a search."""

        def then() -> None:
            if components is not None:
                self.set_components(components)
            if name and self.run and not self.run.name:
                self.rename_run(self.run.number, name)
            self.ran.emit()

        self._start(components, then)

    def run_again(self, before: AnalysisResult | None = None) -> None:
        """After a change that runs by itself. If there were results, the page on show stays."""
        if (before := before or self.result) is None:
            self.start_run()
        else:
            self._start(None, lambda: self._tell_of_count(before))

    def _tell_of_count(self, before: AnalysisResult) -> None:
        after, old = self.result, before.components
        if type(after) is not type(before) or not isinstance(after, Projection):
            return
        if after.components != old:
            keep = Offer(f"Keep {old}", partial(self.set_components, old))
            self.workers.messages.add(
                f"The model now has {counted(after.components, 'component')}, where it had {old}.",
                *[keep] * (bool(after.rules) and old <= after.most_components),
            )

    def _start(self, components: int | None, then: Callable[[], None]) -> None:
        if self.request.lacks_response:
            self.set_analysis(PCA.settings.command)
        draft, self.interim = self.draft, Interim()
        shared = self.interim

        def work() -> AnalysisResult:
            with following(shared):
                return draft.request.run(components)

        def done(result: AnalysisResult) -> None:
            self.add_run(self._as_run(draft, result), result)
            then()

        self.workers.messages.clear()
        self.workers.analysis.start("Running", work, done, self._refuse)

    def run_one_model(self) -> None:
        if isinstance(settings := self.request.settings, SearchSettings):
            self.change("return to one model", settings=settings.fixed)
        self.start_run()

    @property
    def search_options(self) -> Settings:
        """The settings that hold the options of the next search."""
        return self._settings.get(SearchSettings.command) or SearchSettings()

    def set_search_option(self, key: str, value: bool) -> None:
        options = self.search_options.with_values({key: value})
        if isinstance(self.request.settings, SearchSettings):
            self.change("change of settings", settings=options)
        else:
            # First, since the latest settings say how X is prepared.
            self._settings.pop(options.command, None)
            self._settings = {options.command: options, **self._settings}

    def _as_run(self, draft: Draft, result: AnalysisResult) -> Draft:
        """A search that was stopped becomes one that ends there, so that it can be repeated."""
        settings, most = draft.request.settings, result.settings.get("candidates")
        if most == settings.get("candidates"):
            return draft
        request = replace(draft.request, settings=settings.with_values({"candidates": most}))
        if self.request == draft.request:
            self._push_request("stop of the search", request)
        return replace(draft, request=request)

    def restore(self, run: Run) -> None:
        self.push(f"return to run {run.number}", replace(run.draft, new_rows=self.draft.new_rows))
        if run is not self.run:  # undoing a removal can leave two runs of one request
            self._settle(run)

    def remove_runs(self, numbers: Collection[int]) -> None:
        """Take runs off the list, as one step that can be undone. The settings stay as they are."""
        shown = self.run.number if self.run and self.run.number in numbers else None
        moment = Moment(self.draft, self.history.present.removed | set(numbers), shown)
        self.selection.select_runs(())
        self.history.push(f"removal of {named_runs(numbers)}", moment)
        self._settle()
        self.workers.messages.tell(f"Removed {named_runs(numbers)}.", Offer("Undo", self.undo))

    def rename_run(self, number: int, name: str) -> None:
        (run,) = (each for each in self.runs if each.number == number)
        self.shelf.revise(renamed := replace(run, name=" ".join(name.split())))
        self._settle(renamed if run is self.run else None)

    def set_components(self, wanted: int | str) -> None:
        """Choose a component count, or the rule for it. Nothing is refitted."""
        if self.run is not None and isinstance(self.run.result, Projection):
            self.revise_result(self.run.result.with_components(wanted))

    def revise_result(self, result: AnalysisResult) -> None:
        """Replace the shown run's result by the same fit at another count or sign."""
        assert self.run is not None
        revised = replace(self.run, result=result)
        self.shelf.revise(revised)
        self._settle(revised)

    def add_run(self, draft: Draft, result: AnalysisResult) -> None:
        # A repeated run keeps the component count and flips that the user has given it.
        if (run := self.project.run_of(draft.request)) is None:
            run = self.shelf.add(self.project, draft, result)
            self._drop_oldest_runs()
        self._settle(run)
        if sum("test" in run.request.settings.declared() for run in self.runs) == 1:
            self._offer_test_set()

    def _offer_test_set(self) -> None:
        settings, dataset = self.request.settings, self.dataset
        if "test" not in settings.declared() or settings.get("test") is not None:
            return
        for column, role in enumerate(self.request.roles):
            if role in (Role.LABEL, Role.UNUSED) and (mark := marker_of_test_rows(dataset, column)):
                test = TestSet(dataset.names[column], mark)
                self.workers.messages.tell(
                    f"The rows where {test} were fitted like the others.",
                    Offer("Use them as the test set", partial(self.set_test_set, test)),
                )
                return

    def _drop_oldest_runs(self) -> None:
        if gone := self.shelf.trim(MOST_BYTES_IN_RUNS, self.history.present.removed):
            self.workers.messages.tell(
                f"To free memory, the list of runs no longer has {named_runs(gone)}. "
                "Undo still leads back to the settings."
            )

    def _refuse(self, error: BaseException) -> None:
        def run_with_gaps() -> None:
            self.change("treating cells as gaps", unreadable_as_gaps=True)
            self.start_run()

        unreadable = isinstance(error, InputError) and error.flag.startswith("--unreadable")
        offers = [Offer("Treat as gaps and run", run_with_gaps)] if unreadable else []
        offers += [
            Offer(each.title, partial(self.run_with, "change of settings", dict(each.values)))
            for each in remedies_for(error)
        ]
        self.workers.messages.report(error, *offers)

    def _settle(self, preferred: Run | None = None) -> None:
        before, draft, request = self._settled, self.draft, self.request
        self._settled = draft
        self._settings.pop(request.settings.command, None)
        self._settings[request.settings.command] = request.settings
        other_data = request.dataset is not before.request.dataset
        if other_data or request.edits != before.request.edits:
            self.dataset = apply_edits(request.dataset, request.edits)
        if other_data:
            self.selection.reset(self.dataset.numbers.shape)
            kept = Choices(colour=self.choices.colour, labels=self.choices.labels)
            self.display = replace(self.display, choices=kept)
        run = self._run_to_show(preferred or self.run)
        if run is not self.run or draft.new_rows is not before.new_rows:
            self.run = run
            self._attach_new_rows()
        self.changed.emit()

    def _run_to_show(self, preferred: Run | None) -> Run | None:
        """The run that matches the request, else an out-of-date run of the same data, or None."""
        same_data = [run for run in self.runs if run.request.dataset is self.request.dataset]
        matching = [run for run in same_data if run.request == self.request]
        if preferred in (matching or same_data):
            return preferred
        return next(reversed(matching or same_data), None)

    def _attach_new_rows(self) -> None:
        self.result, self.new_rows_problem = self.run.result if self.run else None, ""
        if self.result is not None:
            self.result, error = with_new_rows_of(self.draft, self.result)
            self.new_rows_problem = str(error or "")
