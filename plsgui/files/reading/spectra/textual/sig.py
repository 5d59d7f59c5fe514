"""SVC and GER .sig files: settings, the line "data=", and columns that have no names."""

import re
from pathlib import Path

import numpy as np

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.analysis.wording import counted, in_full
from plsgui.arrays import Floats
from plsgui.errors import InputError
from plsgui.files.reading.spectra.scan import ScanFile
from plsgui.files.reading.spectra.textual.lines import checked_count, cut_short, read_lines
from plsgui.files.reading.spectra.textual.number_rows import find_rows, rows_from
from plsgui.files.reading.spectra.textual.signals import one_scan
from plsgui.files.reading.spectra.units import beam_signal

_FULL_RANGE = re.compile(r"HR-(1024|768|640)")  # the number is that of the channels
_SHORTEST_REACH = 2490  # in nm, of those models


def read(path: Path) -> ScanFile:
    lines = read_lines(path)
    is_ger = "".join(lines[:3]).lstrip().startswith("///")
    start = next((at for at, line in enumerate(lines, 1) if line.lower().startswith("data=")), None)
    if start is None and is_ger and (form := find_rows(lines)):
        start = form.start
    if start is None:
        raise cut_short(path, "it has a header but no spectrum")
    pairs = (line.partition("=") for line in lines[:start])
    settings = {name.strip().lower(): value for name, _, value in pairs}
    rows = rows_from(path, lines, start)
    if rows.shape[1] not in (3, 4):
        raise InputError(
            f"{path.name} has {rows.shape[1]} columns, where a .sig file has three or four.",
            "Export the spectrum from the instrument's program as two columns of text.",
        )

    x, first, second, *ratio = rows.T
    # GER put the sample first, and SVC puts the reference first.
    sample, reference = (first, second) if is_ger else (second, first)
    if ratio and _misfit(reference, sample, ratio[0]) < _misfit(sample, reference, ratio[0]) / 10:
        sample, reference = reference, sample
    units = settings.get("units", "").split(",")
    signals: dict[str, Floats] = {SignalKind.REFLECTANCE_PERCENT: ratio[0]} if ratio else {}
    signals[beam_signal(units[-1], of_sample=True)] = sample
    signals[beam_signal(units[0], of_sample=False)] = reference
    return one_scan(x, AxisTitle.NANOMETRES, signals, _axis_notes(path, x, settings))


def _misfit(sample: Floats, reference: Floats, per_cent: Floats) -> float:
    with np.errstate(all="ignore"):
        errors = abs(100 * sample / reference - per_cent)
    return float(np.median(np.nan_to_num(errors, nan=1e9, posinf=1e9)))


def _axis_notes(path: Path, x: Floats, settings: dict[str, str]) -> list[str]:
    """The file states no count, but the model does, until the scan is trimmed or resampled."""
    notes = []
    model = _FULL_RANGE.search(settings.get("instrument", ""))
    resampled = len(x) > 20 and len(np.unique(np.diff(x).round(3))) == 1
    if model and not resampled and x[-1] < _SHORTEST_REACH:
        if "Overlap: Preserve" in settings.get("factors", ""):
            checked_count(path, len(x), int(model[1]))
        notes.append(
            f"The spectrum ends at {in_full(x[-1])} nm, though the instrument reaches 2500 nm. "
            "Check that the file is complete."
        )
    if joins := int((np.diff(x) <= 0).sum()):
        notes.append(
            f"The wavelengths step back at {counted(joins, 'join')} between detectors. "
            "The points are kept in the file's order."
        )
    return notes
