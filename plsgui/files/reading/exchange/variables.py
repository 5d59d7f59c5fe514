"""What the readers of statistical programs find in a file, before it becomes a data set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from numpy.typing import NDArray

from plsgui.analysis.dataset import Kind
from plsgui.arrays import Floats

WIDE = 20  # a matrix with this many columns is taken for spectra
DEEPEST = 5  # lists within lists


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    cells: NDArray[Any]  # floats with NaN for a gap, or else texts with "" for a gap
    kind: Kind = Kind.NUMBER
    unit: str = ""
    words: Mapping[int, str] = field(default_factory=dict)  # by row, where a number should be
    codes: Floats | None = None  # of which the cells are the labels
    # Sentences that a note completes with the names of columns, each with a detail or "".
    remarks: Mapping[str, str] = field(default_factory=dict)
    row_names: Sequence[str] = ()

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.cells), 1


@dataclass(frozen=True, eq=False)
class Matrix:
    name: str
    values: Floats
    row_names: Sequence[str] = ()
    column_names: Sequence[str] = ()
    axis: Floats | None = None  # stands in for the names of the columns
    axis_name: str = ""  # which may give away its unit
    signal_name: str = ""  # likewise

    @property
    def shape(self) -> tuple[int, int]:
        return self.values.shape[0], self.values.shape[1]


@dataclass(frozen=True)
class Unshown:
    """Something that makes no column."""

    name: str
    what: str  # such as "complex numbers"
    remedy: str = ""  # where it may well be the data


@dataclass(frozen=True, eq=False)
class Frame:
    """Columns and matrices with the same rows."""

    name: str
    parts: Sequence[Column | Matrix]
    row_names: Sequence[str] = ()
    notes: Sequence[str] = ()
    unshown: Sequence[Unshown] = ()
    paired: Sequence[Matrix] = ()  # the parts that are other variables, and so like joined tables

    @property
    def shape(self) -> tuple[int, int]:
        rows = self.parts[0].shape[0] if self.parts else 0
        return rows, sum(part.shape[1] for part in self.parts)


@dataclass(frozen=True, eq=False)
class Group:
    """A list or a struct, whose members have any sizes."""

    name: str
    members: Sequence["Variable"]
    separator: str  # between its name and a member's; "" if those have it already, as data{1} does

    @property
    def prefix(self) -> str:
        return self.separator and self.name + self.separator


Variable: TypeAlias = Column | Matrix | Frame | Group | Unshown


def grouped(name: str, members: Sequence[Variable], separator: str) -> Variable:
    """A group, or a frame if the members are vectors of one length."""
    columns = [member for member in members if isinstance(member, Column)]
    if not members:
        return Unshown(name, "empty")
    if len(columns) == len(members) and len({column.shape for column in columns}) == 1:
        return Frame(name, columns) if columns[0].shape[0] > 1 else Unshown(name, "single values")
    return Group(name, members, separator)
