"""Opening a zipped workbook: Excel's or OpenDocument's."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZipFile

from plsgui.errors import InputError
from plsgui.files.reading.failures import SAVE_AGAIN
from plsgui.files.reading.workbooks.archive import find_part, links, small_part
from plsgui.files.reading.workbooks.book import Book, password_refusal
from plsgui.files.reading.workbooks.excel import ExcelBook
from plsgui.files.reading.workbooks.ods import OdsBook


@contextmanager
def read(path: Path) -> Iterator[Book]:
    with ZipFile(path) as archive:
        yield _book(archive, path)


def _book(archive: ZipFile, path: Path) -> Book:
    if any(part.flag_bits & 1 for part in archive.infolist()):
        raise password_refusal(path.name)
    if b"opendocument.spreadsheet" in small_part(archive, "mimetype"):
        return OdsBook(archive, path.name)
    named = [link.part for link in links(archive, "").values() if link.kind == "officeDocument"]
    for main in (*named, "xl/workbook.xml", "xl/workbook.bin"):
        if "workbook" in main.lower() and find_part(archive, main):
            return ExcelBook(archive, path, main)
    raise InputError(f"{path.name} is a zip archive or a document, not a workbook.", SAVE_AGAIN)
