"""A plot described as layers of numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

import numpy as np

from plsgui.arrays import Floats, Ints, Mask
from plsgui.files.project.display import FigureStyle, LegendPlace
from plsgui.state.links import Link

T = TypeVar("T")
Names: TypeAlias = Any  # anything that gives an item's name by position, such as a pandas Index
SHADES = 24  # steps of the colour scale for numbers


class Tone(IntEnum):
    """A colour by its role. Values from 0 index the theme's class colours, cyclically."""

    BLUE = 0
    ORANGE = 1
    GREEN = 2
    RED = 3
    GREY = -1
    INK = -2


@dataclass(frozen=True, eq=False)
class Colouring:
    """A colour code for each item: its class, or its shade from `low` to `high`; -1 for a gap."""

    title: str
    codes: Ints
    classes: tuple[str, ...] | None = None
    low: float = 0.0
    high: float = 1.0
    heading: str = ""  # in the legend, if not the title

    def take(self, positions: Ints) -> "Colouring":
        return replace(self, codes=self.codes[positions])

    def key_of(self, code: int) -> str:
        """The name under which a colour of the user's is kept for this class."""
        return f"{self.title}: {self.classes[code]}" if self.classes and code >= 0 else ""


@dataclass(frozen=True, eq=False)
class Series:
    """The base of layers with one (x, y) for each item. `link` ties items to the selection."""

    x: Floats
    y: Floats
    names: Names = None
    link: Link | None = None
    tone: int = Tone.BLUE
    legend: str = ""
    group: str = field(default="", kw_only=True)  # the key of the class whose colour it takes
    colouring: Colouring | None = field(default=None, kw_only=True)


@dataclass(frozen=True, eq=False)
class Points(Series):
    symbol: str = "o"  # as pyqtgraph names them
    hollow: bool = False
    size: float = 8
    spokes: bool = False  # a line from the origin to each
    labelled: bool = False
    interest: Floats | None = None  # labelling priority; by default, the outermost first
    named: Mask | None = None  # those that the user wants named
    all_named: bool = False  # worth a line from each name to its point, where they crowd


@dataclass(frozen=True, eq=False)
class Line(Series):
    dashed: bool = False
    breaks: Ints | None = None  # the items after which the line is broken
    limit: bool = False  # which no label may cover


@dataclass(frozen=True, eq=False)
class Bars(Series):
    width: float = 0.7  # 0 for stems


@dataclass(frozen=True, eq=False)
class Intervals:
    """Error bars from `low` to `high`, or with `band` a shaded band."""

    x: Floats
    low: Floats
    high: Floats
    band: bool = False
    tone: int = Tone.INK
    legend: str = ""


@dataclass(frozen=True, eq=False)
class Curves:
    """Many lines over the same x, such as spectra."""

    x: Floats
    ys: Floats  # curves × points
    names: Names
    link: Link | None = None
    colouring: Colouring | None = None
    breaks: Ints | None = None
    excluded: Mask | None = None  # the curves that are drawn in grey


@dataclass(frozen=True)
class Guide:
    """A reference line across the plot. If `sets` names a choice, dragging the line sets it."""

    at: float
    direction: Literal["level", "upright", "diagonal"] = "level"
    label: str = ""
    tone: int = Tone.GREY
    dashed: bool = True
    sets: str = ""


@dataclass(frozen=True, eq=False)
class Heat:
    """A heat map."""

    x: Floats
    values: Floats  # rows from the top × x
    title: str
    names: Names
    row_names: Names
    link: Link | None = None


Layer: TypeAlias = Points | Line | Bars | Intervals | Curves | Guide | Heat


@dataclass(frozen=True, eq=False)
class Axis:
    title: str
    names: Sequence[str] | None = None  # tick labels for the positions 0, 1, 2, …
    whole: bool = False  # ticks at whole numbers only
    reverse: bool = False
    include: tuple[float, ...] = ()  # values that must be in view
    ends: tuple[float | None, float | None] = (None, None)  # the lowest and highest, if fixed


class Statistics(NamedTuple):
    """A small table that is printed beside a plot."""

    header: tuple[str, ...]  # of the columns after the first
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, eq=False)
class Figure:
    x: Axis
    y: Axis
    layers: Sequence[Layer] = field(default_factory=list)
    same_scale: bool = False  # one unit is as long on both axes
    square: bool = False  # the axes are equally long, and span the same values
    along: bool = False  # dragging selects a range of the x axis
    sets_count: bool = False  # a click sets the number of components
    sideways: bool = False  # x runs down the left side, which leaves room for whole names
    unordered: bool = False  # the variables on x have no order of their own, so may be ranked
    top_of: int = 0  # if x has only the largest: out of how many
    excluded: Floats | None = None  # the stretches of x that the model leaves out, as rows of ends
    statistics: Statistics | None = None
    legend: LegendPlace = LegendPlace.ABOVE
    style: FigureStyle = field(default_factory=FigureStyle)  # on paper

    def on_paper(self, x: T, y: T) -> tuple[T, T]:
        """What belongs to x and to y, as what goes across and up; or the other way round."""
        return (y, x) if self.sideways else (x, y)

    def direction_on_paper(self, guide: Guide) -> str:
        turned = {"level": "upright", "upright": "level"} if self.sideways else {}
        return turned.get(guide.direction, guide.direction)

    @cached_property
    def extent(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The data limits: (min, max) of x, and of y."""
        values = [layer_values(layer) for layer in self.layers]
        across, up = ([part for each in values for part in each[side]] for side in (0, 1))
        if self.square:
            across = up = across + up
        return _span(across, self.x), _span(up, self.y)


def layer_values(layer: Layer) -> tuple[list[Floats], list[Floats]]:
    """The x and y values that must be in view."""
    match layer:
        case Bars(x=x, y=y, width=width):
            return [x - width / 2, x + width / 2], [y, np.zeros(1)]
        case Series(x=x, y=y):
            return [x], [y]
        case Intervals(x=x, low=low, high=high):
            return [x], [low, high]
        case Curves(x=x, ys=ys):
            return [x], [np.fmin.reduce(ys), np.fmax.reduce(ys)] if len(ys) else []
        case Heat(x=x, values=values):
            half = abs(x[1] - x[0]) / 2 if len(x) > 1 else 0.5
            return [x - half, x + half], [np.array([-0.5, len(values) - 0.5])]
        case Guide(at=at, direction=direction):
            place = [np.array([at])]
            return place * (direction == "upright"), place * (direction == "level")


def _span(parts: list[Floats], axis: Axis) -> tuple[float, float]:
    every = np.concatenate([axis.include, *parts])
    every = every[np.isfinite(every)]
    low, high = (float(every.min()), float(every.max())) if every.size else (0.0, 0.0)
    if high - low > 1e-12 * max(abs(low), abs(high)):
        return low, high
    margin = abs(low) / 10 if low and not axis.whole else 1.0
    return low - margin, high + margin
