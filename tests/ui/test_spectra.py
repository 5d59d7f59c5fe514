"""Plots of two spectra and of a scrambled axis, and new rows on another grid."""

from pathlib import Path

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose

from plsgui.ui.figures.figure import Curves, Line
from plsgui.ui.pages.new_rows import NewRows
from tests.ui.user import layers

CASES = Path(__file__).parents[1] / "cases"


def fit(user, path, response):
    user.open(path)
    user.choose("Response", response)
    user.run()


def test_a_scrambled_axis_is_drawn_in_order(user):
    fit(user, CASES / "axis_scrambled.csv", "Oil")
    ordered = pd.read_csv(CASES / "axis_sorted.csv", index_col=0).drop(columns="Oil")
    line = layers(user.shown("Scaled coefficients"), Line)[0]
    assert_allclose(line.x, ordered.columns.astype(float))
    assert [user.document.dataset.names[j] for j in line.link.positions] == list(ordered)
    user.go("Data", "Spectra")
    (curves,) = layers(user.shown("Spectra"), Curves)
    assert_allclose(curves.ys, ordered)
    assert not len(curves.breaks)


def test_two_spectra_on_one_axis_are_drawn_side_by_side(user, tmp_path):
    frame = pd.read_csv(CASES / "axis_sorted.csv", index_col=0)
    pd.concat([frame.iloc[:, :-1] ** 2, frame], axis=1).to_csv(tmp_path / "twice.csv")
    fit(user, tmp_path / "twice.csv", "Oil")
    line = layers(user.shown("Scaled coefficients"), Line)[0]
    user.go("Data", "Spectra")
    for layer in (line, *layers(user.shown("Spectra"), Curves)):
        assert (np.diff(layer.x) > 0).all()
        assert layer.breaks.tolist() == [29]


def test_the_predict_page_interpolates_and_says_so(user, tmp_path):
    fit(user, CASES / "axis_sorted.csv", "Oil")
    axis = np.arange(998, 1150, 4)
    pd.DataFrame([axis / 1000] * 3, ["a", "b", "c"], axis).to_csv(tmp_path / "new.csv")
    user.go("Predict")
    page = user.window.findChild(NewRows)
    page.open_paths([tmp_path / "new.csv"])
    user.wait()
    assert "interpolated" in page._status.text()
    assert_allclose(user.result.view.new_rows.x.values[0], np.arange(1000, 1150, 5) / 1000)
