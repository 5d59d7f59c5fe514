import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

import plsgui
from tests.data import example_frame

QUICK = {"permutations": 30, "bootstrap": 20, "splits": 2}


def assert_same_tables(one, other):
    assert list(one.tables) == list(other.tables)
    for key, table in one.tables.items():
        assert_frame_equal(table, other.tables[key])


@pytest.fixture
def iris():
    frame = example_frame("iris.csv")
    return frame, frame.iloc[:, :4], frame.iloc[:, 4]


def test_arrays_give_the_singular_values_of_their_correlations():
    x, y = np.hsplit(np.random.default_rng(0).normal(size=(20, 8)), [5])
    expected = np.linalg.svd(np.corrcoef(x, y, rowvar=False)[:5, 5:], compute_uv=False)
    result = plsgui.correlate(x, y)
    assert_allclose(result.tables["singular_values"]["value"], expected)
    assert repr(result).startswith("Behaviour PLS relates 5 X variables to 3 Y variables")


def test_seed_equals_behaviour_on_the_split_matrix(iris):
    _, x, species = iris
    options = QUICK | {"group": species}
    seeds = list(x.columns[[2, 0]])
    behaviour = plsgui.correlate(x.drop(columns=seeds), x[seeds], **options)
    for y in (seeds, x[seeds]):
        assert_same_tables(plsgui.correlate(x, y, kind="seed", **options), behaviour)


@pytest.mark.parametrize("kind", ["contrast", "mean-centred"])
def test_groups_may_be_y_or_labels_or_a_column_of_x(iris, kind):
    frame, x, species = iris
    by_name = plsgui.correlate(frame, kind=kind, group=species.name, **QUICK)
    assert_same_tables(plsgui.correlate(x, species, kind=kind, **QUICK), by_name)
    assert_same_tables(plsgui.correlate(x, kind=kind, group=list(species), **QUICK), by_name)


def test_one_contrast_needs_no_outer_list(iris):
    _, x, species = iris
    result = plsgui.correlate(x, species, kind="contrast", contrast=np.array([1, 0, -1]), **QUICK)
    expected = x.corrwith(pd.Series(np.repeat([1, 0, -1], 50)))
    assert_allclose(result.tables["cross_product"]["Contrast 1"], expected)


def test_conditions_and_subjects_as_arrays():
    x = np.random.default_rng(0).normal(size=(12, 3))
    design = {"condition": [1, 2] * 6, "subject": np.arange(12) // 2}
    result = plsgui.correlate(x, kind="mean-centred", **design, **QUICK)
    assert_allclose(result.tables["cross_product"]["1"], (x[::2] - x[1::2]).mean(axis=0) / 2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "needs Y columns"),
        ({"y": "nowhere", "kind": "seed"}, 'no column named "nowhere"'),
        ({"kind": "contrast", "group": np.zeros((150, 2))}, "group has several columns"),
        ({"kind": "contrast", "group": ["a", "b"]}, "150 rows and group has 2"),
        ({"kind": "contrast", "contrast": pd.Series({"b": 1, "a": -1})}, "has labels"),
    ],
)
def test_bad_input(iris, options, message):
    with pytest.raises(ValueError, match=message):
        plsgui.correlate(iris[1], **options)


def test_seeds_given_as_an_array_leave_x():
    x = np.random.default_rng(0).normal(size=(12, 5))
    result = plsgui.correlate(x, x[:, [1, 3]], kind="seed", **QUICK)
    expected = np.linalg.svdvals(np.corrcoef(x.T)[np.ix_([1, 3], [0, 2, 4])])
    assert_allclose(result.tables["singular_values"]["value"], expected)
    assert result.notes[0] == 'Taken out of x, as seeds: "x2" and "x4".'


def test_exclusions_and_gaps_have_the_words_of_the_command_line():
    x = np.random.default_rng(0).normal(size=(12, 5))
    options = {"missing": "drop", "exclude_row": [0], "exclude_column": "x3", **QUICK}
    result = plsgui.correlate(x[:, :3], x[:, 3:], **options)
    expected = np.linalg.svdvals(np.corrcoef(x[1:].T)[:2, 3:])
    assert_allclose(result.tables["singular_values"]["value"], expected)
