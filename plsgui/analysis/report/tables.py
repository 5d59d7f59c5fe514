"""A result's tables formatted for a report: labelled, rounded and truncated."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from plsgui.analysis.catalogue import Entry
from plsgui.analysis.decimals import column_figures, format_for
from plsgui.analysis.report.document import ReportTable
from plsgui.analysis.result import AnalysisResult
from plsgui.arrays import Floats

MOST_ROWS, MOST_COLUMNS = 60, 16
_MOST_RANKED = 20
_LONGEST_CELL = 300

InWords = Callable[[object, pd.Index], str]


def as_table(
    frame: pd.DataFrame,
    title: str,
    caption: str = "",
    in_words: InWords = lambda label, _: str(label),
    most_rows: int = MOST_ROWS,
    rows_in_words: bool = False,
    marked: object = None,
) -> ReportTable:
    """Format a DataFrame as a report table. `marked` is the label of a row to show in bold."""
    cuts = [
        f"the first {most:,} of {count:,} {noun}"
        for count, most, noun in zip(
            frame.shape, (most_rows, MOST_COLUMNS), ("rows", "columns"), strict=True
        )
        if count > most
    ]
    if cuts:
        caption = f"{caption} Only {' and '.join(cuts)} are shown.".strip()
    frame = frame.iloc[:most_rows, :MOST_COLUMNS]
    labels = [
        in_words(label, frame.index) if rows_in_words else _text(label) for label in frame.index
    ]
    numeric = [kind.kind in "fiu" for kind in frame.dtypes]
    columns = [
        _figures(cells.to_numpy(float, na_value=np.nan)) if figures else list(map(_text, cells))
        for figures, (_, cells) in zip(numeric, frame.items(), strict=True)
    ]
    header = (_text(frame.index.name), *(_text(in_words(c, frame.columns)) for c in frame.columns))
    place = list(frame.index).index(marked) if marked in list(frame.index) else None
    rows = tuple(zip(labels, *columns, strict=True))
    return ReportTable(title, caption, header, rows, (False, *numeric), place)


def catalogued(result: AnalysisResult, key: str, most_rows: int = MOST_ROWS) -> list[ReportTable]:
    """The result's table `key` as a one-item list, or an empty list if it has no such table."""
    if key not in result.tables:
        return []
    entry, frame = result.tables.entries[key], result.tables[key]
    caption, marked = entry.help, None
    if frame.index.name == "Components":
        caption, marked = f"{caption} The count in use is in bold.", result.components
        frame, most_rows = frame.dropna(axis=1, how="all"), max(most_rows, result.components + 1)
    # Other tables are indexed by the user's own names, which must not be translated as keys.
    keyed = frame.index.name in ("Rule", "Distance", "Statistic", "Setting")
    return [as_table(frame, entry.title, caption, entry.in_words, most_rows, keyed, marked)]


def ranked(frame: pd.DataFrame, sizes: Floats, entry: Entry[object], by: str) -> ReportTable:
    """The rows with the largest `sizes`, for a table that is too long to show whole."""
    caption = entry.help
    if len(frame) > _MOST_RANKED:
        caption += f" Of {len(frame):,} rows, the {_MOST_RANKED} with the largest {by} are shown."
        frame = frame.iloc[np.argsort(-sizes, kind="stable")[:_MOST_RANKED]]
    return as_table(frame, entry.title, caption, entry.in_words)


def _figures(values: Floats) -> Sequence[str]:
    return column_figures(values, format_for(values))


def _text(cell: object) -> str:
    text = "" if pd.isna(cell) else str(cell)
    return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL]}…"
