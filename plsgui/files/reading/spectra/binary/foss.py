"""Foss WinISI .nir and .cal: a header, a record for each sample, and an index of their names.

A record holds the sample's labels, its spectrum and its reference values.
"""

import math
from pathlib import Path

import numpy as np

from plsgui.analysis.recording import AxisTitle
from plsgui.analysis.wording import counted
from plsgui.arrays import Floats
from plsgui.files.reading.spectra.binary.binary_file import BinaryFile, as_typed, decoded
from plsgui.files.reading.spectra.binary.checks import scan_file
from plsgui.files.reading.spectra.scan import UNNAMED_SIGNAL, Scan, ScanFile

_HEADER, _LABELS, _REFERENCES, _INDEX_ENTRY, _NAME = 896, 256, 128, 16, 13  # bytes
_PADDED_TO = 128  # bytes of a spectrum
_EVEN_STEPS = 1
_MOST_SEGMENTS = 7  # that have wavelengths
_LABEL_TITLES = ("Product code", "Sample ID 1", "Sample ID 2", "Sample ID 3")


def read(path: Path) -> ScanFile:
    file = BinaryFile(path)
    count, deleted, points, constituents = file.fields("4H", 2)
    size = _LABELS + _PADDED_TO * math.ceil(4 * points / _PADDED_TO) + _REFERENCES
    places = range(_HEADER, _HEADER + (count + deleted) * size, size)
    _require_index(file, places)
    kept = [at for at in places if not file.fields("?", at + 15)[0]]
    if len(kept) != count:
        raise file.damaged(f"it holds {counted(len(kept), 'sample')}, but states {count:,}")
    x, axis, notes = _axis(file, points)
    if deleted:
        notes.append("Samples that are marked as deleted are left out.")
    columns: dict[str, list[float] | list[str]] = {**_labels(file, kept)}
    stored = [file.numbers("f4", at + size - _REFERENCES, constituents) for at in kept]
    for index in range(constituents):
        title = file.text(384 + 16 * index, 16) or f"Constituent {index + 1}"
        while title in columns:
            title += f" ({index + 1})"
        columns[title] = [_measured(row[index]) for row in stored]
    if not all(row.all() for row in stored):
        notes.append("Reference values of 0 are taken as not measured, and so as missing.")
    names = [file.text(at, _NAME) for at in kept]
    if count == 1:  # a lone spectrum goes by the file's name
        columns, names = {"Sample number": names, **columns}, [""]
    scans = []
    for row, at in enumerate(kept):
        values = {title: column[row] for title, column in columns.items()}
        name = names[row] or (str(row + 1) if count > 1 else "")
        y = file.numbers("f4", at + _LABELS, points)
        scans.append(Scan(x, y, axis, name=name, values=values))
    return scan_file(file, {UNNAMED_SIGNAL: scans}, notes)


def _require_index(file: BinaryFile, places: range) -> None:
    """The length shows that the records are laid out as expected; failing that, the index does."""
    end = places.stop + _INDEX_ENTRY * len(places)
    if len(file) in (places.stop, end):
        return
    file.require(end)
    for row, at in enumerate(places):
        if file.text(at, _NAME) != file.text(places.stop + _INDEX_ENTRY * row, _NAME):
            raise file.unsupported("a Foss file that is damaged or of an unknown layout")


def _axis(file: BinaryFile, points: int) -> tuple[Floats, str, list[str]]:
    """The axis, its title, and notes."""
    segments, *lengths, spacing = file.fields("22H", 160)
    waves = [as_typed(wave) for wave in file.fields(f"{2 * _MOST_SEGMENTS}f", 204)]
    starts, steps = waves[:segments], waves[_MOST_SEGMENTS:][:segments]
    if spacing != _EVEN_STEPS or segments > _MOST_SEGMENTS or not any(steps):
        note = "The wavelengths are not given in even steps, so the points are numbered instead."
        return np.arange(1.0, points + 1), "Point", [note]
    parts = [
        file.even_axis(start, start + step * (length - 1), length)
        for start, step, length in zip(starts, steps, lengths, strict=False)
        if length
    ]
    return np.concatenate(parts), AxisTitle.NANOMETRES, []


def _labels(file: BinaryFile, places: list[int]) -> dict[str, list[str]]:
    """The labels that some sample has."""
    rows = []
    for at in places:
        product, *ids = file.fields("H9x50s50s51s", at + 18)
        rows.append([str(product or ""), *map(decoded, ids)])
    columns = zip(_LABEL_TITLES, zip(*rows, strict=True), strict=False)
    return {title: list(column) for title, column in columns if any(column)}


def _measured(value: float) -> float:
    return as_typed(value) if value and math.isfinite(value) else math.nan
