"""Reading a file, or a pasted block, into a data set."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from plsgui.analysis.checks import require_choice, require_count
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.gap_codes import gap_code_advice, with_gap_codes
from plsgui.errors import InputError
from plsgui.files.reading.averaging import averaged
from plsgui.files.reading.columns import unreadable_notes
from plsgui.files.reading.formats import FORMATS
from plsgui.files.reading.grid import Corner
from plsgui.files.reading.ids import id_notes
from plsgui.files.reading.joined_table import open_to_join
from plsgui.files.reading.joining import Matches, with_joins
from plsgui.files.reading.opening import Opened, open_data
from plsgui.files.reading.options import SHEET, SIGNAL, JoinOptions, ReadOptions, WantsSheet
from plsgui.files.reading.pasted import pasted_table
from plsgui.files.reading.sheet_choice import (
    FoundTable,
    calls_for_cells,
    parsed_text,
    read_source,
    sheet_grid,
    sheet_index,
)
from plsgui.files.reading.spectra.lab_sheet import find_lab_sheet
from plsgui.files.reading.spectra.scan_set import ScanSet

_DETECT = ReadOptions()


@dataclass(frozen=True, eq=False)
class Reading:
    dataset: Dataset
    sheets: tuple[str, ...]  # none for text
    decided: ReadOptions  # reading again with these gives the same cells
    layout: str  # such as "Header in row 3, units in row 4, 2 empty rows skipped"
    corner: Corner  # the text of the sheet's cells from A1, at most 60 × 30
    sheet_noun: str = SHEET  # what `sheets` are
    matches: Matches = ()  # for the preview of a join; not saved

    @property
    def has_cells(self) -> bool:
        """False if the format gave a data set directly, so that there is no layout to choose."""
        return self.decided.cell_range is not None

    @property
    def signal(self) -> str | None:
        """Of an instrument's files, the name of the signal that was taken."""
        return self.decided.sheet if self.sheet_noun == SIGNAL else None

    @property
    def sheets_to_join(self) -> tuple[str, ...]:
        return () if self.sheet_noun == SIGNAL else self.sheets


def sheet_names(path: Path, more_files: Sequence[Path] = ()) -> tuple[tuple[str, ...], str]:
    """With the word for what they are."""
    with open_data([path, *more_files]) as opened:
        return opened.sheet_names, opened.sheet_noun


def read_file(
    path: Path,
    options: ReadOptions = _DETECT,
    more_files: Sequence[Path] = (),
    wants_sheet: WantsSheet | None = None,
) -> Reading:
    """Read a file or a folder; or, with `more_files`, several files of spectra.

    A lab sheet in the folder is joined if `wants_sheet` says so, or else offered in a note.
    """
    _check(options)
    as_cells = options.cell_range is not None or options.header_row is not None
    with open_data([path, *more_files], calls_for_cells(options), as_cells) as opened:
        offers = []
        if isinstance(opened.content, ScanSet) and not options.joins:
            scans = opened.content.table(options.sheet)
            if (sheet := find_lab_sheet(scans)) is None:
                pass
            elif wants_sheet is not None and wants_sheet(scans.dataset.names, sheet.names):
                options = replace(options, joins=(sheet.join,))
            else:
                offers.append(sheet.offer(len(scans.origins)))
        reading = _reading(partial(read_source, opened), options, opened)
    return replace(reading, dataset=reading.dataset.noting(*offers)) if offers else reading


def read_pasted(
    text: str,
    options: ReadOptions = _DETECT,
    system_decimal: str | None = None,
    exact: bool = False,
) -> Reading:
    """A block copied from a spreadsheet, or rows typed by hand. `Source` explains the arguments."""
    _check(options)
    read = partial(pasted_table, text, system=system_decimal, exact=exact)
    return _reading(read, options, Opened(Path(), "Pasted data", FORMATS["text"], text))


def read_corner(
    path: Path, options: ReadOptions = _DETECT, more_files: Sequence[Path] = ()
) -> Corner:
    """The top-left cells, whether or not there is a table among them."""
    with open_data([path, *more_files], as_table=True) as opened:
        return _corner(opened, options)


def read_joined(
    path: Path | None, wanted: JoinOptions, more_files: Sequence[Path] = ()
) -> tuple[tuple[str, ...], Corner]:
    """The column names and top-left cells of a table that is joined to a file or pasted text."""
    pasted = nullcontext(Opened(Path(), "Pasted data", FORMATS["text"], ""))
    with (
        open_data([path, *more_files]) if path else pasted as first,
        open_to_join(wanted.table, first) as other,
    ):
        try:
            found = other.read(replace(wanted, id_column=None))
        except InputError:
            return (), _corner(other.opened, ReadOptions(sheet=other.sheet))
        return found.table.dataset.names, found.grid.corner() if found.grid else ()


def _corner(opened: Opened, options: ReadOptions) -> Corner:
    if isinstance(opened.content, str | Path):
        return parsed_text(opened.content, options).grid.corner()
    if opened.book is None:
        return ()
    chosen = options.sheet
    indices = [sheet_index(opened, chosen)] if chosen else range(len(opened.sheets))
    return next(filter(None, (sheet_grid(opened, at, None).corner() for at in indices)), ())


def _export_corner(path: Path) -> Corner:
    try:
        return parsed_text(path, _DETECT).grid.corner()
    except InputError:
        return ()


def _check(options: ReadOptions) -> None:
    if options.decimal is not None:
        require_choice("a decimal mark", options.decimal, (".", ","))
    if options.header_row is not None:
        require_count("The header row", options.header_row, 0)
    for joined in options.join_options:
        if joined.header_row is not None:
            require_count("The header row of a joined table", joined.header_row, 0)


def _reading(
    read: Callable[[ReadOptions], FoundTable], options: ReadOptions, opened: Opened
) -> Reading:
    source, dataset, joined, matches = with_joins(read, options, opened)
    layout = source.table.layout
    dataset = with_gap_codes(dataset, options.gap_codes)
    id_name = "" if dataset.id_column is None else dataset.names[dataset.id_column]
    if options.average_scans:
        dataset = averaged(dataset)
    suspected = (each.text for each in gap_code_advice(dataset))
    notes = (*dataset.notes, *suspected, *unreadable_notes(dataset), *id_notes(dataset))
    dataset = replace(dataset, notes=notes)
    decided = replace(source.decided, id_column=id_name).with_join_options(*joined)
    if layout is None or source.grid is None:
        summary = source.summary or f"Read as {opened.title}"
        # With its cells in view, the export of one spectrum can still be read as a table.
        corner = _export_corner(opened.path) if opened.format is FORMATS["text"] else ()
        return Reading(
            dataset, opened.sheet_names, decided, summary, corner, opened.sheet_noun, matches
        )
    decided = replace(
        decided,
        header_row=layout.header_number,
        transpose=layout.table.transposed,
        cell_range=str(layout.area),
        decimal=source.grid.decimal,
    )
    corner = source.grid.corner()
    return Reading(dataset, opened.sheet_names, decided, layout.sentence, corner, matches=matches)
