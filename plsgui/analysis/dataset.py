"""A table as it was read: typed columns, and the cells that could not be read as numbers."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from plsgui.analysis.recording import Recording
from plsgui.analysis.wording import in_full
from plsgui.arrays import Floats, Ints, Texts, read_only


class Kind(StrEnum):
    NUMBER = "number"
    TEXT = "text"
    DATE = "date"
    BOOLEAN = "true/false"
    EMPTY = "empty"


@dataclass(frozen=True)
class Unreadable:
    """A cell of a numeric column that holds neither a number nor a gap."""

    address: str  # where the user finds it, such as "C7" or "Hardness!B12"
    text: str  # what it holds, such as "<0.05" or "#DIV/0!"


class JoinedTable(NamedTuple):
    """The columns that a join added."""

    label: str  # the sheet or file
    columns: range


@dataclass(frozen=True, eq=False)
class Dataset:
    """A table of typed columns. Rows and columns are addressed from 0, here and in selections."""

    source: str  # for people: 'tablets.xlsx, sheet "Spectra"'
    names: tuple[str, ...]  # unique and never blank
    kinds: tuple[Kind, ...]
    numbers: Floats  # rows × columns; NaN for gaps, unreadable cells and other kinds of column
    # The cells of each column that is not of numbers, with "" for a gap. Dates are in ISO form.
    texts: Mapping[int, Texts] = field(default_factory=dict)
    unreadable: Mapping[tuple[int, int], Unreadable] = field(default_factory=dict)
    units: Mapping[int, str] = field(default_factory=dict)
    id_column: int | None = None
    notes: tuple[str, ...] = ()  # what reading decided, skipped or found wrong
    joined: tuple[JoinedTable, ...] = ()
    files: tuple[Path, ...] = ()  # of new rows: where they were read from, never to be written over
    recordings: tuple[Recording, ...] = ()
    samples: Texts | None = None  # of scans: the sample of each, as its name or a lab sheet tells

    def __post_init__(self) -> None:
        for array in (self.numbers, *self.texts.values()):
            read_only(array)

    @property
    def row_count(self) -> int:
        return self.numbers.shape[0]

    @cached_property
    def has_repeated_scans(self) -> bool:
        return self.samples is not None and len(set(self.samples)) < len(self.samples)

    def noting(self, *notes: str) -> "Dataset":
        return replace(self, notes=(*self.notes, *notes))

    @cached_property
    def gaps(self) -> Ints:
        """The number of missing or unreadable cells in each column."""
        counts = np.isnan(self.numbers).sum(axis=0)
        for column, cells in self.texts.items():
            counts[column] = (cells == "").sum()
        return counts

    def cell_text(self, row: int, column: int) -> str:
        if column in self.texts:
            return self.texts[column][row]
        if (row, column) in self.unreadable:
            return self.unreadable[row, column].text
        return in_full(self.numbers[row, column])

    def column_text(self, column: int) -> Texts:
        if column in self.texts:
            return self.texts[column]
        return np.array([self.cell_text(row, column) for row in range(self.row_count)], object)

    def with_words_kept(self, columns: Container[int]) -> "Dataset":
        """The data set with each of `columns` that has unreadable cells converted to text."""
        wordy = {column for _, column in self.unreadable if column in columns}
        if not wordy:
            return self
        numbers = self.numbers.copy()
        numbers[:, list(wordy)] = np.nan
        return replace(
            self,
            kinds=tuple(Kind.TEXT if j in wordy else kind for j, kind in enumerate(self.kinds)),
            numbers=numbers,
            texts={**self.texts, **{column: self.column_text(column) for column in wordy}},
            unreadable={at: cell for at, cell in self.unreadable.items() if at[1] not in wordy},
        )

    def row_names(self, id_column: int | None) -> pd.Index:
        """The IDs, or numbers from 1 where there are none."""
        if id_column is None:
            return pd.RangeIndex(1, self.row_count + 1, name="Row")
        cells = self.column_text(id_column)
        names = [cell or f"(row {row})" for row, cell in enumerate(cells, 1)]
        return pd.Index(names, name=self.names[id_column])
