"""The content of a file that holds several data sets, which are chosen as sheets are."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from plsgui.analysis.dataset import Dataset


@dataclass(frozen=True, eq=False)
class NamedTables:
    """Each data set is built when it is asked for. The first is taken unless another is named."""

    tables: Mapping[str, Callable[[], Dataset]]
    noun: str = "variable"  # what the user chooses among
