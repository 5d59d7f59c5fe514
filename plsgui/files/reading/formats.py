"""The file formats that can be read. Light: each reader is imported on first use."""

from collections.abc import Sequence
from os.path import isdir, isfile
from pathlib import Path

from plsgui.files.reading.exchange.formats import EXCHANGE_FORMATS
from plsgui.files.reading.file_format import Format, reader_in
from plsgui.files.reading.signatures import is_old_excel, is_text, is_zip
from plsgui.files.reading.spectra.binary.formats import BINARY_FORMATS
from plsgui.files.reading.spectra.textual.formats import TEXTUAL_FORMATS

# From general to specific: where several entries recognise a file, the last one reads it.
FORMATS: dict[str, Format] = {
    "text": Format(
        "delimited text", (".csv", ".tsv", ".txt", ".dat", ".prn"), is_text, lambda path: path
    ),
    "xls": Format(
        "a workbook",
        (".xls",),
        is_old_excel,
        reader_in("workbooks.xls"),
        program="a spreadsheet program",
    ),
    "zipped workbook": Format(
        "a workbook",
        (".xlsx", ".xlsm", ".xlsb", ".ods"),
        is_zip,
        reader_in("workbooks.zipped"),
        program="a spreadsheet program",
    ),
    **EXCHANGE_FORMATS,
    **TEXTUAL_FORMATS,
    **BINARY_FORMATS,
}


def suffixes() -> list[str]:
    return list(dict.fromkeys(s for each in reversed(FORMATS.values()) for s in each.suffixes))


def format_of(path: Path, start: bytes) -> Format | None:
    return next((each for each in reversed(FORMATS.values()) if each.recognises(path, start)), None)


def holds_data(path: Path) -> bool:
    """Whether the path is a file or a folder."""
    # Path's own methods would raise for a name that is too long or out of reach.
    return isfile(path) or isdir(path)  # noqa: PTH112, PTH113


def name_of(paths: Sequence[Path]) -> str:
    """The name to show for a file, a folder or several files."""
    first = paths[0].name or paths[0].absolute().name
    return f"{first} and {len(paths) - 1:,} more" if paths[1:] else first
