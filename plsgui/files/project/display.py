"""How a project's results are shown and printed. Nothing here changes a result."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from plsgui.analysis.dataset import Dataset

NO_COLOUR = ""
# The least and the most, in millimetres, points and dots per inch.
SIDES, TEXT_SIZES, MARKER_SIZES, RESOLUTIONS = (40, 400), (5, 24), (1, 16), (72, 1200)


@dataclass(frozen=True)
class Choices:
    """The options above the plots."""

    first: int = 1  # the component on the x axis, or the only one shown
    second: int = 2  # the component on the y axis
    response: int | None = None  # None for the first, or the second of two classes
    colour: str | None = None  # the name of a column, NO_COLOUR, or None for automatic
    labels: bool = True
    threshold: float | None = None  # for bootstrap ratios; None for the default
    all_bars: bool = False  # else only the largest, where the variables have no order


class LegendPlace(StrEnum):
    ABOVE = "above"
    RIGHT = "right"
    BELOW = "below"
    TOP_LEFT = "top left"
    TOP_RIGHT = "top right"
    BOTTOM_LEFT = "bottom left"
    BOTTOM_RIGHT = "bottom right"
    NONE = "none"


@dataclass(frozen=True)
class AxisEdits:
    """They lapse when the axis's own title changes, since it then shows something else."""

    of: str = ""  # that title
    title: str | None = None
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class PlotEdits:
    """What the user has changed in one figure. None leaves a part as the window has it."""

    size: tuple[int, int] | None = None  # in millimetres
    title: str | None = None
    x: AxisEdits = AxisEdits()
    y: AxisEdits = AxisEdits()
    legend: LegendPlace = LegendPlace.ABOVE
    statistics: bool = True
    unnamed: frozenset[str] = frozenset()  # the series, by legend, that name only the `named`
    named: frozenset[str] = frozenset()
    hidden: frozenset[str] = frozenset()


@dataclass(frozen=True)
class FigureStyle:
    """What all the figures of a project share, as those of one paper should."""

    text_size: float = 7.0  # in points
    marker_size: float = 4.5
    greyscale: bool = False
    dpi: int = 600
    colours: Mapping[str, str] = field(default_factory=dict)  # #rrggbb, by class or series
    words: Mapping[str, str] = field(default_factory=dict)  # for those, and for points


@dataclass(frozen=True)
class Display:
    choices: Choices = Choices()
    units: Mapping[str, str] = field(default_factory=dict)  # as typed, by the column's name
    style: FigureStyle = field(default_factory=FigureStyle)
    edits: Mapping[str, PlotEdits] = field(default_factory=dict)  # by the figure's key

    def units_in(self, dataset: Dataset) -> dict[str, str]:
        """The unit of each column that has one: as typed, or else as read."""
        units = {dataset.names[j]: unit for j, unit in dataset.units.items()} | dict(self.units)
        return {name: unit for name, unit in units.items() if unit}
