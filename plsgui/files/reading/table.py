"""Converting a grid of cells to a data set."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.names import find_name, folded
from plsgui.analysis.spectrum import is_axis_name
from plsgui.analysis.wording import listed, named, quoted
from plsgui.errors import InputError
from plsgui.files.reading.columns import as_written, typed_dataset
from plsgui.files.reading.grid import STAGE, Grid
from plsgui.files.reading.ids import detect_id
from plsgui.files.reading.layout.finding import Layout, find_layout
from plsgui.files.reading.layout.header import column_names, column_units, distinct_names
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.spectra.scan_table import RowOrigin
from plsgui.files.reading.suspect_values import suspect_value_notes
from plsgui.progress import report


@dataclass(frozen=True, eq=False)
class Table:
    """A data set with the cells that it was read from, unless its format gave it directly."""

    dataset: Dataset
    layout: Layout | None = None
    body: Grid | None = None  # the cells below the header
    origins: tuple[RowOrigin, ...] = ()  # of each row, if it is an instrument's scan

    def with_id(self, column: int | None) -> "Table":
        dataset = self.dataset
        if column is not None and self.body is not None:
            dataset = as_written(dataset, self.body, column)
        return replace(self, dataset=replace(dataset, id_column=column))

    def noting(self, *notes: str) -> "Table":
        return replace(self, dataset=self.dataset.noting(*notes))


def read_table(grid: Grid, options: ReadOptions, source: str, sheet_prefix: str = "") -> Table:
    layout = find_layout(grid, options, source)
    if options.id_column and options.transpose is None and options.header_row is None:
        layout = _turned_for_id(grid, layout, options, source)
    cells, header = layout.table, layout.header
    given, repeated = column_names(cells, header)
    body, merged = _unmerged(cells.take(layout.body))
    # Drop columns with neither a name nor data, which held only part of a title.
    kept = np.flatnonzero(body.kinds.any(axis=0) | np.array([bool(name) for name in given]))
    body, given = body.take(columns=kept), [given[column] for column in kept]
    names = distinct_names(body, given)
    report(STAGE)
    dataset = typed_dataset(body, names, source, sheet_prefix, options.decimal is not None)
    units = column_units(cells, header)
    units = {at: units[column] for at, column in enumerate(kept.tolist()) if column in units}
    notes = [*layout.notes, *dataset.notes]
    if repeated:
        notes.append(f"Several columns are named {named(repeated)}; the later ones are numbered.")
    if merged:
        notes.append(f"Merged cells were repeated in each of their rows: {listed(merged)}.")
    dataset = replace(dataset, units={**dataset.units, **units}, notes=tuple(notes))
    report(STAGE)
    if body.transposed and is_axis_name(given[0]):
        given[0] = ""  # it names the axis, and not the samples' names beside it
    column = detect_id(dataset, given) if options.id_column is None else None
    table = Table(dataset, layout, body)
    if options.id_column and _may_name(options, names):
        column = find_name(options.id_column, names)
    table = table.with_id(column)
    return table.noting(
        *_misaligned_notes(table.dataset, given), *suspect_value_notes(table.dataset, body)
    )


def given_table(dataset: Dataset, options: ReadOptions) -> Table:
    """A data set from a format's reader. It keeps its own ID column unless the user chose one."""
    if options.id_column is None:
        return Table(dataset)
    found = options.id_column and _may_name(options, dataset.names)
    return Table(dataset).with_id(find_name(options.id_column, dataset.names) if found else None)


def found_as_row(names: Sequence[str], transposed: bool) -> str:
    """The note on a table that was turned because it has these names down its side."""
    found = f"{named(names)} {'is' if len(names) == 1 else 'are'} in the file's"
    if transposed:
        return f"{found} rows, not its columns, so the table was transposed."
    return f"{found} columns, so the table was not transposed."


def _turned_for_id(grid: Grid, layout: Layout, options: ReadOptions, source: str) -> Layout:
    """The layout the other way round, if the given ID column is found only then."""
    wanted = options.id_column or ""

    def has_name(each: Layout) -> bool:
        names = distinct_names(each.table, column_names(each.table, each.header)[0])
        return folded(wanted) in map(folded, names)

    table = layout.table
    if has_name(layout) or folded(wanted) not in map(folded, _side(grid, table.transposed)):
        return layout
    with suppress(InputError):
        other = find_layout(grid, replace(options, transpose=not table.transposed), source)
        if has_name(other):
            note = found_as_row([wanted], other.table.transposed)
            return replace(other, notes=(note, *other.notes))
    return layout


def _side(grid: Grid, transposed: bool) -> list[str]:
    """The texts of the first few columns, where the names of rows would be."""
    codes = (grid.codes.T if transposed else grid.codes)[:, :5]
    return [grid.words[code] for code in np.unique(codes).tolist()]


def _may_name(options: ReadOptions, names: tuple[str, ...]) -> bool:
    """Whether to look up the given ID column now; it may instead come from a joined table."""
    return not options.joins or folded(options.id_column or "") in map(folded, names)


def _unmerged(body: Grid) -> tuple[Grid, list[str]]:
    """Copy each vertically merged cell into all its rows, and list the ranges filled."""
    tall = [merge for merge in body.merges if merge.bottom > merge.top >= body.rows[0]]
    if not tall:
        return body, []
    arrays = body.kinds.copy(), body.numbers.copy(), body.codes.copy()
    filled = []
    for merge in tall:
        first, end = np.searchsorted(body.rows, (merge.top, merge.bottom + 1)).tolist()
        column = int(np.searchsorted(body.columns, merge.left))
        if end - first < 2 or merge.left not in body.columns[column : column + 1]:
            continue
        if body.kinds[first, column] and not body.kinds[first + 1 : end, column].any():
            for array in arrays:
                array[first:end, column] = array[first, column]
            filled.append(f"{body.address(first, column)}:{body.address(end - 1, column)}")
    return replace(body, kinds=arrays[0], numbers=arrays[1], codes=arrays[2]), filled


def _misaligned_notes(dataset: Dataset, given: list[str]) -> list[str]:
    """Note a second ID column that disagrees with the first, as in side-by-side tables."""
    first = dataset.id_column
    if first is None or not given[first]:
        return []
    return [
        f"The IDs in {quoted(dataset.names[column])} differ from those in "
        f"{quoted(dataset.names[first])}, so the columns beside them may be of other samples. "
        "Put each table on a sheet of its own, and join them."
        for column, name in enumerate(given)
        if name == given[first]
        and (dataset.column_text(column) != dataset.column_text(first)).any()
    ]
