"""Reading Orange's tables, whose header gives each column a type and a role."""

import csv
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.wording import listed
from plsgui.files.reading.exchange import typed_columns as typed
from plsgui.files.reading.exchange.building import build_dataset
from plsgui.files.reading.exchange.lines import bad_line, misfit, open_text
from plsgui.files.reading.exchange.orange_header import OrangeColumn, find_header
from plsgui.files.reading.exchange.variables import Column, Frame
from plsgui.files.reading.limits import require_cells
from plsgui.progress import report

_GAPS = frozenset({"?", ".", "~", "nan", "NA"})
_ROLES = {
    "c": "Marked in the file as the target",
    "i": "Marked in the file to be ignored, but kept",
    "m": "Marked in the file as meta attributes, which Orange does not use as predictors",
    "w": "Marked in the file as weights, which are not applied",
}


def read(path: Path) -> Dataset:
    with open_text(path) as (file, notes):
        header = find_header([file.readline() for _ in range(3)])
        if header is None:
            raise ValueError("the header is not Orange's")
        file.seek(0)
        width, rows, short = len(header.columns), list[list[str]](), []
        records = csv.reader(islice(file, header.rows, None), delimiter=header.delimiter)
        for cells in filter(None, records):
            line = header.rows + records.line_num
            if any(cells[width:]):
                raise bad_line(path, line, misfit(len(cells), width))
            short += [line] if len(cells) < width else []
            rows.append(cells[:width] + [""] * (width - len(cells)))
            require_cells(len(rows) * width)
            report("Reading rows")
    # Editors drop the tabs at the end of a line, but a short last line alone is a cut.
    if short and short == [line]:
        raise bad_line(path, line, misfit(len(cells), width))
    if short:
        notes.append(f"Lines that end early have gaps in their last columns: {listed(short)}.")
    columns = list(map(_column, header.columns, zip(*rows, strict=True)))
    return build_dataset(Frame(path.name, columns, notes=notes))


def _column(declared: OrangeColumn, written: Sequence[str]) -> Column:
    name, kind, flags = declared
    cells = ["" if cell in _GAPS else cell for cell in map(str.strip, written)]
    if kind == "c":
        column = typed.parsed_column(name, cells)
    elif kind == "d":
        column = typed.text_column(name, cells)
    else:
        column = typed.inferred_column(name, cells, stored_as_text=kind == "s")
        if kind != "s" and column.cells.dtype == object:
            column = typed.written_dates(name, cells)
    for flag in flags:
        column = typed.remarked(column, _ROLES[flag])
    return column
