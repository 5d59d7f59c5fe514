"""R's pls package, whose figures have twelve significant digits."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

import plsgui
from tests.references.figures import figures, gasoline, olive_oil

R = figures("r-pls.json")
CASES = {
    "gasoline_centred_loo": (gasoline, "nipals", "none", "loo"),
    "gasoline_scaled_loo": (gasoline, "nipals", "unit", "loo"),
    "gasoline_centred_interleaved10": (gasoline, "nipals", "none", "interleaved:10"),
    "gasoline_pcr_centred_loo": (gasoline, "pcr", "none", "loo"),
    "oliveoil_nipals_scaled_loo": (olive_oil, "nipals", "unit", "loo"),
    "oliveoil_simpls_scaled_loo": (olive_oil, "simpls", "unit", "loo"),
    "oliveoil_pcr_scaled_loo": (olive_oil, "pcr", "unit", "loo"),
}
CENTRED = R["gasoline_centred_loo"]


@cache
def tables(case):
    data, method, scale, cv = CASES[case]
    counts = {"components": R[case]["components"], "max_components": len(R[case]["x_percent"])}
    return plsgui.fit(*data(), method=method, scale=scale, scale_y="none", cv=cv, **counts).tables


def assert_as_in_r(ours, theirs):
    assert_allclose(ours, theirs, rtol=1e-9)


@pytest.mark.parametrize("case", CASES)
def test_the_model(case):
    ours, theirs = tables(case), R[case]
    assert_as_in_r(ours["variance"]["x_percent"], theirs["x_percent"])
    assert_as_in_r(ours["coefficients"].iloc[1:], theirs["coefficients"])
    assert_as_in_r(ours["fitted"].iloc[:3], theirs["fitted_first_rows"])


@pytest.mark.parametrize("case", CASES)
def test_the_validation(case):
    ours, theirs = tables(case), np.transpose(R[case]["rmsecv_by_response"])
    assert_as_in_r(ours["rmsecv"].loc[1:], theirs)
    assert_as_in_r(ours["validation"]["rmsecv"].loc[1:], np.sqrt((theirs**2).mean(axis=1)))


def test_explained_y_and_jackknife():
    ours = tables("gasoline_centred_loo")
    assert_as_in_r(ours["variance"]["y_cumulative"], CENTRED["y_percent_cumulative"])
    assert_as_in_r(ours["jackknife_errors"]["Octane"].iloc[1:], CENTRED["jackknife_sd"])


def test_the_defaults_for_a_spectrum_give_the_centred_model_and_the_one_sigma_choice():
    result = plsgui.fit(*gasoline(), max_components=10)
    assert result.components == CENTRED["one_sigma_choice"]
    assert_as_in_r(result.tables["validation"]["rmsecv"].loc[1:], CENTRED["rmsecv_by_response"][0])


@pytest.mark.parametrize("method", ["nipals", "simpls"])
def test_the_test_set(method):
    ours = plsgui.fit(*gasoline(), method=method, max_components=10, test=np.arange(60) >= 50)
    theirs = R["gasoline_centred_train_1_50_test_51_60"]["rmsep"]
    assert_as_in_r(ours.tables["validation"]["rmsep"].loc[1:], theirs)
    assert_as_in_r(ours.tables["rmsep"]["Octane"].loc[1:], theirs)
