import pytest

from plsgui.analysis.dataset import Kind
from plsgui.errors import InputError
from tests.files.reading.exchange.saved import first, format_at, notes, written
from tests.files.reading.made import column

START = "@relation r\n@attribute a numeric\n@attribute b {no,yes}\n@attribute c string\n@data\n"


def values(dataset):
    return {name: column(dataset, name) for name in dataset.names}


def test_quotes_comments_gaps_and_types(tmp_path):
    text = (
        "\ufeff"
        + "% A long introduction\n" * 300
        + r"""
    @RELATION 'my data'
    @ATTRIBUTE 'Sample  no' STRING
    @attribute "Fat (%)" REAL % by weight
    @attribute class{1, 'a, b'}
    @attribute Ash string
    @attribute Day date "yyyy-MM-dd'T'HH:mm:ss"
    @attribute bag relational
      @attribute inner numeric
    @end bag
    @DATA
    'it\'s', 1e-1, 'a, b', 0.5, 2024-01-31T08:00:00, '1\n2' % the first
    '?'	?	1	?	?	'3'
    """
    )
    dataset = first(written(tmp_path, text))
    assert values(dataset) == {
        "Sample no": ["it's", "?"],
        "Fat (%)": [0.1, None],
        "class": ["a, b", "1"],
        "Ash": [0.5, None],
        "Day": ["2024-01-31 08:00:00", ""],
    }
    assert (dataset.id_column, dataset.kinds[4]) == (0, Kind.DATE)
    assert 'read as numbers: "Ash"' in notes(dataset)
    assert '"bag" (a table' in notes(dataset)


def test_sparse_rows_and_weights(tmp_path):
    dataset = first(written(tmp_path, START + "{1 yes, 2 'p q'}\n{0 ?}, {2}\n{}\n3,no,r s,{0.5}\n"))
    assert values(dataset) == {
        "a": [0, None, 0, 3],
        "b": ["yes", "no", "no", "no"],
        "c": ["p q", "", "", "r s"],
        "Instance weight": [1, 2, 1, 0.5],
    }


def test_a_word_among_numbers_is_unreadable(tmp_path):
    dataset = first(written(tmp_path, (START + "low,no,é\n2,no,b").encode("cp1252")))
    assert (dataset.unreadable[0, 0].text, column(dataset, "c")) == ("low", ["é", "b"])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (START + "1,no,a\n2,n", "Line 7 of data has 2 values, but the header has 3"),
        (START + "1,no,'a", "Line 6 .* quote"),
        (START + "{0 1, 1 y", "cut short"),
        (START + "{3 1}", "not declared"),
        (START, "no rows"),
        (START[:-6], "no data follow"),
        (START.replace("numeric", "float"), "Line 2 .* no known type"),
    ],
)
def test_refusals(tmp_path, text, said):
    with pytest.raises(InputError, match=said):
        first(written(tmp_path, text))


@pytest.mark.parametrize("text", ["% Fat,% Oil\n1,2\n", "@relations,b\n1,2\n"])
def test_ordinary_tables_stay_text(tmp_path, text):
    assert format_at(written(tmp_path, text, "a.arff")).title == "delimited text"
