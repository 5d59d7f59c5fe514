import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.cross_decomposition import PLSRegression

from plsgui.engine import transfer

RANDOM = np.random.default_rng(3)
NEW, OLD, ROWS = (
    RANDOM.normal(size=(9, 30)),
    RANDOM.normal(size=(9, 30)),
    RANDOM.normal(size=(4, 30)),
)


@pytest.mark.parametrize("components", [1, 2, 3])
def test_piecewise_is_a_pls_model_in_each_window_and_stops_at_a_break(components):
    stretches = np.repeat([0, 1], [18, 12])
    mapped = transfer.piecewise(NEW, OLD, stretches, components)(ROWS)
    for j in range(30):
        window = [k for k in range(30) if abs(k - j) <= 5 and stretches[k] == stretches[j]]
        model = PLSRegression(components, scale=False).fit(NEW[:, window], OLD[:, j])
        assert_allclose(mapped[:, j], model.predict(ROWS[:, window]), rtol=1e-9)


def test_piecewise_keeps_a_constant_column_and_spreads_a_gap_only_through_its_windows():
    old, rows = OLD.copy(), ROWS.copy()
    old[:, 29], rows[0, 10] = 7, np.nan
    mapped = transfer.piecewise(NEW, old, np.zeros(30, int), 2)(rows)
    assert (mapped[:, 29] == 7).all()
    assert np.argwhere(np.isnan(mapped)).tolist() == [[0, j] for j in range(5, 16)]


@pytest.mark.parametrize("centred", [False, True])
def test_direct_gives_a_mixture_of_standards_the_same_mixture_of_the_old(centred):
    shares = RANDOM.dirichlet(np.ones(9), 3)
    assert_allclose(transfer.direct(NEW, OLD, centred)(shares @ NEW), shares @ OLD, atol=1e-12)


def test_the_line_is_least_squares_on_the_known_values():
    old = OLD[:, :2].copy()
    old[0, 1] = np.nan
    mapped = transfer.line(NEW[:, :2], old)(ROWS[:, :2])
    for k in (0, 1):
        assert_allclose(mapped[:, k], np.polyval(np.polyfit(NEW[k:, k], old[k:, k], 1), ROWS[:, k]))


def test_no_standard_helps_to_map_itself():
    gaps = OLD - NEW
    expected = NEW + (gaps.sum(axis=0) - gaps) / 8
    assert_allclose(transfer.held_out(transfer.offset, NEW, OLD), expected)
