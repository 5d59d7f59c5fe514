"""Listing the files of a folder and of the folders in it."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from plsgui.errors import InputError
from plsgui.progress import report

MOST_FILES = 100_000
_parts = re.compile(r"\d+|\D+").findall
_OF_THE_SYSTEM = {"__macosx", "thumbs.db", "desktop.ini", "system volume information"}


def files_in(paths: Sequence[Path]) -> list[Path]:
    """Each of the paths that is no folder, and the visible files at any depth in the others."""
    found: dict[Path, None] = {}
    for path in paths:
        for file in _walk(path) if path.is_dir() else [path]:
            found[file] = None
            if len(found) > MOST_FILES:
                raise InputError(
                    f"There are over {MOST_FILES:,} files in {path}, which is the limit.",
                    "Choose the folder that holds just the spectra.",
                )
    return list(found)


def _walk(top: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise error

    for folder, folders, names in os.walk(top, onerror=refuse):
        report("Listing the files")
        folders[:] = sorted(filter(_is_visible, folders), key=counting_order)
        files = (Path(folder, name) for name in sorted(names, key=counting_order))
        # A pipe or a device is no file, and opening it could wait for ever.
        yield from (file for file in files if _is_visible(file.name) and file.is_file())


def _is_visible(name: str) -> bool:
    return not name.startswith((".", "~$")) and name.casefold() not in _OF_THE_SYSTEM


def counting_order(name: str) -> tuple[list[str], str]:
    """The key that puts S2 before S10."""
    return [part.zfill(20) if part.isdecimal() else part for part in _parts(name.casefold())], name
