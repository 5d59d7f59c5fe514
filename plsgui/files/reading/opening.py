"""Opening a file, a folder or several files with the reader of their format."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from plsgui.analysis.dataset import Dataset
from plsgui.errors import InputError
from plsgui.files.reading.failures import SAVE_AGAIN, explained, guarded
from plsgui.files.reading.file_format import Content, Format
from plsgui.files.reading.formats import FORMATS, format_of, name_of
from plsgui.files.reading.named_tables import NamedTables
from plsgui.files.reading.options import SHEET, SIGNAL
from plsgui.files.reading.signatures import first_bytes, is_lock_file, other_format
from plsgui.files.reading.spectra.collecting import TEXT_EXPORT
from plsgui.files.reading.spectra.listing import files_in
from plsgui.files.reading.spectra.scan import ScanFile
from plsgui.files.reading.spectra.scan_set import ScanSet
from plsgui.files.reading.spectra.textual.export import one_spectrum
from plsgui.files.reading.workbooks.book import Book, Sheet


@dataclass(frozen=True, eq=False)
class Opened:
    """What a format's reader returned, and where it came from."""

    path: Path  # the file, the folder, or the first of several files
    name: str  # for messages
    format: Format | None  # None for several files, which may be of several formats
    content: "Content | ScanSet"

    @property
    def book(self) -> Book | None:
        cellless = Dataset | NamedTables | ScanSet | str | Path
        return None if isinstance(self.content, cellless) else self.content

    @property
    def sheets(self) -> list[Sheet]:
        if isinstance(self.content, NamedTables):
            return list(map(Sheet, self.content.tables))
        if isinstance(self.content, ScanSet):
            return list(map(Sheet, self.content.signals))
        return [] if self.book is None else self.book.sheets

    @property
    def sheet_names(self) -> tuple[str, ...]:
        return tuple(sheet.name for sheet in self.sheets)

    @property
    def sheet_noun(self) -> str:
        """What stands in for the sheets of a workbook."""
        if isinstance(self.content, NamedTables):
            return self.content.noun
        return SIGNAL if isinstance(self.content, ScanSet) else SHEET

    @property
    def title(self) -> str:
        return self.format.title if self.format else "a set of spectra"

    def guard(self) -> AbstractContextManager[None]:
        assert self.format is not None
        return guarded(self.path, self.name, self.format.program)


@contextmanager
def open_data(
    paths: Sequence[Path], as_table: bool = False, as_cells: bool = False
) -> Iterator[Opened]:
    """Open one file, one folder or several files. System errors in the block become messages.

    With `as_table`, a lone file of text is never taken for the export of one spectrum.
    With `as_cells`, it is delimited text even if it is in a format of its own.
    """
    path, name = paths[0], name_of(paths)
    with explained(path), ExitStack() as stack:
        if paths[1:] or path.is_dir():
            yield Opened(path, name, None, ScanSet.of_files(name, files_in(paths)))
            return
        known = _format(path)
        if as_cells and FORMATS["text"].recognises(path, first_bytes(path)):
            known = FORMATS["text"]
        with guarded(path, name, known.program):
            content, title = known.read(path), known.title
            if known is FORMATS["text"] and not as_table and (export := one_spectrum(path)):
                content, title = export, TEXT_EXPORT
            # A Path is a context manager too, before Python 3.13.
            if isinstance(content, AbstractContextManager) and not isinstance(content, Path):
                content = stack.enter_context(content)
        if isinstance(content, ScanFile):
            yield Opened(path, name, known, ScanSet.of_one(path, title, content))
        else:
            yield Opened(path, name, known, content)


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
    if what := other_format(start):
        return InputError(f"{path.name} is {what}, which plsgui does not read.", SAVE_AGAIN)
    return InputError(
        f"{path.name} is neither a workbook nor delimited text, nor from an instrument or a "
        "program whose files plsgui reads.",
        SAVE_AGAIN,
    )
