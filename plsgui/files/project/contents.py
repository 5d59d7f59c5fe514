"""What a project holds: the current data and settings, and the finished runs."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.gap_codes import with_gap_codes
from plsgui.analysis.projection import Projection
from plsgui.analysis.request import Request
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.roles import roles_by_name
from plsgui.analysis.transfer.standards import StandardTables
from plsgui.errors import InputError
from plsgui.files.project.display import Display
from plsgui.files.reading.reader import Reading
from plsgui.files.source import Source

R = TypeVar("R", bound=AnalysisResult)


@dataclass(frozen=True)
class Draft:
    """The data, settings and new rows at one moment: one step of the undo history."""

    source: Source
    reading: Reading
    request: Request
    new_rows: Dataset | None = None  # to predict

    def with_gap_codes(self, codes: Sequence[str]) -> "Draft":
        """As if the data had been read with these further codes. The file is not needed."""
        old = self.source.options.gap_codes
        if not (added := tuple(code for code in codes if code not in old)):
            return self
        dataset = with_gap_codes(self.request.dataset, added)
        return Draft(
            replace(self.source, options=replace(self.source.options, gap_codes=old + added)),
            replace(self.reading, dataset=dataset),
            replace(self.request, dataset=dataset),
            self.new_rows and with_gap_codes(self.new_rows, added),
        )

    def with_rows_of(self, more: Source) -> "Draft":
        """With its rows below the others. The files that were read before are not needed."""
        reading = self.source.with_rows_of(
            more, replace(self.reading, dataset=self.request.dataset)
        )
        return Draft(
            replace(self.source, appended=(*self.source.appended, more)),
            reading,
            replace(self.request, dataset=reading.dataset),
            self.new_rows,
        )


def first_draft(source: Source, reading: Reading, responses: Sequence[str] = ()) -> Draft:
    dataset = reading.dataset
    return Draft(source, reading, Request(dataset, roles_by_name(dataset, responses)))


@dataclass(frozen=True, eq=False)
class Run:
    """A result, with the draft that it was computed from."""

    number: int  # from 1
    draft: Draft
    result: AnalysisResult
    name: str = ""  # as the user gave it

    @property
    def title(self) -> str:
        return self.name or f"Run {self.number}"

    @property
    def request(self) -> Request:
        return self.draft.request


@dataclass(frozen=True)
class Project:
    """The current draft, the runs, the run on show, and how it is shown."""

    draft: Draft
    runs: tuple[Run, ...] = ()
    shown: Run | None = None  # one of `runs`
    display: Display = field(default_factory=Display)

    def run_of(self, request: Request) -> Run | None:
        """The run of this request. If undoing a removal has left two, the shown one comes first."""
        runs = (self.shown, *self.runs)
        return next((run for run in runs if run and run.request == request), None)

    def with_run(self, draft: Draft, result: AnalysisResult, last_number: int = 0) -> "Project":
        """With this run on show. It takes the place and number of one with the same request."""
        if (same := self.run_of(draft.request)) is None:
            added = Run(max([last_number, *(run.number for run in self.runs)]) + 1, draft, result)
            return Project(draft, (*self.runs, added), added, self.display)
        added = replace(same, draft=draft, result=result)
        runs = tuple(added if run is same else run for run in self.runs)
        return Project(draft, runs, added, self.display)


def with_new_rows_of(draft: Draft, result: R) -> tuple[R, InputError | None]:
    """The result applied to the draft's new rows; or else unchanged, with the reason."""
    if draft.new_rows is None or not isinstance(result, Projection):
        return result, None
    try:
        return result.applied_to(draft.new_rows, draft.request.unreadable_as_gaps), None
    except InputError as error:
        return result, error


def adapted_run(run: Run, standards: StandardTables) -> tuple[Draft, AnalysisResult]:
    """The run's model for another instrument, without a refit. Its new rows were of the old one."""
    request = replace(run.request, standards=standards)
    return replace(run.draft, request=request, new_rows=None), request.adapted(run.result)
