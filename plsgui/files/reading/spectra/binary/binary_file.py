"""A file's bytes, with every read checked against its length, and the ways to refuse it."""

import math
import struct
from pathlib import Path
from typing import Any

import numpy as np

from plsgui.arrays import Floats
from plsgui.errors import InputError
from plsgui.files.reading.limits import require_bytes, require_cells

_COPY_AGAIN = "Copy it again from the instrument's computer, or save it anew there."
_EXPORT = "Open it in the program that made it, and export the spectra as text or as JCAMP-DX."


class BinaryFile:
    """Numbers are little-endian."""

    def __init__(self, path: Path) -> None:
        require_bytes(path.stat().st_size)
        self.name = path.name
        self.content = path.read_bytes()
        self._bytes_read = self._numbers_read = 0

    def __len__(self) -> int:
        return len(self.content)

    def require(self, end: int) -> None:
        if end > len(self.content):
            raise InputError(
                f"{self.name} is cut short: it has {len(self):,} bytes and needs at least {end:,}.",
                _COPY_AGAIN,
            )

    def part(self, at: int, size: int) -> bytes:
        self.require(at + size)
        return self.content[at : at + size]

    def fields(self, layout: str, at: int) -> tuple[Any, ...]:
        """The fields of a `struct` layout."""
        return struct.unpack("<" + layout, self.part(at, struct.calcsize("<" + layout)))

    def text(self, at: int, size: int) -> str:
        return decoded(self.part(at, size))

    def numbers(self, kind: str, at: int, count: int) -> Floats:
        """An array stored as a NumPy type, such as "f4"."""
        dtype = np.dtype("<" + kind)
        self.require(at + count * dtype.itemsize)
        # A directory that lists one part many times would fill the memory from a small file.
        self._bytes_read += count * dtype.itemsize
        if self._bytes_read > len(self.content):
            raise self.damaged("its parts overlap")
        self._numbers_read += count
        require_cells(self._numbers_read)
        return as_floats(np.frombuffer(self.content, dtype, count, at))

    def even_axis(self, first: float, last: float, points: int) -> Floats:
        if points < 1:
            raise self.damaged("a spectrum has no points")
        if not math.isfinite(last - first) or (first == last and points > 1):
            raise self.damaged(f"its axis runs from {first:g} to {last:g}")
        return np.linspace(first, last, points)

    def damaged(self, how: str) -> InputError:
        return InputError(f"{self.name} is damaged: {how}.", _COPY_AGAIN)

    def unsupported(self, what: str, remedy: str = _EXPORT) -> InputError:
        return InputError(f"{self.name} is {what}, which cannot be read.", remedy)

    def empty(self) -> InputError:
        return InputError(
            f"{self.name} holds no spectrum.", "Check it in the program that made it."
        )


def as_floats(stored: "np.ndarray[Any, Any]") -> Floats:
    with np.errstate(invalid="ignore"):  # some patterns of NaN warn at their first use
        return stored.astype(np.float64) * 1.0


def as_typed(single: float) -> float:
    """The decimal that a number of single precision stands for: 1.19, not 1.190000057."""
    return float(str(np.float32(single)))


def decoded(field: bytes) -> str:
    """Text up to its closing zero. What follows that is often left over from earlier text."""
    field = field.partition(b"\0")[0]
    try:
        text = field.decode()
    except UnicodeDecodeError:
        text = field.decode("cp1252", "replace")
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())
