"""Looking for a named column among the rows, and reading the table turned if it is there."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from plsgui.analysis.names import find_columns, folded
from plsgui.analysis.wording import named, quoted
from plsgui.errors import InputError
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.reader import Reading
from plsgui.files.reading.table import found_as_row
from plsgui.files.source import Source

_QUICK_TO_TURN = 2000  # rows


def read_with_columns(
    source: Source, wanted: Callable[[Sequence[str]], Sequence[str]]
) -> tuple[Source, Reading]:
    """The reading, and the source that repeats it. `wanted` lists the columns that are needed.

    The table is turned only if that finds them all. If not, the caller is left to refuse.
    """

    def wants_sheet(own: Sequence[str], _: Sequence[str]) -> bool:
        return bool(_missing(own, wanted))

    reading = source.read(wants_sheet)
    source, missing = source.as_read(reading), _missing(reading.dataset.names, wanted)
    if not missing or not _may_be_rows(missing, reading):
        return source, reading
    for options, note in _turned(source.options, reading, missing):
        turned = replace(source, options=options)
        with suppress(InputError):
            other = turned.read()
            if not _missing(other.dataset.names, wanted) and not _is_garbled(other, reading):
                dataset = replace(other.dataset, notes=(note, *other.dataset.notes))
                return turned, replace(other, dataset=dataset)
    _refuse_rows(missing, source.options, reading)
    return source, reading


def _missing(names: Sequence[str], wanted: Callable[[Sequence[str]], Sequence[str]]) -> list[str]:
    missing, exact = [], set(names)
    for name in wanted(names):
        try:
            find_columns([] if name in exact else [name], names)
        except InputError:
            missing.append(name)
    return missing


def _side(reading: Reading) -> set[str]:
    """The texts down the left of the table, where the names of rows would be."""
    dataset = reading.dataset
    columns = range(min(2, len(dataset.names)))
    return {folded(text) for column in columns for text in set(dataset.column_text(column))}


def _may_be_rows(missing: Sequence[str], reading: Reading) -> bool:
    """A cheap test, so that a slip of the pen does not have a long table read again."""
    if reading.dataset.row_count <= _QUICK_TO_TURN:
        return True
    texts = _side(reading) | {folded(text) for row in reading.corner for text in row}
    return any(folded(part) in texts for part in (missing[0], *missing[0].split("..")))


def _turned(
    given: ReadOptions, reading: Reading, missing: Sequence[str]
) -> Iterator[tuple[ReadOptions, str]]:
    """Options that turn one table whose direction the user left open, each with its note."""
    decided = reading.decided
    if reading.signal and reading.corner:
        note = f"The text was read as a table, not as one spectrum, since it has {named(missing)}."
        yield replace(given, transpose=False), note
    if reading.has_cells and given.transpose is None and given.header_row is None:
        turn = not decided.transpose
        yield replace(given, sheet=decided.sheet, transpose=turn), found_as_row(missing, turn)
    for table in given.joins:
        own, turn = given.for_join(table), not decided.for_join(table).transpose
        if own.transpose is None and own.header_row is None:
            options = given.with_join_options(replace(own, transpose=turn))
            yield options, f"{quoted(table)}: {found_as_row(missing, turn)}"


def _is_garbled(turned: Reading, upright: Reading) -> bool:
    """Whether turning made a sample of a column of words, as it does to a table that was right."""
    more = len(turned.dataset.unreadable) - len(upright.dataset.unreadable)
    return 2 * more > len(turned.dataset.names)


def _refuse_rows(missing: Sequence[str], given: ReadOptions, reading: Reading) -> None:
    """Name the cause if it is the user's own choice of layout that keeps the names in rows."""
    chosen = given.transpose is not None or given.header_row is not None
    if chosen and _side(reading).issuperset(map(folded, missing)):
        raise InputError(
            f"There is no column named {named(missing)}, but the table as read has such a row.",
            "If its rows are variables, read it the other way round.",
            "--no-transpose" if reading.decided.transpose else "--transpose",
        )
