"""Findings: sentences about a result, each with an optional topic, rows and remedy."""

from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from typing import Any

from plsgui.analysis.units import Units, filled_in


class Topic(StrEnum):
    """The question that a finding answers. The window knows which plot shows each."""

    COMPONENTS = auto()
    PREDICTION = auto()
    CLASSES = auto()
    OUTLIERS = auto()
    RESIDUALS = auto()
    IMPORTANCE = auto()
    CHANCE = auto()
    QUALITY = auto()
    SELECTION = auto()
    BLOCKS = auto()
    SEARCH = auto()
    TRANSFER = auto()


@dataclass(frozen=True)
class Remedy:
    """A change that the window offers as one click."""

    title: str
    values: tuple[tuple[str, Any], ...] = ()  # the key and the new value of each setting
    gap_code: str = ""
    labels: tuple[int, ...] = ()  # the columns that get this role


@dataclass(frozen=True)
class Advice:
    """A note that suspects something, with its remedy for the window and for the command line."""

    text: str
    remedy: Remedy
    options: str


@dataclass(frozen=True)
class Finding:
    text: str
    topic: Topic | None = None
    warning: bool = False  # whether it is a reason to distrust the model
    rows: tuple[int, ...] = ()  # the rows concerned, by position in the data set
    remedy: Remedy | None = None
    marked: str = field(default="", compare=False, repr=False)  # `text`, with places for units

    def __post_init__(self) -> None:
        if (plain := filled_in(self.text)) != self.text:
            object.__setattr__(self, "marked", self.text)
            object.__setattr__(self, "text", plain)

    def in_units(self, units: Units) -> "Finding":
        return replace(self, text=filled_in(self.marked, units)) if self.marked else self
