"""Feed the reader damaged tables: `python -m tests.benchmarks.fuzz_reading SECONDS [FIRST_SEED]`.

A file must be read or refused, soon and without a warning, and reading it again with what was
decided must give the same cells. Each kind of failure is printed once, with its seed.
"""

import itertools
import time

from plsgui.analysis.inspection import as_frame
from plsgui.analysis.roles import propose_roles
from plsgui.errors import InputError
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.reader import read_file
from tests.benchmarks.fuzzing import SLOW, fuzz
from tests.files.reading.made import rewritten, same_cells, workbook
from tests.files.reading.test_any_form import written

CELLS = [
    *["", "", "", "0", "1", "2", "3", "1.5", "2,5", "1,234", "1.250", "-999", "900", "902", "007"],
    *["1e308", "-1e308", "1e-320", "1e999", "inf", "12%", "(5)", "$3", "１", "²", "1_2", "0x1F"],
    *["NA", "-", "<0.05", "n.d.", "#N/A", "#", "# x", "=A1", '="1"', '"', '"a\nb"', "a b", " "],
    *["ID", "Sample", "Sample 1", "S1", "S2", "Total", "Mean", "SD", "mg/kg", "%", "nm", "Date"],
    *["Wavelength", "TRUE", "false", "2024-01-31", "31/02/2024", "3 May 2024", "0001-01-01"],
    *["25:61", "2024-01-01 10:00+02:00", "sep=;", "<table>", "\x00", "\ufeff", "é", "温度"],
]
TAGS = [
    *[b"<c>", b"</c>", b"<c/>", b"<v>", b"</v>", b"<f>1</f>", b"</row>", b"<row>", b"<!--", b'"'],
    *[b' t="s"', b' t="e"', b' t="b"', b' s="99"', b'<c r="ZZZ9999999"><v>1</v></c>', b"9", b""],
]


def random_rows(draw):
    pool = draw.sample(CELLS, draw.randint(1, 12))
    makers = [
        lambda row: draw.choice(pool),
        lambda row: str(row),
        lambda row: str(900 + 2 * row),
        lambda row: f"S{row}",
        lambda row: f"{draw.gauss(0, 5):.2f}",
    ]
    columns = draw.choices(makers, k=draw.randint(1, 10))
    rows = [[make(row) for make in columns] for row in range(draw.choice([1, 2, 3, 5, 9, 25]))]
    for _ in range(draw.randint(0, 4)):
        odd = draw.choices(CELLS, k=draw.choice([0, 1, 2, len(columns), len(columns)]))
        rows.insert(draw.choice([0, len(rows), draw.randrange(len(rows))]), odd)
    if draw.random() < 0.2:
        return list(itertools.zip_longest(*rows, fillvalue=""))
    return rows


def damaged(content, pieces, draw):
    for _ in range(draw.randint(1, 4)):
        at = draw.randrange(len(content) + 1)
        content = content[:at] + draw.choice(pieces) + content[at + draw.choice([0, 0, 1, 9]) :]
    return content


def random_file(draw, folder):
    kind = draw.random()
    if kind < 0.25:
        path = written(draw, folder)[0]
        pieces = [text.encode() for text in [*CELLS, *",;\t\n\r"]]
        path.write_bytes(damaged(path.read_bytes(), pieces, draw))
        return path
    if kind < 0.3:
        plain = workbook(folder / "plain.xlsx", Data=[["ID", "a"], ["p", 1.5], [True, "=1"]])
        part = "xl/worksheets/sheet1.xml"
        return rewritten(plain, folder / "t.xlsx", part, lambda xml: damaged(xml, TAGS, draw))
    path = folder / "t.csv"
    path.write_bytes("\n".join(map(draw.choice(",;\t\t ").join, random_rows(draw))).encode())
    return path


def check(path, options):
    start = time.process_time()
    try:
        reading = read_file(path, ReadOptions(**options))
    except InputError:
        pass
    else:
        dataset = reading.dataset
        same_cells(dataset, read_file(path, reading.decided).dataset)
        assert as_frame(dataset).shape == (dataset.row_count, len(propose_roles(dataset)))
        assert len(set(dataset.names) - {""}) == len(dataset.names)
    assert time.process_time() - start < SLOW


def attempt(draw, folder):
    path = random_file(draw, folder)
    choices = [{"transpose": True}, {"header_row": draw.randint(0, 3)}, {"decimal": ","}]
    check(path, draw.choice([*choices, {"cell_range": "B2:F"}, *[{}] * 8]))


if __name__ == "__main__":
    fuzz(attempt)
