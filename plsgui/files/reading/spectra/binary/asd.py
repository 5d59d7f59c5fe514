"""ASD: a header, the target's spectrum and, after the first version, the white reference.

A file with a white reference stores counts, whatever type of data its header names.
"""

from pathlib import Path

import numpy as np

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.arrays import Floats
from plsgui.files.reading.spectra.binary.binary_file import BinaryFile, as_typed
from plsgui.files.reading.spectra.binary.checks import scan_file
from plsgui.files.reading.spectra.scan import UNNAMED_SIGNAL, Scan, ScanFile
from plsgui.files.reading.spectra.units import REFERENCE, SAMPLE

_HEADER = 484  # bytes
_WIDTHS = {0: 4, 2: 8}  # of floats, by the code of their format
_RAW, _IRRADIANCE = 0, 4
_RATIOS = {1: SignalKind.REFLECTANCE, 6: SignalKind.TRANSMITTANCE}
_CALIBRATED = {2: "radiance", _IRRADIANCE: "irradiance"}
_MOST_RATIO = 10  # counts run to thousands


def read(path: Path) -> ScanFile:
    file = BinaryFile(path)
    file.require(_HEADER)
    mark = file.part(2, 1)
    version = int(mark) if mark.isdigit() else 1
    data_type, first, step, number_format, points = file.fields("B4xffB4xH", 186)
    if number_format not in _WIDTHS:
        raise file.unsupported("an ASD file of integers or of an unknown format of numbers")
    width, first, step = _WIDTHS[number_format], as_typed(first), as_typed(step)
    target = file.numbers(f"f{width}", _HEADER, points)
    x = file.even_axis(first, first + step * (points - 1), points)
    end = _HEADER + width * points
    ends_here = version == 1 or (version < 6 and end == len(file))
    white = None if ends_here else _white_reference(file, end, width, points)

    def scans(y: Floats, signal: str) -> list[Scan]:
        return [Scan(x, y, AxisTitle.NANOMETRES, signal)]

    if white is None and (signal := _finished_signal(version, data_type, target)) is not None:
        return scan_file(file, {signal or UNNAMED_SIGNAL: scans(target, signal)})
    signals, notes = {SAMPLE: scans(target, SignalKind.COUNTS)}, []
    if data_type in _CALIBRATED:
        notes.append(f"The calibration from counts to {_CALIBRATED[data_type]} is not applied.")
    if white is None:
        notes.append("No white reference was taken, so there are only counts.")
        return scan_file(file, signals, notes)
    kind = _RATIOS.get(data_type, SignalKind.REFLECTANCE)
    with np.errstate(all="ignore"):
        ratio: dict[str, list[Scan]] = {kind: scans(np.where(white, target / white, np.nan), kind)}
    notes.append(
        f"The {kind} is the sample's counts divided by those of the white reference. "
        "Steps at the joins of the detectors are not corrected."
    )
    if not white.all():
        notes.append(f"The {kind} is missing where the white reference is 0.")
    signals[REFERENCE] = scans(white, SignalKind.COUNTS)
    # Irradiance is measured facing the light, so that the ratio is of little use.
    return scan_file(file, signals | ratio if data_type == _IRRADIANCE else ratio | signals, notes)


def _white_reference(file: BinaryFile, at: int, width: int, points: int) -> Floats | None:
    taken, description = file.fields("h16xH", at)
    if taken not in (-1, 0, 1):
        raise file.damaged("its white reference does not start where its spectrum ends")
    white = file.numbers(f"f{width}", at + 20 + description, points)
    return white if taken and white.any() else None


def _finished_signal(version: int, data_type: int, target: Floats) -> str | None:
    """What a file without a white reference holds, unless that is counts."""
    if version == 1 and data_type != _RAW:
        return {**_RATIOS, **_CALIBRATED}.get(data_type, SignalKind.NOT_STATED)
    if data_type in _RATIOS and np.mean(np.abs(target) < _MOST_RATIO) > 0.9:
        return _RATIOS[data_type]
    return None
