"""Showing a result on the command line: as text, as JSON, or in files."""

import argparse
import json
import math
import shutil
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from plsgui.analysis.catalogue import P_COLUMNS, Entry, Rows
from plsgui.analysis.names import find_name
from plsgui.analysis.request import Request
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.wording import named, p_value, rounded
from plsgui.cli.terminal import clear_progress
from plsgui.files.project.display import Display
from plsgui.files.writing.export import export_tables
from plsgui.files.writing.forms import CsvStyle, is_report


def present(
    result: AnalysisResult,
    request: Request,
    arguments: argparse.Namespace,
    headline: Sequence[str],
    display: Display,
) -> None:
    """Print a result and write any --out file. `headline` names the tables printed by default."""
    tables, notes = result.tables, with_options(result.notes, request)
    keys = list(tables)
    chosen = [keys[find_name(key, keys, "table")] for key in arguments.table or []]
    if arguments.out is not None:
        notes += _write(result, request, arguments, chosen, display)
    if arguments.json:
        bulky = [] if chosen else [key for key in keys if tables.is_bulky(key)]
        if bulky:
            notes.append(f"Left out for size, unless asked for with --table: {named(bulky)}.")
        shown = {key: tables[key] for key in chosen or keys if key not in bulky}
        rows, predictors = len(result.blocks.rows), result.predictors.names
        more = {"preset": preset} if (preset := result.settings.get("preset")) else {}
        more |= {"components": result.components, "summary": result.summary}
        print_json(rows, predictors, result.responses, notes, shown, **more)
        return
    parts = ["\n".join(f"{name}: {value}" for name, value in result.settings_used.items())]
    parts.append(paragraphs(result.summary))
    shown_keys = chosen if chosen and arguments.out is None else headline
    parts += [_readable(tables.entries[key], tables[key]) for key in shown_keys if key in tables]
    parts.append(paragraphs(f"Note: {note}" for note in notes))
    if arguments.out is not None:
        parts.append(f"Wrote {arguments.out}")
    print_parts(parts)


def with_options(notes: Iterable[str], request: Request) -> list[str]:
    """Each note that has a remedy names the option for it, as an error does."""
    options = {each.text: f" (Option: {each.options})" for each in request.advice()}
    return [note + options.get(note, "") for note in notes]


def _write(
    result: AnalysisResult,
    request: Request,
    arguments: argparse.Namespace,
    keys: list[str],
    display: Display,
) -> list[str]:
    if not is_report(arguments.out):
        style, units = CsvStyle(arguments.csv_style), display.units_in(request.dataset)
        return export_tables(result, arguments.out, keys or None, style, units)
    from plsgui.cli.display import require_drawing

    require_drawing()

    from plsgui.analysis.report.outline import Extras
    from plsgui.ui.report.writing import write_report

    return write_report(result, arguments.out, Extras(keys, request), display)


def print_parts(parts: Iterable[str]) -> None:
    text = "\n\n".join(filter(None, parts))
    clear_progress()
    print(text)


def paragraphs(sentences: Iterable[str]) -> str:
    width = min(100, shutil.get_terminal_size((100, 24)).columns)
    return "\n".join(textwrap.fill(sentence, width) for sentence in sentences)


def print_json(
    observations: int,
    predictors: Sequence[str],
    responses: Sequence[str],
    notes: Sequence[str],
    tables: Mapping[str, pd.DataFrame],
    **more: object,
) -> None:
    whole = {
        "observations": observations,
        "predictors": predictors,
        "responses": responses,
        **more,
        "notes": notes,
        "tables": {key: _json_table(table) for key, table in tables.items()},
    }
    print_parts([json.dumps(whole, allow_nan=False)])


def _json_table(table: pd.DataFrame) -> dict[str, list[Any]]:
    return {
        "index": table.index.tolist(),
        "columns": table.columns.tolist(),
        "data": [list(map(_json_cell, row)) for row in table.to_numpy(object).tolist()],
    }


def _json_cell(cell: Any) -> object:
    if isinstance(cell, float):
        return cell if math.isfinite(cell) else None
    if pd.isna(cell):
        return None
    return cell.isoformat() if isinstance(cell, pd.Timestamp) else cell


def _readable(entry: Entry[Any], table: pd.DataFrame) -> str:
    if entry.key == "response_statistics":
        table = table.assign(statistic=table["statistic"].map(entry.headings))
    if entry.rows is Rows.OTHER:
        table = table.assign(
            **{p: table[p].map(p_value, "ignore") for p in P_COLUMNS if p in table}
        )
    in_words = table.rename(columns=lambda label: entry.in_words(label, table.columns))
    text = in_words.rename_axis(columns=table.index.name, index=None).to_string(
        na_rep="", float_format=lambda value: rounded(value, 4)
    )
    if entry.remark and table.isna().to_numpy().any():  # the help then says why cells are blank
        text += f"\n{paragraphs([entry.help])}"
    return f"{entry.title}\n{text}"
