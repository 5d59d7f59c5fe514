"""The layout dialog's preview, which has the raw cells even when no table is found."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from plsgui.errors import InputError
from plsgui.files.reading.grid import Corner
from plsgui.files.reading.join_error import JoinError
from plsgui.files.reading.options import SHEET, JoinOptions
from plsgui.files.reading.reader import Reading, read_corner, read_joined, sheet_names
from plsgui.files.source import Source


@dataclass(frozen=True)
class JoinPreview:
    """A joined table by itself."""

    names: tuple[str, ...] = ()
    corner: Corner = ()


@dataclass(frozen=True)
class ReadingPreview:
    reading: Reading | None = None
    sheets: tuple[str, ...] = ()
    corner: Corner = ()
    problem: str = ""
    unjoined: Reading | None = None  # the first table alone, if a join failed
    failed_join: str = ""
    joins: Mapping[str, JoinPreview] = field(default_factory=dict)
    sheet_noun: str = SHEET


def preview(source: Source) -> ReadingPreview:
    try:
        reading = source.read()
        seen = ReadingPreview(
            reading, reading.sheets, reading.corner, sheet_noun=reading.sheet_noun
        )
    except InputError as error:
        seen = _failed(source, error)
    options = seen.reading.decided if seen.reading else source.options
    joins = {table: _joined(source, options.for_join(table)) for table in source.options.joins}
    return replace(seen, joins=joins)


def _failed(source: Source, error: InputError) -> ReadingPreview:
    sheets, noun = tuple[str, ...](), SHEET
    corner = tuple(tuple(line.split("\t")[:30]) for line in source.pasted.splitlines()[:60])
    if source.path is not None:
        with suppress(InputError):  # the first error already says what is wrong
            sheets, noun = sheet_names(source.path, source.more_files)
            corner = read_corner(source.path, source.options, source.more_files)
    seen = ReadingPreview(None, sheets, corner, str(error), sheet_noun=noun)
    if isinstance(error, JoinError):
        seen = replace(seen, failed_join=error.table)
        with suppress(InputError):
            alone = replace(source, options=replace(source.options, joins=())).read()
            seen = replace(seen, unjoined=alone, corner=alone.corner)
    return seen


def _joined(source: Source, wanted: JoinOptions) -> JoinPreview:
    try:
        return JoinPreview(*read_joined(source.path, wanted, source.more_files))
    except InputError:
        return JoinPreview()
