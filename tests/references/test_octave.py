"""GNU Octave's plsregress, whose figures have ten decimals."""

import pytest
from numpy.testing import assert_allclose

import plsgui
from tests.references.figures import figures, olive_oil, signs

OCTAVE = figures("octave-plsregress.json")


def assert_as_in_octave(ours, key):
    assert_allclose(ours, OCTAVE[key], rtol=1e-12, atol=1e-10)


@pytest.mark.parametrize(
    ("name", "key"),
    [("XL", "x_loadings"), ("YL", "y_loadings"), ("XS", "x_scores"), ("YS", "y_scores")],
)
def test_loadings_and_scores(name, key):
    ours = plsgui.plsregress(*olive_oil(), 3)
    flips = signs(ours.XS, OCTAVE["XS"])
    assert_as_in_octave(getattr(ours, name) * flips, name)
    tables = plsgui.fit(*olive_oil(), method="simpls", scale="none", max_components=3).tables
    assert_as_in_octave(tables[key] * flips, name)


def test_coefficients():
    assert_as_in_octave(plsgui.plsregress(*olive_oil(), 3).BETA[1:], "BETA_without_intercept")
