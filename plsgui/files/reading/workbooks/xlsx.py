"""Surveying the XML of an .xlsx sheet."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

import numpy as np

from plsgui.arrays import Ints
from plsgui.files.reading.addresses import address, column_of, parse_area
from plsgui.files.reading.cells import NOT_CALCULATED
from plsgui.files.reading.limits import MOST_CELLS, require_cells
from plsgui.files.reading.workbooks.archive import blocks
from plsgui.files.reading.workbooks.survey import Survey

_TAG = re.compile(rb"<(?:\w+:)?(?:row\b([^<>]*)>|c\b([^<>]*?)(?:/>|>(.*?)</(?:\w+:)?c\s*>))", re.S)
_REFERENCE = re.compile(rb"""(?<![\w:])r\s*=\s*["']([^"']*)["']""")
_CELL_NAME = re.compile(r"([A-Z]{1,4})(\d{1,9})")
_TYPE = re.compile(rb"""\bt\s*=\s*["'](\w+)""")
_VALUE = re.compile(rb"<(?:\w+:)?v\b[^<>/]*>([^<]+)")
_FORMULA = re.compile(rb"<(?:\w+:)?f\b")
_SUSPECT_FORMULA = re.compile(rb"<f\b[^<>]*+>(?:[^<]*+</f>)?+(?!<v>[^<])")
_NONZERO_FORMULA = re.compile(rb"<f\b[^<>]*+>(?:[^<]*+</f>)?+<v>(?!0?<)")
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3}[1-9]\d{0,6}:[A-Z]{1,3}[1-9]\d{0,6})["']""")
_ROW_END = re.compile(rb"</(?:\w+:)?row>|<(?:\w+:)?row\b[^<>]*/>")
_LONGEST_ROW = 100_000_000


class _Cell(NamedTuple):
    row: int
    column: int
    attributes: bytes
    content: bytes


def sheet_links(workbook: bytes) -> list[str]:
    """The identifier of each sheet's part, in the order of the sheets."""
    sheets = ElementTree.fromstring(workbook).iterfind("{*}sheets/{*}sheet")
    return [next((v for k, v in sheet.items() if k.endswith("}id")), "") for sheet in sheets]


def survey(archive: ZipFile, part: str, workbook: bytes) -> Survey:
    # Some writers store 0 for every formula, and ask Excel to calculate them on opening.
    stale = re.search(rb'fullCalcOnLoad="(?:1|true)"', workbook) is not None
    size = archive.getinfo(part).file_size
    if size > len(b"<c><v>1</v></c>") * MOST_CELLS:
        _require_few_values(archive, part)
    found = _quick_survey(archive, part, stale) or _thorough_survey(archive, part)
    # Calamine would plod through a million formatted rows, where compacting leaps over them.
    found.must_compact |= size > 500 * found.count + 5_000_000
    return found


def _require_few_values(archive: ZipFile, part: str) -> None:
    """A rough count, many times quicker than a survey."""
    count = 0
    for block in blocks(archive, part):
        text = np.frombuffer(block, np.uint8)
        count += int(np.count_nonzero((text[:-1] == ord("v")) & (text[1:] == ord(">"))))
        require_cells(count // 2)


def _quick_survey(archive: ZipFile, part: str, stale: bool) -> Survey | None:
    """For XML as Excel lays it out; None for any other."""
    filled: set[int] = set()
    found, zeros = Survey(partial(_compacted, archive, part, filled.__contains__)), {}
    for number, chunk in enumerate(_chunks(archive, part)):
        places = _filled_places(chunk)
        if places is None:
            return None
        found.add(*places)
        _add_merges(found, chunk)
        if not places[0].size:
            continue
        filled.add(number)
        has_formulas = b"f" in chunk and b"<f" in chunk
        stale = stale and not (has_formulas and _NONZERO_FORMULA.search(chunk))
        suspect = has_formulas and (stale or _SUSPECT_FORMULA.search(chunk))
        if suspect or _has_errors(chunk):
            for cell in _cells([chunk]):
                if fault := _fault(cell):
                    found.faults[cell[:2]] = fault
                elif stale and b"<f" in cell.content and b"<v>0<" in cell.content:
                    zeros[cell[:2]] = NOT_CALCULATED
    found.faults |= zeros if stale else {}
    return found


def _thorough_survey(archive: ZipFile, part: str) -> Survey:
    # Calamine is given only the cells that were seen here, so it can meet no surprise.
    found = Survey(partial(_compacted, archive, part, lambda _: True), must_compact=True)

    def chunks() -> Iterator[bytes]:
        for chunk in _chunks(archive, part):
            _add_merges(found, chunk)
            yield chunk

    cells = _cells(chunks())
    while batch := list(islice(cells, 10_000)):
        found.add(*np.array([cell[:2] for cell in batch]).T)
        found.faults |= {cell[:2]: fault for cell in batch if (fault := _fault(cell))}
    return found


def _chunks(archive: ZipFile, part: str) -> Iterator[bytes]:
    """The XML in pieces that end between rows."""
    rest = bytearray()
    for block in blocks(archive, part):
        rest += block
        cut = rest.rfind(b"</row>", len(rest) - len(block)) + 6
        if cut < 6:
            cut = max(
                (end.end() for end in _ROW_END.finditer(rest, len(rest) - len(block))), default=0
            )
        if len(rest) > _LONGEST_ROW:
            raise ValueError("a row never ends")
        yield bytes(rest[:cut])
        del rest[:cut]
    yield bytes(rest)


def _has_errors(chunk: bytes) -> bool:
    """Whether "e" occurs, in quotes. Searching for the quote first would stop at every cell."""
    text = np.frombuffer(chunk, np.uint8)
    at = np.flatnonzero(text[1:-1] == ord("e"))
    return bool((np.isin(text[at], list(b"\"'")) & (text[at] == text[at + 2])).any())


def _filled_places(chunk: bytes) -> tuple[Ints, Ints] | None:
    """The rows and columns of the cells with content, if every cell starts `<c r="A1"`."""
    text = np.frombuffer(b" " + chunk + b" " * 20, np.uint8)

    cs = np.flatnonzero(text == ord("c"))
    before, after = text[cs - 1], text[cs + 1]
    if (before == ord("<")).all():  # no closing tag, so no content
        return cs[:0], cs[:0]
    named = (after <= ord(" ")) | (after == ord(">")) | (after == ord("/"))
    if (named & (before == ord(":"))).any():
        return None
    marks = named & (before == ord("<"))
    starts = cs[marks]
    if any((text[starts + at] != byte).any() for at, byte in enumerate(b' r="', 1)):
        return None
    closed = np.append(
        ((before == ord("/")) & named)[named & (marks | (before == ord("/")))], False
    )
    # A cell has content if a closing tag comes before the next cell.
    at = starts[closed[1:][~closed[:-1]]] + 5
    columns, at = _leading_number(text, at, ord("A"), 26, 4)
    rows, at = _leading_number(text, at, ord("0"), 10, 8)
    return (rows - 1, columns - 1) if (text[at] == ord('"')).all() else None


def _leading_number(
    text: np.ndarray, at: Ints, first: int, base: int, most: int
) -> tuple[Ints, Ints]:
    """The numbers that letters or digits spell from each position, and where they end."""
    values = np.zeros(len(at), np.int32)
    for _ in range(most):
        digits = text.take(at) - np.uint8(first)
        going = digits < base
        if not going.any():
            break
        values = np.where(going, values * base + digits + (base == 26), values)
        at = at + going
    return values.astype(np.intp), at


def _cells(chunks: Iterable[bytes]) -> Iterator[_Cell]:
    """The cells with content. A row or cell that gives no address follows the one before."""
    row = column = -1
    for chunk in chunks:
        for tag in _TAG.finditer(chunk):
            reference = _REFERENCE.search(tag[1] or tag[2] or b"")
            if tag[1] is not None:
                row, column = int(reference[1]) - 1 if reference else row + 1, -1
                continue
            column += 1
            if reference:
                name = _CELL_NAME.fullmatch(reference[1].decode().upper())
                if name is None:
                    raise ValueError("a cell has no valid address")
                row, column = int(name[2]) - 1, column_of(name[1])
            if tag[3] is not None:
                yield _Cell(row, column, tag[2], tag[3])


def _fault(cell: _Cell) -> str | None:
    kind, value = _TYPE.search(cell.attributes), _VALUE.search(cell.content)
    if kind and kind[1] == b"e":
        return value[1].decode(errors="replace") if value else "#VALUE!"
    gives_text = (
        kind and kind[1] in (b"str", b"inlineStr") and re.search(rb"[<:](?:v|is)\b", cell.content)
    )
    return (
        NOT_CALCULATED if not value and not gives_text and _FORMULA.search(cell.content) else None
    )


def _add_merges(found: Survey, chunk: bytes) -> None:
    if b"g" in chunk:
        found.merges += [parse_area(area.decode()) for area in _MERGE.findall(chunk)]


def _compacted(
    archive: ZipFile, part: str, wanted: Callable[[int], bool], rows: Ints, columns: Ints
) -> Iterator[bytes]:
    """`wanted` tells, by their numbers, the chunks that hold cells."""
    down, across = ({place: at for at, place in enumerate(a.tolist())} for a in (rows, columns))
    yield b"<worksheet><sheetData><row>"
    for cell in _cells(chunk for at, chunk in enumerate(_chunks(archive, part)) if wanted(at)):
        if not _fault(cell):
            name = address(down[cell.row], across[cell.column]).encode()
            yield b'<c r="%s" %s>%s</c>' % (
                name,
                _REFERENCE.sub(b"", cell.attributes),
                cell.content,
            )
    yield b"</row></sheetData></worksheet>"
