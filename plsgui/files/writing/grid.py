"""A table as rows of plain values, ready for any writer."""

from collections.abc import Iterator, Sequence

import pandas as pd

from plsgui.progress import report

_CELLS_BETWEEN_REPORTS = 10_000


def rows_of(table: pd.DataFrame, name: str) -> Iterator[Sequence[object]]:
    """The header, then each row after its label; None for a gap. Reports progress as it goes."""
    yield [table.index.name, *table.columns]
    step = max(1, _CELLS_BETWEEN_REPORTS // (table.shape[1] + 1))
    for start in range(0, len(table), step):
        report(f"Writing {name}", start, len(table))
        part = table.iloc[start : start + step]
        values = part.to_numpy(dtype=object, copy=True)
        values[pd.isna(values)] = None
        for label, row in zip(part.index, values.tolist(), strict=True):
            yield [label, *row]
