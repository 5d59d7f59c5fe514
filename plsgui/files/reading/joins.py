"""Joining two tables, by ID or by row position."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from plsgui.analysis.dataset import Dataset, JoinedTable, Unreadable
from plsgui.analysis.names import folded, partners
from plsgui.analysis.wording import counted, listed, named, quoted
from plsgui.arrays import Ints
from plsgui.errors import InputError
from plsgui.files.reading.ids import repeated

_NO_ROW = -1
NO_FILE = "There is no file in"


class RowPairs(NamedTuple):
    """For each row of the joined table, its row in either; -1 if the right has none."""

    left: Ints
    right: Ints
    notes: list[str]


def join(left: Dataset, right: Dataset, label: str, by_id: bool) -> Dataset:
    """A left join, which keeps every row of `left`. `label` names `right` in messages."""
    if not by_id:
        return side_by_side(left, right, label, _by_position(left, right, label))
    assert left.id_column is not None
    assert right.id_column is not None
    ours, theirs = list(left.column_text(left.id_column)), list(right.column_text(right.id_column))
    return side_by_side(left, right, label, by_keys(ours, theirs, label), right.id_column)


def side_by_side(
    left: Dataset, right: Dataset, label: str, pairs: RowPairs, without: int | None = None
) -> Dataset:
    """`without` is a column of `right` that would only repeat one of `left`."""
    own, other, notes = pairs.left, pairs.right, list(pairs.notes)
    added = [j for j in range(len(right.names)) if j != without]
    places = {column: len(left.names) + at for at, column in enumerate(added)}
    names, renamed = _names(left.names, [right.names[column] for column in added], label)
    if renamed:
        notes.append(f"Renamed, since both tables have such a column: {named(renamed)}.")
    missing = other == _NO_ROW
    numbers = right.numbers[other[:, None], np.array(added, np.intp)]
    numbers[missing] = np.nan
    texts = {column: cells[own] for column, cells in left.texts.items()}
    texts |= {
        places[j]: np.where(missing, "", cells[other])
        for j, cells in right.texts.items()
        if j in places
    }
    unreadable: dict[tuple[int, int], Unreadable] = {}
    for part, rows, columns in ((left, own, None), (right, other, places)):
        moved = defaultdict(list)
        for new, old in enumerate(rows.tolist() if part.unreadable else ()):
            moved[old].append(new)
        for (row, j), cell in part.unreadable.items():
            if columns is None or j in columns:
                unreadable |= {
                    (new, j if columns is None else columns[j]): cell for new in moved[row]
                }
    return replace(
        left,
        source=f"{left.source}, joined with {quoted(label)}",
        names=names,
        joined=(*left.joined, JoinedTable(label, range(len(left.names), len(names)))),
        kinds=left.kinds + tuple(right.kinds[column] for column in added),
        numbers=np.hstack([left.numbers[own], numbers]),
        texts=texts,
        unreadable=unreadable,
        units={**left.units, **{places[j]: unit for j, unit in right.units.items() if j in places}},
        notes=(*left.notes, *(f"{label}: {note}" for note in right.notes), *notes),
        recordings=(
            *left.recordings,
            *(each.moved(places[each.columns[-1]] - each.columns[-1]) for each in right.recordings),
        ),
        samples=None if left.samples is None else left.samples[own],
    )


def _by_position(left: Dataset, right: Dataset, label: str) -> RowPairs:
    if left.row_count != right.row_count:
        raise InputError(
            f"{quoted(label)} has {counted(right.row_count, 'row')} and the first table has "
            f"{left.row_count:,}, and they have no IDs in common to pair them by.",
            "Check that both were read rightly, and that each has a column of sample IDs; then "
            "choose those columns.",
            "--id and --join-id",
        )
    rows = np.arange(left.row_count)
    note = f"The rows of {quoted(label)} were paired by position, as there are no IDs to go by."
    return RowPairs(rows, rows, [note])


def by_keys(ours: Sequence[str], theirs: Sequence[str], label: str, folder: str = "") -> RowPairs:
    """`folder` is where our rows are files, if they are."""
    partner = partners(ours, theirs)
    if not partner:
        remedy = (
            "Choose the column of each table that holds the same IDs, and transpose a table whose "
            "samples are in columns."
        )
        if len(ours) == len(theirs):
            remedy += " Only if both list the same samples in the same order, choose no ID."
        raise InputError(
            f"No ID of {quoted(label)} ({named(theirs[:3])}…) is among those of the first table "
            f"({named(ours[:3])}…).",
            remedy,
            "--id and --join-id",
        )
    notes = []
    if forgiven := [f"{quoted(a)} with {quoted(b)}" for a, b in partner.items() if a != b]:
        notes.append(f"IDs were matched despite case, spaces or zeros: {listed(forgiven, 2)}.")
    if [partner.get(name) for name in ours] == theirs:
        return RowPairs(np.arange(len(ours)), np.arange(len(ours)), notes)
    rows_of = defaultdict(list)
    for row, name in enumerate(theirs):
        rows_of[name].append(row)
    twice = {name for name, match in partner.items() if len(rows_of[match]) > 1}
    if unclear := [name for name in repeated(ours) if name in twice]:
        raise InputError(
            f"Both tables repeat the IDs {named(unclear)}, so it is unclear which rows pair up.",
            "Give each replicate an ID of its own, or put both tables in the same order.",
        )
    if twice:
        notes.append(
            f"{quoted(label)} repeats {named(sorted(twice))}; each of its rows was paired with a "
            "copy of the first table's row."
        )
    pairs = [
        (row, other)
        for row, name in enumerate(ours)
        for other in (rows_of[partner[name]] if name in partner else [_NO_ROW])
    ]
    matched = set(partner.values())
    if alone := [name or "(blank)" for name in ours if name not in partner]:
        notes.append(
            f"No match in {quoted(label)} for {counted(len(alone), 'row')}, left with gaps: "
            f"{named(alone, 10)}."
        )
    spare = [name or "(blank)" for name in theirs if name not in matched]
    if spare and folder:
        rows = counted(len(spare), "row")
        notes.append(
            f"{NO_FILE} {quoted(folder)} for {rows} of {quoted(label)}: {named(spare, 2)}."
        )
    elif spare:
        notes.append(
            f"Left out {counted(len(spare), 'row')} of {quoted(label)} with no match in the first "
            f"table: {named(spare, 10)}."
        )
    own, other = np.array(pairs, np.intp).T
    return RowPairs(own, other, notes)


def _names(
    own: Sequence[str], added: Sequence[str], label: str
) -> tuple[tuple[str, ...], list[str]]:
    taken, clashing = {*own, *added}, set(map(folded, own))
    names, renamed = list(own), []
    for name in added:
        if folded(name) in clashing:
            name = f"{name} ({label})"
            while name in taken:
                name += "′"
            taken.add(name)
            renamed.append(name)
        names.append(name)
    return tuple(names), renamed
