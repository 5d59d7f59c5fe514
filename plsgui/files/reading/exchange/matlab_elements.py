"""Checking the nested elements of a MAT-file. SciPy trusts their types and sizes, and can crash."""

import math
import struct
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from plsgui.files.reading.limits import MOST_CELLS, require_bytes
from plsgui.progress import report

HEADER = 128  # bytes
_MATRIX, _COMPRESSED = 14, 15
# The bytes of one value, for each type of element.
_NUMBERS = {1: 1, 2: 1, 3: 2, 4: 2, 5: 4, 6: 4, 7: 4, 9: 8, 12: 8, 13: 8}
_CHARACTERS = (1, 2, 4, 16, 17, 18)
# The classes of array.
_CELL, _STRUCT, _OBJECT, _CHAR, _SPARSE, _FUNCTION, _OPAQUE = 1, 2, 3, 4, 5, 16, 17
_COMPLEX = 0x800
_DEEPEST = 50


class Stored(NamedTuple):
    """A variable as the file holds it."""

    name: str
    element: bytes  # unpacked
    undecoded: str  # the class of an object that SciPy cannot decode, or ""


class _Element(NamedTuple):
    type: int
    data: memoryview


def stored_variables(content: bytes, order: str) -> Iterator[Stored]:
    """Each named variable. `order` is the byte order. Damage raises ValueError or struct.error."""
    unpacked = 0
    for kind, data in _elements(memoryview(content)[HEADER:], order, padding=1):
        report("Reading variables")
        element = _inflated(data, order, unpacked) if kind == _COMPRESSED else None
        element = element or struct.pack(f"{order}II", kind, len(data)) + data
        unpacked += len(element)
        kind, size = struct.unpack_from(f"{order}II", element)
        _require(kind == _MATRIX and size == len(element) - 8)
        name, undecoded = _checked(memoryview(element)[8:], order, 0)
        if name:  # the one without a name holds the insides of objects
            yield Stored(name, element, undecoded)


def _require(is_sound: bool) -> None:
    if not is_sound:
        raise ValueError("an element of the MAT-file contradicts itself")


def _inflated(data: memoryview, order: str, before: int) -> bytes:
    _, size = struct.unpack(f"{order}II", zlib.decompressobj().decompress(data[:4096], 8))
    require_bytes(before + size)
    stream = zlib.decompressobj()
    element = stream.decompress(data, size + 16)
    _require(stream.eof)
    return element


def _elements(data: memoryview, order: str, padding: int = 8) -> Iterator[_Element]:
    at = 0
    while at < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, at)
        if kind >> 16:  # up to four bytes fit in the tag itself
            _require(kind >> 16 <= 4)
            yield _Element(kind & 0xFFFF, data[at + 4 : at + 4 + (kind >> 16)])
            at += 8
        else:
            _require(at + 8 + size <= len(data))
            yield _Element(kind, data[at + 8 : at + 8 + size])
            at += 8 + size + -size % padding


def _checked(array: memoryview, order: str, depth: int) -> tuple[str, str]:
    """Check an array and all within it. Returns its name, and its class if it is opaque."""
    if not array:
        return "", ""
    flags, *parts = _elements(array, order)
    # SciPy takes the flags from a fixed place.
    _require(len(flags.data) == 8 and depth < _DEEPEST and len(parts) >= 2)
    (bits,) = struct.unpack_from(f"{order}I", flags.data)
    kind = bits & 0xFF
    if kind == _OPAQUE:
        _require(len(parts) == 4)
        _check_arrays(parts[3:], 1, order, depth)
        return _text(parts[0]), _text(parts[2]) or "object"
    dimensions, name, *parts = parts
    shape = struct.unpack(f"{order}{len(dimensions.data) // 4}i", dimensions.data)
    _require(2 <= len(shape) <= 32 and min(shape) >= 0)
    count, halves = math.prod(shape), 2 if bits & _COMPLEX else 1
    # An array without values costs the file nothing, however long it claims to be.
    _require(count > 0 or math.prod(filter(None, shape)) <= MOST_CELLS)
    if kind in (_CELL, _FUNCTION):
        _check_arrays(parts, count if kind == _CELL else 1, order, depth)
    elif kind in (_STRUCT, _OBJECT):
        length, names, *fields = parts[kind == _OBJECT :]
        (longest,) = struct.unpack(f"{order}i", length.data)
        _require(longest > 0 and count <= max(len(fields), 1000))
        _check_arrays(fields, count * (len(names.data) // longest), order, depth)
    elif kind == _CHAR:
        _require(len(parts) == 1 and parts[0].type in _CHARACTERS)
        _require(count <= max(len(parts[0].data), 1000))
    elif kind == _SPARSE:
        _require(len(parts) == 2 + halves and all(part.type in _NUMBERS for part in parts))
        _require(len(shape) == 2)
    else:
        _require(_SPARSE < kind < _FUNCTION and len(parts) == halves)
        for part in parts:
            _require(part.type in _NUMBERS and len(part.data) == count * _NUMBERS[part.type])
    return _text(name), ""


def _check_arrays(parts: list[_Element], count: int, order: str, depth: int) -> None:
    _require(len(parts) == count)
    for part in parts:
        _require(part.type == _MATRIX)
        _checked(part.data, order, depth + 1)


def _text(element: _Element) -> str:
    return bytes(element.data).decode("latin-1")
