"""The contents of grids, immutable so that they can also be copied off the GUI thread."""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from plsgui.analysis.catalogue import P_COLUMNS
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.decimals import figure_text, format_as_typed, format_for
from plsgui.analysis.roles import Role, Roles, id_column
from plsgui.analysis.units import Units, with_unit
from plsgui.analysis.wording import in_full, p_value, quoted, rounded
from plsgui.arrays import Ints
from plsgui.files.project.display import Display
from plsgui.progress import report
from plsgui.state.links import Link, Side
from plsgui.ui.figures.figure import Tone
from plsgui.ui.figures.scene import Listing

ROLE_TITLES = {
    Role.PREDICTOR: "Predictor",
    Role.RESPONSE: "Response",
    Role.ID: "ID",
    Role.LABEL: "Label",
    Role.UNUSED: "Unused",
}
_ROLE_TONES = {
    Role.PREDICTOR: Tone.BLUE,
    Role.RESPONSE: Tone.ORANGE,
    Role.ID: Tone.GREY,
    Role.LABEL: Tone.GREEN,
}


_MOST_SAMPLED = 2000  # values, which decide the format of a column


def _sample(values: np.ndarray) -> np.ndarray:
    return values[:: 1 + len(values) // _MOST_SAMPLED]


class Cells(ABC):
    """The read-only data source of a grid: values, text, headings, tooltips and tints."""

    shape: tuple[int, ...]
    corner = ""  # the title of the row headers
    row_link: Link | None = None
    column_link: Link | None = None
    row_runs: tuple[int, ...] = ()  # the number of the run that each row stands for

    @abstractmethod
    def value(self, row: int, column: int) -> object: ...

    @abstractmethod
    def heading(self, column: int) -> str: ...

    def row_name(self, row: int) -> str:
        return str(row + 1)

    def text(self, row: int, column: int) -> str:
        value = self.value(row, column)
        if isinstance(value, float):
            return "" if np.isnan(value) else rounded(value, 5)
        return "" if pd.isna(value) else str(value)

    def tip(self, row: int, column: int) -> str:
        value = self.value(row, column)
        return in_full(value) if isinstance(value, float) else self.text(row, column)

    def shown_heading(self, column: int) -> str:
        """It may add a unit, which a copy leaves out so that its names still match."""
        return self.heading(column)

    def heading_tip(self, column: int) -> str:
        return self.shown_heading(column)

    def tone(self, row: int, column: int) -> int | None:
        """The tint behind a cell."""
        return None

    def runs_at(self, rows: Iterable[int]) -> set[int]:
        return {self.row_runs[row] for row in rows} if self.row_runs else set()

    def is_editable(self, column: int) -> bool:
        """In a grid that takes typing."""
        return True

    def is_idle(self, row: int, column: int) -> bool:
        """Whether the cell takes no part in the model."""
        return False

    def order_by(self, column: int, ascending: bool) -> Ints:
        values = pd.Series([self.value(row, column) for row in range(self.shape[0])])
        return values.sort_values(ascending=ascending, kind="stable").index.to_numpy()

    def block(self, rows: Sequence[int], columns: Sequence[int]) -> Iterator[list[object]]:
        for done, row in enumerate(rows):
            report("Copying", done, len(rows))
            yield [self.value(row, column) for column in columns]

    def with_headers(self, rows: Sequence[int], columns: Sequence[int]) -> Iterator[list[object]]:
        yield [self.corner, *map(self.heading, columns)]
        for row, values in zip(rows, self.block(rows, columns), strict=True):
            yield [self.row_name(row), *values]


class ListingCells(Cells):
    """The cells of a result table."""

    def __init__(self, listing: Listing) -> None:
        self._listing, self._frame = listing, listing.frame
        self.shape, self.row_link = listing.frame.shape, listing.link
        self.corner = str(listing.frame.index.name or "")
        if listing.frame.columns.name == "Predicted class":
            self.corner = "True ↓  Predicted →"
        self._formats: dict[int, str] = {}
        self._columns: dict[int, np.ndarray] = {}

    def value(self, row: int, column: int) -> object:
        value = self._column(column)[row]
        if isinstance(value, str) and self._frame.columns[column] == "statistic":
            return self._listing.in_words(value, pd.Index([]))
        return value.item() if isinstance(value, np.generic) else value

    def text(self, row: int, column: int) -> str:
        value = self.value(row, column)
        if not isinstance(value, float):
            return super().text(row, column)
        if self._frame.columns[column] in P_COLUMNS and self.row_link is None and value >= 0:
            return p_value(value)
        if column not in self._formats:
            numbers = pd.to_numeric(_sample(self._column(column)), errors="coerce")
            self._formats[column] = format_for(np.asarray(numbers, float))
        return figure_text(value, self._formats[column])

    def tip(self, row: int, column: int) -> str:
        flag = "" if self._listing.flags is None else self._listing.flags[row]
        return "\n".join(filter(None, (super().tip(row, column), flag)))

    def tone(self, row: int, column: int) -> int | None:
        flags = self._listing.flags
        return Tone.ORANGE if flags is not None and flags[row] else None

    def heading(self, column: int) -> str:
        label, units = str(self._frame.columns[column]), self._listing.column_units
        words = self._listing.in_words(self._frame.columns[column], self._frame.columns)
        return with_unit(words, {words: units[label]}) if label in units else words

    def row_name(self, row: int) -> str:
        name = self._frame.index[row]
        # The user's own row names are shown as they are, even one that matches a key.
        if self.row_link is not None or not isinstance(name, str):
            return with_unit(str(name), self._listing.row_units)
        return with_unit(self._listing.in_words(name, self._frame.index), self._listing.row_units)

    def order_by(self, column: int, ascending: bool) -> Ints:
        values = pd.Series(self._column(column))
        return values.sort_values(ascending=ascending, kind="stable").index.to_numpy()

    def _column(self, column: int) -> np.ndarray:
        if column not in self._columns:
            self._columns[column] = self._frame.iloc[:, column].to_numpy()
        return self._columns[column]


class DataCells(Cells):
    """The cells of a data set. `linked` ties them to the shared selection."""

    def __init__(
        self,
        dataset: Dataset,
        roles: Roles,
        linked: bool = False,
        edited: Iterable[tuple[int, int]] = (),
        idle: tuple[Iterable[int], Iterable[int]] = ((), ()),
        tested: Container[int] = (),
        units: Units | None = None,
    ) -> None:
        self._units = Display().units_in(dataset) if units is None else units
        self._formats: dict[int, str] = {}
        self.dataset, self.roles, self.shape = dataset, roles, dataset.numbers.shape
        self.corner, self._tested = "Row", tested
        self._edited, self._idle_rows, self._idle_columns = set(edited), *map(set, idle)
        if linked:
            self.row_link = Link(Side.ROWS, np.arange(self.shape[0]))
            self.column_link = Link(Side.COLUMNS, np.arange(self.shape[1]))

    def value(self, row: int, column: int) -> object:
        if column in self.dataset.texts or (row, column) in self.dataset.unreadable:
            return self.dataset.cell_text(row, column)
        return float(self.dataset.numbers[row, column])

    def text(self, row: int, column: int) -> str:
        value = self.value(row, column)
        if not isinstance(value, float):
            return str(value)
        if column not in self._formats:
            self._formats[column] = format_as_typed(_sample(self.dataset.numbers[:, column]))
        text = figure_text(value, self._formats[column])
        # A rare value that the column's format would show as zero is not hidden so.
        lost = value and not text.strip("−0.")
        return in_full(value) if lost or self.roles[column] is Role.ID else text

    def tip(self, row: int, column: int) -> str:
        if (cell := self.dataset.unreadable.get((row, column))) is not None:
            return f"Cell {cell.address} holds {quoted(cell.text)}, which is not a number."
        return super().tip(row, column) + " (edited)" * ((row, column) in self._edited)

    def heading(self, column: int) -> str:
        return self.dataset.names[column]

    def shown_heading(self, column: int) -> str:
        return with_unit(self.heading(column), self._units)

    def heading_tip(self, column: int) -> str:
        return f"{self.shown_heading(column)}\n{ROLE_TITLES[self.roles[column]]}"

    def row_name(self, row: int) -> str:
        """The row's ID or number, so that it stays in view when the ID column is scrolled away."""
        name = (self._id is not None and self.dataset.cell_text(row, self._id)) or str(row + 1)
        return name + " (test)" * (row in self._tested)

    def tone(self, row: int, column: int) -> int | None:
        if (row, column) in self.dataset.unreadable or (row, column) in self._edited:
            return Tone.RED
        return _ROLE_TONES.get(self.roles[column])

    def is_idle(self, row: int, column: int) -> bool:
        unused = self.roles[column] is Role.UNUSED
        return unused or row in self._idle_rows or column in self._idle_columns

    @cached_property
    def _id(self) -> int | None:
        return id_column(self.roles)


class ColumnCells(Cells):
    """The cells of the column list: each column's name, type, gaps and role."""

    _HEADINGS = ("Column", "Type", "Gaps", "Role")

    def __init__(
        self, dataset: Dataset, roles: Roles, excluded: Iterable[int], units: Units
    ) -> None:
        self._units = units
        self._dataset, self._roles, self._excluded = dataset, roles, set(excluded)
        self.shape = (len(dataset.names), len(self._HEADINGS))
        self.row_link = Link(Side.COLUMNS, np.arange(len(dataset.names)))

    def value(self, row: int, column: int) -> object:
        dataset = self._dataset
        kind = "yes/no" if dataset.kinds[row] is Kind.BOOLEAN else dataset.kinds[row].value
        role = "Excluded" if row in self._excluded else ROLE_TITLES[self._roles[row]]
        return (dataset.names[row], kind, int(dataset.gaps[row]), role)[column]

    def text(self, row: int, column: int) -> str:
        text = str(self.value(row, column) or "")
        return text if column else with_unit(text, self._units)

    def heading(self, column: int) -> str:
        return self._HEADINGS[column]

    def tone(self, row: int, column: int) -> int | None:
        return _ROLE_TONES.get(self._roles[row]) if column == len(self._HEADINGS) - 1 else None

    def is_idle(self, row: int, column: int) -> bool:
        return self._roles[row] is Role.UNUSED or row in self._excluded
