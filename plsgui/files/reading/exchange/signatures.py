"""Telling the files of statistical programs by their content. Light, like the table of formats."""

import bz2
import codecs
import gzip
import lzma
import re
import zlib
from io import BufferedIOBase
from pathlib import Path

from plsgui.files.reading.exchange.orange_header import find_header
from plsgui.files.reading.signatures import is_text

OCTAVE_TEXT = b"# Created by Octave"
# What save() writes first; saveRDS() begins with what follows it.
R_WORKSPACE = re.compile(rb"RD[AX][23]\r?\n")
DAMAGED_PACKING = (EOFError, OSError, lzma.LZMAError, zlib.error)

# The encoding, the version of the format, and the version of R that wrote it.
_R_STREAM = re.compile(rb"X\n\0\0\0[\2\3]\0[\1-\x09]|A\r?\n[23]\r?\n\d{6}\r?\n(131840|197888)\r?\n")
# Releases 104 to 115: the byte order, the type of file, and a number of variables.
_OLD_STATA = re.compile(rb"[\x68\x69\x6c\x6e-\x73][\x01\x02]\x01\0(?!\0\0)")
_SAS = bytes(12) + bytes.fromhex("c2ea8160b31411cfbd92080009c7318c181f1011")
_LONGEST_LINE = 1 << 22


def is_matlab(path: Path, start: bytes) -> bool:
    # Other programs write their own text before the version and the byte order.
    marked = start[124:128] in (b"\0\1IM", b"\1\0MI")
    return marked or start.startswith(OCTAVE_TEXT) or bool(re.match(rb"MATLAB \d\.\d MAT", start))


def is_r(path: Path, start: bytes) -> bool:
    try:
        with unpacking(path, start) as file:
            start = file.read(64)
    except DAMAGED_PACKING:
        return False
    workspace = R_WORKSPACE.match(start)
    return _R_STREAM.match(start, workspace.end() if workspace else 0) is not None


def unpacking(path: Path, start: bytes) -> BufferedIOBase:
    """The file, opened through whichever compression R may have used."""
    if start.startswith(b"\x1f\x8b"):
        return gzip.open(path)
    if re.match(rb"BZh\d1AY&SY", start):
        return bz2.open(path)
    return lzma.open(path) if start.startswith(b"\xfd7zXZ\0") else path.open("rb")


def is_spss(path: Path, start: bytes) -> bool:
    return start.startswith((b"$FL2", b"$FL3")) and b"\0" in start[64:68]


def is_stata(path: Path, start: bytes) -> bool:
    return start.startswith(b"<stata_dta>") or _OLD_STATA.match(start) is not None


def is_sas(path: Path, start: bytes) -> bool:
    return start.startswith(_SAS)


def is_arff(path: Path, start: bytes) -> bool:
    if not start.removeprefix(codecs.BOM_UTF8).lstrip().startswith((b"%", b"@")):
        return False
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        # The opening comments can run to pages.
        lines = map(str.strip, file.read(1 << 18).splitlines())
    first = next((line for line in lines if line and line[0] != "%"), "")
    return re.match(r"(?i)@relation(\s|$)", first) is not None


def is_orange(path: Path, start: bytes) -> bool:
    if not is_text(path, start):
        return False
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        return find_header([file.readline(_LONGEST_LINE) for _ in range(3)]) is not None
