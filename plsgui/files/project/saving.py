"""Saving a project."""

from functools import partial
from pathlib import Path

from plsgui import __version__
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.kinds import analysis_of
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.storage.blocks import blocks_record
from plsgui.analysis.storage.fields import Record
from plsgui.analysis.transfer.standards import StandardTables
from plsgui.files.project.archive import FORMAT, VERSION, write_archive
from plsgui.files.project.contents import Draft, Project
from plsgui.files.project.data import dataset_record, reading_record
from plsgui.files.project.display import Display
from plsgui.files.project.display_record import display_record
from plsgui.files.project.request import request_record
from plsgui.files.reading.reader import Reading
from plsgui.files.source import Source
from plsgui.files.writing.atomic import write_file


def save_project(project: Project, path: Path) -> None:
    """Write the project to `path` atomically. Nothing is computed, and `project` is not changed."""
    write_file(path, partial(write_archive, _document(project)))


def _document(project: Project) -> Record:
    # Data sets and readings are numbered on first use, so that shared ones are stored once.
    datasets: dict[Dataset, int] = {}
    readings: dict[tuple[Source, Reading], int] = {}

    def number_of(dataset: Dataset) -> int:
        return datasets.setdefault(dataset, len(datasets))

    def draft_record(draft: Draft) -> Record:
        return {
            "reading": readings.setdefault((draft.source, draft.reading), len(readings)),
            "dataset": number_of(draft.request.dataset),
            "new_rows": draft.new_rows and number_of(draft.new_rows),
            **request_record(draft.request),
            **({"standards": standards_of(tables)} if (tables := draft.request.standards) else {}),
        }

    def standards_of(tables: StandardTables) -> Record:
        old = tables.old and number_of(tables.old)
        return {"new": number_of(tables.new), "old": old, "method": tables.method}

    current = draft_record(project.draft)
    runs = [
        {"number": run.number, "setup": draft_record(run.draft), "result": _record(run.result)}
        | ({"name": run.name} if run.name else {})
        for run in project.runs
    ]
    return {
        "format": FORMAT,
        "version": VERSION,
        "written_by": __version__,
        "readings": [reading_record(s, r, number_of(r.dataset)) for s, r in readings],
        "datasets": [dataset_record(dataset) for dataset in datasets],
        "setup": current,
        "runs": runs,
        "shown_run": project.shown and project.runs.index(project.shown),
        **({"display": display_record(project.display)} if project.display != Display() else {}),
    }


def _record(result: AnalysisResult) -> Record:
    return blocks_record(result.blocks) | analysis_of(result.settings).record(result)
