"""Finding the lab sheet that lies in a folder of spectra."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.wording import counted, quoted
from plsgui.errors import InputError
from plsgui.files.reading.opening import open_data
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.sheet_choice import read_source
from plsgui.files.reading.spectra.file_keys import match_files
from plsgui.files.reading.spectra.scan_table import ScanTable
from plsgui.progress import as_one_step

_MOST_FILES, _MOST_SHEETS, _MOST_BYTES = 12, 8, 20_000_000
_ENOUGH_MATCHES = 3


class LabSheet(NamedTuple):
    join: str  # as it would stand in `ReadOptions.joins`
    file: Path
    names: tuple[str, ...]
    matched: int

    def offer(self, scans: int) -> str:
        return (
            f"{quoted(self.file.name)} lies in the folder, and has rows for {self.matched:,} of "
            f"{counted(scans, 'spectrum', 'spectra')}. Join it to use its columns."
        )


def find_lab_sheet(scans: ScanTable) -> LabSheet | None:
    """The table that names most of the files, among those nearest the top of the folder."""
    best, least = None, min(_ENOUGH_MATCHES, len(scans.origins))
    files = sorted(filter(_is_no_export, scans.others), key=lambda path: len(path.parts))
    for done, file in enumerate(files := files[:_MOST_FILES]):
        with as_one_step("Looking for a lab sheet", done, len(files)):
            for join, table in _tables(file):
                match = match_files(scans.origins, table, given=False)
                if match and match.matched >= least and len(table.names) > 1:
                    best, least = (
                        LabSheet(join, file, table.names, match.matched),
                        match.matched + 1,
                    )
    return best


def _tables(file: Path) -> Iterator[tuple[str, Dataset]]:
    with suppress(InputError, OSError):
        if file.stat().st_size > _MOST_BYTES:
            return
        with open_data([file], as_table=True) as opened:
            sheets = opened.sheet_names
            for sheet in () if _are_exported(sheets) else sheets[:_MOST_SHEETS] or [None]:
                with suppress(InputError):
                    table = read_source(opened, ReadOptions(sheet=sheet)).table.dataset
                    yield str(file.absolute()) + f"::{sheet}" * (len(sheets) > 1), table


# Results that were exported to the folder name every file too.
def _is_no_export(file: Path) -> bool:
    return not file.with_name("settings.csv").exists()


def _are_exported(sheets: tuple[str, ...]) -> bool:
    return {"contents", "settings"} <= set(sheets)
