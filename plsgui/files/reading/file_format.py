"""The declaration of a file format. Light: each reader is imported on first use."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from plsgui.analysis.dataset import Dataset
    from plsgui.files.reading.named_tables import NamedTables
    from plsgui.files.reading.spectra.scan import ScanFile
    from plsgui.files.reading.workbooks.book import Book

# A str is delimited text, and a Path is a file of delimited text that is yet to be decoded.
Content: TypeAlias = "Book | Dataset | NamedTables | str | Path"
Reader: TypeAlias = "Callable[[Path], Content | ScanFile | AbstractContextManager[Content]]"


@dataclass(frozen=True)
class Format:
    """A file format.

    title: completes "The file is …" in messages.
    suffixes: for the file dialog only; they play no part in recognising a file.
    recognises: the test of the content, given the path and the file's first 4,096 bytes.
    read: returns the file's content, or a context manager if it keeps the file open.
    holds_scans: whether `read` returns a `ScanFile`, so that many such files make one data set.
    program: what the user should save a damaged file with.
    """

    title: str
    suffixes: tuple[str, ...]
    recognises: Callable[[Path, bytes], bool]
    read: Reader
    holds_scans: bool = False
    program: str = "the program that made it"


def reader_in(module: str) -> Reader:
    """The function `read` of a module in this package, imported when it is first called."""
    return lambda path: import_module(f"{__package__}.{module}").read(path)
