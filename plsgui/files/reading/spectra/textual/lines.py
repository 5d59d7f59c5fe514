"""The lines of an instrument's text file, and the refusal of a faulty one."""

from pathlib import Path
from typing import BinaryIO

from plsgui.errors import InputError
from plsgui.files.reading.encodings import detect_encoding
from plsgui.files.reading.limits import require_bytes

EXPORT_AGAIN = "Copy it again, or export it anew from the instrument's program."


def read_lines(path: Path) -> list[str]:
    """The last line is empty if the file ends with a line break."""
    require_bytes(path.stat().st_size)
    with path.open("rb") as file:
        return split_lines(decoded(file))


def decoded(file: BinaryIO) -> str:
    encoding, _ = detect_encoding(file)
    file.seek(0)
    return file.read().decode(encoding, "replace")


def encoding_notes(path: Path) -> list[str]:
    with path.open("rb") as file:
        encoding, guessed = detect_encoding(file)
    return [f"The text is not UTF-8, and was read as {encoding}."] if guessed else []


def split_lines(text: str) -> list[str]:
    # Old programs pad the file with zeros, or close it with the end-of-file byte of DOS.
    text = text.rstrip("\0\x1a").replace("\x1a", "").replace("\ufeff", "")
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def cut_short(path: Path, evidence: str) -> InputError:
    return InputError(f"{path.name} is cut short: {evidence}.", EXPORT_AGAIN)


def damaged(path: Path, evidence: str) -> InputError:
    return InputError(f"{path.name} is damaged: {evidence}.", EXPORT_AGAIN)


def checked_count(path: Path, found: int, stated: int) -> list[str]:
    """Refuse fewer points than the header states, and note more."""
    if found < stated:
        raise cut_short(path, f"it has {found:,} of the {stated:,} points that its header states")
    return [f"The header states {stated:,} points; all {found:,} were read."] * (found > stated > 0)
