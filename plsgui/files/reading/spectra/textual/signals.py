"""Columns of numbers on one axis, as the signals of one scan."""

from collections.abc import Iterable, Mapping

import numpy as np

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.arrays import Floats
from plsgui.files.reading.spectra.scan import UNNAMED_SIGNAL, Scan, ScanFile
from plsgui.files.reading.spectra.units import (
    CORRECTED,
    DARK,
    FID,
    IMAGINARY,
    with_scale,
)

# How the names of the signals begin that a finished spectrum is made from, the nearest first.
_LIGHT = (SignalKind.INTENSITY, SignalKind.COUNTS, CORRECTED, "sample ")
_UNFINISHED = (*_LIGHT, SignalKind.INTERFEROGRAM, FID, IMAGINARY, "reference ", DARK)


def one_scan(
    x: Floats, axis: str, columns: Mapping[str, Floats], notes: Iterable[str] = ()
) -> ScanFile:
    """`columns` holds the values of each kind of signal."""

    def rank(kind: str) -> tuple[bool, int]:
        y = columns[kind]
        # Some programs write every column, and fill those that were not measured with one number.
        unused = len(np.unique(y[np.isfinite(y)])) < 2
        if axis == AxisTitle.RAMAN_SHIFT and kind.startswith(_LIGHT):
            return unused, rawness(kind) - len(_UNFINISHED)
        return unused, rawness(kind)

    signals, notes = {}, list(notes)
    for stated in sorted(columns, key=rank):
        kind, decided = with_scale(stated, columns[stated])
        if kind != stated and kind in columns:
            kind, decided = stated, []
        signals[signal_name(kind)] = [Scan(x, columns[stated], axis, recorded_as(kind))]
        notes += decided
    return ScanFile(signals, tuple(notes))


def signal_name(kind: str) -> str:
    return str(kind) or UNNAMED_SIGNAL


def recorded_as(kind: str) -> str:
    """The kind without the word for what was measured, which only tells the signals apart."""
    return SignalKind.COUNTS if kind.endswith(" counts") else kind.removeprefix("sample ")


def rawness(kind: str) -> int:
    """The place of a signal among a file's others: 0 for a finished spectrum."""
    return next((at for at, start in enumerate(_UNFINISHED, 1) if kind.startswith(start)), 0)
