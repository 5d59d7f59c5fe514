"""Checks of the values that a reader has found."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from plsgui.arrays import Floats
from plsgui.files.reading.spectra.binary.binary_file import BinaryFile
from plsgui.files.reading.spectra.scan import Scan, ScanFile

_SLACK = 1e-4  # some programs round the range that they state


def range_notes(file: BinaryFile, y: Floats, low: float, high: float) -> list[str]:
    """Refuse values outside the range that the file states for them.

    A range that is merely too wide may be left from before the spectrum was trimmed.
    """
    values = y[np.isfinite(y)]
    if not (values.size and -np.inf < low < high < np.inf):
        return []  # not filled in
    least, most = float(values.min()), float(values.max())
    slack = _SLACK * max(abs(low), abs(high))
    if least < low - slack or most > high + slack:
        raise file.damaged(
            f"its values run from {least:g} to {most:g}, but it states {low:g} to {high:g}"
        )
    if least > low + slack or most < high - slack:
        return ["A spectrum spans less than the range that its file states; it is read as stored."]
    return []


def scan_file(
    file: BinaryFile, signals: Mapping[str, Sequence[Scan]], notes: Iterable[str] = ()
) -> ScanFile:
    """The reader's result, with finite axes, and gaps in place of infinite values."""
    if not signals or not all(signals.values()):
        raise file.empty()
    said = list(notes)
    for name, scans in signals.items():
        for scan in scans:
            if not np.isfinite(scan.x).all():
                raise file.damaged("its axis has gaps")
            if (infinite := np.isinf(scan.y)).any():
                scan.y[infinite] = np.nan
                said.append(f'Infinite values of "{name}" are taken as missing.')
    plain = {str(name): scans for name, scans in signals.items()}  # some are a SignalKind
    return ScanFile(plain, tuple(dict.fromkeys(said)))
