import pytest

from plsgui.errors import InputError
from tests.files.reading.made import column, opened, workbook


@pytest.fixture
def joined(tmp_path):
    def join(first, second, **options):
        for name, text in (("x.csv", first), ("y.csv", second)):
            (tmp_path / name).write_text(text.replace(" / ", "\n"))
        return opened(tmp_path / "x.csv", joins=("y.csv",), **options).dataset

    return join


def test_rows_are_matched_by_id_and_the_rest_are_listed(joined):
    dataset = joined("ID,x / Pr 1,1 / pr2,2 / Pr 3,5", "y,id / 20,PR 02 / 90,Pr 9 / 10,Pr 01")
    assert dataset.names == ("ID", "x", "y")
    assert column(dataset, "y") == [10, 20, None]
    forgiven, alone, spare = dataset.notes
    assert ('"Pr 01"' in forgiven, '"Pr 3"' in alone, '"Pr 9"' in spare) == (True, True, True)


def test_nothing_is_forgiven_unless_the_match_stays_one_to_one(joined):
    dataset = joined("ID,x / a1,1 / A1,2 / 1.5,3 / b,7", "ID,y / a01,10 / 1.05,30 / b,70")
    assert column(dataset, "y") == [None, None, None, 70]


def test_replicates_share_one_reference_value(joined):
    spectra, reference = "ID,x / a,1 / a,2 / b,5 / b,4 / c,7", "ID,y / c,30 / b,20 / a,10"
    assert column(joined(spectra, reference), "y") == [10, 10, 20, 20, 30]
    turned = joined(reference, spectra)
    assert (column(turned, "x"), column(turned, "y")) == ([7, 5, 4, 1, 2], [30, 20, 20, 10, 10])


def test_two_ids_with_many_replicates_are_still_matched(joined):
    dataset = joined("ID,x / a,1 / a,2 / b,5 / b,4", "ID,y / b,20 / a,10")
    assert column(dataset, "y") == [10, 10, 20, 20]


def test_repeats_on_both_sides_pair_only_in_the_same_order(joined):
    first = "ID,x / a,1 / a,2 / b,5 / c,7"
    assert column(joined(first, "ID,y / a,4 / a,3 / b,9 / c,1"), "y") == [4, 3, 9, 1]
    with pytest.raises(InputError, match='repeat the IDs "a"'):
        joined(first, "ID,y / b,9 / a,4 / a,3 / c,1")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("x / 1.5 / 2 / 7", "y / 4 / 3 / 9"),
        ("x / 1.5 / 2 / 7", "ID,y / a,4 / b,3 / c,9"),
        (",x / 0,1.5 / 1,2 / 2,7", ",y / 1,4 / 2,3 / 3,9"),
    ],
)
def test_without_ids_rows_pair_by_position_and_it_is_said(joined, first, second):
    dataset = joined(first, second)
    assert column(dataset, "y") == [4, 3, 9]
    assert "by position" in dataset.notes[0]


def test_a_shared_column_of_numbers_in_another_order_is_not_passed_over(joined):
    first, second = "Tube,x / 14,1.5 / 11,2 / 19,7", "Tube,y / 11,3 / 19,9 / 14,4"
    with pytest.raises(InputError, match='"Tube"'):
        joined(first, second)
    assert column(joined(first, second, id_column="Tube"), "y") == [4, 3, 9]


def test_tables_that_cannot_be_paired(joined):
    with pytest.raises(InputError, match="has 2 rows and the first table has 3"):
        joined("x / 1.5 / 2 / 7", "y / 4 / 3")
    first, second = "ID,x / a,1 / b,2", "ID,y / p,4 / q,3"
    with pytest.raises(InputError, match="No ID"):
        joined(first, second)
    assert column(joined(first, second, id_column=""), "y") == [4, 3]


def test_sheets_of_this_and_another_workbook(tmp_path):
    x, y = [["ID", "v"], ["a", 1], ["b", 2]], [["ID", "v"], ["b", "<1"], ["a", 5]]
    workbook(tmp_path / "other.xlsx", First=x, Lab=[["ID", "w"], ["b", 8], ["a", 9]])
    path = workbook(tmp_path / "book.xlsx", Y=y, X=x)
    dataset = opened(path, joins=("y", f"{tmp_path / 'other.xlsx'}::lab")).dataset
    assert dataset.names == ("ID", "v", "v (Y)", "w")
    assert (column(dataset, "v (Y)"), column(dataset, "w")) == ([5, None], [9, 8])
    assert dataset.unreadable[1, 2].address == "Y!B2"
    with pytest.raises(InputError, match='no sheet or file named "Z"'):
        opened(path, joins=("Z",))


def test_the_id_of_the_second_table_is_looked_for_in_the_first(joined):
    first = "Name,Lab no,x / a,101,1.5 / b,102,2.5 / c,105,4"
    assert column(joined(first, "Lab no,y / 102,20 / 105,30 / 101,10"), "y") == [10, 20, 30]


def test_named_ids_are_matched_though_they_count_from_0_and_from_1(joined):
    dataset = joined("ID,x / 0,1.5 / 1,2.5 / 2,4", "ID,y / 1,10 / 2,20 / 3,30")
    assert column(dataset, "y") == [None, 10, 20]


def test_the_row_numbers_of_pandas_do_not_hide_a_key(joined):
    tables = ",wine,x / 0,11,1.5 / 1,12,2.5 / 2,15,4", ",wine,y / 0,15,30 / 1,11,10 / 2,12,20"
    with pytest.raises(InputError, match='column "wine"'):
        joined(*tables)
    assert column(joined(*tables, id_column="wine"), "y") == [10, 20, 30]


def test_the_ids_under_another_name_and_in_another_order_are_not_passed_over(joined):
    with pytest.raises(InputError, match="another order"):
        joined("No,x / 1,1.5 / 2,2.5 / 3,4 / 4,1", "Bottle,y / 4,40 / 2,20 / 1,10 / 3,30")


def test_empty_rows_in_other_places_are_pointed_out(joined):
    dataset = joined("x,z / 1.5,1 / , / 4,7 / 9,2", "y,w / 10,1 / 20,5 / , / 40,3")
    assert "empty rows lie elsewhere" in dataset.notes[0]
