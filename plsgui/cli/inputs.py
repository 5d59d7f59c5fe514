"""Loading a command's input, a data file or a project, and applying the arguments to it."""

import argparse
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from plsgui.analysis.edits import apply_edits
from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.kind import Analysis
from plsgui.analysis.kinds import carried_over
from plsgui.analysis.names import find_columns, find_name
from plsgui.analysis.request import Request
from plsgui.analysis.response_choice import predictors_again_note, with_columns_as, with_responses
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.roles import Role, columns_with, id_column, roles_by_name
from plsgui.analysis.row_filter import rows_where, split_condition
from plsgui.analysis.settings import Settings
from plsgui.analysis.wording import quoted
from plsgui.cli.reading_options import reading_options
from plsgui.cli.setting_options import with_given_settings
from plsgui.cli.terminal import clear_progress
from plsgui.errors import InputError
from plsgui.files.named_rows import read_with_columns
from plsgui.files.project.contents import Draft, Project, Run, first_draft
from plsgui.files.project.display import Display
from plsgui.files.project.opening import open_project
from plsgui.files.project.runs import foremost_first, numbered_run
from plsgui.files.project.saving import save_project
from plsgui.files.project.suffix import is_project
from plsgui.files.reading.options import ReadOptions
from plsgui.files.source import Source
from plsgui.files.writing.overwriting import files_of, files_of_project


class Origin:
    """The data file or project that FILE names. A data file is read on first use."""

    def __init__(self, arguments: argparse.Namespace, analysis: Analysis[Any, Any]) -> None:
        self._analysis = analysis
        self._read: dict[Source, Draft] = {}
        self._project: Project | None = None
        self._draft: Draft | None = None
        self.run: Run | None = None  # the project's run that is being repeated
        if is_project(arguments.file):
            self._project = open_project(arguments.file)
            self._draft, self.run = _start(self._project, arguments.run_number, analysis)
        elif arguments.run_number is not None:
            raise InputError(
                f"{quoted(arguments.file.name)} is not a project, so it has no runs.",
                "Leave out --run.",
            )

    @property
    def display(self) -> Display:
        return Display() if self._project is None else self._project.display

    def data_files(self, *variants: argparse.Namespace) -> list[Path]:
        files = [file for source in map(source_of, variants) for file in files_of(source)]
        if self._project is None:
            return files
        # The project itself may be saved over.
        return [*files_of_project(self._project), *(f for f in files if f != variants[0].file)]

    def plan(self, arguments: argparse.Namespace) -> tuple[Draft, int | str | None]:
        """The draft and component count to run. Arguments override a project's values."""
        settings, count = self._analysis.settings(), arguments.components
        if self.run is not None and count is None:
            settings, count = self.run.result.to_repeat()
        elif self._draft is not None and self._draft.request.settings.command == settings.command:
            settings = self._draft.request.settings
        elif self._draft is not None:
            settings = carried_over(settings, self._draft.request.settings)
        settings = with_given_settings(settings, arguments)
        if (draft := self._draft) is not None:
            draft = as_read_in_project(draft, arguments)
        elif (draft := self._read.get(source := source_of(arguments))) is None:
            wanted = partial(_named_columns, settings, arguments)
            draft = self._read[source] = first_draft(*read_with_columns(source, wanted))
        dataset = draft.request.dataset
        settings, y = settings.for_columns(dataset.names, arguments.y)
        roles = roles_by_name(dataset, y, arguments.x, settings.y_is_part_of_x)
        request = replace(draft.request, roles=roles, settings=settings)
        if self._draft is not None:
            request = _changed_roles(replace(request, roles=draft.request.roles), y, arguments.x)
        request = replace(request, exclusions=_more_exclusions(request, arguments))
        if arguments.unreadable is not None:
            request = replace(request, unreadable_as_gaps=arguments.unreadable == "gap")
        return replace(draft, request=request), count

    def save(self, path: Path, runs: Sequence[tuple[Draft, AnalysisResult]]) -> None:
        """Save `runs` as a project, with the first as the shown run. Existing runs are kept."""
        project = self._project or Project(runs[0][0])
        for draft, result in (*runs, runs[0]):
            project = project.with_run(draft, result)
        if self._project is not None and self._passed_over(self._project):
            project = replace(project, draft=self._project.draft)
        save_project(project, path)

    def _passed_over(self, project: Project) -> bool:
        """Whether the project has changes that were never run, neither earlier nor now."""
        return self._draft is not project.draft and all(
            run.request != project.draft.request for run in project.runs
        )


def source_of(arguments: argparse.Namespace) -> Source:
    appended = tuple(map(Source, arguments.append or ()))
    return Source(arguments.file, reading_options(arguments), appended=appended)


def as_read_in_project(draft: Draft, arguments: argparse.Namespace) -> Draft:
    """Of the options for reading, only gap codes can still apply to a project's data.

    The others are for the rows that --append adds.
    """
    options = reading_options(arguments)
    own = replace(options, gap_codes=())
    if own != ReadOptions() and not arguments.append:
        raise InputError(
            "A project holds its data as they were read, so options for reading do not apply.",
            "Leave them out, or name the data file instead.",
        )
    draft = draft.with_gap_codes(options.gap_codes)
    for path in arguments.append or ():
        draft = draft.with_rows_of(Source(path, own))
    return draft


def remark(sentence: str) -> None:
    """Print a remark about the command to stderr, so that it stays out of the JSON."""
    if sentence:
        clear_progress()
        print(f"plsgui: {sentence}", file=sys.stderr)


def _named_columns(
    settings: Settings, arguments: argparse.Namespace, names: Sequence[str]
) -> list[str]:
    """The columns that the command names, given those that the table has."""
    settings, y = settings.for_columns(names, arguments.y)
    excluded = [*_with_reasons(arguments.exclude_column, names)]
    excluded += [split_condition(condition, names)[0] for condition in arguments.exclude_where]
    return [*y, *arguments.x, *settings.factors, *excluded]


def _start(
    project: Project, number: int | None, analysis: Analysis[Any, Any]
) -> tuple[Draft, Run | None]:
    """The draft to start from, and the run that is being repeated, if any."""
    command = analysis.settings.command
    own = (run for run in foremost_first(project) if run.request.settings.command == command)
    run = next(own, None) if number is None else numbered_run(project, number)
    if run is not None and (other := run.request.settings.command) != command:
        raise InputError(f"Run {number} is another kind of analysis.", f"Use `plsgui {other}`.")
    if run is None:
        return project.draft, None
    if number is not None or project.draft.request.settings.command != command:
        return replace(run.draft, new_rows=project.draft.new_rows), run
    if run.request == project.draft.request:
        return project.draft, run
    remark(
        f"The project was changed after run {run.number}, and is analysed as it stands. To repeat "
        f"that run, add --run {run.number}."
    )
    return project.draft, None


def _changed_roles(request: Request, y: Sequence[str], x: Sequence[str]) -> Request:
    """A project's roles under --y and --x."""
    names, before = request.dataset.names, request.roles
    if y:
        request = with_responses(request, find_columns(y, names))
    if x:
        chosen = [
            j for j in find_columns(x, names) if not y or request.roles[j] is not Role.RESPONSE
        ]
        request = with_columns_as(request, columns_with(request.roles, Role.PREDICTOR), Role.UNUSED)
        return with_columns_as(request, chosen, Role.PREDICTOR)
    if note := predictors_again_note(before, request):
        remark(note)
    return request


def _more_exclusions(request: Request, arguments: argparse.Namespace) -> Exclusions:
    if not (arguments.exclude_row or arguments.exclude_column or arguments.exclude_where):
        return request.exclusions
    dataset, old = apply_edits(request.dataset, request.edits), request.exclusions
    ids = list(map(str, dataset.row_names(id_column(request.roles))))
    rows = _with_reasons(arguments.exclude_row, ids)
    columns = _with_reasons(arguments.exclude_column, dataset.names)
    new = Exclusions.by_name(rows, columns, ids, dataset.names)
    for condition in arguments.exclude_where:
        name, value = split_condition(condition, dataset.names)
        column = find_name(name, dataset.names)
        found, reason = rows_where(dataset.names[column], dataset.column_text(column), value)
        new = new.adding(found, (), reason)
    # `adding` sorts the exclusions and removes duplicates.
    return Exclusions((*old.rows, *new.rows), (*old.columns, *new.columns)).adding((), ())


def _with_reasons(given: Iterable[str], names: Sequence[str]) -> dict[str, str]:
    """Parse NAME or NAME=REASON, where a name may itself hold an equals sign."""
    reasons = {}
    for text in given:
        holders = [name for name in names if "=" in name and f"{text}=".startswith(f"{name}=")]
        name = max(holders, key=len, default=text.partition("=")[0])
        reasons[name] = text[len(name) + 1 :]
    return reasons
