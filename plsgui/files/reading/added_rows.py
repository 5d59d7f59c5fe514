"""Reading rows that are to be added to a table, in the way that the table itself was read."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TypeAlias

from plsgui.analysis.dataset import Dataset
from plsgui.errors import InputError
from plsgui.files.reading.appending import appended, matching_columns
from plsgui.files.reading.options import ReadOptions, WantsSheet
from plsgui.files.reading.reader import Reading

_Read: TypeAlias = Callable[[ReadOptions, WantsSheet | None], Reading]
_LAYOUT = ("header_row", "transpose", "id_column", "decimal", "delimiter", "encoding")


def with_rows_added(
    old: Dataset, first: ReadOptions, sheet: str | None, own: ReadOptions, read: _Read, name: str
) -> Dataset:
    """`old` was read from `sheet` under the options `first`. Those of the new rows, `own`, win.

    Any of the first options is borrowed if that finds more of the old columns.
    """

    def found(reading: Reading) -> int:
        return matching_columns(old, reading.dataset).count

    def read_under(options: ReadOptions) -> tuple[ReadOptions, Reading]:
        reading = read(options, lambda _, names: not set(names).isdisjoint(old.names))
        return replace(options, joins=reading.decided.joins), reading

    own, best = read_under(own.like(first))
    if own.sheet is None and sheet in best.sheets and sheet != best.decided.sheet:
        own, best = read_under(replace(own, sheet=sheet))
    for borrow in _borrowings(first):
        if found(best) < len(old.names) and borrow(own) != own:
            with suppress(InputError):
                options, other = read_under(borrow(own))
                if found(other) > found(best) and not _is_paired_blindly(other, own):
                    own, best = options, other
    return appended(old, best.dataset, name)


def _borrowings(first: ReadOptions) -> Iterator[Callable[[ReadOptions], ReadOptions]]:
    yield lambda own: replace(
        own, **{key: getattr(first, key) for key in _LAYOUT if getattr(own, key) is None}
    )
    for table in first.joins:

        def with_join(own: ReadOptions, table: str = table) -> ReadOptions:
            joins = tuple(dict.fromkeys((*own.joins, table)))
            return replace(own, joins=joins).with_join_options(first.for_join(table))

        yield with_join


def _is_paired_blindly(reading: Reading, own: ReadOptions) -> bool:
    """The old lab sheet may be just as long as the new rows, and still be of other samples."""
    borrowed = (t for t in reading.decided.joins if t not in (*own.joins, *reading.sheets))
    return any(not reading.decided.for_join(table).id_column for table in borrowed)
