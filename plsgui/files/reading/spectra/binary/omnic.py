"""OMNIC .spa and .spg: a table of keys, each of which points to one record of one spectrum."""

import struct
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.files.reading.spectra.binary.binary_file import BinaryFile
from plsgui.files.reading.spectra.binary.checks import scan_file
from plsgui.files.reading.spectra.binary.look_alikes import OMNIC_GROUP_REMEDY
from plsgui.files.reading.spectra.scan import UNNAMED_SIGNAL, Scan, ScanFile

_HEADER, _VALUES, _TITLE, _POINT_OF_MAP = 2, 3, 107, 148
_INTERFEROGRAMS = {102: "sample interferogram", 103: "reference interferogram"}
# Some other keys hold no place in the file.
_PLACED = {_HEADER, _VALUES, _TITLE, *_INTERFEROGRAMS, 4, 27, 100, 101, 105, 106, 130, 146}

_AXES = {
    1: AxisTitle.WAVENUMBER,
    2: "Point",
    3: AxisTitle.NANOMETRES,
    4: AxisTitle.MICROMETRES,
    32: AxisTitle.RAMAN_SHIFT,
}
_SIGNALS = {
    11: SignalKind.REFLECTANCE_PERCENT,
    12: SignalKind.ABSORBANCE,  # log(1/R)
    15: SignalKind.COUNTS,  # a single beam
    16: SignalKind.TRANSMITTANCE_PERCENT,
    17: SignalKind.ABSORBANCE,
    20: SignalKind.KUBELKA_MUNK,
    21: SignalKind.REFLECTANCE,
    22: SignalKind.INTERFEROGRAM,
    26: "photoacoustic signal",
    31: SignalKind.RAMAN_INTENSITY,
}


class _OmnicRecord(NamedTuple):
    start: int
    size: int
    spectrum: int


def read(path: Path) -> ScanFile:
    file = BinaryFile(path)
    records = _records(file)
    if records[_POINT_OF_MAP]:
        raise file.unsupported("an OMNIC map", OMNIC_GROUP_REMEDY)
    headers, values = records[_HEADER], records[_VALUES]
    if len(headers) != len(values):
        raise file.damaged("its headers and its spectra differ in number")
    titles = {each.spectrum: file.text(each.start, min(each.size, 256)) for each in records[_TITLE]}

    def name(record: _OmnicRecord) -> str:
        return (titles.get(record.spectrum) or str(record.spectrum + 1)) if headers[1:] else ""

    scans = [_scan(file, *pair, name(pair[0])) for pair in zip(headers, values, strict=True)]
    signals = defaultdict(list)
    for scan in sorted(scans, key=_is_raw):
        signals[scan.signal or UNNAMED_SIGNAL].append(scan)
    notes = []
    if len(signals) > 1:
        notes.append("The group mixes kinds of signal, and each holds only some of its spectra.")
    for key, title in _INTERFEROGRAMS.items():
        for each in records[key]:
            if scans and (y := file.numbers("f4", each.start, each.size // 4)).size:
                x = np.arange(float(y.size))
                signals[title].append(Scan(x, y, _AXES[2], SignalKind.INTERFEROGRAM, name(each)))
    return scan_file(file, dict(signals), notes)


def _records(file: BinaryFile) -> defaultdict[int, list[_OmnicRecord]]:
    (count,) = file.fields("H", 294)
    records = defaultdict(list)
    for key, start, size, spectrum in struct.iter_unpack("<HIIH4x", file.part(304, 16 * count)):
        if key in _PLACED:
            file.require(start + size)
        records[key].append(_OmnicRecord(start, size, spectrum))
    return records


def _scan(file: BinaryFile, header: _OmnicRecord, values: _OmnicRecord, name: str) -> Scan:
    points, x_code, y_code, first, last = file.fields("4xIB3xB3xff", header.start)
    if points != values.size // 4:
        raise file.damaged(f"a spectrum of {points:,} points has {values.size // 4:,} values")
    y = file.numbers("f4", values.start, points)
    axis = _AXES.get(x_code, AxisTitle.NOT_STATED)
    signal = _SIGNALS.get(y_code, SignalKind.NOT_STATED)
    return Scan(file.even_axis(first, last, points), y, axis, signal, name)


def _is_raw(scan: Scan) -> bool:
    return scan.signal in (SignalKind.COUNTS, SignalKind.INTERFEROGRAM)
