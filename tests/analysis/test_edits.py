import numpy as np
import pytest
from numpy.testing import assert_array_equal

from plsgui.analysis.dataset import Dataset, Kind, Unreadable
from plsgui.analysis.edits import Edit, apply_edits, merged

SAMPLE, FAT, SPARE = range(3)
GAP = np.nan


@pytest.fixture
def dataset():
    return Dataset(
        source="made",
        names=("Sample", "Fat", "Spare"),
        kinds=(Kind.TEXT, Kind.NUMBER, Kind.EMPTY),
        numbers=np.array([[GAP, 1.5, GAP], [GAP, GAP, GAP], [GAP, 3, GAP]]),
        texts={SAMPLE: np.array(["A", "B", "C"], object), SPARE: np.full(3, "", object)},
        unreadable={(1, FAT): Unreadable("B3", "<0.05")},
        id_column=SAMPLE,
        notes=("As read.",),
    )


def cells(dataset):
    return [dataset.column_text(column).tolist() for column in range(3)]


def test_no_edit_changes_nothing(dataset):
    assert apply_edits(dataset, []) is dataset


def test_the_data_as_read_stay_as_they_were(dataset):
    before = cells(dataset)
    edited = apply_edits(dataset, [Edit(0, SAMPLE, "Z"), Edit(1, FAT, 0.1), Edit(2, SPARE, "x")])
    assert cells(edited) == [["Z", "B", "C"], ["1.5", "0.1", "3"], ["", "", "x"]]
    assert cells(dataset) == before
    assert dataset.kinds[SPARE] is Kind.EMPTY


@pytest.mark.parametrize(("value", "number"), [(0.025, 0.025), (0.0, 0), (None, GAP)])
def test_an_edit_settles_an_unreadable_cell(dataset, value, number):
    edited = apply_edits(dataset, [Edit(1, FAT, value)])
    assert_array_equal(edited.numbers[:, FAT], [1.5, number, 3])
    assert not edited.unreadable


def test_clearing_cells_makes_gaps(dataset):
    assert dataset.gaps.tolist() == [0, 1, 3]
    edited = apply_edits(dataset, [Edit(0, column, None) for column in range(3)])
    assert edited.gaps.tolist() == [1, 2, 3]
    assert edited.kinds == dataset.kinds
    assert edited.unreadable == dataset.unreadable


def test_a_number_in_a_text_column_is_text(dataset):
    edited = apply_edits(dataset, [Edit(0, SAMPLE, 0.0), Edit(1, SAMPLE, "007")])
    assert cells(edited)[SAMPLE] == ["0", "007", "C"]
    assert np.isnan(edited.numbers[:, SAMPLE]).all()


def test_an_empty_column_takes_the_kind_of_what_is_typed(dataset):
    numbers = apply_edits(dataset, [Edit(0, SPARE, 2.0), Edit(1, SPARE, None)])
    assert numbers.kinds[SPARE] is Kind.NUMBER
    assert_array_equal(numbers.numbers[:, SPARE], [2, GAP, GAP])
    mixed = apply_edits(dataset, [Edit(0, SPARE, 2.0), Edit(1, SPARE, "high")])
    assert mixed.kinds[SPARE] is Kind.TEXT
    assert cells(mixed)[SPARE] == ["2", "high", ""]


def test_the_note_tells_each_change(dataset):
    first, note = apply_edits(dataset, [Edit(1, FAT, 0.025), Edit(2, FAT, None)]).notes
    assert first == "As read."
    for words in ("2 cells", "Fat", "row B, from <0.05 to 0.025", "row C, from 3 to a gap"):
        assert words in note


def test_the_last_edit_of_a_cell_wins():
    earlier, later = [Edit(0, 1, 1.0), Edit(1, 0, 2.0)], [Edit(0, 1, 3.0), Edit(0, 1, None)]
    assert set(merged(earlier, later)) == {Edit(0, 1, None), Edit(1, 0, 2.0)}
