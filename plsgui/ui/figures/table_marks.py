"""What the window adds to a table of results: units in its headings, and flagged rows."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from plsgui.analysis.catalogue import Entry
from plsgui.analysis.findings import Topic
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.units import Units
from plsgui.arrays import Texts
from plsgui.state.links import Link, Side

# The tables whose figures are in the unit of their row's variable, or of their column's response.
_BY_ROW = {"descriptives", "response_statistics", "prediction_intervals", "search_error"}
_BY_COLUMN = {"fitted", "cv_predicted", "residuals", "predictions", "test_predicted"}
_BY_COLUMN |= {"rmsec", "rmsecv", "rmsep"}
_SUMMARIES, _IN_SUMMARY = (
    {"new_summary", "test_summary"},
    {"predicted", "lower", "upper", "measured"},
)
_OF_ROWS = (Topic.OUTLIERS, Topic.RESIDUALS)


def units_of_rows(key: str, units: Units) -> Units:
    return units if key in _BY_ROW else {}


def units_of_columns(
    key: str, labels: Iterable[str], responses: Sequence[str], units: Units
) -> Units:
    if key not in _SUMMARIES or not responses:
        return units if key in _BY_COLUMN else {}
    # Such as "predicted", or with several responses "predicted: Fat".
    parts = {label: label.partition(": ") for label in labels}
    of = {
        label: name or responses[0]
        for label, (kind, _, name) in parts.items()
        if kind in _IN_SUMMARY
    }
    return {label: units[name] for label, name in of.items() if name in units}


def flags_of(result: AnalysisResult, entry: Entry[Any], link: Link | None) -> Texts | None:
    """For each row of a table of samples: why it is flagged, or ""."""
    table = result.tables[entry.key]
    if entry.key.endswith("outliers"):
        words = [f"Beyond the {limit:g}% limit" * (limit > 0) for limit in table["beyond"].tolist()]
        return np.array(words, object)
    summary = "test_summary" if entry.key.startswith("test_") else "new_summary"
    if entry.key.startswith(("test_", "new_", "predictions")) and summary in result.tables:
        own = result.tables[summary]
        return own["flag"].to_numpy(object) if table.index.equals(own.index) else None
    if link is None or link.side is not Side.ROWS:
        return None
    odd = [row for each in result.findings if each.topic in _OF_ROWS for row in each.rows]
    return np.where(np.isin(link.positions, odd), "Worth a look: see the Overview", "").astype(
        object
    )
