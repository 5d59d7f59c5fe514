"""The content of a file that holds several data sets, which are chosen as sheets are."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import distinct
from plsgui.errors import InputError


@dataclass(frozen=True, eq=False)
class NamedTables:
    """Each data set is built when it is asked for. The first is taken unless another is named."""

    tables: Mapping[str, Callable[[], Dataset]]
    noun: str = "variable"  # what the user chooses among


def transposed(dataset: Dataset) -> Dataset:
    """A matrix the other way round: its IDs become headers, and its headers IDs."""
    columns = [j for j in range(len(dataset.names)) if j != dataset.id_column]
    if dataset.unreadable or any(
        dataset.kinds[j] not in (Kind.NUMBER, Kind.EMPTY) for j in columns
    ):
        raise InputError(
            f"{dataset.source} holds more than numbers, so it cannot be transposed.",
            "Read it as it is, or transpose it in the program that made it.",
        )
    names = distinct(["Sample", *map(str, dataset.row_names(dataset.id_column))])
    numbers = np.column_stack([np.full(len(columns), np.nan), dataset.numbers[:, columns].T])
    kinds = (Kind.TEXT, *[Kind.NUMBER] * dataset.row_count)
    ids = np.array([dataset.names[j] for j in columns], object)
    notes = (*dataset.notes, "The table was then transposed, as asked.")
    return Dataset(dataset.source, names, kinds, numbers, {0: ids}, id_column=0, notes=notes)
