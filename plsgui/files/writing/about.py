"""The tables that describe an export: what is in it, and how it was made."""

from collections.abc import Iterable, Mapping

import pandas as pd

from plsgui import __version__
from plsgui.analysis.result import AnalysisResult, settings_with_units
from plsgui.analysis.units import Units


def contents_table(result: AnalysisResult, keys_by_sheet: Mapping[str, str]) -> pd.DataFrame:
    rows = []
    for sheet, key in keys_by_sheet.items():
        entry, table = result.tables.entries[key], result.tables[key]
        meanings = [
            f"{label}: {words}"
            for label, words in entry.headings.items()
            if label in table.columns or label in table.index
        ]
        rows.append((sheet, entry.title, entry.help, "\n".join(meanings) or None))
    columns = ["Sheet", "Title", "What it shows", "Headings"]
    return pd.DataFrame(rows, columns=columns).set_index("Sheet")


def settings_table(
    result: AnalysisResult, export_notes: Iterable[str], units: Units
) -> pd.DataFrame:
    rows = [
        ("Program", f"plsgui {__version__}"),
        *settings_with_units(result, units).items(),
        *(("Summary", sentence) for sentence in result.summary),
        *(("Note", note) for note in (*result.notes, *export_notes)),
    ]
    return pd.DataFrame(rows, columns=["Item", "Value"]).set_index("Item")
