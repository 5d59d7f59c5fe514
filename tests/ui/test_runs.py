"""The table of runs."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from plsgui.analysis.roles import Role, columns_with
from tests.data import example_frame
from tests.ui.user import CTRL, cell, number_in


def run_with(user, **values):
    user.document.run_with("change of settings", values)
    user.wait()


@pytest.fixture
def runs(user):
    user.open_example("Gasoline")
    user.run()
    run_with(user, max_components=2)
    run_with(user, max_components=None, scale="unit")
    user.go("Runs")
    return user.control("Runs")


def column(grid, heading):
    cells = grid.cell_model.cells
    return [cells.heading(k) for k in range(cells.shape[1])].index(heading)


def held_out_error(run):
    misses = run.result.tables["cv_predicted"]["Octane"] - example_frame("gasoline.csv")["Octane"]
    return np.sqrt((misses**2).mean())


def test_a_row_has_the_errors_the_recipe_and_what_differs(user, runs):
    shown = [number_in(runs, row, column(runs, "RMSECV")) for row in range(3)]
    assert shown == pytest.approx(list(map(held_out_error, user.document.runs)), abs=5e-5)
    assert cell(runs, 0, column(runs, "Recipe")) == "Octane: PLS, 60 × 401"
    differences = [cell(runs, row, column(runs, "Differs from the run before")) for row in range(3)]
    assert differences[:2] == ["", "Components examined: 2"]
    assert differences[2].startswith("Scaling of X: Unit variance")


def test_a_name_is_typed_and_used_in_the_comparison(user, runs):
    runs.sortByColumn(column(runs, "RMSECV"), Qt.SortOrder.DescendingOrder)
    user.click_cell(runs, 0, 1)
    user.click(user.control("Rename"))
    QTest.keyClicks(QApplication.focusWidget(), "<b>Too few")
    user.press(Qt.Key.Key_Return)
    assert [run.title for run in user.document.runs] == ["Run 1", "<b>Too few", "Run 3"]
    assert user.space.saver.unsaved
    user.press(Qt.Key.Key_Delete)
    assert cell(runs, 0, 0) == "<b>Too few"
    assert '"<b>Too few"' in user.shown("Which is better?").toPlainText()


def test_the_selected_runs_are_compared_and_a_lead_is_judged(user, runs):
    errors = list(map(held_out_error, user.document.runs))
    for other, verdict in ((1, "is clear"), (2, "may be chance")):
        user.click_cell(runs, 0, 1)
        user.click_cell(runs, other, 1, CTRL)
        low, high = sorted((errors[0], errors[other]))
        text = user.shown("Which is better?").toPlainText()
        assert f"error: {low:.3f}, against {high:.3f}" in text
        assert f"That lead {verdict}." in text
        assert user.shown("Settings that differ").model().columnCount() == 2


def test_showing_a_run_brings_back_its_settings_and_stays_on_the_page(user, runs):
    user.show_run(2)
    assert (user.document.request.settings.max_components, user.result.most_components) == (2, 2)
    assert user.space.results.page.title == "Runs"


def test_thirty_runs_of_all_kinds_need_no_scrolling_sideways(user, runs):
    for count in range(3, 28):
        user.document.change(
            "", settings=user.document.request.settings.with_values({"max_components": count})
        )
        user.document.add_run(user.document.draft, user.document.request.run())
    for task in ("Explore", "Relate"):
        user.choose("Analysis", task)
        user.run()
    assert runs.model().rowCount() == 30
    assert not runs.horizontalScrollBar().isVisible()
    assert runs.viewport().height() >= 7 * runs.rowHeight(0)
    assert runs.viewport().rect().contains(runs.visualRect(runs.model().index(29, 0)).center())
    assert not [row for row in range(1, 28) if not cell(runs, row, runs.model().columnCount() - 1)]


def test_other_columns_are_named_and_q2_is_that_of_the_summary(user):
    user.open_example("Olive oil")
    user.run()
    user.document.set_role([user.document.dataset.names.index("Peroxide")], Role.UNUSED)
    user.document.set_responses(columns_with(user.document.request.roles, Role.RESPONSE)[:2])
    user.run()
    summary = user.summary
    user.go("Runs")
    runs = user.control("Runs")
    assert cell(runs, 1, runs.model().columnCount() - 1) == "Without Peroxide; without 4 responses"
    assert f"Q² {number_in(runs, 1, column(runs, 'Q²')):.3f}" in summary
    assert "No other run predicts the same" in user.shown("Which is better?").toPlainText()
