"""Reading a header as a position on an axis: its number, and the unit or prefix around it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from plsgui.analysis.recording import AxisTitle

_HEADER = re.compile(
    r"(?P<before>[^\d]*?)(?P<number>(?:(?<!\w)-)?\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)?)"
    r"(?P<after>[^\d]*?(?:cm\^?-1|1/cm)?[^\d]*?)(?: \(\d+\))?"
)
# A join adds the table's name to a header that the first table has too.
_FROM_TABLE = re.compile(r"(?P<name>.*\d.*?) \((?P<table>.*\D.*)\)′*")
NO_UNIT = "Spectral axis"
_AXIS_TITLES: dict[str, str] = {
    "nm": AxisTitle.NANOMETRES,
    **dict.fromkeys(("µm", "μm", "um"), AxisTitle.MICROMETRES),
    **dict.fromkeys(("cm-1", "cm^-1", "cm⁻¹", "1/cm"), AxisTitle.WAVENUMBER),
    "ppm": AxisTitle.CHEMICAL_SHIFT,
    **dict.fromkeys(("m/z", "mz"), AxisTitle.MASS_TO_CHARGE),
    "hz": AxisTitle.HERTZ,
    "ev": AxisTitle.ELECTRONVOLTS,
    "kev": AxisTitle.KILOELECTRONVOLTS,
    "": NO_UNIT,
}


class AxisHeader(NamedTuple):
    value: float
    marking: str  # the text around the number: its unit, a prefix, or nothing
    title: str | None  # of the axis, if the unit is known
    joined: bool = False  # it repeats another header, and has the name of its table added


def is_unit(marking: str) -> bool:
    """Whether a marking is just a known unit, or empty."""
    return marking in _AXIS_TITLES


@lru_cache(maxsize=1 << 16)
def parse_header(name: str) -> AxisHeader | None:
    match = _HEADER.fullmatch(name.strip())
    if match is None or not abs(value := float(match["number"].replace(",", "."))) < 1e300:
        return None
    marking = (match["before"] + match["after"]).strip(" _.()[]").casefold()
    unit = match["after"].strip(" _.()[]").casefold()  # as in R's "NIR.900 nm"
    title = _AXIS_TITLES.get(marking) or _AXIS_TITLES.get(unit or marking)
    return AxisHeader(value, marking, title)


def parse_headers(names: Sequence[str]) -> list[AxisHeader | None]:
    """The headers of one table, among which `900 (Sheet2)` is a second `900`."""
    headers, present = list(map(parse_header, names)), set(names)
    for k, name in enumerate(names):
        match = _FROM_TABLE.fullmatch(name) if name.endswith((")", "′")) else None
        if match and (plain := parse_header(match["name"])):
            if match["name"] in present:
                headers[k] = plain._replace(joined=True)
            elif headers[k] is None:
                headers[k] = AxisHeader(plain.value, f"{plain.marking} {match['table']}", None)
    return headers
