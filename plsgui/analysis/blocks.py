"""The X and Y blocks that an analysis works on, taken from a data set by role."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import Self

import numpy as np
import pandas as pd

from plsgui.analysis.coding import Variable, coded_sources, encode, levels_of
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.exclusions import Excluded, Exclusions, exclusions_in_words
from plsgui.analysis.names import find_name
from plsgui.analysis.roles import Role, Roles, columns_with, id_column, with_role
from plsgui.analysis.spectrum import SHORTEST_SPECTRUM, Headers, Spectrum, chosen_spectra
from plsgui.analysis.wording import counted, in_full, listed, named, quoted
from plsgui.arrays import Floats, Ints, Mask, Texts, read_only
from plsgui.engine.scaling import sum_of_squares
from plsgui.errors import InputError

# Products of four such numbers must still fit in a float.
_LARGEST, _SMALLEST = 1e60, 1e-60
_NO_EXCLUSIONS = Exclusions()
_UNKNOWN_TABLE = Headers()


@dataclass(frozen=True, eq=False)
class Block:
    """An X or Y matrix, with the names and source columns of its variables."""

    values: Floats  # rows × variables
    names: tuple[str, ...]
    columns: Ints  # where each variable stands in the data set; dummies share their column
    coding: tuple[Variable, ...] = ()  # empty if each variable is simply its column
    table: Headers = _UNKNOWN_TABLE  # of the whole data set, which delimits the spectra

    def __post_init__(self) -> None:
        read_only(self.values)

    @cached_property
    def variables(self) -> tuple[Variable, ...]:
        return self.coding or tuple(map(Variable, self.names))

    @cached_property
    def squares(self) -> float:
        """The sum of all the squared values, which is NaN if there are gaps."""
        return sum_of_squares(self.values)

    @property
    def has_gaps(self) -> bool:
        return bool(np.isnan(self.squares))

    @cached_property
    def dummies(self) -> Mask:
        if not self.coding:
            return np.zeros(len(self.names), bool)
        return np.array([bool(variable.level) for variable in self.coding], bool)

    def keep(self, kept: Mask) -> Self:
        """The block with only the variables where `kept` is true."""
        if kept.all():
            return self
        names, coding = tuple(compress(self.names, kept)), tuple(compress(self.coding, kept))
        values = self.values.compress(kept, axis=1)
        return type(self)(values, names, self.columns[kept], coding, self.table)

    @cached_property
    def spectra(self) -> list[Spectrum]:
        numeric = np.flatnonzero(~self.dummies)
        names = [self.names[j] for j in numeric.tolist()]
        found = chosen_spectra(names, self.columns[numeric], self.table)
        return [spectrum.among(numeric) for spectrum in found]

    @property
    def axis(self) -> Spectrum | None:
        """The spectrum, if together the variables are just one."""
        whole = [len(spectrum.columns) for spectrum in self.spectra] == [len(self.names)]
        return self.spectra[0] if whole and len(self.names) >= SHORTEST_SPECTRUM else None

    @cached_property
    def index(self) -> pd.Index:
        return pd.Index(self.names, name="Variable")


@dataclass(frozen=True, eq=False)
class Blocks:
    """The X and Y blocks of an analysis, with their row labels, factors, notes and exclusions."""

    x: Block
    y: Block  # may have no variables
    observations: pd.Index
    rows: Ints  # where each observation stands in the data set
    # Columns that the settings name (groups, subjects, a test marker), under the name as given.
    factors: Mapping[str, Texts] = field(default_factory=dict)
    source: str = ""
    notes: tuple[str, ...] = ()
    exclusions: tuple[Excluded, ...] = ()
    excluded: "Blocks | None" = None  # the excluded rows, with the same variables
    samples: Texts | None = None  # of an instrument's scans: the sample of each

    def take(self, kept: Mask) -> Self:
        if kept.all():
            return self
        return replace(
            self,
            x=replace(self.x, values=self.x.values[kept]),
            y=replace(self.y, values=self.y.values[kept]),
            observations=self.observations[kept],
            rows=self.rows[kept],
            factors={name: cells[kept] for name, cells in self.factors.items()},
            samples=None if self.samples is None else self.samples[kept],
        )

    @property
    def ids(self) -> list[str]:
        """The row IDs as text in data set order, excluded rows included.

        Valid only for the blocks as first built, before any other rows are dropped.
        """
        names = self.observations.tolist()
        if self.excluded is not None:
            names += self.excluded.observations.tolist()
            order = np.append(self.rows, self.excluded.rows).argsort()
            names = [names[place] for place in order.tolist()]
        if self.observations.dtype.kind == "i":
            return list(map(str, names))
        return [in_full(name) if isinstance(name, float) else str(name) for name in names]

    def noting(self, *notes: str) -> Self:
        return replace(self, notes=(*self.notes, *notes))

    def excluding(self, rows: Iterable[int], records: tuple[Excluded, ...]) -> Self:
        """Set aside the rows at these positions. `records` covers excluded columns too."""
        out = np.isin(self.rows, np.fromiter(rows, np.intp))
        if out.size and out.all():
            raise InputError("Every row is excluded.", "Take some rows back in.")
        aside = replace(self.take(out), notes=()) if out.any() else None
        kept = replace(self.take(~out), exclusions=records, excluded=aside)
        return kept.noting(
            *(f"Excluded {words}." for words in exclusions_in_words(records).values())
        )


def blocks_from_dataset(
    dataset: Dataset,
    roles: Roles,
    factors: Iterable[str] = (),
    unreadable_as_gaps: bool = False,
    exclusions: Exclusions = _NO_EXCLUSIONS,
    text: bool = False,
) -> Blocks:
    """Build X and Y from the columns' roles, with the exclusions applied.

    A column named in `factors` describes the rows, so it is never a predictor as well. With `text`,
    a text column is dummy-coded; without, it is refused.
    """
    observations = dataset.row_names(id_column(roles))
    records = exclusions.described(observations, dataset.names)
    roles = with_role(roles, dict(exclusions.columns), Role.UNUSED)
    excluded_rows = set(dict(exclusions.rows))
    factor_columns = {name: find_name(name, dataset.names) for name in factors}
    proposed = columns_with(roles, Role.PREDICTOR)
    predictors = [column for column in proposed if column not in factor_columns.values()]
    responses = columns_with(roles, Role.RESPONSE)
    if not predictors:
        raise InputError("No predictor is chosen.", "Choose the X columns.", "--x COL")
    notes = [
        f"{quoted(dataset.names[column])} sorts the rows into groups, so it is not used in X."
        for column in dict.fromkeys(factor_columns.values())
        if column in proposed
    ]
    coded = (Kind.TEXT, Kind.BOOLEAN) if text else ()
    # An empty predictor is left to the regression, which leaves it out with a note.
    allowed = (*coded, Kind.EMPTY) if text else ()
    require_numbers(dataset, [j for j in predictors if dataset.kinds[j] not in allowed])
    require_numbers(dataset, [j for j in responses if dataset.kinds[j] not in coded])
    used = {*predictors, *responses}
    notes += unreadable_notes(dataset, used, unreadable_as_gaps, excluded_rows)
    texts = {dataset.names[j]: dataset.texts[j] for j in used if dataset.kinds[j] in coded}
    numbers = numbers_by_name(dataset, dataset.names, range(len(dataset.names)))

    def block(columns: list[int]) -> Block:
        return coded_block([dataset.names[j] for j in columns], columns, numbers, texts)

    return Blocks(
        x=replace(block(predictors), table=Headers.of(dataset)),
        y=block(responses),
        observations=observations,
        rows=np.arange(dataset.row_count),
        factors={name: dataset.column_text(column) for name, column in factor_columns.items()},
        source=dataset.source,
        notes=(*dataset.notes, *notes),
        samples=dataset.samples,
    ).excluding(excluded_rows, records)


def numbers_by_name(
    dataset: Dataset, names: Iterable[str], columns: Iterable[int]
) -> Callable[[list[str]], Floats]:
    places = dict(zip(names, columns, strict=True))
    return lambda wanted: dataset.numbers.take(np.array([places[n] for n in wanted], np.intp), 1)


def coded_block(
    names: Sequence[str],
    columns: Iterable[int],
    numbers: Callable[[list[str]], Floats],
    texts: Mapping[str, Texts],
) -> Block:
    """A block of the named columns, with those in `texts` dummy-coded."""
    if not texts or texts.keys().isdisjoint(names):
        return Block(numbers(list(names)), tuple(names), np.fromiter(columns, np.intp))
    variables, places = [], []
    for name, column in zip(names, columns, strict=True):
        for level in (levels_of(name, texts[name]) if name in texts else []) or [""]:
            variables.append(Variable(name, level))
            places.append(column)
    return Block(
        encode(variables, numbers, texts.__getitem__),
        tuple(f"{v.source}={v.level}" if v.level else v.source for v in variables),
        np.array(places, np.intp),
        tuple(variables) if coded_sources(variables) else (),
    )


def complete_rows(blocks: Blocks, fewest: int, x_too: bool = True) -> Blocks:
    """Leave out each row that has a gap, with a note; refuse if under `fewest` remain."""
    gaps = {name: cells == "" for name, cells in blocks.factors.items()}
    for block in (blocks.x, blocks.y) if x_too else (blocks.y,):
        if not block.has_gaps:
            continue
        missing = np.isnan(block.values)
        for j in np.flatnonzero(missing.any(axis=0)):
            gaps[block.variables[j].source] = missing[:, j]
    counts = {name: int(rows.sum()) for name, rows in gaps.items() if rows.any()}
    incomplete = np.zeros(len(blocks.rows), bool)
    for name in counts:
        incomplete |= gaps[name]
    worst = sorted(counts, key=counts.__getitem__, reverse=True)
    where = listed((f"{quoted(name)} ({counts[name]:,})" for name in worst), 3)
    kept = blocks.take(~incomplete)
    if len(kept.rows) < fewest:
        cause = f"Too few rows: at least {fewest} are needed, and the data have {len(kept.rows)}"
        if counts:
            raise InputError(
                f"{cause} without gaps. The gaps are in {where}.",
                "Fill them in, or leave out the columns that have the most.",
            )
        raise InputError(f"{cause}.", "Add rows, or check that the right table was read.")
    for block in (kept.x, kept.y):
        _require_workable_size(block)
    if not counts:
        return kept
    return kept.noting(
        f"Left out {counted(int(incomplete.sum()), 'row')} of {len(incomplete):,} for gaps: "
        f"{listed(blocks.observations[incomplete])}. The gaps are in {where}."
    )


def require_numbers(dataset: Dataset, columns: list[int]) -> None:
    for column in columns:
        if dataset.kinds[column] is not Kind.NUMBER:
            example = next(filter(None, dataset.column_text(column)), None)
            content = f"holds {quoted(example)}, not numbers" if example else "is empty"
            raise InputError(
                f"The column {quoted(dataset.names[column])} {content}.",
                "Choose numeric columns for X and Y; this one can serve as a label or an ID.",
            )


def unreadable_notes(
    dataset: Dataset, columns: set[int], as_gaps: bool, ignored_rows: Container[int] = ()
) -> list[str]:
    cells = [
        f"{cell.address} ({quoted(cell.text)} in {quoted(dataset.names[column])})"
        for (row, column), cell in sorted(dataset.unreadable.items())
        if column in columns and row not in ignored_rows
    ]
    if not cells:
        return []
    if as_gaps:
        return [f"Treated as gaps, since they hold no number: {listed(cells)}."]
    raise InputError(
        f"There is no number in {'cell' if len(cells) == 1 else 'cells'} {listed(cells)}.",
        "Correct what is there, leave the column out, or treat such cells as gaps.",
        "--unreadable gap",
    )


def _require_workable_size(block: Block) -> None:
    some = np.abs(block.values[:: max(1, len(block.values) // 4)])
    if block.squares < _LARGEST**2 and np.all(some.max(axis=0) >= _SMALLEST):
        return
    sizes = np.fmax(np.fmax.reduce(block.values), -np.fmin.reduce(block.values))
    extreme = np.flatnonzero((sizes > _LARGEST) | ((sizes > 0) & (sizes < _SMALLEST)))
    if extreme.size:
        raise InputError(
            f"The values in {named(block.names[j] for j in extreme)} are too large or too small "
            f"to compute with (beyond {_LARGEST:g}, or all under {_SMALLEST:g}).",
            "Check for a code that stands for a gap, or change the unit.",
        )
