import pytest

from plsgui.analysis.dataset import Kind
from plsgui.analysis.recording import Recording
from plsgui.errors import InputError
from tests.files.reading.exchange.saved import first, format_at, notes, written
from tests.files.reading.made import column


def tab(folder, text, delimiter="\t"):
    return written(folder, text.replace(" / ", "\r\n").replace("|", delimiter), "data.tab")


@pytest.mark.parametrize("delimiter", ["\t", ","])
@pytest.mark.parametrize(
    "header",
    [
        r"Name|Fat|Oil|Lot|Day / string|c|continuous|1 2|t / meta|class unit=per\ cent||i|",
        "mS#Name|cC#Fat|Oil|iD#Lot|T#Day",
    ],
)
def test_both_styles_of_header(tmp_path, header, delimiter):
    dataset = first(tab(tmp_path, header + " / a|1.5|?|1|2024-01-31 / b|~|2|2|", delimiter))
    assert dataset.names == ("Name", "Fat", "Oil", "Lot", "Day")
    assert dataset.kinds == (Kind.TEXT, Kind.NUMBER, Kind.NUMBER, Kind.TEXT, Kind.DATE)
    assert (column(dataset, "Fat"), column(dataset, "Oil")) == ([1.5, None], [None, 2])
    assert dataset.id_column == 0
    assert 'the target: "Fat"' in notes(dataset)
    assert 'ignored, but kept: "Lot"' in notes(dataset)


def test_a_header_longer_than_the_first_bytes(tmp_path):
    names = "|".join(f"{900 + k}.000000" for k in range(500))
    dataset = first(tab(tmp_path, f"{names} / {'|'.join('c' * 500)} /  / {'|'.join('1' * 500)}"))
    assert (dataset.names[0], dataset.recordings) == ("900", (Recording(range(500)),))


def test_lines_of_other_lengths(tmp_path):
    start = "a|b|c / c|c|c / ||class / "
    assert "last columns: 4." in notes(first(tab(tmp_path, start + "1|2 / 1|2|3")))
    for rows in ("1|2|3 / 1|2", "1|2|3 / 1|2|3|4"):
        with pytest.raises(InputError, match=r"Line 5 of data\.tab has"):
            first(tab(tmp_path, start + rows))


@pytest.mark.parametrize(
    "text",
    [
        "a|b / 1|2 / 3|4",
        "Time|Mass|Fat / s|t|g per kg /  / 1|2|3",
        "Grade|Sex / c|d / c|m / d|w",
        "S#1|S#2|S#3 / 1|2|3 / 4|5|6",
        "Name|C# years|C#skill / a|1|2",
        "a|b / | / | / 1|2",
        "X / 1 / 2",
        "A / 2 / 3 / 4",
    ],
)
def test_ordinary_tables_stay_text(tmp_path, text):
    assert format_at(tab(tmp_path, text)).title == "delimited text"
