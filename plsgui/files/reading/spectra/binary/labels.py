"""The usual titles for the axis labels that a file spells out."""

import re

from plsgui.analysis.recording import AxisTitle, SignalKind

_AXES = {
    r"raman ?shift.*": AxisTitle.RAMAN_SHIFT,
    r"wavenumbers?|(wavenumbers?\W*)?(cm\^?-1|1/cm)\W*": AxisTitle.WAVENUMBER,
    r"(wavelength\W*)?(nm|nanomet(er|re)s?)\W*": AxisTitle.NANOMETRES,
    r"(wavelength\W*)?([uµ]m|microns?|micromet(er|re)s?)\W*": AxisTitle.MICROMETRES,
    r"m/z": AxisTitle.MASS_TO_CHARGE,
}
_SIGNALS = {
    r"a|abs|absorbance|log ?\(?1/r\)?": SignalKind.ABSORBANCE,
    r"% ?t(ransmittance)?|t(ransmittance)?\W*%\W*": SignalKind.TRANSMITTANCE_PERCENT,
    r"% ?r(eflectance)?|r(eflectance)?\W*%\W*": SignalKind.REFLECTANCE_PERCENT,
    r"t|transmittance|transmission": SignalKind.TRANSMITTANCE,
    r"r|reflectance": SignalKind.REFLECTANCE,
    r"k-?m|kubelka.munk": SignalKind.KUBELKA_MUNK,
    r"raman intensity": SignalKind.RAMAN_INTENSITY,
    r"int|intensity": SignalKind.INTENSITY,
    r"counts": SignalKind.COUNTS,
    r"egy": "energy",
    r"\W*(arb|arbitrary|a\.u)\W*": SignalKind.NOT_STATED,
}


def axis_title(label: str) -> str:
    return next((title for words, title in _AXES.items() if _says(words, label)), label)


def signal_kind(label: str) -> str:
    return next((kind for words, kind in _SIGNALS.items() if _says(words, label)), label)


def _says(words: str, label: str) -> bool:
    return re.fullmatch(words, label, re.IGNORECASE) is not None
