"""Telling a file's format from its content, and saying why one cannot be read."""

import errno
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZipFile

from plsgui.errors import InputError
from plsgui.files.reading.encodings import marked_encoding
from plsgui.files.reading.workbooks.archive import find_part, links, small_part
from plsgui.files.reading.workbooks.book import Book, password_refusal
from plsgui.files.reading.workbooks.excel import ExcelBook
from plsgui.files.reading.workbooks.ods import OdsBook

_OLD_EXCEL = (b"\xd0\xcf\x11\xe0", b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")
_OTHER_FORMATS = {
    rb"%PDF": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8": "a picture",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed archive",
    rb"MATLAB \d": "a MATLAB file",
    rb"\$FL[23]": "an SPSS file",
    rb"\{\\rtf": "a rich text document",
    rb"MIME-Version": "a web archive",
    rb'\s*(?:\[\s*)?\{\s*"': "a JSON document",
}
_SAVE_AGAIN = "Open it in the program that made it, and save the table as .xlsx or .csv."


@contextmanager
def open_book(path: Path) -> Iterator[Book | None]:
    """The workbook at `path`, or None if the file is text."""
    with explained(path):
        if path.is_dir():
            raise InputError(f"{path} is a folder.", "Choose a file in it.")
        with path.open("rb") as file:
            start = file.read(4096)
    if not start:
        raise InputError(f"{path.name} is empty.", "Check that it was saved or copied in full.")
    if start.startswith(_OLD_EXCEL):
        from plsgui.files.reading.workbooks.xls import XlsBook

        with guarded(path):
            book: Book = XlsBook(path)
        yield book
    elif start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with guarded(path):
            archive = ZipFile(path)
        with archive:
            with guarded(path):
                book = _zipped_book(archive, path)
            yield book
    else:
        _require_text(path, start)
        yield None


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn the refusals of the system into messages."""
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"There is no file {path}.", "Check the name and the folder.") from None
    except PermissionError:
        raise InputError(
            f"{path.name} is locked by another program, or you may not read it.",
            "If it is open in Excel, close it there or open a copy.",
        ) from None
    except OSError as error:
        raise InputError(
            f"{path.name} cannot be read: {error.strerror or error}.",
            "Try a copy on this computer.",
        ) from error
    except MemoryError:
        raise InputError(
            f"There is not enough memory to read {path.name}.",
            "Close other programs, or save the rows and columns that you need in a smaller file.",
        ) from None


@contextmanager
def guarded(path: Path) -> Iterator[None]:
    """Round the parsers, which meet damage with any exception at all, or with a Rust panic."""
    with explained(path):
        try:
            yield
        except (InputError, MemoryError):
            raise
        except BaseException as error:
            if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
                raise
            if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
                raise
            raise InputError(
                f"{path.name} is damaged or cut short.",
                "Copy it again, or open it in a spreadsheet program and save it anew.",
            ) from error


def _zipped_book(archive: ZipFile, path: Path) -> Book:
    if any(part.flag_bits & 1 for part in archive.infolist()):
        raise password_refusal(path.name)
    if b"opendocument.spreadsheet" in small_part(archive, "mimetype"):
        return OdsBook(archive, path.name)
    named = [link.part for link in links(archive, "").values() if link.kind == "officeDocument"]
    for main in (*named, "xl/workbook.xml", "xl/workbook.bin"):
        if "workbook" in main.lower() and find_part(archive, main):
            return ExcelBook(archive, path, main)
    raise InputError(f"{path.name} is a zip archive or a document, not a workbook.", _SAVE_AGAIN)


def _require_text(path: Path, start: bytes) -> None:
    if path.name.startswith(("~$", ".~lock.")):
        raise InputError(
            f"{path.name} is the lock file that marks an open workbook, and holds no data.",
            "Open the workbook itself, whose name does not start with ~$ or .~lock.",
        )
    if encoding := marked_encoding(start):
        start = start.decode(encoding, "ignore").encode()
    start = start.removeprefix(b"\xef\xbb\xbf")
    for signature, what in _OTHER_FORMATS.items():
        if re.match(signature, start):
            raise InputError(
                f"{path.name} is {what}, not a workbook or delimited text.", _SAVE_AGAIN
            )
    controls = re.findall(rb"[\x00-\x08\x0e-\x19]", start.rstrip(b"\0") or start)
    if len(controls) > 1 + len(start) / 100:
        raise InputError(f"{path.name} is neither a workbook nor delimited text.", _SAVE_AGAIN)
