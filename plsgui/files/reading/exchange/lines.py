"""Reading a text file line by line, and refusing a line."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from plsgui.analysis.wording import counted
from plsgui.errors import InputError
from plsgui.files.reading.encodings import detect_encoding
from plsgui.files.reading.limits import require_bytes


@contextmanager
def open_text(path: Path) -> Iterator[tuple[TextIO, list[str]]]:
    """The file, and a note if its encoding is a guess."""
    require_bytes(path.stat().st_size)
    with path.open("rb") as raw:
        encoding, guessed = detect_encoding(raw)
    notes = [f"The text is not UTF-8, and was read as {encoding}."] if guessed else []
    with path.open(encoding=encoding.replace("utf-8", "utf-8-sig"), errors="replace") as file:
        yield file, notes


def bad_line(path: Path, number: int, fault: str) -> InputError:
    return InputError(
        f"Line {number:,} of {path.name} {fault}.",
        "Check that the file was copied in full, or mend that line.",
    )


def misfit(values: int, columns: int) -> str:
    return f"has {counted(values, 'value')}, but the header has {columns:,}"
