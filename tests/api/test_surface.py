"""What scripts meet besides the numbers."""

import pickle

import numpy as np
import pytest
from pandas.testing import assert_frame_equal

import plsgui
from tests.data import example

X = np.random.default_rng(0).normal(size=(12, 5))


def public(thing):
    return {name for name in dir(thing) if not name.startswith("_")}


def test_nothing_is_public_by_accident():
    result = plsgui.fit(X[:, :4], X[:, 4])
    methods = {"predict", "with_new_rows", "with_flipped", "contributions", "compare"}
    methods |= {"transfer", "suggest_standards"}
    assert public(result) == {"tables", "components", "notes", *methods}
    assert public(result.tables) == {"get", "items", "keys", "values"}
    assert "validation, response_statistics" in repr(result.tables)


@pytest.mark.parametrize("analyse", [plsgui.fit, plsgui.correlate])
def test_a_result_can_come_back_from_another_process(analyse):
    result = analyse(X[:, :3], X[:, 3:], permutations=5, bootstrap=20)
    tables = dict(result.tables)
    for key, table in pickle.loads(pickle.dumps(result)).tables.items():
        assert_frame_equal(table, tables[key])


def test_only_regressions_are_compared():
    result = plsgui.fit(X[:, :4], X[:, 4])
    with pytest.raises(ValueError, match="Only regressions"):
        result.compare([result])


def test_reading_takes_the_words_of_the_command_line_and_no_positions():
    assert plsgui.read_table(example("wine.csv"), delimiter="comma", join=None).shape == (5, 7)
    with pytest.raises(ValueError, match="sheet cannot be 0"):
        plsgui.read_table(example("wine.csv"), 0)


def test_intervals_have_one_pair_of_endings_in_every_analysis():
    groups = np.arange(12) % 2
    for result, key in (
        (plsgui.fit(X[:, :4], X[:, 4], bootstrap=20), "coefficients"),
        (plsgui.correlate(X[:, :3], X[:, 3:], permutations=9), "y_correlations"),
        (plsgui.correlate(X, groups, kind="mean-centred", permutations=9), "group_centres"),
    ):
        tables = result.tables
        assert (tables[f"{key}_lower"] <= tables[f"{key}_upper"]).all(axis=None)
        names = [*tables, *(str(column) for table in tables.values() for column in table)]
        assert not [name for name in names if name.endswith(("_low", "_high"))]
