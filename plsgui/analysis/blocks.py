"""The X and Y blocks that an analysis works on, taken from a data set by role."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import find_name
from plsgui.analysis.roles import Role, Roles, columns_with, id_column
from plsgui.analysis.spectrum import SpectralAxis, spectral_axis
from plsgui.analysis.wording import counted, listed, named, quoted
from plsgui.arrays import Floats, Ints, Mask, Texts, read_only
from plsgui.errors import InputError

# Products of four such numbers must still fit in a float.
_LARGEST, _SMALLEST = 1e60, 1e-60


@dataclass(frozen=True, eq=False)
class Block:
    values: Floats  # rows × variables
    names: tuple[str, ...]
    columns: Ints  # where each variable stands in the data set

    def __post_init__(self) -> None:
        read_only(self.values)

    @cached_property
    def axis(self) -> SpectralAxis | None:
        return spectral_axis(self.names)

    @cached_property
    def index(self) -> pd.Index:
        return pd.Index(self.names, name="Variable")


@dataclass(frozen=True, eq=False)
class Blocks:
    x: Block
    y: Block  # may have no variables
    observations: pd.Index
    rows: Ints  # where each observation stands in the data set
    # Columns that the settings name (groups, subjects, a test marker), under the name as given.
    factors: Mapping[str, Texts] = field(default_factory=dict)
    source: str = ""
    notes: tuple[str, ...] = ()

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
        )

    def noting(self, *notes: str) -> Self:
        return replace(self, notes=(*self.notes, *notes))


def blocks_from_dataset(
    dataset: Dataset, roles: Roles, factors: Iterable[str] = (), unreadable_as_gaps: bool = False
) -> Blocks:
    """A column named in `factors` describes the rows, so it is never a predictor as well."""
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
    _require_numbers(dataset, predictors + responses)
    notes += _unreadable_notes(dataset, {*predictors, *responses}, unreadable_as_gaps)
    return Blocks(
        x=_block(dataset, predictors),
        y=_block(dataset, responses),
        observations=dataset.row_names(id_column(roles)),
        rows=np.arange(dataset.row_count),
        factors={name: dataset.column_text(column) for name, column in factor_columns.items()},
        source=dataset.source,
        notes=(*dataset.notes, *notes),
    )


def complete_rows(blocks: Blocks, fewest: int) -> Blocks:
    """Leave out each row that has a gap, with a note; refuse if under `fewest` remain."""
    gaps = {name: cells == "" for name, cells in blocks.factors.items()}
    for block in (blocks.x, blocks.y):
        missing = np.isnan(block.values)
        gaps |= {block.names[j]: missing[:, j] for j in np.flatnonzero(missing.any(axis=0))}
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


def _block(dataset: Dataset, columns: list[int]) -> Block:
    positions = np.array(columns, np.intp)
    names = tuple(dataset.names[column] for column in columns)
    return Block(dataset.numbers.take(positions, axis=1), names, positions)


def _require_numbers(dataset: Dataset, columns: list[int]) -> None:
    for column in columns:
        if dataset.kinds[column] is not Kind.NUMBER:
            example = next(filter(None, dataset.column_text(column)), None)
            content = f"holds {quoted(example)}, not numbers" if example else "is empty"
            raise InputError(
                f"The column {quoted(dataset.names[column])} {content}.",
                "Choose numeric columns for X and Y; this one can serve as a label or an ID.",
            )


def _unreadable_notes(dataset: Dataset, columns: set[int], as_gaps: bool) -> list[str]:
    cells = [
        f"{cell.address} ({quoted(cell.text)} in {quoted(dataset.names[column])})"
        for (_, column), cell in sorted(dataset.unreadable.items())
        if column in columns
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
    sizes = np.maximum(block.values.max(axis=0), -block.values.min(axis=0))
    extreme = np.flatnonzero((sizes > _LARGEST) | ((sizes > 0) & (sizes < _SMALLEST)))
    if extreme.size:
        raise InputError(
            f"The values in {named(block.names[j] for j in extreme)} are too large or too small "
            f"to compute with (beyond {_LARGEST:g}, or all under {_SMALLEST:g}).",
            "Check for a code that stands for a gap, or change the unit.",
        )
