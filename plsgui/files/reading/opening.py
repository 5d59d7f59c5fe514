"""Opening a file, a folder or several files with the reader of their format."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.wording import named
from plsgui.errors import InputError
from plsgui.files.reading.failures import SAVE_AGAIN, explained, guarded
from plsgui.files.reading.file_format import Content, Format
from plsgui.files.reading.formats import (
    combinable,
    folder_files,
    format_of,
    name_of,
    titles,
)
from plsgui.files.reading.signatures import first_bytes, is_lock_file, other_format
from plsgui.files.reading.workbooks.book import Book, Sheet


@dataclass(frozen=True, eq=False)
class Opened:
    """What a format's reader returned, and where it came from."""

    path: Path  # the file, the folder, or the first of several files
    name: str  # for messages
    format: Format
    content: Content
    notes: tuple[str, ...] = ()

    @property
    def book(self) -> Book | None:
        return None if isinstance(self.content, Dataset | str | Path) else self.content

    @property
    def sheets(self) -> list[Sheet]:
        return [] if self.book is None else self.book.sheets

    @property
    def sheet_names(self) -> tuple[str, ...]:
        return tuple(sheet.name for sheet in self.sheets)


@contextmanager
def open_data(paths: Sequence[Path]) -> Iterator[Opened]:
    """Open one file, one folder or several files. System errors in the block become messages."""
    path, name = paths[0], name_of(paths)
    with explained(path), ExitStack() as stack:
        files, left_out = _in_folder(path) if not paths[1:] and path.is_dir() else (paths, [])
        known = _common_format(files)
        subject = f"One of the {len(files):,} files" if files[1:] else files[0].name
        with guarded(path, subject, known.program):
            content = known.read(files[0])
            # A Path is a context manager too, before Python 3.13.
            if isinstance(content, AbstractContextManager) and not isinstance(content, Path):
                content = stack.enter_context(content)
        note = f"Left out of the samples, as not {known.title}: {named(left_out)}."
        yield Opened(path, name, known, content, (note,) if left_out else ())


def _in_folder(folder: Path) -> tuple[list[Path], list[str]]:
    """The files to read, and the names of the others."""
    every = folder_files(folder)
    files = combinable(every)
    if not files:
        raise InputError(f"{folder} is a folder.", "Choose a file in it.")
    return files, [path.name for path in sorted(set(every) - set(files))]


def _common_format(files: Sequence[Path]) -> Format:
    first = _format(files[0])
    for file in files[1:]:
        if (other := _format(file)) is not first or not first.holds_scans:
            raise InputError(
                f"{files[0].name} is {first.title} and {file.name} is {other.title}, so they "
                "cannot be read as one data set.",
                "Open them separately.",
            )
    return first


def _format(path: Path) -> Format:
    with explained(path):
        start = first_bytes(path)
        known = format_of(path, start) if start else None
    if known is None:
        raise _refusal(path, start)
    return known


def _refusal(path: Path, start: bytes) -> InputError:
    """Why no format recognises the file."""
    if not start:
        return InputError(f"{path.name} is empty.", "Check that it was saved or copied in full.")
    if is_lock_file(path):
        return InputError(
            f"{path.name} is the lock file that marks an open workbook, and holds no data.",
            "Open the workbook itself, whose name does not start with ~$ or .~lock.",
        )
    *others, last = titles()
    if what := other_format(start):
        return InputError(f"{path.name} is {what}, not {', '.join(others)} or {last}.", SAVE_AGAIN)
    return InputError(f"{path.name} is neither {', '.join(others)} nor {last}.", SAVE_AGAIN)
