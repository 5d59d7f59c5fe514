"""What the name of a variable says about it."""

import re
from functools import lru_cache

from plsgui.analysis.axis_headers import parse_header
from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.analysis.spectrum import is_axis_name

CALIBRATION, VALIDATION, TEST = "cal", "val", "test"
_SETS = {
    CALIBRATION: r"(?<!i)cal(?:ib(?:ration)?)?|train(?:ing)?",
    VALIDATION: r"(?<!inter)val(?:id(?:ation)?)?",
    TEST: r"test|pred(?:ict(?:ion)?)?",
}
SETS = frozenset(_SETS)
_ANY_SET = "|".join(_SETS.values())
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
_ENDING = r"(?:[a-z]|all|block|data|labels?|names?|new|raw|ref|std|trans|true|vars?)?"
_X = re.compile(rf"x{_ENDING}|.*(?:spec(?:tr.*)?|nir|mir)|spc|abs(?:orb.*)?")
_Y = re.compile(rf"y{_ENDING}|yield|conc(?:s|entr.*)?|prop(?:s|ert.*|val.*)?|targets?|responses?")
_AXIS = re.compile(
    r"(?i)(?:x_?)?(?:wv|wl|wn|wav|wvl|wvn|freq(?:uenc(?:y|ies))?)s?(?![a-z]).*|.*axis.*"
)
_TITLES = {
    r"raman.?shift": AxisTitle.RAMAN_SHIFT,
    r"wave.?num|cm.{0,3}-1|cm⁻¹|1/cm": AxisTitle.WAVENUMBER,
    r"(?<![a-z])nm(?![a-z])|nanomet": AxisTitle.NANOMETRES,
    r"(?<![a-z])[uµμ]m(?![a-z])|micro(?:met|n)": AxisTitle.MICROMETRES,
    r"(?<![a-z])ppm(?![a-z])": AxisTitle.CHEMICAL_SHIFT,
    r"^m/?z$": AxisTitle.MASS_TO_CHARGE,
}
_SIGNALS = (
    SignalKind.ABSORBANCE,
    SignalKind.TRANSMITTANCE,
    SignalKind.REFLECTANCE,
    SignalKind.INTENSITY,
    SignalKind.COUNTS,
)


def _words(name: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(name[:80])]


def without_set(name: str) -> str:
    """`X` for `Xcal`, `X_test` and `X{2}`."""
    return re.sub(rf"(?i)_?(?:{_ANY_SET})(?-i:(?![a-z]))|[\[{{].*", "", name).strip("._ ")


@lru_cache(maxsize=4096)
def names_predictors(name: str) -> bool:
    return any(map(_X.fullmatch, _words(without_set(name))))


@lru_cache(maxsize=4096)
def names_responses(name: str) -> bool:
    return any(map(_Y.fullmatch, _words(without_set(name)))) and not names_predictors(name)


def names_an_axis(name: str) -> bool:
    return is_axis_name(name) or _AXIS.fullmatch(name[:80]) is not None


def names_columns(name: str) -> bool:
    """Whether texts under this name are those of variables, and not of samples."""
    return re.search(r"(?i)var(?!iet)|col(?!ou?r)|feature|header", name) is not None


@lru_cache(maxsize=4096)
def tags(name: str) -> frozenset[str]:
    """What the names of an X and its Y may share: `cal` and `1` in `Xtrain1`."""
    found = set()
    for word in _words(name):
        word = word[1:] if word[0] in "xy" else word
        sets = {key for key, pattern in _SETS.items() if re.search(f"(?:{pattern})$", word)}
        found |= sets or {word}
    return frozenset(found - {""})


def axis_title(name: str) -> str:
    """The axis, if the name gives its unit."""
    for pattern, title in _TITLES.items():
        if re.search(pattern, name, re.IGNORECASE):
            return title
    if re.fullmatch(r"[^()]+ \([^()]+\)", name) and not parse_header(name):
        return name
    return AxisTitle.NOT_STATED


def signal_kind(name: str) -> str:
    return next((signal for signal in _SIGNALS if signal in _words(name)), SignalKind.NOT_STATED)
