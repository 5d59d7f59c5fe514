"""Adding the rows of a second table below those of the first, whose columns are kept."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from plsgui.analysis.blocks import Block
from plsgui.analysis.dataset import Dataset, Kind, Unreadable
from plsgui.analysis.matching import Match, match_predictors
from plsgui.analysis.names import comparable
from plsgui.analysis.spectrum import Headers
from plsgui.analysis.wording import counted, listed, named, quoted
from plsgui.arrays import Floats, Ints, Mask
from plsgui.errors import InputError
from plsgui.files.reading.averaging import sample_names
from plsgui.files.reading.ids import id_notes
from plsgui.files.reading.joins import NO_FILE


def appended(old: Dataset, new: Dataset, name: str) -> Dataset:
    """Columns are matched by name, and a spectrum by its axis. Every old cell keeps its place."""
    new = replace(new, source=name)
    label, match = quoted(name), matching_columns(old, new)
    match.require_comparable()
    found = match.found
    if old.id_column is not None and new.id_column is not None and found.left[old.id_column] < 0:
        found.left[old.id_column] = found.right[old.id_column] = new.id_column
    lacking = found.left < 0
    measured = np.array([kind is Kind.NUMBER for kind in old.kinds])
    if 2 * (measured & lacking).sum() > measured.sum():
        raise InputError(
            " ".join(
                [f"{label} lacks most of the columns: {_names(old, lacking)}.", *match.faults]
            ),
            "Give rows with the same columns, or choose the sheet and the header that have them.",
        )
    numbers = found.values(lambda columns: new.numbers.take(columns, axis=1))
    known = _already_there(old, new, numbers)
    if known.all():
        raise InputError(f"Every row of {label} is in the data already.", "Choose the new files.")
    rows = np.flatnonzero(~known)
    notes = [
        f"Added {counted(len(rows), 'row')} from {label}.",
        # A lab sheet that serves both would list the old samples as having no file.
        *(f"{name}: {n}" for n in new.notes if n not in old.notes and not n.startswith(NO_FILE)),
        *match.notes,
        *_notes(old, new, match, known),
    ]
    stacked = _stacked(old, new, rows, numbers[rows], found.left)
    earlier = [note for note in old.notes if note not in id_notes(old)]
    return replace(
        stacked, source=f"{old.source}, and {new.source}", notes=(*earlier, *notes)
    ).noting(*id_notes(stacked))


def matching_columns(old: Dataset, new: Dataset) -> Match:
    every = Block(old.numbers[:0], old.names, np.arange(len(old.names)), table=Headers.of(old))
    return match_predictors(every, Headers.of(new))


def _names(dataset: Dataset, columns: Mask) -> str:
    return named(dataset.names[j] for j in np.flatnonzero(columns).tolist())


def _already_there(old: Dataset, new: Dataset, numbers: Floats) -> Mask:
    """The new rows that have an old row's ID and its numbers, as when a folder has grown."""
    if old.id_column is None or new.id_column is None:
        return np.zeros(new.row_count, bool)
    places: dict[str, list[int]] = {}
    for row, name in enumerate(old.column_text(old.id_column)):
        places.setdefault(name.rpartition("/")[2], []).append(row)

    def is_known(name: str, values: Floats) -> bool:
        differences = old.numbers[places.get(name.rpartition("/")[2], [])] - values
        compared = ~np.isnan(differences)
        return bool((((differences == 0) == compared).all(1) & (compared.sum(1) > 1)).any())

    return np.array(list(map(is_known, new.column_text(new.id_column), numbers)))


def _notes(old: Dataset, new: Dataset, match: Match, known: Mask) -> Iterator[str]:
    label = quoted(new.source)
    if known.any():
        ids = new.row_names(new.id_column)[known]
        yield f"Left out {counted(len(ids), 'row')} that the data have already: {listed(ids, 3)}."
    if (lacking := match.found.left < 0).any():
        yield " ".join([f"The rows of {label} have gaps in {_names(old, lacking)}.", *match.faults])
    spare = np.ones(len(new.names), bool)
    spare[match.columns] = False
    for spectrum in Headers.of(new).spectra:  # a finer grid or a longer axis loses no column
        spare[spectrum.columns] &= spare[spectrum.columns].all()
    if spare.any():
        yield f"Left out the columns that only {label} has: {_names(new, spare)}."


def _stacked(old: Dataset, new: Dataset, rows: Ints, added: Floats, places: Ints) -> Dataset:
    numbers, start = np.vstack([old.numbers, added]), old.row_count
    kinds, texts, unreadable = list(old.kinds), {}, dict(old.unreadable)
    row_of = {row: start + k for k, row in enumerate(rows.tolist())}
    column_of = {at: j for j, at in enumerate(places.tolist()) if j not in old.texts}
    for (row, at), cell in new.unreadable.items():
        if row in row_of and at in column_of:
            address = f"{new.source}!{cell.address}"
            unreadable[row_of[row], column_of[at]] = replace(cell, address=address)
    for j, at in enumerate(places.tolist()):
        kind = new.kinds[at] if at >= 0 else Kind.EMPTY
        if kinds[j] is Kind.NUMBER and kind in (Kind.NUMBER, Kind.EMPTY):
            continue
        cells = new.column_text(at)[rows] if at >= 0 else np.full(len(rows), "", object)
        if kinds[j] is Kind.EMPTY and kind is Kind.NUMBER:
            kinds[j] = kind
        elif kinds[j] is Kind.NUMBER and j != old.id_column:
            for row, text in enumerate(cells, start):
                if isinstance(value := comparable(text), float):
                    numbers[row, j] = value
                elif text:
                    unreadable[row, j] = Unreadable(f"row {row + 1:,}", text)
        else:
            texts[j], numbers[:, j] = np.append(old.column_text(j), cells), np.nan
            mixed = {kinds[j], kind} - {Kind.EMPTY} or {Kind.EMPTY}
            kinds[j] = mixed.pop() if len(mixed) == 1 else Kind.TEXT
    samples = None
    if old.samples is not None or new.samples is not None:
        own, other = sample_names(old), sample_names(new)
        samples = None if own is None or other is None else np.append(own, other[rows])
    return replace(
        old,
        kinds=tuple(kinds),
        numbers=numbers,
        texts=texts,
        unreadable={place: cell for place, cell in unreadable.items() if place[1] not in texts},
        samples=samples,
    )
