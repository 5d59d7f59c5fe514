"""JCAMP-DX files: one spectrum, linked blocks, or the pages of NTUPLES."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from plsgui.analysis.recording import SignalKind
from plsgui.analysis.wording import counted, listed, quoted
from plsgui.arrays import Floats
from plsgui.errors import InputError
from plsgui.files.reading.grid import STAGE
from plsgui.files.reading.limits import require_area
from plsgui.files.reading.spectra.scan import Scan, ScanFile
from plsgui.files.reading.spectra.textual.export import one_spectrum
from plsgui.files.reading.spectra.textual.jcamp_blocks import JcampBlock, labels_in, read_blocks
from plsgui.files.reading.spectra.textual.jcamp_numbers import JcampFaultError
from plsgui.files.reading.spectra.textual.jcamp_points import read_points, stated_points
from plsgui.files.reading.spectra.textual.jcamp_spectra import JcampSpectrum, spectra_in
from plsgui.files.reading.spectra.textual.jcamp_values import reference_values
from plsgui.files.reading.spectra.textual.lines import damaged, encoding_notes, read_lines
from plsgui.files.reading.spectra.textual.signals import rawness, recorded_as, signal_name
from plsgui.files.reading.spectra.units import DARK, REFERENCE, SAMPLE, with_scale
from plsgui.progress import report

# Shimadzu's IR programs put these above two plain columns.
_BORROWED_LABELS = {"TITLE", "DATATYPE", "XUNITS", "YUNITS"}
_OCEAN_TITLE = re.compile(r"(?i): (PROCESSED|DARK|REFERENCE) SPECTRUM$")
_OCEAN_BEAMS = {"PROCESSED": SAMPLE, "DARK": DARK, "REFERENCE": REFERENCE}
_LARGEST_RATIO = 200  # in per cent


def read(path: Path) -> ScanFile:
    lines = read_lines(path)
    if labels_in(lines[:50]) == _BORROWED_LABELS and (found := _plain_columns(path, lines)):
        return found
    try:
        spectra, notes = _spectra(path, read_blocks(path, lines))
        _require_size(path, spectra)
    except JcampFaultError as fault:
        raise damaged(path, str(fault)) from None
    values, decided = reference_values([each.labels.get("CONCENTRATIONS", "") for each in spectra])
    notes += decided

    signals: defaultdict[str, list[Scan]] = defaultdict(list)
    for spectrum, own in zip(spectra, values, strict=True):
        report(STAGE)
        try:
            x, y, decided = read_points(spectrum.lines, spectrum.labels, spectrum.evenly_spaced)
        except JcampFaultError as fault:
            place = f"in {quoted(spectrum.name[:60])}, " if spectra[1:] and spectrum.name else ""
            raise damaged(path, f"{place}{fault}") from None
        kind, scale = with_scale(_ocean_kind(spectrum, y) or spectrum.kind, y)
        signals[kind].append(Scan(x, y, spectrum.axis, recorded_as(kind), spectrum.name, own))
        notes += decided + scale
    ordered = {kind: signals[kind] for kind in sorted(signals, key=rawness)}
    notes += _add_ocean_ratio(ordered, spectra[0].kind)
    several = any(scans[1:] for scans in ordered.values())
    named = {signal_name(kind): _named(scans, several) for kind, scans in ordered.items()}
    words = (
        word for scans in named.values() for scan in scans for word in (scan.name, *scan.values)
    )
    if not all(map(str.isascii, words)):
        notes += encoding_notes(path)
    return ScanFile(named, tuple(dict.fromkeys(notes)))


def _plain_columns(path: Path, lines: Sequence[str]) -> ScanFile | None:
    return one_spectrum(path, among_others=True) if labels_in(lines) == _BORROWED_LABELS else None


def _spectra(path: Path, blocks: Sequence[JcampBlock]) -> tuple[list[JcampSpectrum], list[str]]:
    spectra: list[JcampSpectrum] = []
    others: Counter[str] = Counter()
    notes = []
    for block in blocks:
        if not block.is_link:
            found, other = spectra_in(block)
            spectra += found
            others.update([other] if other else [])
        elif block.inner < block.stated_blocks - 1:  # some writers count the link itself
            raise JcampFaultError(f"it has {block.inner:,} of its {block.stated_blocks:,} blocks")
        elif block.inner < block.stated_blocks:
            notes.append(
                f"The header states {block.stated_blocks:,} blocks, but has {block.inner:,}."
            )
    if not blocks:
        raise JcampFaultError("its first lines are missing")
    if not spectra:
        held = listed(others or ["only text"])
        raise InputError(
            f"{path.name} is a JCAMP-DX file with {held} and no spectrum.",
            "Export the full, one-dimensional spectrum from the instrument's program.",
        )
    notes += [f"Left out: {counted(count, 'block')} with {what}." for what, count in others.items()]
    return spectra, notes


def _require_size(path: Path, spectra: Sequence[JcampSpectrum]) -> None:
    """A few repeat counts could fill the memory, so what the labels claim is checked first."""
    points = sum(stated_points(each.labels, each.evenly_spaced) or 0 for each in spectra)
    try:
        require_area(1, points, path.stat().st_size)
    except InputError:
        raise JcampFaultError(f"it claims {points:,} points, more than can be read") from None


def _ocean_kind(spectrum: JcampSpectrum, y: Floats) -> str:
    """Ocean Optics stores counts, under the unit of the ratio that they would make."""
    beam = _OCEAN_TITLE.search(spectrum.name)
    if beam is None or "OCEAN" not in spectrum.labels.get("ORIGIN", "").upper():
        return ""
    kind = _OCEAN_BEAMS[beam[1].upper()]
    return kind if kind != SAMPLE or (y > _LARGEST_RATIO).mean() > 0.25 else ""


def _add_ocean_ratio(signals: dict[str, list[Scan]], stated: str) -> list[str]:
    """Offer the spectrum that the three scans make, after those that are stored."""
    if list(signals) != [SAMPLE, REFERENCE, DARK] or any(each[1:] for each in signals.values()):
        return []
    (sample,), (reference,), (dark,) = signals.values()
    if not (np.array_equal(sample.x, reference.x) and np.array_equal(sample.x, dark.x)):
        return []
    with np.errstate(all="ignore"):
        ratio = (sample.y - dark.y) / (reference.y - dark.y)
        if stated == SignalKind.ABSORBANCE:
            kind, y = SignalKind.ABSORBANCE, -np.log10(ratio)
        elif stated.startswith(SignalKind.REFLECTANCE):
            kind, y = SignalKind.REFLECTANCE_PERCENT, 100 * ratio
        else:
            kind, y = SignalKind.TRANSMITTANCE_PERCENT, 100 * ratio
    signals[kind] = [replace(sample, y=np.where(np.isfinite(y), y, np.nan), signal=kind)]
    return [
        f"The file stores counts. The signal {quoted(kind)} is computed from "
        "(sample − dark) / (reference − dark)."
    ]


def _named(scans: Sequence[Scan], several: bool) -> list[Scan]:
    """Titles tell a file's spectra apart, with the spectrum's number where they do not."""
    if not several:
        return [replace(scans[0], name="")]
    counts = Counter(scan.name for scan in scans)
    return [
        scan
        if scan.name and counts[scan.name] == 1
        else replace(scan, name=f"{scan.name} {at}".strip())
        for at, scan in enumerate(scans, 1)
    ]
