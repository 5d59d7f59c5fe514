"""Pairing X, Y and the axis by their sizes and names."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from plsgui.analysis.recording import AxisTitle, Recording
from plsgui.analysis.roles import Role, columns_with, roles_by_name
from tests.files.reading.exchange.saved import (
    AXIS,
    HEADERS,
    cells,
    first,
    mat,
    noise,
    notes,
    predictors,
    spectra,
    tables,
)
from tests.files.reading.made import column

X, Y = spectra(12), noise(12)
NAMES = np.array([f"S{k}" for k in range(12)], object)


@pytest.mark.parametrize("axis", ["wl", "v"])
@pytest.mark.parametrize("response", ["y", "fat"])
@pytest.mark.parametrize("turn", [np.asarray, np.transpose])
def test_a_matrix_comes_with_its_response_names_and_axis(tmp_path, axis, response, turn):
    found = tables(mat(tmp_path, **{axis: AXIS, response: Y}, ids=NAMES, A=turn(X)))
    assert next(iter(found)) == "A"
    assert set(found) == {"A", response, "ids"}
    dataset = found["A"]
    assert dataset.names == (response, "ids", *HEADERS)
    assert (dataset.id_column, dataset.recordings) == (1, (Recording(range(2, 122)),))
    assert_array_equal(dataset.numbers[:, 2:], X)
    assert column(dataset, response) == list(Y)
    assert f'"{axis}" was taken as the axis' in notes(dataset)
    assert f'"{response}" and "ids"' in notes(dataset)
    assert ("transposed" in notes(dataset)) == (turn is np.transpose)


@pytest.mark.parametrize("turn", [np.asarray, np.transpose])
def test_several_responses_take_their_names(tmp_path, turn):
    several, names = noise(12, 2), np.array(["Fat", "Oil"])
    dataset = first(mat(tmp_path, X=turn(X), Y=turn(several), ynames=names))
    assert dataset.names[:4] == ("Fat", "Oil", "1", "2")
    assert_array_equal(dataset.numbers, np.hstack([several, X]))
    assert "Oil" not in predictors(dataset, "Fat")
    assert "No axis was found" in notes(dataset)


@pytest.mark.parametrize(
    "names",
    [
        ("Xcal", "ycal", "Xtest", "ytest"),
        ("X_train", "y_train", "X_val", "y_val"),
        ("X", "y", "Xtest", "ytest"),
        ("X1", "y1", "X2", "y2"),
        ("Xc", "Yc", "Xv", "Yv"),
        ("NIRcal", "fatcal", "NIRval", "fatval"),
        ("spec_wheat", "protein_wheat", "spec_rye", "protein_rye"),
    ],
)
def test_names_decide_between_sets_of_one_size(tmp_path, names):
    x1, y1, x2, y2 = names
    found = tables(mat(tmp_path, **{x1: X, y2: -Y, x2: 2 * X, y1: Y}, wv=AXIS))
    assert next(iter(found)) == x1
    assert (found[x1].names, found[x2].names) == ((y1, *HEADERS), (y2, *HEADERS))
    assert f'names point to other samples: "{y2}"' in notes(found[x1])


def test_the_calibration_comes_first_and_never_takes_the_response_of_the_test(tmp_path):
    found = tables(mat(tmp_path, Xtest=spectra(30), Xcal=X, ytest=Y))
    assert list(found) == ["Xcal", "Xtest", "ytest"]
    assert "ytest" not in found["Xcal"].names


def test_a_response_that_fits_two_instruments_goes_with_both_and_says_so(tmp_path):
    found = tables(mat(tmp_path, m5=X, mp6=2 * X, oil=Y))
    assert found["m5"].names[0] == found["mp6"].names[0] == "oil"
    assert 'The same would fit "mp6"' in notes(found["m5"])


def test_narrow_sets_have_the_same_headers(tmp_path):
    found = tables(mat(tmp_path, Xcal=noise(9, 2), Xtest=noise(5, 2), Ycal=noise(9, 3)))
    assert found["Xcal"].names == ("X_1", "X_2", "Y_1", "Y_2", "Y_3")
    assert found["Xtest"].names == ("X_1", "X_2")
    assert columns_with(roles_by_name(found["Xcal"], ["Y_2"]), Role.PREDICTOR) == [0, 1]
    vectors = tables(mat(tmp_path, X=noise(9, 2), y1=noise(9, 1), y2=noise(9, 1)))
    assert "is proposed as a predictor" in notes(vectors["X"])


def test_batches_stay_apart(tmp_path):
    found = tables(mat(tmp_path, runs=cells([noise(9, 2 + k) for k in range(7)])))
    assert (list(found)[:2], found["runs"].numbers.shape) == (["runs", "runs{6}"], (9, 8))


def test_sorted_reference_values_are_no_axis(tmp_path):
    octane = np.sort(85 + noise(150))
    values = np.outer(octane, X[0])
    dataset = first(mat(tmp_path, yogurt=values, octane=octane))
    assert_array_equal(dataset.numbers, np.column_stack([octane, values]))


@pytest.mark.parametrize("values", [noise(100, 12), X])
def test_column_means_do_not_turn_a_matrix(tmp_path, values):
    dataset = first(mat(tmp_path, A=values, mu=noise(values.shape[1])))
    assert_array_equal(dataset.numbers, values)
    assert 'tables of their own: "mu"' in notes(dataset)


def test_rival_axes_are_named(tmp_path):
    dataset = first(mat(tmp_path, X=X, wavenumber=1e7 / AXIS, wl=AXIS))
    assert dataset.recordings[0].axis == AxisTitle.WAVENUMBER
    assert '"wl" would fit as well' in notes(dataset)
    dataset = first(mat(tmp_path, X=X, a=AXIS / 1000, b=AXIS / 100))
    assert dataset.names[0] == "1"
    assert "none was used" in notes(dataset)


@pytest.mark.parametrize(
    "variables",
    [
        {"AB": np.column_stack([AXIS, X[0]])},
        {"AB": np.vstack([AXIS, X[0]])},
        {"wl": AXIS, "AB": X[0]},
        {"AB": {"wavelength": AXIS, "v": X[0]}},
        {"AB": {"x": AXIS, "y": X[0]}},
    ],
)
def test_an_axis_and_one_spectrum_make_one_row(tmp_path, variables):
    found = tables(mat(tmp_path, **variables))
    assert list(found) == ["AB"]
    assert found["AB"].names[-120:] == HEADERS
    assert_array_equal(found["AB"].numbers[:, -120:], X[:1])


def test_spectra_may_stand_beside_their_axis(tmp_path):
    dataset = first(mat(tmp_path, A=np.vstack([AXIS, X]).T, y=Y))
    assert dataset.names == ("y", *HEADERS)
    assert_array_equal(dataset.numbers[:, 1:], X)


def test_numbered_samples_are_no_spectrum(tmp_path):
    assert first(mat(tmp_path, A=np.column_stack([np.arange(1, 31), noise(30)]))).row_count == 30
    beside = np.column_stack([np.arange(30) / 2, noise(30)])
    assert first(mat(tmp_path, X=spectra(30), lab=beside)).names[:2] == ("lab_1", "lab_2")


def test_vectors_alone_make_a_table(tmp_path):
    assert first(mat(tmp_path, age=Y, weight=-Y, k=3)).names == ("age", "weight")


def test_structs_take_the_axis_beside_them(tmp_path):
    test, cal = {"X": spectra(20), "y": noise(20)}, {"X": X, "y": Y, "X2": 2 * X}
    found = tables(mat(tmp_path, test=test, cal=cal, wl=AXIS))
    assert list(found)[:3] == ["cal", "cal.X2", "test"]
    assert found["cal"].names == found["test"].names == ("y", *HEADERS)
