"""Each file is read by the real program, with 1 GB of memory and 10 s of processor time."""

import json
import os
import struct
import subprocess
import sys

import pytest

from tests.files.reading.made import ods, ods_row, rewritten, workbook

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")

ROWS = [["a", "b"], [1.5, 2], [3, 8], [7, 1]]
SHEET = "xl/worksheets/sheet1.xml"


def inspect(path):
    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

    return subprocess.run(
        [sys.executable, "-m", "plsgui", "inspect", path, "--json"],
        capture_output=True,
        text=True,
        preexec_fn=cap,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # each thread reserves address space
    )


def with_rows(folder, xml):
    plain = workbook(folder / "plain.xlsx", Data=ROWS)
    end = b"</sheetData>"
    return rewritten(plain, folder / "a.xlsx", SHEET, lambda old: old.replace(end, xml + end))


def far_cell(folder):
    # The extent that the sheet declares stays A1:B4.
    return with_rows(folder, b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')


def formatted_rows(folder):
    row = b'<row r="%d"><c r="A%d" s="0"/><c r="B%d" s="0"/></row>'
    return with_rows(folder, b"".join(row % (n, n, n) for n in range(5, 1_000_005)))


def far_ods_cell(folder):
    rows = "".join(map(ods_row, ROWS)) + ods_row([], 1_000_000) + ods_row(["x"], before=16_000)
    return ods(folder / "a.ods", rows)


@pytest.mark.parametrize("make", [far_cell, formatted_rows, far_ods_cell])
def test_what_lies_far_from_the_table_costs_nothing(make, tmp_path):
    run = inspect(make(tmp_path))
    assert run.returncode == 0, run.stderr
    assert json.loads(run.stdout)["tables"]["data"]["data"] == ROWS[1:]


def many_fields(folder):
    path = folder / "a.csv"
    path.write_bytes((b"1," * 999 + b"1\n") * 50_001)
    return path


def many_repeats(folder):
    return ods(folder / "a.ods", ods_row([1], 1_000_000, each=16_000))


def large_part(folder):
    path = workbook(folder / "a.xlsx", Data=ROWS)
    content = bytearray(path.read_bytes())
    # The unpacked size in the archive's directory, which is all that should be looked at.
    struct.pack_into("<I", content, content.rindex(SHEET.encode()) - 22, 3_000_000_000)
    path.write_bytes(content)
    return path


def scattered(folder):
    from openpyxl.utils import get_column_letter

    row = '<row r="{0}"><c r="{1}{0}"><v>1</v></c></row>'
    cells = (row.format(n, get_column_letter(n)) for n in range(5, 7000))
    return with_rows(folder, "".join(cells).encode())


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (many_fields, "over 50,000,000 cells"),
        (many_repeats, "over 50,000,000 cells"),
        (large_part, "3.0 GB unpacked"),
        (scattered, "scattered"),
    ],
)
def test_past_the_limits_the_refusal_is_quick(make, cause, tmp_path):
    run = inspect(make(tmp_path))
    assert (run.returncode, cause in run.stderr) == (2, True), run.stderr
