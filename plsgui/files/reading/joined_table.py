"""Opening the table that a join names, with its own header and direction."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from plsgui.analysis.names import folded
from plsgui.analysis.wording import named, quoted
from plsgui.errors import InputError
from plsgui.files.reading.join_error import JoinError
from plsgui.files.reading.join_paths import joined_file
from plsgui.files.reading.opening import Opened, open_data
from plsgui.files.reading.options import SIGNAL, JoinOptions, ReadOptions
from plsgui.files.reading.sheet_choice import FoundTable, read_source, sheet_index

_JOIN_FLAGS = {
    "--header-row": "--join-header-row",
    "--header-row 0": "--join-header-row 0",
    "--transpose": "--join-transpose",
}


@dataclass(frozen=True)
class TableToJoin:
    opened: Opened
    sheet: str | None
    label: str  # for messages

    def read(self, wanted: JoinOptions) -> FoundTable:
        options = ReadOptions(
            sheet=self.sheet,
            header_row=wanted.header_row,
            transpose=wanted.transpose,
            id_column=wanted.id_column or None,
        )
        try:
            return read_source(self.opened, options, joined=True)
        except InputError as error:
            remedy, flag = error.remedy, _JOIN_FLAGS.get(error.flag, "")
            if error.flag and not flag:  # that option would change the first table instead
                remedy = f"Open it by itself, where this can be settled: {remedy}"
            cause = f"{quoted(self.label)} cannot be joined. {error.cause}"
            raise JoinError(cause, remedy, flag, wanted.table) from error


@contextmanager
def open_to_join(wanted: str, first: Opened) -> Iterator[TableToJoin]:
    """The table that SHEET, FILE or FILE::SHEET names."""
    sheets = () if first.sheet_noun == SIGNAL else first.sheet_names
    if folded(wanted) in map(folded, sheets):
        sheet = sheets[sheet_index(first, wanted)]
        yield TableToJoin(first, sheet, sheet)
        return
    file, sheet = joined_file(wanted, first.path), wanted.partition("::")[2]
    if file is None:
        raise InputError(
            f"There is no {'sheet or ' * bool(sheets)}file named {quoted(wanted)} to join.",
            f"The sheets are {named(sheets, 8)}." if sheets else "Check the name and the folder.",
        )
    with open_data([file], as_table=True) as other:
        yield TableToJoin(other, sheet or None, sheet or other.name)
