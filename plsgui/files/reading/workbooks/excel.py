"""The zipped Excel formats, through calamine.

Calamine lays a sheet out in full from its first cell to its last, and aborts the process if that
does not fit in memory. So each sheet is surveyed first, and one with far-away cells is compacted.
"""

import io
import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from zipfile import ZipFile

import numpy as np
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from plsgui.arrays import Ints
from plsgui.files.reading.grid import STAGE, Grid, GridBuilder, grid_from_cells
from plsgui.files.reading.limits import CELLS_AT_ONCE, require_area, require_bytes, require_memory
from plsgui.files.reading.workbooks import xlsb, xlsx
from plsgui.files.reading.workbooks.archive import find_part, links, small_part
from plsgui.files.reading.workbooks.book import Sheet
from plsgui.progress import report

# What calamine takes for each cell of the full layout, and for each filled cell as it gathers them.
_BYTES_A_PLACE, _BYTES_A_CELL = 32, 120
_SHARED_PARTS = re.compile(r"(?i).*(?:sharedStrings|styles|workbook)\.(?:xml|bin)|.*\.rels")


class ExcelBook:
    def __init__(self, archive: ZipFile, path: Path, main: str) -> None:
        self._archive = archive
        self._format = xlsb if main.endswith(".bin") else xlsx
        self._workbook = small_part(archive, main)
        self._shared = [name for name in archive.namelist() if _SHARED_PARTS.fullmatch(name)]
        self._require_room_for_shared_parts()
        parts = links(archive, main)
        # Calamine goes by the suffix of a path, which may be wrong.
        suffixes = (".xlsb",) if self._format is xlsb else (".xlsx", ".xlsm")
        source = path if path.suffix in suffixes else self._repacked("", ())
        self._path = path if source is path else None
        with CalamineWorkbook.from_object(source) as book:
            described = book.sheets_metadata
        identifiers = [link for link in self._format.sheet_links(self._workbook) if link]
        self._parts = [parts[link].part for link in identifiers]
        self.sheets = [
            Sheet(
                sheet.name,
                hidden=sheet.visible != SheetVisibleEnum.Visible,
                chart=sheet.typ != SheetTypeEnum.WorkSheet,
                pivot=any(link.kind == "pivotTable" for link in links(archive, part).values()),
            )
            for sheet, part in zip(described, self._parts, strict=True)
        ]

    def grid(self, index: int, decimal: str | None) -> Grid:
        if self.sheets[index].chart:
            return grid_from_cells([], [], [], decimal)
        part = find_part(self._archive, self._parts[index]) or self._parts[index]
        survey = self._format.survey(self._archive, part, self._workbook)
        if not survey.count:
            return grid_from_cells([], [], [], decimal)
        rows, columns = survey.used()
        require_area(len(rows), len(columns), survey.count)
        source: Path | io.BytesIO | None = self._path
        full = (rows[-1] + 1) * (columns[-1] + 1)
        if survey.must_compact or full > 2 * len(rows) * len(columns) + 1_000_000:
            source = self._repacked(part, survey.compacted(rows, columns))
        else:
            rows, columns = np.arange(rows[-1] + 1), np.arange(columns[-1] + 1)
            source = source or self._repacked(part, [self._archive.read(part)])
        builder = GridBuilder(rows, columns)
        require_memory(_BYTES_A_PLACE * len(rows) * len(columns) + _BYTES_A_CELL * survey.count)
        report(STAGE)
        with CalamineWorkbook.from_object(source) as book:
            _copy(book.get_sheet_by_index(index), builder, rows, columns)
        builder.put_faults(survey.faults)
        return replace(builder.finish(decimal), merges=survey.merges)

    def _require_room_for_shared_parts(self) -> None:
        size = sum(self._archive.getinfo(name).file_size for name in self._shared)
        require_bytes(size)
        require_memory(3 * size)
        for name in self._shared:
            with self._archive.open(name) as part:
                declared = re.findall(rb"""[cC]ount\s*=\s*["'](\d+)""", part.read(4096))[-1:]
            if "strings" in name.lower() and declared and int(declared[0]) > size + 1_000_000:
                raise ValueError("the count of texts is wrong")

    def _repacked(self, part: str, content: Iterable[bytes]) -> io.BytesIO:
        """A workbook in memory with the shared parts, and `content` as its only sheet."""
        packed = io.BytesIO()
        with ZipFile(packed, "w") as copy:
            for name in dict.fromkeys(self._shared):
                copy.writestr(name, self._archive.read(name))
            if part:
                with copy.open(part, "w", force_zip64=True) as stream:
                    pieces = iter(content)
                    while batch := list(islice(pieces, 10_000)):
                        stream.write(b"".join(batch))
        require_memory(2 * packed.tell())
        packed.seek(0)
        return packed


def _copy(sheet: CalamineSheet, builder: GridBuilder, rows: Ints, columns: Ints) -> None:
    """`rows` and `columns` say where each of calamine's stands on the real sheet."""
    if sheet.start is None or sheet.end is None:
        return
    # The rows come from the top of the sheet, but each starts at the first filled column.
    across = columns[sheet.start[1] : sheet.end[1] + 1]
    step = max(1, CELLS_AT_ONCE // len(across))
    lines = sheet.iter_rows()
    for start in range(0, sheet.end[0] + 1, step):
        report(STAGE, start, sheet.end[0] + 1)
        part = list(islice(lines, step))
        places = builder.places(rows[start : start + len(part), None], across)
        builder.put_values(places, list(chain.from_iterable(part)))
