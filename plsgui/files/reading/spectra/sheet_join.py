"""Joining scans and a lab sheet that names their files, whichever of the two comes first."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.names import find_name
from plsgui.analysis.wording import counted, quoted
from plsgui.files.reading.joins import by_keys, side_by_side
from plsgui.files.reading.keys import key_values
from plsgui.files.reading.spectra.file_keys import FileMatch, match_files
from plsgui.files.reading.table import Table


class SheetJoin(NamedTuple):
    table: Table
    key: str  # of the joined table
    matches: tuple[tuple[str, str], ...]  # each scan, and the sheet's name for it or ""


def join_by_files(
    left: Table, right: Table, label: str, own_id: str | None, key: str | None
) -> SheetJoin | None:
    """None unless just one table is of scans, and the other names their files.

    `own_id` and `key` are the user's IDs for each table: None to detect, and "" for none.
    """
    if bool(left.origins) == bool(right.origins) or "" in (own_id, key):
        return None
    scans, sheet, given = (left, right, key) if left.origins else (right, left, own_id)
    if scans.dataset.id_column != 0:  # the user chose another of its columns
        return None
    if given is not None and given in sheet.dataset.names:
        sheet = sheet.with_id(find_name(given, sheet.dataset.names))
    match = match_files(scans.origins, sheet.dataset, given is not None)
    if match is None or not _is_convincing(match, scans, sheet.dataset):
        return None
    labels = [origin.label for origin in scans.origins]
    of_scans = [key or name for key, name in zip(match.keys, labels, strict=True)]
    of_sheet = key_values(sheet.dataset, match.column).cells
    samples, name = _samples(scans.dataset, match.keys), sheet.dataset.names[match.column]
    if scans is left:
        pairs = by_keys(of_scans, of_sheet, label, left.dataset.source)
        first = replace(left.dataset, samples=samples).noting(_note(match, labels, name, label))
        joined = side_by_side(first, right.dataset, label, pairs)
        table = Table(joined, origins=tuple(left.origins[row] for row in pairs.left.tolist()))
    else:
        pairs = by_keys(of_sheet, of_scans, label)
        pairs = pairs._replace(notes=[n for n in pairs.notes if not n.endswith("table's row.")])
        first = left.dataset.noting(_note(match, labels, name, left.dataset.source))
        joined = side_by_side(first, right.dataset, label, pairs)
        alone = np.array(of_sheet, object)[pairs.left]
        table = Table(
            replace(joined, samples=np.where(pairs.right < 0, alone, samples[pairs.right]))
        )
    decided = name if scans is left else right.dataset.names[0]
    return SheetJoin(table, decided, tuple(zip(labels, match.keys, strict=True)))


def _is_convincing(match: FileMatch, scans: Table, sheet: Dataset) -> bool:
    """The spectra of one file have IDs of their own, and a stray match may be chance."""
    if len({origin.path for origin in scans.origins}) == 1 < len(scans.origins):
        return False
    return match.matched >= min(2, len(scans.origins), sheet.row_count)


def _samples(scans: Dataset, keys: list[str]) -> np.ndarray:
    """The keys; but scans stay one sample where the sheet gives each a row of its own."""
    before = scans.column_text(0) if scans.samples is None else scans.samples
    by_key, by_stem = Counter(keys), Counter(before)
    pairs = zip(keys, before, strict=True)
    names = [key if key and by_key[key] >= by_stem[stem] else stem for key, stem in pairs]
    return np.array(names, object)


def _note(match: FileMatch, labels: list[str], column: str, sheet: str) -> str:
    file, key = next(pair for pair in zip(labels, match.keys, strict=True) if pair[1])
    spectra = counted(len(labels), "spectrum", "spectra")
    return (
        f"{match.matched:,} of {spectra} were matched to the column {quoted(column)} of "
        f"{quoted(sheet)} by {match.rule}: {quoted(file)} is {quoted(key)}."
    )
