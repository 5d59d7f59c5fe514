"""Adding the joined tables to the first, with either read again if the other shows it misread."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.names import find_name, folded
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.reading.join_error import JoinError
from plsgui.files.reading.join_evidence import (
    heads_with_ids_of,
    is_as_wide_as,
    share_sample_headers,
    starts_with_sample_of,
)
from plsgui.files.reading.joined_table import open_to_join
from plsgui.files.reading.opening import Opened
from plsgui.files.reading.options import JoinOptions, ReadOptions
from plsgui.files.reading.pairing import JoinPlan, pair
from plsgui.files.reading.sheet_choice import FoundTable
from plsgui.files.reading.spectra.sheet_join import join_by_files
from plsgui.files.reading.table import Table

Matches: TypeAlias = tuple[tuple[str, str], ...]  # each scan, and its name in a lab sheet or ""


class Joined(NamedTuple):
    first: FoundTable  # as it was read in the end
    dataset: Dataset
    decided: list[JoinOptions]
    matches: Matches = ()


@dataclass(frozen=True)
class _Party:
    """One table of a join, and the means to read it in another way."""

    found: FoundTable
    title: str  # what the notes on the other table call it
    given: ReadOptions | JoinOptions
    read: Callable[[Any], FoundTable] | None  # takes options like `given`

    @property
    def table(self) -> Table:
        return self.found.table

    def turned(self, reason: str) -> Iterator["_Party"]:
        layout = self.table.layout
        if layout is not None and self.given.transpose is None:
            turn = not layout.table.transposed
            outcome = "was transposed" if turn else "was not transposed"
            yield from self._again(f"{reason}, so the table {outcome}.", transpose=turn)

    def headless(self, reason: str) -> Iterator["_Party"]:
        layout = self.table.layout
        turn = layout is not None and layout.table.transposed
        yield from self._again(f"{reason}, so there is no header.", header_row=0, transpose=turn)

    def _again(self, note: str, **changes: Any) -> Iterator["_Party"]:
        if self.read is None or self.given.header_row is not None:
            return
        try:
            found = self.read(replace(self.given, **changes))
        except InputError:
            return
        yield replace(self, found=replace(found, table=found.table.noting(note)))


def with_joins(
    read: Callable[[ReadOptions], FoundTable], options: ReadOptions, opened: Opened
) -> Joined:
    """`read` gives the first table of `opened`, under any options."""
    first = read(options)
    table, decided = first.table, list[JoinOptions]()
    matches: Matches = ()
    same_sheet = replace(options, sheet=first.decided.sheet)
    for wanted in map(options.for_join, options.joins):
        # Once it has other columns beside it, the first table is settled.
        again = None if decided else read
        left = _Party(replace(first, table=table), "the first table", same_sheet, again)
        with open_to_join(wanted.table, opened) as other:
            right = _Party(other.read(wanted), quoted(other.label), wanted, other.read)
            with _as_join_error(wanted):
                ids = options.id_column, wanted.id_column
                if by_files := join_by_files(left.table, right.table, other.label, *ids):
                    table, matches = by_files.table, by_files.matches
                    own = _decided(wanted, by_files.key, right.table)
                else:
                    found, dataset, own = _join_one(left, right, other.label, ids[0], wanted)
                    first, table = first if decided else found, Table(dataset)
        decided.append(own)
    dataset = table.dataset
    keys = [folded(own.id_column or "") for own in decided]
    if decided and options.id_column:
        names = list(map(folded, dataset.names))
        if folded(options.id_column) in names or folded(options.id_column) not in keys:
            dataset = replace(dataset, id_column=find_name(options.id_column, dataset.names))
    return Joined(first, dataset, decided, matches)


@contextmanager
def _as_join_error(wanted: JoinOptions) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise JoinError(error.cause, error.remedy, error.flag, wanted.table) from error


def _decided(wanted: JoinOptions, key: str, table: Table) -> JoinOptions:
    if (layout := table.layout) is None:
        return JoinOptions(wanted.table, key)
    return JoinOptions(wanted.table, key, layout.header_number, layout.table.transposed)


def _join_one(
    left: _Party, right: _Party, label: str, own_id: str | None, wanted: JoinOptions
) -> tuple[FoundTable, Dataset, JoinOptions]:
    """The first table as it was read in the end, the joined data, and what was decided."""

    def paired(one: _Party, two: _Party) -> JoinPlan:
        dataset, chosen = one.table.dataset, own_id
        if dataset.id_column is None:
            chosen = None if own_id else own_id  # the given ID is yet to be joined
        elif one.read is None and own_id is None:
            chosen = dataset.names[dataset.id_column]
        return pair(one.table, two.table, label, chosen, wanted.id_column)

    left, pairing = _rightly_read(left, right, paired)
    dataset = pairing.joined(label, own_id is not None or wanted.id_column is not None)
    theirs = pairing.right.dataset
    if own_id is None is dataset.id_column and theirs.id_column is not None:
        dataset = replace(dataset, id_column=len(pairing.left.dataset.names) + theirs.id_column)
    key = theirs.names[theirs.id_column or 0] if pairing.by_id else ""
    return left.found, dataset, _decided(wanted, key, pairing.right)


def _rightly_read(
    left: _Party, right: _Party, paired: Callable[[_Party, _Party], JoinPlan]
) -> tuple[_Party, JoinPlan]:
    """The first table and the pairing, with one turned if the other's IDs or length call for it."""
    left, right = _with_first_sample(left, right), _with_first_sample(right, left)
    plain = paired(left, right)
    if plain.matched:
        return left, plain
    if not plain.is_possible and share_sample_headers(left.table, right.table):
        reason = "Both tables have the same samples as their headers"
        for one, two in zip(left.turned(reason), right.turned(reason), strict=False):
            if (pairing := paired(one, two)).matched:
                return one, pairing
    by_length = []
    for own, other in ((left, right), (right, left)):
        if heads_with_ids_of(own.table, other.table, plain.is_possible):
            reason = f"The headers are the IDs of {other.title}"
        elif not plain.is_possible and is_as_wide_as(own.table, other.table):
            reason = f"There is a column for each row of {other.title}"
        else:
            continue
        for turned in own.turned(reason):
            both = (turned, right) if own is left else (left, turned)
            pairing = paired(*both)
            if pairing.matched:
                return both[0], pairing
            if pairing.is_possible and not plain.is_possible:
                by_length.append((both[0], pairing))
    # If either could be turned to fit the other's length, that is no evidence.
    return by_length[0] if len(by_length) == 1 else (left, plain)


def _with_first_sample(own: _Party, other: _Party) -> _Party:
    if not starts_with_sample_of(own.table, other.table):
        return own
    reason = f"{quoted(own.table.dataset.names[0])} is an ID of {other.title}"
    return next(own.headless(reason), own)
