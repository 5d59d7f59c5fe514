import statistics
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

import plsgui
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.descriptives import describe, describe_dataset, histogram
from tests.references.figures import wine

GAP = np.nan


def by_the_standard_library(column):
    """It computes in exact fractions."""
    known = [value for value in column.tolist() if not np.isnan(value)]

    def of(function, fewest=1):
        return function(known) if len(known) >= fewest else GAP

    return {
        "mean": of(statistics.mean),
        "deviation": of(statistics.stdev, 2),
        "median": of(statistics.median),
        "mode": min(statistics.multimode(known)) if len(set(known)) < len(known) else GAP,
        "variance": of(statistics.variance, 2),
        "minimum": of(min),
        "maximum": of(max),
        "count": len(known),
        "gaps": len(column) - len(known),
    }


def assert_described(row, column):
    assert row.to_dict() == pytest.approx(by_the_standard_library(column), rel=1e-12, nan_ok=True)


cells = st.sampled_from([GAP, 0, 0.1, -2.5]) | st.integers(-999, 999).map(lambda k: k / 10)


@given(arrays(float, array_shapes(min_dims=2, max_dims=2, max_side=9), elements=cells))
def test_any_columns(values):
    table = describe(values, [f"c{j}" for j in range(values.shape[1])])
    for j, column in enumerate(values.T):
        assert_described(table.loc[f"c{j}"], column)


@pytest.mark.parametrize(
    "column", [[GAP, GAP], [4.0, GAP], [3.0, 3, 1, 1, 2], [1e9 + 1, 1e9 + 2, 1e9 + 6]]
)
def test_gaps_a_tied_mode_and_a_large_offset(column):
    assert_described(describe(np.c_[column], ["c"]).loc["c"], np.array(column))


def test_a_constant_has_exactly_no_deviation():
    row = describe(np.full((7, 1), 0.1), ["c"]).loc["c"]
    assert (row["mean"], row["deviation"]) == (0.1, 0)


def test_a_fit_describes_its_columns():
    table = plsgui.fit(*wine()).tables["descriptives"]
    for block in wine():
        for name, column in block.items():
            assert_described(table.loc[name], column)


def test_a_text_column_has_only_a_count_and_gaps():
    numbers, texts = np.array([[GAP, 1], [GAP, 2], [GAP, 6]]), np.array(["a", "", "b"], object)
    dataset = Dataset("made", ("Name", "Fat"), (Kind.TEXT, Kind.NUMBER), numbers, {0: texts})
    table = describe_dataset(dataset)
    assert table.loc["Name"].dropna().to_dict() == {"count": 2, "gaps": 1}
    assert_described(table.loc["Fat"], numbers[:, 1])


@given(st.lists(cells, min_size=1), st.sampled_from([1e-12, 1, 1e12]))
def test_a_histogram_counts_each_value_once(values, unit):
    known = [value * unit for value in values if not np.isnan(value)]
    edges, counts = histogram(np.array(values) * unit)
    assert (np.diff(edges) > 0).all()
    assert all(edges[0] <= value <= edges[-1] for value in known)
    bins = Counter(int((edges[1:-1] <= value).sum()) for value in known)
    assert counts.tolist() == [bins[place] for place in range(len(edges) - 1)]


def test_ratings_get_a_bin_each():
    edges, counts = histogram(np.array([1, 2, 2, 4, GAP]))
    assert (edges.tolist(), counts.tolist()) == ([0.5, 1.5, 2.5, 3.5, 4.5], [1, 2, 0, 1])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("values", [[-3.4e38] * 3, [-1.79e308] * 3, [-1.79e308, 0, 1.79e308]])
def test_a_histogram_of_huge_values_holds_them_all(values):
    edges, counts = histogram(np.array(values))
    assert counts.sum() == 3
    assert -np.inf < edges[0] <= values[0] <= values[-1] <= edges[-1] < np.inf


def test_no_rows_or_no_columns():
    table = describe(np.zeros((0, 2)), ["a", "b"])
    assert table[["count", "gaps"]].eq(0).all(axis=None)
    assert table.drop(columns=["count", "gaps"]).isna().all(axis=None)
    assert describe(np.zeros((2, 0)), []).shape == (0, table.shape[1])
