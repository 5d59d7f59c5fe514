"""Abdi (2010). Each tolerance is half a unit of the last digit printed."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import plsgui
from tests.references.figures import figures, signs, wine

PAPER = figures("abdi-wine.json")


def tables(components=3):
    return plsgui.fit(*wine(), components=components, max_components=3).tables


def assert_printed(ours, key, decimals=4):
    assert_allclose(ours, PAPER[key], rtol=0, atol=0.5 * 10.0**-decimals)


@pytest.mark.parametrize(
    ("letter", "key"),
    [
        ("T", "x_scores"),
        ("U", "y_scores"),
        ("P", "x_loadings"),
        ("W", "x_weights"),
        ("C", "y_weights"),
    ],
)
def test_scores_weights_and_loadings(letter, key):
    ours = tables()
    assert_printed(ours[key] * signs(ours["x_scores"], PAPER["T"]), letter)


def test_explained_variance_and_b():
    variance = tables()["variance"]
    assert_printed(variance["b"], "b")
    assert_printed(variance["x_percent"], "x_percent", 0)
    assert_printed(variance["y_percent"], "y_percent", 0)
    assert variance["x_cumulative"].round().tolist() == [70, 98, 100]
    assert variance["y_cumulative"].round().tolist()[:2] == [63, 85]
    # The printed 95 adds rounded shares. The last RESS, 1.25, is all the third response's, of 10.
    assert variance.loc[3, "y_cumulative"] == pytest.approx(100 * (1 - 1.25 / 10 / 3))


@pytest.mark.parametrize(
    ("components", "key", "printed"),
    [
        (3, "scaled_coefficients", "scaled_coefficients_3"),
        (2, "scaled_coefficients", "scaled_coefficients_2_corrected"),
        (2, "coefficients", "coefficients_2_intercept_first"),
        (1, "fitted", "fitted_1"),
        (1, "cv_predicted", "leave_one_out_1"),
    ],
)
def test_coefficients_and_predictions(components, key, printed):
    assert_printed(tables(components)[key], printed)


def test_table_10_as_printed_comes_from_a_pseudo_inverse_that_misses_the_fit():
    ours = tables(2)
    t, p, c = (ours[key].to_numpy()[:, :2] for key in ("x_scores", "x_loadings", "y_weights"))
    inner = np.diag(ours["variance"]["b"].iloc[:2]) @ c.T
    printed = np.linalg.pinv(p.T) @ inner
    assert_printed(printed, "pseudo_inverse_coefficients_2")

    x = wine()[0]
    z = ((x - x.mean()) / x.std()).to_numpy()
    assert_allclose(z @ ours["scaled_coefficients"].to_numpy(), t @ inner, atol=1e-12)
    assert np.abs(z @ printed - t @ inner).max() > 1e-3


def test_table_9():
    validation = tables()["validation"]
    assert validation.loc[0, "ress"] == pytest.approx(108)
    assert_printed(validation["ress"].loc[1:], "ress_corrected", 2)
    assert_printed(validation["press"].loc[1:], "press", 2)
    assert_printed(validation["q2"].loc[1:], "q2_corrected")


def test_the_paper_keeps_one_component():
    assert plsgui.fit(*wine()).components == 1
    validation = tables()["validation"].loc[1:]
    assert validation["press"].idxmin() == 1
    assert (validation["q2"] > 0.0975).tolist() == [True, False, False]
