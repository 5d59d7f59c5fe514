import math
import random

import pytest

from plsgui.analysis.dataset import Kind
from plsgui.files.reading.numbers import parse_number
from tests.files.reading.made import column, sheet


def one_column(*cells, **options):
    rows = " / ".join(f"s{row}|{cell}|{row * row}" for row, cell in enumerate(cells))
    return sheet(f"ID|v|w / {rows}", **options).dataset


@pytest.mark.parametrize(
    ("text", "decimal", "expected"),
    [
        ("1,234", ".", 1234),
        ("1,234", ",", 1.234),
        ("1.234", ",", 1234),
        ("0,234", ".", 0.234),
        ("1.234,5", ".", 1234.5),
        ("1,234,567.5", ",", 1234567.5),
        ("12,34,567", ".", 1234567),
        ("1\u202f234,5", ",", 1234.5),
        ("1’234.5", ".", 1234.5),
        ("\u00a0−1,5E-3 ", ",", -0.0015),
        ("1.5D+02", ".", 150),
        ("12.5 %", ".", 12.5),
        ("-$1,200", ".", -1200),
        ("１２．５", ".", 12.5),
        *(
            (text, ".", None)
            for text in ("1_2", "inf", "1e999", "<5", "1.2.3", "1 2", "--1", "0x1")
        ),
    ],
)
def test_parse_number(text, decimal, expected):
    assert parse_number(text, decimal) == expected


@pytest.mark.parametrize("text", ["", " ", "NA", "n/a", "NaN", "-", "—", "?", "null"])
def test_gap_words(text):
    assert math.isnan(parse_number(text))
    dataset = one_column("1.5", text, "3")
    assert (column(dataset, "v"), dataset.notes) == ([1.5, None, 3], ())


@pytest.mark.parametrize("mark", [".", ","])
def test_every_digit_is_kept(mark):
    draw = random.Random(1)
    texts = [
        f"{draw.gauss(0, 10 ** draw.randint(-3, 9)):.{draw.randint(0, 18)}f}" for _ in range(3000)
    ]
    texts += ["1e-320", "1.7976931348623157e308", "5.", ".5", "+2", "999999999999999"]
    dataset = one_column(*(text.replace(".", mark) for text in texts))
    assert column(dataset, "v") == list(map(float, texts))


@pytest.mark.parametrize(
    "text",
    ["<0.05", "12.3a", "#DIV/0!", "#N/A", "inf", "-Infinity", "1e999", "n.d.", "1_0", "oops"],
)
def test_a_cell_without_a_number_is_named(text):
    dataset = one_column("1.5", text, "3")
    assert column(dataset, "v") == [1.5, None, 3]
    assert [(cell.address, cell.text) for cell in dataset.unreadable.values()] == [("B3", text)]
    assert "B3" in dataset.notes[0]


def test_a_column_mostly_under_the_detection_limit_is_numeric():
    dataset = one_column("<0.05", "<0.05", "<LOD", "0.3", "< 0.05")
    assert (column(dataset, "v"), len(dataset.unreadable)) == ([None, None, None, 0.3, None], 4)


@pytest.mark.parametrize(
    ("cells", "kind", "expected"),
    [
        (["true", "FALSE", "NA"], Kind.BOOLEAN, ["TRUE", "FALSE", ""]),
        (["none", "low", "NA"], Kind.TEXT, ["none", "low", ""]),
        (["+", "-", "+"], Kind.TEXT, ["+", "-", "+"]),
        (["<30", ">30", "<30"], Kind.TEXT, ["<30", ">30", "<30"]),
        (["x", "1.50", "y"], Kind.TEXT, ["x", "1.50", "y"]),
        (["03.02.2024", "04.02.2024"], Kind.DATE, ["2024-02-03", "2024-02-04"]),
        (["3/2/2024", "3/20/2024"], Kind.DATE, ["2024-03-02", "2024-03-20"]),
        (["3/2/2024", "4/2/2024"], Kind.DATE, ["3/2/2024", "4/2/2024"]),
        (["", "NA"], Kind.EMPTY, ["", ""]),
    ],
)
def test_columns_that_are_not_numbers(cells, kind, expected):
    dataset = one_column(*cells)
    assert (dataset.kinds[1], column(dataset, "v")) == (kind, expected)


@pytest.mark.parametrize(
    ("cells", "expected", "note"),
    [
        (["1,234", "2,5"], [1.234, 2.5], ""),
        (["1,234", "1,000,000"], [1234, 1e6], ""),
        (["1.234", "2.000,5"], [1234, 2000.5], ""),
        (["1,234", "987"], [1234, 987], '"1,234" was read as 1234'),
        (["1.5", "2.5", "3,5"], [1.5, 2.5, 3.5], '"3,5" was read as 3.5'),
        (["(1.5)", "2-", "3"], [-1.5, -2, 3], '"(1.5)" was read as -1.5'),
        (["12%", "7.5%"], [12, 7.5], '"12%" was read as 12'),
        (["0.25", "0.5", "7%"], [0.25, 0.5, 0.07], '"7%" was read as 0.07'),
    ],
)
def test_marks_are_settled_by_their_neighbours_and_doubts_are_told(cells, expected, note):
    dataset = one_column(*cells)
    assert column(dataset, "v") == expected
    assert [note in told for told in dataset.notes] == [True] * bool(note)


def test_a_given_decimal_mark_ends_the_doubt():
    dataset = one_column("1,234", "987", decimal=",")
    assert (column(dataset, "v"), dataset.notes) == ([1.234, 987], ())
