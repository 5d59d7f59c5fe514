"""Exporting a result's tables as a workbook, one CSV file or a folder of them."""

from collections.abc import Mapping, Sequence
from enum import Enum, auto
from functools import partial
from os.path import isdir
from pathlib import Path

import pandas as pd

from plsgui.analysis.names import find_name
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.units import Units
from plsgui.analysis.wording import named, quoted
from plsgui.errors import InputError
from plsgui.files.writing import atomic
from plsgui.files.writing.about import contents_table, settings_table
from plsgui.files.writing.delimited import write_csv
from plsgui.files.writing.forms import CsvStyle, is_report
from plsgui.files.writing.sheets import ExportSheet, cut_text_note, sheets_for
from plsgui.files.writing.workbook import write_workbook
from plsgui.progress import report


class _Form(Enum):
    WORKBOOK = auto()
    CSV = auto()
    FOLDER = auto()


def export_tables(
    result: AnalysisResult,
    path: Path,
    keys: Sequence[str] | None = None,
    csv_style: CsvStyle = CsvStyle.COMMA,
    units: Units | None = None,
) -> list[str]:
    """Write the tables named in `keys`, or all but the bulky ones. Returns notes for the user."""
    _check_for_tables(path, keys)
    chosen, notes = _chosen_keys(result, keys)
    tables = {}
    for done, key in enumerate(chosen):
        report("Preparing the tables", done, len(chosen))
        tables[key] = result.tables[key]
    match _form(path):
        case _Form.WORKBOOK:
            return _export_workbook(result, tables, path, notes, units or {})
        case _Form.CSV:
            atomic.write_file(path, partial(write_csv, tables[chosen[0]], chosen[0], csv_style))
        case _Form.FOLDER:
            tables["settings"] = settings_table(result, notes, units or {})
            atomic.write_folder(
                path,
                {f"{key}.csv": partial(write_csv, tables[key], key, csv_style) for key in tables},
            )
    return notes


def check_destination(path: Path, keys: Sequence[str] | None = None) -> None:
    """Raise InputError now if writing tables or a report to `path` is bound to fail."""
    if is_report(path):
        atomic.require_writable_file(path)
    else:
        _check_for_tables(path, keys)


def _check_for_tables(path: Path, keys: Sequence[str] | None) -> None:
    form = _form(path)
    if keys is not None and not keys:
        raise InputError("No table is chosen.", "Choose at least one table to export.")
    if form is _Form.CSV and (keys is None or len(set(keys)) > 1):
        raise InputError(
            f"A CSV file such as {quoted(path.name)} holds only one table.",
            "Choose one table, end the name in .xlsx for a workbook, or leave the ending off for "
            "a folder of CSV files.",
        )
    if form is _Form.FOLDER:
        atomic.require_writable_folder(path)
    else:
        atomic.require_writable_file(path)


def _form(path: Path) -> _Form:
    # Path.is_dir would raise for a name that is too long or out of reach.
    if isdir(path) or not path.suffix:  # noqa: PTH112
        return _Form.FOLDER
    if form := {".xlsx": _Form.WORKBOOK, ".csv": _Form.CSV}.get(path.suffix.lower()):
        return form
    raise InputError(
        f"Tables cannot be written to a file ending in {quoted(path.suffix)}.",
        "End the name in .xlsx for a workbook or .csv for one table, or leave the ending off for "
        "a folder of CSV files. A report ends in .html or .pdf.",
    )


def _chosen_keys(result: AnalysisResult, keys: Sequence[str] | None) -> tuple[list[str], list[str]]:
    known = list(result.tables)
    if keys is not None:
        return list(dict.fromkeys(known[find_name(key, known, "table")] for key in keys)), []
    bulky = [key for key in known if result.tables.is_bulky(key)]
    note = f"Left out for size: {named(bulky, len(bulky))}. Such a table is exported when chosen."
    return [key for key in known if key not in bulky], [note] if bulky else []


def _export_workbook(
    result: AnalysisResult,
    tables: Mapping[str, pd.DataFrame],
    path: Path,
    notes: list[str],
    units: Units,
) -> list[str]:
    layouts = {key: sheets_for(key, table) for key, table in tables.items()}
    notes = [*notes, *(note for _, note in layouts.values() if note)]
    written = {**tables, "settings": settings_table(result, notes, units)}
    notes += filter(None, map(cut_text_note, written, written.values()))
    keys_by_sheet = {sheet.name: key for key, (parts, _) in layouts.items() for sheet in parts}
    contents = ExportSheet(
        "contents", contents_table(result, keys_by_sheet), prose=True, links=True
    )
    settings = ExportSheet("settings", settings_table(result, notes, units), prose=True)
    body = [sheet for parts, _ in layouts.values() for sheet in parts]
    # A lone table comes first, where a reader that names no sheet looks for it.
    sheets = [*body, contents] if len(tables) == 1 else [contents, *body]
    atomic.write_file(path, partial(write_workbook, [*sheets, settings]))
    return notes
