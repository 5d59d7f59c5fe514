"""Choosing the columns that two tables are joined by, from the values that they share."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plsgui.analysis.bookkeeping import is_quantity
from plsgui.analysis.column_names import may_be_id_name
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import folded, loose
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.reading.ids import is_counter, repeated
from plsgui.progress import report

_LEADING = 8  # a column of numbers without an ID's name is a key only among the first or last
_MOST_CANDIDATES = 30


class KeyValues:
    """The cells of a column, or of a header, that may name samples."""

    def __init__(self, cells: Iterable[str], is_id: bool = False) -> None:
        self.cells, self.is_id = list(cells), is_id

    @cached_property
    def distinct(self) -> set[str]:
        return set(map(loose, set(self.cells))) - {""}

    @cached_property
    def is_unique(self) -> bool:
        return len(self.distinct) >= 0.9 * sum(map(bool, self.cells))

    def evidence(self, other: "KeyValues", by_position: bool) -> int:
        """How many values both hold, or 0 if so many may be chance.

        More is asked if the tables could be paired `by_position` instead.
        """
        common = self.distinct & other.distinct
        pair = self, other
        if len(common) < 2 or not any(each.is_id or each.is_unique for each in pair):
            return 0
        shares = [len(common) / len(each.distinct) for each in pair]
        if not all(map(str.isdecimal, common)):
            return len(common) * (max(shares) > 0.5)
        # Small whole numbers are also scores, ranks and counts.
        if len(common) < 4 or min(map(len, common)) < 3:
            return len(common) * (not by_position and min(shares) >= 0.8)
        if by_position:
            return len(common) * (min(shares) >= 0.9)
        among_ids = any(
            one.is_id and share > 0.5 and two.is_unique
            for one, two, share in zip(pair, pair[::-1], shares, strict=True)
        )
        return len(common) * (among_ids or min(shares) > 0.5)


class Key(NamedTuple):
    left: int
    right: int


def key_values(dataset: Dataset, column: int) -> KeyValues:
    values, is_id = dataset.numbers[:, column], column == dataset.id_column
    if ((values % 1 == 0) & (abs(values) < 1e15)).all():  # much faster than cell by cell
        return KeyValues(map(str, values.astype(np.int64).tolist()), is_id)
    return KeyValues(dataset.column_text(column), is_id)


def key_candidates(dataset: Dataset, only_id: bool = False) -> dict[int, KeyValues]:
    """The columns that could be a key, with the ID first."""
    columns = [] if dataset.id_column is None else [dataset.id_column]
    if not only_id:
        columns += _other_candidates(dataset)
    return {j: key_values(dataset, j) for j in list(dict.fromkeys(columns))[:_MOST_CANDIDATES]}


def ids_match(left: Dataset, right: Dataset) -> bool:
    """Whether over half of one table's IDs are in the other."""
    if left.id_column is None or right.id_column is None or not have_ids(left, right):
        return False
    own, other = key_values(left, left.id_column), key_values(right, right.id_column)
    return any(
        2 * len(form(own) & form(other)) > min(len(form(own)), len(form(other)))
        for form in (lambda values: set(values.cells), lambda values: values.distinct)
    )


def may_pair_by_position(left: Dataset, right: Dataset) -> bool:
    return left.row_count == right.row_count and not have_ids(left, right)


def matching_key(left: Dataset, right: Dataset, left_given: bool, right_given: bool) -> Key | None:
    """The two columns that share the most values. A table's given ID is its only candidate."""
    by_position = may_pair_by_position(left, right) and not right_given
    theirs = key_candidates(right, right_given)
    best, most = None, 0
    for column, own in key_candidates(left, left_given).items():
        report("Matching rows")
        for other, values in theirs.items():
            if by_position and own.cells == values.cells:
                continue
            if (count := own.evidence(values, by_position)) > most:
                best, most = Key(column, other), count
    return best


def have_ids(left: Dataset, right: Dataset) -> bool:
    if left.id_column is None or right.id_column is None:
        return False
    counters = is_counter(left, left.id_column), is_counter(right, right.id_column)
    if all(counters):
        alike = folded(left.names[left.id_column]) == folded(right.names[right.id_column])
        if alike and not _only_counts(left):
            return True
        # One counts from 0 and the other from 1: matching them would shift every row.
        return bool(left.numbers[0, left.id_column] == right.numbers[0, right.id_column])
    own, other = key_values(left, left.id_column), key_values(right, right.id_column)
    return not any(counters) or bool(own.distinct & other.distinct)


def _other_candidates(dataset: Dataset) -> Iterator[int]:
    width = len(dataset.names)
    for column, kind in enumerate(dataset.kinds):
        if kind in (Kind.TEXT, Kind.DATE):
            yield column
        elif kind is Kind.NUMBER and (
            column < _LEADING or column == width - 1 or may_be_id_name(dataset.names[column])
        ):
            whole = not np.any(dataset.numbers[:, column] % 1 > 0)
            if whole and not is_quantity(dataset, column):
                yield column


def require_no_hidden_key(left: Dataset, right: Dataset, label: str) -> None:
    """Refuse to join by position if a shared column has the same keys in another order."""
    if have_ids(left, right) and not (_only_counts(left) and _only_counts(right)):
        return
    _require_no_shuffled_ids(left, right, label)
    theirs = {folded(name): column for column, name in enumerate(right.names)}
    for column, name in enumerate(left.names[:10]):
        if folded(name) not in theirs or name.startswith(("Column ", "Row ")):
            continue
        own, other = list(left.column_text(column)), list(right.column_text(theirs[folded(name)]))
        unique = not repeated(own) or not repeated(other)
        if own != other and unique and 2 * len(set(own) & set(other) - {""}) > len(set(own)):
            raise InputError(
                f"{quoted(label)} and the first table both have a column {quoted(name)}, with its "
                "values in different rows.",
                "Choose it as the ID. If it is no ID, choose none, to pair the rows by position.",
                "--id",
            )


def _require_no_shuffled_ids(left: Dataset, right: Dataset, label: str) -> None:
    if left.id_column is None or right.id_column is not None or len(right.names) < 2:
        return
    own, other = list(left.column_text(left.id_column)), list(right.column_text(0))
    if len(own) >= 4 and own != other and sorted(own) == sorted(other):
        raise InputError(
            f"The column {quoted(right.names[0])} of {quoted(label)} holds the first table's IDs "
            "in another order.",
            "Choose it as that table's ID. If it is no ID, choose none, to pair the rows by "
            "position.",
            "--join-id",
        )


def _only_counts(dataset: Dataset) -> bool:
    """Whether the IDs are the row numbers that R or pandas added."""
    column = dataset.id_column
    if column is None or not is_counter(dataset, column):
        return False
    return dataset.names[column].startswith(("Column ", "Row ", "Unnamed"))
