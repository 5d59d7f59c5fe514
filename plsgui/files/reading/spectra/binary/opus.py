"""Bruker OPUS, through the parsers of brukeropus.

Its `read_opus` is not used: it can hang on a damaged file, and it passes over a damaged spectrum
in silence, so that an earlier one would be taken for the finished one.
"""

import math
import struct
from pathlib import Path
from typing import Any

import numpy as np
from brukeropus.file.parse import parse_data

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.arrays import Floats
from plsgui.errors import InputError
from plsgui.files.reading.limits import require_cells
from plsgui.files.reading.spectra.binary.binary_file import BinaryFile, as_floats
from plsgui.files.reading.spectra.binary.checks import range_notes, scan_file
from plsgui.files.reading.spectra.binary.opus_directory import (
    OpusBlock,
    blocks_of,
    parameters_in,
    status_blocks,
)
from plsgui.files.reading.spectra.binary.opus_signals import (
    COMPACT,
    PLAIN,
    SERIES,
    named_spectra,
    signal_of,
)
from plsgui.files.reading.spectra.scan import Scan, ScanFile

_AXES = {
    "WN": AxisTitle.WAVENUMBER,
    "MI": AxisTitle.MICROMETRES,
    "NM": AxisTitle.NANOMETRES,
    "LGW": "Logarithm of the wavenumber",
    "MIN": "Time (min)",
    "PNT": "Point",
}
_FLOATS, _INTEGERS = 1, 2
_MOST_TRIES = 4  # of status blocks for one spectrum


def read(path: Path) -> ScanFile:
    file = BinaryFile(path)
    blocks = blocks_of(file)
    spectra = named_spectra(blocks)
    size = sum(block.size for block in spectra.values())
    if size > len(file):
        raise file.damaged("its blocks overlap")
    require_cells(size // 4)
    signals: dict[str, list[Scan]] = {}
    notes = []
    for name, block in spectra.items():
        candidates = status_blocks(block, blocks)[:_MOST_TRIES]
        if not candidates and block.form != PLAIN:
            continue  # a peak table or a macro, which have the same codes
        try:
            signals[name], said = _best_fit(file, block, candidates)
        except InputError:
            if not signals:
                raise
            said = [f'The signal "{name}" is damaged, and is left out.']
        notes += said
    return scan_file(file, signals, notes)


def _best_fit(
    file: BinaryFile, block: OpusBlock, candidates: list[OpusBlock]
) -> tuple[list[Scan], list[str]]:
    """The scans and notes. Among status blocks of one type, only the range tells the right one."""
    fits, refusals = [], []
    for candidate in candidates:
        try:
            fits.append(_scans(file, block, parameters_in(file, candidate)))
        except InputError as refusal:
            refusals.append(refusal)
    if not fits:
        raise refusals[0] if refusals else file.damaged("the axis of its spectrum is missing")
    return min(fits, key=lambda fit: len(fit[1]))


def _scans(
    file: BinaryFile, block: OpusBlock, status: dict[str, Any]
) -> tuple[list[Scan], list[str]]:
    points, first, last = (_number(file, status, key) for key in ("npt", "fxv", "lxv"))
    scale = _number(file, status, "csf", 1) or 1
    rows = _stored(file, block, status.get("dpf", _FLOATS), int(points))
    x = file.even_axis(first, last, int(points))
    with np.errstate(over="ignore"):
        values = rows * scale
    signal = signal_of(block)
    axis = _AXES.get(status.get("dxu", ""), AxisTitle.NOT_STATED)
    if axis == AxisTitle.WAVENUMBER and signal.endswith(SignalKind.RAMAN_INTENSITY):
        axis = AxisTitle.RAMAN_SHIFT
    if block.form == SERIES:
        names = map(str, range(1, len(values) + 1)) if len(values) > 1 else [""]
        return [Scan(x, y, axis, signal, name) for y, name in zip(values, names, strict=True)], []
    low, high = _number(file, status, "mny", 0), _number(file, status, "mxy", 0)
    # The range may be stated before or after scaling.
    unscaled = scale != 1 and math.isclose(rows.max(), high, rel_tol=1e-6)
    notes = range_notes(file, (rows if unscaled else values)[0], low, high)
    return [Scan(x, values[0], axis, signal)], notes


def _number(
    file: BinaryFile, status: dict[str, Any], key: str, default: float | None = None
) -> float:
    value = status.get(key, default)
    if not isinstance(value, int | float) or not math.isfinite(value):
        raise file.damaged(f"the parameter {key.upper()} of its spectrum is missing")
    return value


def _stored(file: BinaryFile, block: OpusBlock, number_format: object, points: int) -> Floats:
    """A row for each spectrum. A block may hold more than its points."""
    if number_format not in (_FLOATS, _INTEGERS):
        raise file.unsupported("an OPUS file with an unknown format of numbers")
    content = file.part(block.start, block.size)
    if block.form == SERIES:
        rows = _series(file, content, number_format)
    else:
        rows = parse_data(content, number_format)[np.newaxis]
    if not 0 < points <= rows.shape[1]:
        raise file.damaged(f"a spectrum of {points:,} points has room for {rows.shape[1]:,}")
    return as_floats(rows[:, -points:] if block.form == COMPACT else rows[:, :points])


def _series(file: BinaryFile, content: bytes, number_format: object) -> Any:
    """Each spectrum is followed by a record. The count includes spectra that were not kept."""
    count, start, size, record, ranges = struct.unpack_from("<4x5I", content.ljust(24, b"\0"))
    step = size + record
    if size and size % 4 == 0 and record and 24 + 8 * ranges <= start < len(content):
        kept = struct.iter_unpack("<2i", content[24 : 24 + 8 * ranges])
        least = min(count, sum(last - first for first, last in kept)) if ranges else count
        stored = min(count, (len(content) - start) // step)
        if stored >= max(least, 1):
            places = range(start, start + stored * step, step)
            return np.array([parse_data(content[at : at + size], number_format) for at in places])
    raise file.damaged("its series of spectra does not fit its own counts")
