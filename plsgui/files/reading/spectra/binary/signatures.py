"""Tests of a file's first bytes for the binary formats. Light: no NumPy."""

import re
import struct
from pathlib import Path

from plsgui.files.reading.signatures import is_zip

SPC_NEW, SPC_BIG_ENDIAN, SPC_OLD = b"K", b"L", b"M"  # the second byte

_MOST_IN_SPC = 2**27  # points or spectra; four letters make a larger number


def is_opus(path: Path, start: bytes) -> bool:
    return start.startswith(b"\n\n\xfe\xfe")


def is_omnic(path: Path, start: bytes) -> bool:
    return starts_binary(start, rb"Spectral Data File")


def is_perkinelmer(path: Path, start: bytes) -> bool:
    return starts_binary(start, rb"PEPE")


def is_asd(path: Path, start: bytes) -> bool:
    if not starts_binary(start, rb"ASD|as[d2-9]"):
        return False
    if len(start) < 200:
        return True  # cut short, as the reader will say
    first, step, number_format = struct.unpack_from("<ffB", start, 191)
    return number_format <= 3 and 0 <= first < 1e5 and 0 < step < 1e4


def is_spc(path: Path, start: bytes) -> bool:
    """The format's only mark is one letter, so the header must make sense too."""
    version = start[1:2]
    if version not in (SPC_NEW, SPC_BIG_ENDIAN, SPC_OLD) or len(start) < 32 or is_zip(path, start):
        return False
    if version == SPC_OLD:
        exponent, points, first, last = struct.unpack_from("<hfff", start, 2)
        counts_fit = abs(exponent) <= 128 and 1 <= points < _MOST_IN_SPC and points.is_integer()
    else:
        order = "<" if version == SPC_NEW else ">"
        technique, points, first, last, spectra = struct.unpack_from(order + "BxIddI", start, 2)
        counts_fit = technique < 32 and spectra < _MOST_IN_SPC and points + spectra > 0
    return counts_fit and all(end == 0 or 1e-20 < abs(end) < 1e20 for end in (first, last))


def is_foss(path: Path, start: bytes) -> bool:
    """The format has no mark, so the header must make sense."""
    if not start.startswith((b"\1\0", b"\2\0")) or len(start) < 204:
        return False
    points, constituents = struct.unpack_from("<HH", start, 6)
    segments, *lengths, spacing = struct.unpack_from("<22H", start, 160)
    return (
        constituents <= 32
        and spacing <= 3
        and 1 <= segments <= len(lengths)
        and 0 < sum(lengths[:segments]) == points
    )


def starts_binary(start: bytes, mark: bytes) -> bool:
    """Whether the file starts with this pattern, and is not text that happens to."""
    return re.match(mark, start) is not None and b"\0" in start[:300]
