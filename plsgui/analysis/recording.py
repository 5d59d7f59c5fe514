"""What an instrument's file says of its spectra: the axis, and the kind of signal."""

from enum import StrEnum
from typing import NamedTuple


class AxisTitle(StrEnum):
    """The usual axes. A file may name any other, in the form "Time (min)"."""

    NOT_STATED = ""
    NANOMETRES = "Wavelength (nm)"
    MICROMETRES = "Wavelength (µm)"
    WAVENUMBER = "Wavenumber (cm⁻¹)"
    RAMAN_SHIFT = "Raman shift (cm⁻¹)"
    CHEMICAL_SHIFT = "Chemical shift (ppm)"
    MASS_TO_CHARGE = "m/z"
    HERTZ = "Frequency (Hz)"
    ELECTRONVOLTS = "Energy (eV)"
    KILOELECTRONVOLTS = "Energy (keV)"


class SignalKind(StrEnum):
    """The usual signals, as they stand inside a sentence. A file may name any other."""

    NOT_STATED = ""
    ABSORBANCE = "absorbance"  # also log(1/R)
    TRANSMITTANCE = "transmittance"
    TRANSMITTANCE_PERCENT = "transmittance (%)"
    REFLECTANCE = "reflectance"
    REFLECTANCE_PERCENT = "reflectance (%)"
    KUBELKA_MUNK = "Kubelka-Munk"
    RAMAN_INTENSITY = "Raman intensity"
    INTENSITY = "intensity"
    COUNTS = "counts"
    INTERFEROGRAM = "interferogram"


class Recording(NamedTuple):
    """Columns of a data set that hold one spectrum, whose headers are bare axis values."""

    columns: range
    axis: str = AxisTitle.NOT_STATED
    signal: str = SignalKind.NOT_STATED

    def moved(self, by: int) -> "Recording":
        return self._replace(columns=range(self.columns.start + by, self.columns.stop + by))


def same_axis(one: str, other: str) -> bool:
    """Unless they are known to differ. Many Raman files call their shift a wavenumber."""
    both = {one, other} - {AxisTitle.NOT_STATED}
    return len(both) < 2 or both == {AxisTitle.WAVENUMBER, AxisTitle.RAMAN_SHIFT}


def runs_downwards(axis: str) -> bool:
    """Whether the field plots this axis from high to low, whatever the file's order."""
    return axis in (AxisTitle.WAVENUMBER, AxisTitle.CHEMICAL_SHIFT)
