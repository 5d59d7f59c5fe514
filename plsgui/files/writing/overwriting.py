"""Whether a destination is one of the files that the data came from."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.result import AnalysisResult
from plsgui.files.project.contents import Draft, Project
from plsgui.files.reading.join_paths import joined_file
from plsgui.files.reading.spectra.collecting import holds_spectra
from plsgui.files.source import Source


def files_of(source: Source) -> Iterator[Path]:
    """Every file and folder that reading the source opens, including those that are joined."""
    if source.path is not None:
        joined = filter(None, (joined_file(join, source.path) for join in source.options.joins))
        yield from (source.path, *source.more_files, *joined)
    for more in source.appended:
        yield from files_of(more)


def with_files(rows: Dataset, source: Source) -> Dataset:
    """New rows that remember their files, since a project does not keep their source."""
    return replace(rows, files=tuple(path.absolute() for path in files_of(source)))


def files_of_drafts(drafts: Iterable[Draft]) -> set[Path]:
    """The files that the data, new rows and standards of any of these drafts came from."""
    drafts = list(drafts)
    files = {file for source in {draft.source for draft in drafts} for file in files_of(source)}
    standards = filter(None, (draft.request.standards for draft in drafts))
    rows = [*(draft.new_rows for draft in drafts), *(t for s in standards for t in (s.new, s.old))]
    return files.union(*(each.files for each in rows if each))


def files_of_project(project: Project) -> set[Path]:
    return files_of_drafts([project.draft, *(run.draft for run in project.runs)])


def csv_files(folder: Path, result: AnalysisResult) -> list[Path]:
    """The CSV files that an export to this folder may write."""
    return [folder / f"{key}.csv" for key in (*result.tables, "settings")]


def is_among(destination: Path, data: Iterable[Path]) -> bool:
    for file in data:
        with suppress(OSError):  # one of the two does not exist
            if destination.samefile(file):
                return True
            inside = file.is_dir() and destination.resolve().is_relative_to(file.resolve())
            if inside and destination.is_file() and holds_spectra(destination):
                return True
    return False
