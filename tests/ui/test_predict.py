import numpy as np
from numpy.testing import assert_allclose

from plsgui.ui.figures.figure import Intervals, Points
from tests.data import example_frame
from tests.ui.user import cell, layers


def test_new_rows_show_their_intervals_and_flags(user, tmp_path):
    frame = example_frame("gasoline.csv")
    new = frame[:10].copy()
    new.iloc[3, 100:120] += 0.1
    new.to_csv(tmp_path / "new.csv")
    user.open_example("Gasoline")
    user.run()
    user.go("Predict")
    user.click(user.control("Open…"))
    user.name_file(tmp_path / "new.csv")
    assert cell(user.shown("New rows: at a glance"), 3, 6).startswith("outside")
    user.go("Predict", "Plot")
    table, plot = user.result.tables["new_summary"], user.shown("Predictions")
    (bars,) = layers(plot, Intervals)
    assert_allclose([bars.low, bars.high], table[["lower", "upper"]].T)
    (rings,) = [points for points in layers(plot, Points) if points.hollow]
    assert np.flatnonzero(np.isfinite(rings.y)).tolist() == [3]
