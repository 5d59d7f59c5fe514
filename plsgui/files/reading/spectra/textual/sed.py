"""Spectral Evolution .sed files: settings, the line "Data:", and named columns."""

import re
from pathlib import Path

import numpy as np

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.files.reading.spectra.scan import ScanFile
from plsgui.files.reading.spectra.textual.lines import checked_count, cut_short, damaged, read_lines
from plsgui.files.reading.spectra.textual.number_rows import rows_from
from plsgui.files.reading.spectra.textual.signals import one_scan
from plsgui.files.reading.spectra.units import any_signal_kind, beam_signal

_RATIOS = {
    "reflect. %": SignalKind.REFLECTANCE_PERCENT,
    "reflect. [1.0]": SignalKind.REFLECTANCE,
    "tgt./ref. %": "sample/reference (%)",
    "tgt./ref.": "sample/reference",
}
_BEAM = re.compile(r"(.*)\((target|ref\.?)\)")
_CHANNELS = re.compile(r"(?m)^Channels:[ \t]*(\d{1,9})[ \t]*$")


def read(path: Path) -> ScanFile:
    lines = read_lines(path)
    top = next((at for at, line in enumerate(lines[:-1]) if line.strip() == "Data:"), None)
    if top is None:
        raise cut_short(path, "it has a header but no spectrum")
    names = [name.strip().casefold() for name in lines[top + 1].strip().split("\t")]
    rows = rows_from(path, lines, top + 2)
    stated = _CHANNELS.search("\n".join(lines[:top]))
    notes = checked_count(path, len(rows), int(stated[1])) if stated else []
    if "wvl" not in names or len(names) != rows.shape[1]:
        raise damaged(path, "the names of its columns do not fit the numbers")

    columns = dict(zip(names, rows.T, strict=True))
    x = columns.pop("wvl")
    if np.isnan(x).any():
        raise damaged(path, "a wavelength is missing")
    # The ratio to the panel's calibration is preferred to the bare ratio.
    order = [name for name in _RATIOS if name in columns] + list(columns)
    signals = {_kind(name): columns[name] for name in order if not name.startswith("chan")}
    if not signals:
        raise damaged(path, "it has wavelengths but no values")
    return one_scan(x, AxisTitle.NANOMETRES, signals, notes)


def _kind(name: str) -> str:
    if beam := _BEAM.fullmatch(name):
        kind = beam_signal(beam[1], of_sample=beam[2] == "target")
        return kind.replace(" ", " raw ") if beam[1].startswith("raw") else kind
    return _RATIOS.get(name) or any_signal_kind(name)
