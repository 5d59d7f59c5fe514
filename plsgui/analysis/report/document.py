"""The parts of a report. All text is plain: a writer must keep it from becoming markup."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple, TypeAlias


@dataclass(frozen=True)
class Paragraph:
    text: str
    warning: bool = False


class Item(NamedTuple):
    """One entry of a bulleted list."""

    text: str
    warning: bool = False


@dataclass(frozen=True)
class Bullets:
    items: tuple[Item, ...]


@dataclass(frozen=True)
class Facts:
    """A list of (label, value) pairs."""

    pairs: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class ReportTable:
    title: str
    caption: str  # how to read it, and what was cut
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    numeric: tuple[bool, ...]  # for each column; the first holds the labels
    marked: int | None = None  # the index of a row to show in bold


@dataclass(frozen=True, eq=False)
class Plot:
    title: str
    caption: str
    figure: Any  # a `Figure`; typed Any because this layer cannot import the one that draws it
    wide: bool = False  # across the page, rather than beside another


@dataclass(frozen=True)
class PlotRow:
    """Plots placed side by side."""

    plots: tuple[Plot, ...]


Part: TypeAlias = Paragraph | Bullets | Facts | ReportTable | PlotRow


class Subject(StrEnum):
    """The sections that hold plots, by their headings."""

    SPECTRA = "Spectra"
    VALIDATION = "Validation"
    ROWS = "Rows"
    VARIABLES = "Variables"
    TRANSFER = "Transfer to another instrument"
    NEW_ROWS = "New rows"


class Section(NamedTuple):
    heading: str
    parts: tuple[Part, ...]


@dataclass(frozen=True)
class Report:
    title: str
    source: str
    byline: str
    sections: tuple[Section, ...]

    def plot_rows(self) -> Iterator[PlotRow]:
        for section in self.sections:
            yield from (part for part in section.parts if isinstance(part, PlotRow))
