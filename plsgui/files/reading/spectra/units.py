"""The axis and the kind of signal, from the words that instruments use for them."""

import re

import numpy as np

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.arrays import Floats

SAMPLE, REFERENCE, DARK = "sample counts", "reference counts", "dark counts"
CORRECTED = "dark-corrected counts"
FID, IMAGINARY = "free induction decay", "imaginary part"

# The first that is found in a text applies.
_AXES = {
    AxisTitle.NANOMETRES: r"nm|nanomet(?:er|re)s?|нм",
    AxisTitle.MICROMETRES: r"[uµμ]m|micromet(?:er|re)s?|microns?",
    AxisTitle.RAMAN_SHIFT: r"raman[ _]?shifts?",
    AxisTitle.WAVENUMBER: r"1 ?/ ?cm|cm ?\^?[(-]{1,2}1|cm⁻¹|см-1|wave ?numbers?|wellenzahl",
    AxisTitle.CHEMICAL_SHIFT: r"ppm",
    AxisTitle.MASS_TO_CHARGE: r"m/z",
    AxisTitle.HERTZ: r"hz",
    AxisTitle.KILOELECTRONVOLTS: r"kev",
    AxisTitle.ELECTRONVOLTS: r"ev",
}
_TIMES = {"s": r"s|sec|seconds?", "ms": r"ms|milliseconds?", "min": r"min|minutes?"}
# Each must match all of a name but its unit, so that "Absorbance of wine 3" names no signal.
_SIGNALS = {
    SignalKind.ABSORBANCE: r"a|abs|absorban(?:ce|z|cia)|absorption|extinktion|log ?1 ?[rt]|吸光度",
    SignalKind.TRANSMITTANCE: r"t|tr|trans|transmi(?:ttance|ssion|tancia)",
    SignalKind.REFLECTANCE: r"r|refl|reflect|r[eé]fle(?:ctance|ction|xion|ctancia|ctivity)",
    SignalKind.KUBELKA_MUNK: r"k ?m|kubelka(?: ?munk)?",
    SignalKind.RAMAN_INTENSITY: r"raman(?: intensity)?",
    SignalKind.INTENSITY: r"int|intens|intensit(?:y|ät|é)|relative intensity",
    SignalKind.COUNTS: r"counts?|cnt|cts",
    SignalKind.INTERFEROGRAM: r"interferogram",
    "radiance": r"radiance",
    "irradiance": r"irradiance",
    SAMPLE: r"(?:sample|target|raw|scope)(?: (?:signal|counts|intensity|data|spectrum))?",
    REFERENCE: r"(?:ref|reference|white)(?: (?:signal|counts|intensity|reference|spectrum))?",
    DARK: r"dark(?: (?:signal|counts|intensity|current|spectrum))?",
    CORRECTED: r"dark (?:subtracted|corrected)|scope corrected for dark",
}
_IN_PER_CENT: dict[str, str] = {
    SignalKind.TRANSMITTANCE: SignalKind.TRANSMITTANCE_PERCENT,
    SignalKind.REFLECTANCE: SignalKind.REFLECTANCE_PERCENT,
}
_PER_CENT = re.compile(r"%|per ?cent")
_UNIT = re.compile(r"\((?!1/[rt]\))[^()]*\)|\[[^\[\]]*\]|#1$|\b(?:a\.?u|units)\b")
_LONGEST = 200


def axis_title(text: str, raman: bool = False) -> str:
    """The usual axis that the text names, if any. `raman` makes a wavenumber a Raman shift."""
    title = next((title for title, words in _AXES.items() if _mentions(text, words)), "")
    if title == AxisTitle.WAVENUMBER and (raman or _mentions(text, "raman")):
        return AxisTitle.RAMAN_SHIFT
    return title


def any_axis_title(unit: str, raman: bool = False) -> str:
    """The title for a text that is known to be the axis's unit."""
    if title := axis_title(unit, raman):
        return title
    if time := next((short for short, words in _TIMES.items() if _mentions(unit, words)), None):
        return f"Time ({time})"
    return _own_words(unit).capitalize()


def signal_kind(name: str) -> str:
    """The usual signal that the name stands for, if any."""
    name = name[:_LONGEST].casefold()
    words = " ".join(re.findall(r"[^\W_]+", _PER_CENT.sub(" ", _UNIT.sub(" ", name))))
    kind = next((kind for kind, names in _SIGNALS.items() if re.fullmatch(names, words)), "")
    if not _PER_CENT.search(name):
        return kind
    return _IN_PER_CENT.get(kind, f"{kind} (%)" if kind == SignalKind.ABSORBANCE else "")


def any_signal_kind(unit: str) -> str:
    """The kind for a text that is known to be the signal's unit."""
    return signal_kind(unit) or _own_words(unit)


def beam_signal(unit: str, of_sample: bool) -> str:
    """A field spectrometer's reading of the sample or of the white panel: "sample radiance"."""
    unit = unit.strip().casefold()
    what = "irradiance" if unit.startswith("irr") else "radiance" if unit[:3] == "rad" else "counts"
    return f"{'sample' if of_sample else 'reference'} {what}"


def with_scale(kind: str, y: Floats) -> tuple[str, list[str]]:
    """The kind, and a note, once the values have told per cent from fractions."""
    known = y[np.isfinite(y)]
    if kind not in _IN_PER_CENT or not len(known):
        return kind, []
    # Not the largest value, since a ratio is wild where the lamp is weak.
    per_cent = np.quantile(known, 0.75, method="higher") > 2
    scale = "in per cent" if per_cent else "a fraction"
    return _IN_PER_CENT[kind] if per_cent else kind, [
        f"The {kind} is taken to be {scale}, by the size of its values."
    ]


def _mentions(text: str, words: str) -> bool:
    return re.search(rf"(?i)(?<![a-z])(?:{words})(?![a-z])", text[:_LONGEST]) is not None


def _own_words(unit: str) -> str:
    unit = " ".join(unit[:_LONGEST].split())
    if re.fullmatch(r"(?i)(?:arb(?:itrary|\.)?|a\.?u\.?|unknown|none|\?)?(?: ?units?)?", unit):
        return ""
    return unit.lower() if re.fullmatch(r"[A-Z ]+|[A-Z][a-z ]+", unit) else unit
