import datetime
import re
import struct
import zipfile
from pathlib import Path

import numpy as np
import pytest

from plsgui.analysis.dataset import Kind
from plsgui.errors import InputError
from plsgui.files.reading.reader import read_corner, read_file, sheet_names
from plsgui.progress import Cancelled, watching
from tests.data import shared
from tests.files.reading.made import column, ods, ods_row, opened, rewritten, workbook

ROWS = [["ID", "a", "b"], ["p", 1.5, 2], ["q", 3, 8], ["r", 7, 1], ["s", 2, 5]]
SHEET = "xl/worksheets/sheet1.xml"


def faults(dataset):
    return {cell.address: cell.text for cell in dataset.unreadable.values()}


def test_the_first_sheet_in_view_with_a_real_table_is_opened(tmp_path):
    def hide(book):
        book["Old"].sheet_state = "hidden"
        book.create_chartsheet("Chart", 0)

    pivot = [["Row Labels", "Sum of a", "Sum of b"], *ROWS[1:]]
    sheets = {"Empty": [], "Cover": [["Study"], ["Version", 2]], "Old": ROWS, "Pivot": pivot}
    more = [*ROWS, ["t", 1, 1]]
    path = workbook(tmp_path / "a.xlsx", hide, **sheets, Data=more, Later=more + more[1:])
    assert opened(path).decided.sheet == "Data"
    assert opened(path, sheet=" old").dataset.row_count == 4
    assert sheet_names(path)[0] == ("Chart", *sheets, "Data", "Later")
    with pytest.raises(InputError, match='Did you mean "Data"'):
        opened(path, sheet="Dta")
    with pytest.raises(InputError, match="it is a chart"):
        opened(path, sheet="Chart")
    assert read_corner(path) == (("Study", ""), ("Version", "2"))


def test_each_type_of_cell(tmp_path):
    rows = [
        [],
        [None, "ID", "day", "ok", "as text", 900],
        [None, 11, datetime.date(2024, 2, 3), True, "1,5", 1],
        [None, 14, datetime.datetime(2024, 2, 4, 8, 30), False, "2", 0],
    ]
    dataset = opened(workbook(tmp_path / "a.xlsx", Data=rows)).dataset
    assert dataset.kinds == (Kind.NUMBER, Kind.DATE, Kind.BOOLEAN, Kind.NUMBER, Kind.NUMBER)
    assert list(dataset.row_names(dataset.id_column)) == ["11", "14"]
    assert column(dataset, "day") == ["2024-02-03", "2024-02-04 08:30:00"]
    assert (column(dataset, "as text"), column(dataset, "900")) == ([1.5, 2], [1, 0])


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: xml,
        lambda xml: re.sub(rb' r="\w+"', b"", xml),
        lambda xml: re.sub(rb'<c (r="\w+")( t="\w+")', rb"<c\2 \1", xml),
        lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
    ],
    ids=["plain", "no addresses", "type first", "prefixed"],
)
def test_errors_and_formulas_never_calculated_are_named(change, tmp_path):
    path = workbook(tmp_path / "a.xlsx", Data=[*ROWS, ["t", "#DIV/0!", "=B2*2"]])
    dataset = opened(rewritten(path, tmp_path / "b.xlsx", SHEET, change)).dataset
    assert faults(dataset) == {"B6": "#DIV/0!", "C6": "#NOT CALCULATED"}
    assert column(dataset, "b") == [2, 8, 1, 5, None]


@pytest.mark.parametrize(
    ("stored", "expected"), [((b"0", b"0"), [None] * 2), ((b"0", b"6"), [0, 6])]
)
def test_formulas_that_a_writer_left_at_zero(stored, expected, tmp_path):
    path = workbook(tmp_path / "a.xlsx", Data=[*ROWS, ["t", 0, "=B6*2"], ["u", 3, "=B7*2"]])
    values = iter(stored)

    def store(xml):
        return re.sub(rb"<v ?/>|<v></v>", lambda _: b"<v>%s</v>" % next(values), xml)

    assert (
        column(opened(rewritten(path, tmp_path / "b.xlsx", SHEET, store)).dataset, "b")[4:]
        == expected
    )


def test_merged_cells(tmp_path):
    rows = [["ID", "Lot", "Skin"], [None, None, "L", "L"], ["p", "x", 1, 2], ["q", None, 3, 4]]

    def merge(book):
        for area in ("A1:A2", "B1:B2", "C1:D1", "B3:B4"):
            book["Data"].merge_cells(area)

    dataset = opened(workbook(tmp_path / "a.xlsx", merge, Data=rows)).dataset
    assert dataset.names == ("ID", "Lot", "Skin L", "Skin L (2)")
    assert column(dataset, "Lot") == ["x", "x"]


@pytest.mark.parametrize("name", ["a.xls", "a.csv", "a.XLSX", "a"])
def test_the_content_tells_the_format(name, tmp_path):
    assert column(opened(workbook(tmp_path / name, Data=ROWS)).dataset, "a") == [1.5, 3, 7, 2]


def test_open_document_errors_repeats_and_comments(tmp_path):
    error = (
        '<table:table-cell calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
    )
    remark = "<office:annotation><text:p>check</text:p></office:annotation>"
    last = ods_row(["t", 4]).replace("</table:table-row>", f"{error}</table:table-row>")
    rows = "".join(map(ods_row, ROWS)).replace("<text:p>q", f"{remark}<text:p>q")
    dataset = opened(ods(tmp_path / "a.ods", ods_row([], 2) + rows + last)).dataset
    assert (column(dataset, "ID"), faults(dataset)) == (list("pqrst"), {"C8": "#DIV/0!"})


def test_a_far_cell_and_an_error_in_a_binary_workbook(tmp_path):
    def record(kind, body):
        return bytes([kind, len(body)]) + body

    def row(number):
        return record(0, struct.pack("<I", number) + bytes(21))

    def change(content):
        cells = b""
        for number in range(3):
            cells += row(number) + record(5, struct.pack("<IId", 0, 0, number + 0.5))
        cells += row(3) + record(3, struct.pack("<IIB", 0, 0, 7))
        cells += row(1_000_000) + record(5, struct.pack("<IId", 16_000, 0, 9))
        start, end = content.index(b"\x91\x01\x00") + 3, content.rindex(b"\x92\x01\x00")
        return content[:start] + cells + content[end:]

    source = shared("data", "formats", "base.xlsb")
    path = rewritten(source, tmp_path / "a.xlsb", "xl/worksheets/sheet1.bin", change)
    dataset = opened(path).dataset
    assert (column(dataset, "Column A"), faults(dataset)) == (
        [0.5, 1.5, 2.5, None],
        {"A4": "#DIV/0!"},
    )


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.xlsx", b"", "is empty"),
        ("a.xlsx", b"%PDF-1.7", "a PDF document"),
        ("a.xlsx", bytes(range(256)), "neither a workbook nor"),
        ("a.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100), "damaged or cut short"),
        ("~$a.xlsx", b"\x03Ann   ", "lock file"),
        ("a.csv", b" \n,,\n", "it is empty"),
    ],
)
def test_files_that_are_no_table(name, content, cause, tmp_path):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_file(tmp_path / name)


def test_sectors_that_form_a_ring(tmp_path):
    content = bytearray(shared("data", "formats", "password.xls").read_bytes())
    (table,) = struct.unpack_from("<i", content, 60)  # the sector that chains the small ones
    struct.pack_into("<i", content, 512 * (table + 1) + 4, 0)
    (tmp_path / "a.xls").write_bytes(content)
    with pytest.raises(InputError, match="damaged"):
        read_file(tmp_path / "a.xls")


def test_files_that_cannot_be_opened(tmp_path, monkeypatch):
    whole = workbook(tmp_path / "whole.xlsx", Data=ROWS)
    (tmp_path / "half.xlsx").write_bytes(whole.read_bytes()[:2000])
    rewritten(whole, tmp_path / "cut.xlsx", SHEET, lambda xml: xml[: xml.index(b'<row r="4"')])
    with zipfile.ZipFile(tmp_path / "letter.xlsx", "w") as letter:
        letter.writestr("word/document.xml", "")
    causes = {"half": "cut short", "cut": "cut short", "letter": "not a workbook", "no": "no file"}
    for name, cause in causes.items():
        with pytest.raises(InputError, match=cause):
            read_file(tmp_path / f"{name}.xlsx")

    def locked(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "open", locked)
    with pytest.raises(InputError, match="open in Excel"):
        read_file(whole)


@pytest.mark.parametrize("name", ["a.xlsx", "a.csv"])
def test_reading_can_be_cancelled_at_every_report(name, tmp_path):
    path = workbook(tmp_path / name, Data=ROWS)
    if name == "a.csv":
        path.write_text("a,b\n1,2\n")
    reports = []
    with watching(lambda *report: reports.append(report)):
        read_file(path)
    assert len(reports) > 3
    for allowed in range(len(reports)):
        left = [None] * allowed

        def watcher(*_, left=left):
            if not left:
                raise Cancelled
            left.pop()

        with watching(watcher), pytest.raises(Cancelled):
            read_file(path)


def test_a_sheet_that_describes_the_variables_is_passed_over(tmp_path):
    about = [["Variable", "Min", "Max"], *([name, 0, 9] for name in "abcd")]
    path = workbook(tmp_path / "a.xlsx", Codebook=about, Data=ROWS)
    assert opened(path).decided.sheet == "Data"


@pytest.mark.parametrize("layout", [b"<c r=", b"<c  r="])  # as Excel does, and not
def test_a_sheet_of_many_blocks_gives_every_cell(layout, tmp_path, monkeypatch):
    monkeypatch.setattr("plsgui.files.reading.workbooks.excel.CELLS_AT_ONCE", 100)
    values = np.random.default_rng(0).normal(size=(3000, 8)) * 10.0 ** np.arange(-9, 15, 3)
    values[::2] = values[::2].round(3)
    days = [datetime.date(2020, 1, 1) + datetime.timedelta(row) for row in range(3000)]
    rows = [[f"S{at}", days[at], *row] for at, row in enumerate(values.tolist())]

    def style(book):
        book["Data"]["C5"].number_format = "0.0%"

    plain = workbook(tmp_path / "plain.xlsx", style, Data=[["ID", "Day", *"abcdefgh"], *rows])
    path = rewritten(plain, tmp_path / "a.xlsx", SHEET, lambda xml: xml.replace(b"<c r=", layout))
    dataset = read_file(path).dataset
    assert column(dataset, "ID") == [row[0] for row in rows]
    assert column(dataset, "Day") == list(map(str, days))
    stored = [[float(f"{value:.16g}") for value in row] for row in values.tolist()]  # by openpyxl
    assert dataset.numbers[:, 2:].tolist() == stored


def test_a_sheet_that_ends_between_rows_is_refused(tmp_path):
    plain = workbook(tmp_path / "plain.xlsx", Data=ROWS)
    path = rewritten(plain, tmp_path / "a.xlsx", SHEET, lambda xml: xml[: xml.rindex(b"<row")])
    with pytest.raises(InputError, match="cut short"):
        read_file(path)
