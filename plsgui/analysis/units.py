"""Putting a column's unit beside its name and its figures.

A unit can be typed after a run, so a sentence only marks the places where one belongs.
"""

import re
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from plsgui.analysis.wording import listed, rounded

Units: TypeAlias = Mapping[str, str]  # by the column's name

_MARK = re.compile("\0([^\0]*)\0")


def with_unit(name: str, units: Units) -> str:
    """Such as `Protein (%)`. A name that ends with its unit does not get it twice."""
    unit = units.get(name, "")
    stated = name.endswith((f"({unit})", f"[{unit}]", f" {unit}"))
    return f"{name} ({unit})" if unit and not stated else name


def quantity(value: float, name: str) -> str:
    """A figure in the unit of the column `name`, for a text that passes through `filled_in`."""
    return f"{rounded(value)}\0{name.replace(chr(0), '')}\0"


def filled_in(text: str, units: Units | None = None) -> str:
    known = units or {}
    return _MARK.sub(lambda mark: f" {known[mark[1]]}" if mark[1] in known else "", text)


def units_in_words(names: Iterable[str], units: Units) -> str:
    """Such as `Protein in % and Iron in mg/kg`, or "" if none of these has a unit."""
    own = [f"{name} in {units[name]}" for name in names if name in units]
    return listed(own, 30) if own else ""
