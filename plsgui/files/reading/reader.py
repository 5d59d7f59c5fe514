"""Reading a file, or a pasted block, into a data set."""

import csv
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import find_name
from plsgui.analysis.roles import numbering_columns
from plsgui.errors import InputError
from plsgui.files.reading.options import SUFFIXES, ReadOptions

_DETECT = ReadOptions()


@dataclass(frozen=True, eq=False)
class Reading:
    dataset: Dataset
    sheets: tuple[str, ...]
    decided: ReadOptions
    layout: str
    corner: tuple[tuple[str, ...], ...]


def sheet_names(path: Path) -> tuple[str, ...]:
    if path.suffix not in SUFFIXES[:5]:
        return ()
    return tuple(CalamineWorkbook.from_path(path).sheet_names)


def read_file(path: Path, options: ReadOptions = _DETECT) -> Reading:
    try:
        sheets = sheet_names(path)
        if not sheets:
            return _reading(list(csv.reader(path.read_text().splitlines())), path.name, (), options)
        sheet = sheets[find_name(options.sheet, sheets, "sheet") if options.sheet else 0]
        cells = CalamineWorkbook.from_path(path).get_sheet_by_name(sheet).to_python()
    except (OSError, UnicodeError, CalamineError) as error:
        raise InputError(f"{path.name} cannot be read: {error}.") from error
    rows = [[str(cell).removesuffix(".0") for cell in row] for row in cells]
    return _reading(rows, f'{path.name}, sheet "{sheet}"', sheets, replace(options, sheet=sheet))


def read_pasted(text: str, options: ReadOptions = _DETECT) -> Reading:
    return _reading([line.split("\t") for line in text.splitlines()], "Pasted data", (), options)


def _reading(
    rows: list[list[str]], source: str, sheets: tuple[str, ...], options: ReadOptions
) -> Reading:
    if len(rows) < 2 or len(set(map(len, rows))) > 1:
        raise InputError(f"There is no table in {source}.")
    cells = np.array(rows[1:], object)
    numbers, texts = np.full(cells.shape, np.nan), {}
    for j, column in enumerate(cells.T):
        try:
            numbers[:, j] = [float(cell or "nan") for cell in column]
        except ValueError:
            texts[j] = column
    kinds = tuple(Kind.TEXT if j in texts else Kind.NUMBER for j in range(cells.shape[1]))
    dataset = Dataset(source, tuple(rows[0]), kinds, numbers, texts)
    if 0 in texts or 0 in numbering_columns(dataset):
        dataset = replace(dataset, id_column=0)
    corner = tuple(tuple(row[:30]) for row in rows[:60])
    return Reading(dataset, sheets, replace(options, header_row=1), "Header in row 1", corner)
