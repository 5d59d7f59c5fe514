"""What the user can override when a file is read. Light, so that the command line starts fast."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Self, TypeAlias

# Given the columns of a folder's spectra and of the lab sheet in it: whether to join that.
WantsSheet: TypeAlias = Callable[[Sequence[str], Sequence[str]], bool]
SHEET, SIGNAL = "sheet", "signal"  # what `ReadOptions.sheet` may choose among
DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True)
class JoinOptions:
    """How one joined table is read. None means that the choice is detected."""

    table: str  # as it stands in `ReadOptions.joins`
    id_column: str | None = None  # its key; "" to pair the rows by position
    header_row: int | None = None
    transpose: bool | None = None


@dataclass(frozen=True)
class ReadOptions:
    """None means that the choice is detected."""

    sheet: str | None = None
    # The sheet's own row number from 1, or its column number when transposed; 0 for no header.
    header_row: int | None = None
    transpose: bool | None = None
    cell_range: str | None = None  # "B3:H40"
    id_column: str | None = None  # "" for none
    decimal: str | None = None  # "." or ","
    delimiter: str | None = None  # " " stands for any run of spaces and tabs
    encoding: str | None = None
    gap_codes: tuple[str, ...] = ()  # values that mark a gap, such as "999" or "n.d."
    joins: tuple[str, ...] = ()  # each a sheet of the same workbook, or a file path
    join_options: tuple[JoinOptions, ...] = ()  # for those of `joins` that have any
    average_scans: bool = False

    def like(self, other: "ReadOptions") -> Self:
        """Further rows mark their gaps as the first do, and are averaged if those were."""
        codes = tuple(dict.fromkeys((*other.gap_codes, *self.gap_codes)))
        averaged = self.average_scans or other.average_scans
        return replace(self, gap_codes=codes, average_scans=averaged)

    def for_join(self, table: str) -> JoinOptions:
        return next((own for own in self.join_options if own.table == table), JoinOptions(table))

    def with_join_options(self, *changed: JoinOptions) -> Self:
        """With these in place of their tables' options, and none for a table that is not joined."""
        given = {own.table: own for own in (*self.join_options, *changed)}
        kept = (given[table] for table in dict.fromkeys(self.joins) if table in given)
        return replace(self, join_options=tuple(o for o in kept if o != JoinOptions(o.table)))


def any_sheet(own: Sequence[str], names: Sequence[str]) -> bool:
    """The window joins a folder's lab sheet at once, since it is as soon taken away again."""
    return True
