"""The step editor, and the offers to treat zeros."""

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import plsgui
from plsgui.analysis.preprocessing.steps import STEPS
from plsgui.state.links import Side
from plsgui.ui.figures.figure import Curves
from tests.cli.printed import CASES
from tests.data import example_frame
from tests.ui.user import layers

HALVE = "Replace zeros by half the minimum"


def offered(menu):
    """The actions that add a step, with those of submenus."""
    nested = (offered(each.menu()) if each.menu() else [each] for each in menu.actions())
    return [each for actions in nested for each in actions if each.text()]


def add(user, key):
    (action,) = [
        a for a in offered(user.control("Add step").menu()) if a.text().startswith(STEPS[key].name)
    ]
    action.trigger()
    user.wait()


def steps(user):
    return list(map(str, user.document.request.settings.preprocess))


def curves(user, title="After"):
    return layers(user.shown(title), Curves)[0]


def assert_ranges(plot, x):
    """Variables that have no order get a range and a mean each, and no line."""
    ranges, means = plot.figure.layers
    assert_allclose([ranges.low, means.y, ranges.high], [x.min(), x.mean(), x.max()])


def open_metabolites(user):
    user.open(CASES / "metabolites.csv")
    user.choose("Response", "Label")
    user.document.selection.select(Side.COLUMNS, [1])  # as after giving it its role in the list
    user.click(user.control("Preprocessing"))


def test_metabolites_go_from_zeros_to_normalised_logarithms(user):
    open_metabolites(user)
    add(user, "log")
    x = pd.read_csv(CASES / "metabolites.csv").iloc[:, 2:]
    assert_ranges(user.shown("Before"), x)
    user.click(user.control(HALVE))
    add(user, "norm")
    assert steps(user) == ["zeros:half-minimum", "norm:pqn", "log"]
    x = x.mask(x == 0, x[x > 0].min() / 2, axis=1)
    expected = np.log10(x.div((x / x.mean() * x.mean().sum()).median(axis=1), axis=0))
    assert_ranges(user.shown("After"), expected)
    assert "Replaced 355 zeros" in user.space.results.board.shown[-1].help.text()
    user.run()
    user.go("Tables", "Preprocessed data")
    assert user.shown("Preprocessed data").model().rowCount() == 40
    assert_allclose(user.result.tables["preprocessed"], expected)


def test_a_refused_run_goes_ahead_in_one_click(user):
    open_metabolites(user)
    add(user, "log")
    user.run()
    assert user.result is None
    user.click(user.control("Treat zeros as gaps", user.window.banner))
    assert "Treated 355 zeros in 209 predictors as gaps." in user.result.notes
    user.command("undo")
    assert steps(user) == ["log"]


def test_each_step_is_offered_and_previewed_as_it_is_fitted(user, tmp_path):
    frame = example_frame("gasoline.csv").iloc[:12, :60] + 0.5
    frame.iloc[0, 5] = 1e-3
    frame.to_csv(tmp_path / "spectra.csv")
    user.open(tmp_path / "spectra.csv")
    user.choose("Response", "Octane")
    user.click(user.control("Preprocessing"))
    assert len(offered(user.control("Add step").menu())) == len(STEPS)
    for key in (key for key, step in STEPS.items() if not step.uses_y):
        add(user, key)
        fit = plsgui.fit(frame.iloc[:, 1:], frame["Octane"], preprocess=steps(user), cv="none")
        table = fit.tables["preprocessed"]
        assert_allclose(curves(user).ys, table, atol=1e-14)
        assert list(curves(user).x) == list(map(float, table))
        user.click(user.control("Remove"))


def test_a_range_comes_from_the_selection_and_stays_before_a_choice_by_y(user):
    user.open_example("Gasoline")
    user.click(user.control("Preprocessing"))
    add(user, "vip")
    first = user.document.dataset.names.index("1000")
    user.document.selection.select(Side.COLUMNS, [first, first + 1, first + 50, first + 51])
    add(user, "range")
    assert steps(user) == ["range:1000-1002,1100-1102", "vip:1"]
    user.click(user.control("Use the selection"))
    assert "No part of a spectrum is selected" in user.banner
    user.document.selection.select(Side.COLUMNS, range(first, first + 11))
    user.click(user.control("Use the selection"))
    assert steps(user)[0] == "range:1000-1020"
    user.type_into("Keep", "1200 to 1300 nm")
    assert list(curves(user).x) == list(range(1200, 1301, 2))


def test_smoothness_is_typed_or_stepped(user):
    user.open_example("Gasoline")
    user.click(user.control("Preprocessing"))
    add(user, "whittaker")
    user.type_into("Smoothness", "3e3")
    assert steps(user) == ["whittaker:3000"]
    QTest.keyClick(user.control("Smoothness"), Qt.Key.Key_Up)
    assert steps(user) == ["whittaker:5000"]
    user.type_into("Smoothness", "-1")
    assert "cannot be -1" in user.banner
    assert user.control("Smoothness").text() == "5000"
