"""Which column of an export is the axis, and which signal each of the others holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from plsgui.analysis.recording import AxisTitle
from plsgui.analysis.spectrum import is_axis_name
from plsgui.files.reading.spectra.textual.export_headers import ExportHeader
from plsgui.files.reading.spectra.textual.number_rows import RowForm, split_cells
from plsgui.files.reading.spectra.units import (
    DARK,
    REFERENCE,
    SAMPLE,
    any_axis_title,
    any_signal_kind,
    axis_title,
    signal_kind,
)

# The one-letter names of Ocean Optics' Jaz.
_JAZ = {"W": "Wavelength", "D": DARK, "R": REFERENCE, "S": SAMPLE, "P": "processed"}
_BARE_UNIT = re.compile(r"(?i)nm|cm-1|1/cm")
_PIXEL = re.compile(r"(?i)\W*(?:pixels?|channels?)\W*")
_MEASURE = re.compile(r"counts|signal|intensity")
_IN_BRACKETS = re.compile(r"[\[(].*[\])]")
_SPACED_NAME = re.compile(r"\S+(?: [\[(][^\s\[(]*[\])])?")


@dataclass(frozen=True)
class ExportColumns:
    names: Sequence[str]  # empty if the columns have none
    axis: int
    title: str
    is_spectral: bool  # the file says that the axis is a wavelength or the like
    signals: dict[int, str]  # the kind in each further column

    @property
    def axis_name(self) -> str:
        return self.names[self.axis] if self.names else ""


def export_columns(
    lines: Sequence[str], form: RowForm, header: ExportHeader
) -> ExportColumns | None:
    """None if the columns may be several samples or variables."""
    names = _names(lines[: form.start], form, header)
    raman = header.mentions(header.exporter.raman)
    if header.is_instruments and names and set(names) <= set(_JAZ):
        names = [_JAZ[name] for name in names]
    axis, first = _axis_among(names, raman)
    name = header.axis_unit or (names[axis] if names else "")
    title = axis_title(name, raman)
    is_spectral = is_axis_name(name) or bool(title and (header.axis_unit or _is_optical(title)))
    if not title and is_spectral and header.exporter.wavelengths_in_nm:
        title = AxisTitle.NANOMETRES
    if not title and header.axis_unit:
        title = any_axis_title(header.axis_unit)

    if len(units := header.signal_units) == form.width - 1:
        kinds = [any_signal_kind(unit) for unit in units]
    elif not names:
        kinds = []
    elif header.exporter.one_scan or _JAZ["P"] in names:
        kinds = [any_signal_kind(name) for name in names[first:]]
    else:
        # Elsewhere than after PerkinElmer's bare unit, "A" is more likely a sample.
        letters = form.width == 2 and _BARE_UNIT.fullmatch(names[0])
        kinds = [signal_kind(name) if name[1:] or letters else "" for name in names[first:]]
        if not header.is_instruments and not _are_plainly_signals(names[first:], kinds):
            kinds = []
    if form.width - first == 1:
        kinds = kinds or [""]
    elif not kinds or not all(kinds) or len(set(kinds)) < len(kinds):
        return None
    return ExportColumns(names, axis, title, is_spectral, dict(enumerate(kinds, first)))


def is_pixel_name(name: str) -> bool:
    return _PIXEL.fullmatch(name) is not None


def _is_optical(title: str) -> bool:
    """A column in ppm, Hz or µm is as often a concentration, a rate or a size."""
    return title in (AxisTitle.WAVENUMBER, AxisTitle.RAMAN_SHIFT)


def _are_plainly_signals(names: Sequence[str], kinds: Sequence[str]) -> bool:
    """With no more said, "Reference", "Dark" or "Raw" can be the name of a sample."""
    if not set(kinds) <= {SAMPLE, REFERENCE, DARK}:
        return True
    words = {name.casefold() for name in names}
    return words == {"sample", "reference", "dark"} or all(map(_MEASURE.search, words))


def _axis_among(names: Sequence[str], raman: bool) -> tuple[int, int]:
    """The columns of the axis and of the first signal, which may follow several axes."""
    first = 0
    while first < len(names) - 1 and (is_pixel_name(names[first]) or is_axis_name(names[first])):
        first += 1
    axes = [at for at in range(first) if is_axis_name(names[at])]
    shifts = [at for at in axes if axis_title(names[at]) == AxisTitle.RAMAN_SHIFT]
    return (shifts if raman and shifts else axes or [0])[0], max(first, 1)


def _names(above: Sequence[str], form: RowForm, header: ExportHeader) -> list[str]:
    """The names in the last line above the numbers, or in the last two if one holds the units."""
    rows = [_split(line, form) for line in [line for line in above if line.strip(" \t,;")][-2:]]
    if not rows:
        return []
    names = rows[-1]
    if rows[1:] and all(map(_IN_BRACKETS.fullmatch, filter(None, names))):
        units = [*names, *[""] * len(rows[0])]
        names = [f"{name} {unit}".strip() for name, unit in zip(rows[0], units, strict=False)]
    if len(names) > form.width:
        names = [name for name in names if name]
    if header.is_instruments and len(names) > form.width and is_axis_name(names[0]):
        names = names[: form.width]  # Avantes names a column that it does not always write
    is_setting = bool(names) and names[0].endswith((":", "="))
    return names if len(names) == form.width and not is_setting else []


def _split(line: str, form: RowForm) -> list[str]:
    line = line[:1000].strip("# \0")
    if form.delimiter == " ":
        cells = re.split(r"\s{2,}|[\t,;]", line)
        cells = cells if len(cells) == form.width else _SPACED_NAME.findall(line)
    else:
        cells = [""] * line.startswith("\t") + split_cells(line, form.delimiter[0])
    return [cell.strip('#" ') for cell in cells]
