"""OpenDocument sheets, streamed: calamine lays out every repeated cell, and drops error cells."""

import re
from array import array
from dataclasses import dataclass, field, replace
from datetime import timedelta
from xml.parsers import expat
from zipfile import ZipFile

from plsgui.files.reading.addresses import Area
from plsgui.files.reading.cells import NOT_CALCULATED
from plsgui.files.reading.grid import Grid, grid_from_cells
from plsgui.files.reading.limits import require_cells
from plsgui.files.reading.workbooks.archive import blocks, small_part
from plsgui.files.reading.workbooks.book import Sheet, password_refusal

_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_CELLS = ("table:table-cell", "table:covered-table-cell")
_ASIDES = ("office:annotation", "draw:frame", "draw:custom-shape", "table:shapes")


@dataclass
class _Table:
    # Each run of equal cells: its row and column, their repeats, and the value.
    runs: list[tuple[int, int, int, int, object]] = field(default_factory=list)
    merges: list[Area] = field(default_factory=list)
    count: int = 0


class OdsBook:
    def __init__(self, archive: ZipFile, name: str) -> None:
        if b"encryption-data" in small_part(archive, "META-INF/manifest.xml"):
            raise password_refusal(name)
        content = _Content()
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = content.start
        parser.EndElementHandler = content.end
        parser.CharacterDataHandler = content.characters
        for block in blocks(archive, "content.xml"):
            parser.Parse(block)
        parser.Parse(b"", True)
        self.sheets, self._tables = content.sheets, content.tables

    def grid(self, index: int, decimal: str | None) -> Grid:
        table = self._tables[index]
        require_cells(table.count)
        rows, columns = array("i"), array("i")
        values: list[object] = []
        for top, left, height, length, value in table.runs:
            for row in range(top, top + height):
                rows.extend([row] * length)
                columns.extend(range(left, left + length))
            values += [value] * (height * length)
        return replace(grid_from_cells(rows, columns, values, decimal), merges=table.merges)


class _Content:
    def __init__(self) -> None:
        self.sheets: list[Sheet] = []
        self.tables: list[_Table] = []
        self._hiding_styles: set[str] = set()
        self._style = ""
        self._row = self._column = self._asides = 0
        self._height = 1
        self._cell: dict[str, str] = {}
        self._text: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _ASIDES:
            self._asides += 1
        elif self._asides:
            return
        elif tag in _CELLS:
            self._cell, self._text = attributes, []
        elif tag in ("text:p", "text:s", "text:tab", "text:line-break"):
            self._text.append(" ")
        elif tag == "table:table-row":
            self._column, self._height = 0, int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table:table":
            hidden = attributes.get("table:style-name") in self._hiding_styles
            self.sheets.append(Sheet(attributes.get("table:name", "Sheet"), hidden))
            self.tables.append(_Table())
            self._row = 0
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self._hiding_styles.add(self._style)

    def characters(self, text: str) -> None:
        if not self._asides:
            self._text.append(text)

    def end(self, tag: str) -> None:
        if tag in _ASIDES:
            self._asides -= 1
        elif self._asides:
            return
        elif tag == "table:table-row":
            self._row += self._height
        elif tag in _CELLS:
            self._end_cell(covered=tag == _CELLS[1])

    def _end_cell(self, covered: bool) -> None:
        cell, table, row, column = self._cell, self.tables[-1], self._row, self._column
        length = int(cell.get("table:number-columns-repeated", 1))
        self._column += length
        value = "" if covered else _value(cell, "".join(self._text))
        if value == "":
            return
        table.count += self._height * length
        require_cells(len(table.runs))
        table.runs.append((row, column, self._height, length, value))
        down = int(cell.get("table:number-rows-spanned", 1))
        across = int(cell.get("table:number-columns-spanned", 1))
        if down * across > 1:
            table.merges.append(Area(row, column, row + down - 1, column + across - 1))


def _value(cell: dict[str, str], shown: str) -> object:
    kind, text = cell.get("office:value-type"), shown.strip()
    if cell.get("calcext:value-type") == "error":
        return text
    if kind in ("float", "percentage", "currency"):
        return float(cell["office:value"])
    if kind == "boolean":
        return cell["office:boolean-value"] == "true"
    if kind == "date":
        return cell["office:date-value"].replace("T", " ").removesuffix(" 00:00:00")
    if kind == "time" and (parts := _DURATION.fullmatch(cell["office:time-value"])):
        return timedelta(hours=int(parts[1]), minutes=int(parts[2]), seconds=float(parts[3]))
    if kind is None and "table:formula" in cell and not shown:  # "" has an empty paragraph
        return NOT_CALCULATED
    return text or cell.get("office:string-value", "")
