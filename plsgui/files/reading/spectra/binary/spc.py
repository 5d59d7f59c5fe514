"""Galactic SPC: a header, perhaps an array of x values, then a subfile for each spectrum."""

import math
import re
from collections.abc import Iterator
from enum import IntFlag
from pathlib import Path
from typing import NamedTuple

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.arrays import Floats
from plsgui.files.reading.spectra.binary.binary_file import BinaryFile, as_typed, decoded
from plsgui.files.reading.spectra.binary.checks import scan_file
from plsgui.files.reading.spectra.binary.signatures import SPC_BIG_ENDIAN, SPC_OLD
from plsgui.files.reading.spectra.scan import UNNAMED_SIGNAL, Scan, ScanFile
from plsgui.files.reading.spectra.units import any_signal_kind, axis_title

_HEADER, _OLD_HEADER, _SUBHEADER = 512, 224, 32  # bytes
_FLOATS = -128  # in place of an exponent
_OLD_LABELS = 15  # in place of the old format's kind of z axis

_AXES = {
    1: AxisTitle.WAVENUMBER,
    2: AxisTitle.MICROMETRES,
    3: AxisTitle.NANOMETRES,
    4: "Time (s)",
    5: "Time (min)",
    6: AxisTitle.HERTZ,
    7: "Frequency (kHz)",
    8: "Frequency (MHz)",
    9: AxisTitle.MASS_TO_CHARGE,
    10: AxisTitle.CHEMICAL_SHIFT,
    11: "Time (days)",
    12: "Time (years)",
    13: AxisTitle.RAMAN_SHIFT,
    14: AxisTitle.ELECTRONVOLTS,
    16: "Diode",
    17: "Channel",
    18: "Angle (°)",
    19: "Temperature (°F)",
    20: "Temperature (°C)",
    21: "Temperature (K)",
    22: "Point",
    23: "Time (ms)",
    24: "Time (µs)",
    25: "Time (ns)",
    26: "Frequency (GHz)",
    27: "Length (cm)",
    28: "Length (m)",
    29: "Length (mm)",
    30: "Time (h)",
}
# From one spectrum to the next, micrometres are a place on the sample.
_Z_AXES = {code: str(title) for code, title in _AXES.items()} | {2: "Position (µm)"}
_SIGNALS = {
    1: SignalKind.INTERFEROGRAM,
    2: SignalKind.ABSORBANCE,
    3: SignalKind.KUBELKA_MUNK,
    4: SignalKind.COUNTS,
    5: "voltage (V)",
    6: "angle (°)",
    7: "current (mA)",
    8: "length (mm)",
    9: "voltage (mV)",
    10: SignalKind.ABSORBANCE,  # log(1/R)
    11: "per cent",
    12: SignalKind.INTENSITY,
    13: "relative intensity",
    14: "energy",
    16: "level (dB)",
    19: "temperature (°F)",
    20: "temperature (°C)",
    21: "temperature (K)",
    22: "refractive index",
    23: "extinction coefficient",
    128: SignalKind.TRANSMITTANCE,
    129: SignalKind.REFLECTANCE,
    131: "emission",
}


class _SpcFlag(IntFlag):
    SHORT_VALUES = 1
    MANY = 4
    UNEVEN_Z = 8 | 16
    LABELS = 32
    OWN_X = 64
    SHARED_X = 128


class _SpcHeader(NamedTuple):
    flags: int
    exponent: int
    points: int  # or, where each subfile has its own axis, the place of their directory
    first: float
    last: float
    spectra: int
    titles: tuple[str, str, str]  # of x, y and z
    old: bool = False
    log: int = 0
    z_step: float = 0


class _Subfile(NamedTuple):
    x: Floats
    y: Floats
    z: float
    next_z: float


def read(path: Path) -> ScanFile:
    file = BinaryFile(path)
    version = file.part(1, 1)
    if version == SPC_BIG_ENDIAN:
        raise file.unsupported("an SPC file in big-endian byte order")
    header = _old_header(file) if version == SPC_OLD else _new_header(file)
    subfiles = list(_subfiles(file, header))
    axis, signal, z_title = header.titles
    names, notes = _names_in_log(file, header.log)
    scans = []
    for index, each in enumerate(subfiles):
        if not each.y.size:
            notes.append("Spectra without points are left out.")
        elif header.spectra == 1:
            scans.append(Scan(each.x, each.y, axis, signal))
        else:
            values = {z_title: _z(header, subfiles, index)} if z_title else {}
            name = names.get(index + 1) or str(index + 1)
            scans.append(Scan(each.x, each.y, axis, signal, name, values))
    return scan_file(file, {signal or UNNAMED_SIGNAL: scans}, notes)


def _new_header(file: BinaryFile) -> _SpcHeader:
    file.require(_HEADER)
    flags, exponent, points, first, last, count, *codes = file.fields("BxxbIddI3B", 0)
    (log,), (z_step,) = file.fields("I", 248), file.fields("f", 312)
    # Some programs forget the flag for many spectra, and others leave the count unset for one.
    room = (log or len(file)) - _HEADER - 4 * points * bool(flags & _SpcFlag.SHARED_X)
    if not flags & _SpcFlag.MANY and (
        flags & _SpcFlag.OWN_X or room < 2 * _subfile_size(flags, exponent, points)
    ):
        count = 1
    titles = _titles(codes, file.part(218, 30) if flags & _SpcFlag.LABELS else b"")
    return _SpcHeader(
        flags, exponent, points, first, last, max(count, 1), titles, log=log, z_step=z_step
    )


def _old_header(file: BinaryFile) -> _SpcHeader:
    flags, exponent, points, first, last, x_code, y_code, year = file.fields("BxhfffBBH", 0)
    if flags & (_SpcFlag.OWN_X | _SpcFlag.SHARED_X) or abs(exponent) >= abs(_FLOATS):
        raise file.unsupported("an unusual variant of the old SPC format")
    count = 1
    if flags & _SpcFlag.MANY:
        # Only the length tells how many. A subfile that is begun counts, and is found cut short.
        used = len(file.content.rstrip(b"\0\x1a")) - _OLD_HEADER
        size = _subfile_size(flags, exponent, int(points))
        count = max(math.ceil(used / size), 1)
    z_code = year >> 12
    labelled = z_code == _OLD_LABELS or flags & _SpcFlag.LABELS
    titles = _titles([x_code, y_code, z_code], file.part(194, 30) if labelled else b"")
    return _SpcHeader(flags, exponent, int(points), first, last, count, titles, old=True)


def _titles(codes: list[int], labels: bytes) -> tuple[str, str, str]:
    """A label that is spelt out prevails over the code."""
    x, y, z, *_ = map(decoded, (labels + b"\0\0").split(b"\0"))
    y = re.sub(r"^\((.*)\)$", r"\1", y)  # a bare unit, such as "(arb)"
    return (
        axis_title(x) or x or _AXES.get(codes[0], AxisTitle.NOT_STATED),
        any_signal_kind(y) or _SIGNALS.get(codes[1], SignalKind.NOT_STATED),
        z or _Z_AXES.get(codes[2], ""),
    )


def _width(flags: int, exponent: int) -> int:
    return 2 if flags & _SpcFlag.SHORT_VALUES and exponent != _FLOATS else 4


def _subfile_size(flags: int, exponent: int, points: int) -> int:
    return _SUBHEADER + points * _width(flags, exponent)


def _subfiles(file: BinaryFile, header: _SpcHeader) -> Iterator[_Subfile]:
    flags, points = header.flags, header.points
    at = _OLD_HEADER if header.old else _HEADER
    file.require(at + header.spectra * _SUBHEADER)
    own_x, many = bool(flags & _SpcFlag.OWN_X), bool(flags & _SpcFlag.MANY)
    places = _directory(file, header) if own_x else []
    if not own_x and flags & _SpcFlag.SHARED_X:
        x = file.numbers("f4", at, points)
        at += 4 * points
    elif not own_x:
        file.require(at + _subfile_size(flags, header.exponent, points))
        x = file.even_axis(header.first, header.last, points)
    for index in range(header.spectra):
        at = places[index] if places else at
        exponent, z, next_z, own_points = file.fields("xbxxff4xI12x", at)
        at += _SUBHEADER
        if not many or header.exponent == _FLOATS:
            exponent = header.exponent
        if own_x:
            points = own_points if many else own_points or points
            x = file.numbers("f4", at, points)
            at += 4 * points
        yield _Subfile(x, _values(file, header, exponent, at, points), z, next_z)
        at += points * _width(flags, exponent)


def _directory(file: BinaryFile, header: _SpcHeader) -> list[int]:
    """Where the subfiles start. Without a directory, they follow one another."""
    (first_points,) = file.fields("I", _HEADER + 16)
    if header.points in (0, first_points) or not header.flags & _SpcFlag.MANY:
        return []
    places = [file.fields("I8x", header.points + 12 * index)[0] for index in range(header.spectra)]
    if min(places) < _HEADER:
        raise file.damaged("its directory points into its header")
    return places


def _values(file: BinaryFile, header: _SpcHeader, exponent: int, at: int, points: int) -> Floats:
    """Integers are fractions of two to the power of the exponent."""
    if exponent == _FLOATS:
        return file.numbers("f4", at, points)
    width = _width(header.flags, exponent)
    if header.old and width == 4:
        words = file.numbers("i2", at, 2 * points)  # the high word comes first
        integers = words[::2] * 2**16 + words[1::2] % 2**16
    else:
        integers = file.numbers(f"i{width}", at, points)
    return integers * 2.0 ** (exponent - 8 * width)


def _z(header: _SpcHeader, subfiles: list[_Subfile], index: int) -> float:
    """The time, or the like, of a spectrum. With even steps only the first subfile states it."""
    first, z = subfiles[0], subfiles[index].z
    if not header.flags & _SpcFlag.UNEVEN_Z:
        z = first.z + index * (header.z_step or first.next_z - first.z)
    return as_typed(z) if abs(z) < 1e38 else math.nan


def _names_in_log(file: BinaryFile, at: int) -> tuple[dict[int, str], list[str]]:
    """The names that the log gives to the spectra, by their number; and notes."""
    if not at:
        return {}, []
    if at + 4 > len(file) or at + file.fields("I", at)[0] > len(file):
        return {}, ["The log that follows the spectra is incomplete; the spectra are whole."]
    lines = re.findall(rb'SUBFILE(\d{1,9}) ?=[^"\r\n]{0,80}"([^"\r\n]{0,200})"', file.content[at:])
    return {int(number): decoded(name) for number, name in lines}, []
