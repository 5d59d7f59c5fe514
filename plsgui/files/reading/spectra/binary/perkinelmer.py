"""PerkinElmer .sp: nested blocks, each with a number and a size. One of them is the data set."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from plsgui.files.reading.spectra.binary.binary_file import BinaryFile
from plsgui.files.reading.spectra.binary.checks import range_notes, scan_file
from plsgui.files.reading.spectra.scan import UNNAMED_SIGNAL, Scan, ScanFile
from plsgui.files.reading.spectra.units import any_signal_kind, axis_title

_HEADER, _BLOCK_HEADER = 44, 6  # bytes
_DATA_SET = 120
_X_RANGE, _Y_RANGE, _STEP, _POINTS = 35698, 35699, 35700, 35701
_X_UNIT, _Y_UNIT, _VALUES = 35703, 35704, 35708
_ARRAY_OF_DOUBLES = 0x7516


def read(path: Path) -> ScanFile:
    file = BinaryFile(path)
    members = _members(file)

    def member(number: int, layout: str) -> tuple[Any, ...]:
        return file.fields(layout, members[number] + 2)  # after the code of its type

    def unit(number: int) -> str:
        return file.text(members[number] + 4, *member(number, "H")) if number in members else ""

    array_type, size = file.fields("HI", members[_VALUES])
    if array_type != _ARRAY_OF_DOUBLES:
        raise file.unsupported("a PerkinElmer file with an unknown format of numbers")
    y = file.numbers("f8", members[_VALUES] + 6, size // 8)
    if _POINTS in members and (points := member(_POINTS, "I")[0]) != y.size:
        raise file.damaged(f"its spectrum of {points:,} points has {y.size:,} values")
    first, last = member(_X_RANGE, "dd")
    x = file.even_axis(first, last, y.size)
    step = abs(member(_STEP, "d")[0]) if _STEP in members else 0
    if step and abs(abs(last - first) / step - (y.size - 1)) > 1 + y.size / 1000:
        raise file.damaged(f"{y.size:,} steps of {step:g} do not lead from {first:g} to {last:g}")
    notes = range_notes(file, y, *sorted(member(_Y_RANGE, "dd"))) if _Y_RANGE in members else []
    axis = axis_title(unit(_X_UNIT)) or unit(_X_UNIT)
    scan = Scan(x, y, axis, any_signal_kind(unit(_Y_UNIT)))
    return scan_file(file, {scan.signal or UNNAMED_SIGNAL: [scan]}, notes)


def _members(file: BinaryFile) -> dict[int, int]:
    """Where each member of the data set starts."""
    file.require(_HEADER + _BLOCK_HEADER)
    for number, start, end in _blocks(file, _HEADER, len(file)):
        if number == _DATA_SET:
            members = {number: start for number, start, _ in _blocks(file, start, end)}
            if not {_X_RANGE, _VALUES} <= members.keys():
                raise file.damaged("its axis or its values are missing")
            return members
    raise file.unsupported("a PerkinElmer file of another kind than a single spectrum")


def _blocks(file: BinaryFile, at: int, end: int) -> Iterator[tuple[int, int, int]]:
    """The number, start and end of each block."""
    while at + _BLOCK_HEADER <= end:
        number, size = file.fields("HI", at)
        at += _BLOCK_HEADER + size
        file.require(at)
        yield number, at - size, at
