"""Rows and columns that the user leaves out, each with an optional reason."""

from dataclasses import dataclass
from typing import NamedTuple


class Exclusion(NamedTuple):
    position: int  # in the data set
    reason: str = ""


@dataclass(frozen=True)
class Exclusions:
    rows: tuple[Exclusion, ...] = ()
    columns: tuple[Exclusion, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.rows or self.columns)
