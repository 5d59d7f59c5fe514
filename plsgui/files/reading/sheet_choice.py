"""Taking one table from an opened file, and choosing the sheet if it has several."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import find_name
from plsgui.analysis.wording import counted, named, quoted
from plsgui.errors import InputError
from plsgui.files.reading.grid import Grid
from plsgui.files.reading.join_paths import joined_file
from plsgui.files.reading.layout.finding import NoTableError
from plsgui.files.reading.named_tables import NamedTables, transposed
from plsgui.files.reading.opening import Opened
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.ragged import ragged_notes
from plsgui.files.reading.spectra.scan_set import ScanSet
from plsgui.files.reading.spectra.scan_table import ScanTable
from plsgui.files.reading.table import Table, given_table, read_table
from plsgui.files.reading.text import Text, read_text, read_text_file
from plsgui.files.reading.workbooks.book import Sheet

_ABOUT_THE_DATA = re.compile(
    r"(?i)read[ _]?me|info(?:rmation)?|about|notes|legend|key|code ?book|(?:data )?dictionary"
    r"|descriptions?|variables|summary|settings|contents"
)
_PIVOT_HEADER = re.compile(
    r"(?i)(?:row|column) labels|(?:sum|average|count) of .*|(?:sum|average) - .*"
)


# The options that apply only to cells, each with its name in messages and its flag.
_SHEET_OPTION = {"sheet": ("sheet", "--sheet")}
_CELL_OPTIONS = {
    "header_row": ("header row", "--header-row"),
    "transpose": ("orientation", "--transpose"),
    "cell_range": ("cell range", "--range"),
    "decimal": ("decimal mark", "--decimal"),
    "delimiter": ("delimiter", "--delimiter"),
    "encoding": ("encoding", "--encoding"),
}


@dataclass(frozen=True, eq=False)
class FoundTable:
    table: Table
    grid: Grid | None  # all the cells, in and around the table
    decided: ReadOptions  # with the sheet, or the delimiter and encoding, filled in
    summary: str = ""  # what was read, where there is no layout to tell of


def read_source(opened: Opened, options: ReadOptions, joined: bool = False) -> FoundTable:
    """The table in any content. If `joined`, its cell addresses name their sheet or file."""
    content, name = opened.content, opened.name
    if isinstance(content, Dataset | NamedTables | ScanSet):
        allowed = {"transpose"} if isinstance(content, NamedTables) and options.transpose else set()
        _refuse_options(opened, options, (key for key in _CELL_OPTIONS if key not in allowed))
    if isinstance(content, Dataset):
        _refuse_options(opened, options, _SHEET_OPTION)
        found = FoundTable(given_table(replace(content, source=name), options), None, options)
    elif isinstance(content, NamedTables):
        found = _named_table(opened, content, options)
    elif isinstance(content, ScanSet):
        found = _scans(opened, content.table(options.sheet), options)
    elif isinstance(content, str | Path):
        if options.sheet:
            raise InputError(
                f"{name} is text, so it has no sheet {quoted(options.sheet)}.",
                "Open it without naming a sheet.",
            )
        if isinstance(content, str):
            _refuse_options(opened, options, ["encoding"])
        found = text_source(parsed_text(content, options), options, name, f"{name}!" * joined)
    elif options.sheet:
        found = _read_sheet(opened, sheet_index(opened, options.sheet), options, joined)
    else:
        found = _best_sheet(opened, options, joined)
    return found


def calls_for_cells(options: ReadOptions) -> bool:
    """Whether the options speak of a table, so that a text is not to be taken for one spectrum."""
    if any(getattr(options, field) is not None for field in _CELL_OPTIONS):
        return True
    return options.sheet is None and (options.id_column is not None or bool(options.joins))


def _named_table(opened: Opened, content: NamedTables, options: ReadOptions) -> FoundTable:
    names = opened.sheet_names
    free = (name for name in names if name not in options.joins)
    chosen = names[sheet_index(opened, options.sheet)] if options.sheet else next(free, names[0])
    with opened.guard():
        dataset = content.tables[chosen]()
    source = opened.name + f", {content.noun} {quoted(chosen)}" * (len(names) > 1)
    dataset = replace(dataset, source=source)
    table = given_table(transposed(dataset) if options.transpose else dataset, options)
    return FoundTable(table, None, replace(options, sheet=chosen))


def _scans(opened: Opened, scans: ScanTable, options: ReadOptions) -> FoundTable:
    table = replace(given_table(scans.dataset, options), origins=scans.origins)
    joined = (joined_file(join, opened.path) for join in options.joins)
    used = {file.resolve() for file in joined if file}
    if others := [file.name for file in scans.others if file.resolve() not in used]:
        table = table.noting(
            f"There is no spectrum in {counted(len(others), 'file')}: {named(others, 10)}."
        )
    return FoundTable(table, None, replace(options, sheet=scans.signal), scans.summary)


def parsed_text(content: str | Path, options: ReadOptions) -> Text:
    if isinstance(content, Path):
        return read_text_file(content, options)
    return read_text(content, options)


def text_source(text: Text, options: ReadOptions, name: str, prefix: str = "") -> FoundTable:
    table = read_table(text.grid, options, name, prefix)
    body, layout = table.body, table.layout
    assert body is not None
    assert layout is not None
    lines = body.columns if body.transposed else body.rows
    number = layout.header_number
    header = number - 1 if number and not body.transposed else None
    notes = ragged_notes(text, header, lines, strict=not options.cell_range)
    return FoundTable(table.noting(*text.notes, *notes), text.grid, text.decided)


def sheet_index(opened: Opened, name: str) -> int:
    return find_name(name, opened.sheet_names, opened.sheet_noun)


def sheet_grid(opened: Opened, index: int, decimal: str | None) -> Grid:
    assert opened.book is not None
    with opened.guard():
        return opened.book.grid(index, decimal)


def _refuse_options(opened: Opened, options: ReadOptions, fields: Iterable[str]) -> None:
    for field in fields:
        if getattr(options, field) is not None:
            noun, flag = (_SHEET_OPTION | _CELL_OPTIONS)[field]
            raise InputError(
                f"{opened.name} is read as {opened.title}, which has no {noun} to choose.",
                "Open it without that choice.",
                flag,
            )


def _read_sheet(opened: Opened, index: int, options: ReadOptions, joined: bool) -> FoundTable:
    sheet = opened.sheets[index]
    name = f"{opened.name}, sheet {quoted(sheet.name)}"
    if sheet.chart:
        raise NoTableError(f"There is no table in {name}: it is a chart.", "Choose another sheet.")
    grid = sheet_grid(opened, index, options.decimal)
    table = read_table(grid, options, name, f"{sheet.name}!" if joined else "")
    return FoundTable(table, grid, replace(options, sheet=sheet.name))


def _best_sheet(opened: Opened, options: ReadOptions, joined: bool) -> FoundTable:
    """The first visible sheet that looks like a data set, or else the one with most numbers."""
    best: FoundTable | None = None
    refusals = []
    for index, sheet in sorted(enumerate(opened.sheets), key=lambda pair: pair[1].hidden):
        if sheet.hidden and best is not None and _number_count(best):
            break
        if sheet.name in options.joins:
            continue
        try:
            source = _read_sheet(opened, index, options, joined)
        except NoTableError as refusal:
            refusals.append(refusal)
            continue
        fit = _is_fit_to_model(source, sheet)
        if best is None or _number_count(source) + fit > _number_count(best):
            best = source
        if fit:
            break
    if best is not None:
        return best
    if len(refusals) == 1:
        raise refusals[0]
    raise InputError(f"There is no table on any sheet of {opened.name}.", "Choose another file.")


def _number_count(source: FoundTable) -> int:
    return int(np.count_nonzero(~np.isnan(source.table.dataset.numbers)))


def _is_fit_to_model(source: FoundTable, sheet: Sheet) -> bool:
    dataset = source.table.dataset
    if sheet.pivot or _ABOUT_THE_DATA.fullmatch(sheet.name.strip()):
        return False
    if any(map(_PIVOT_HEADER.fullmatch, dataset.names[:3])):
        return False
    numeric = dataset.kinds.count(Kind.NUMBER)
    return dataset.row_count >= (4 if numeric > 1 else 15) and numeric > 0
