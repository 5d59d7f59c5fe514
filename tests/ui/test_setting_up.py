"""Choosing the task, the columns and the wavelengths, in a window that keeps still."""

from functools import partial

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from plsgui.analysis.roles import Role, columns_with
from plsgui.state.links import Side
from plsgui.ui.figures.figure import Curves
from tests.cli.printed import CASES
from tests.ui.user import CTRL, LEFT, PLAIN, SHIFT, layers

X, Y = "X, the predictors", "Y, the responses"


def names_with(user, role):
    return [user.document.dataset.names[j] for j in columns_with(user.document.request.roles, role)]


def excluded(user):
    request = user.document.request
    rows, columns = request.exclusions.rows, request.exclusions.columns
    return [row for row, _ in rows], [int(request.dataset.names[j]) for j, _ in columns]


def test_the_task_and_the_response_follow_each_other(user):
    user.open_example("Iris")
    task = user.control("Analysis")
    assert task.currentText() == "Tell classes apart (PLS-DA)"
    user.choose("Analysis", "Predict a quantity")
    assert names_with(user, Role.RESPONSE) == []
    assert '"Species" holds classes' in user.banner
    user.choose("Response", "Petal width")
    assert task.currentText() == "Predict a quantity (PLS)"
    user.choose("Response", "Species")
    assert task.currentText() == "Tell classes apart (PLS-DA)"


def test_class_codes_are_told_apart_when_that_is_the_task(user):
    user.open(CASES / "class_codes.csv")
    user.choose("Analysis", "Tell classes apart")
    user.choose("Response", "class")
    user.run()
    assert user.result.fit.classes


def test_subject_and_condition_need_no_unfolding_or_scrolling(user):
    user.open(CASES / "repeated_measures.csv")
    user.choose("Analysis", "Relate two blocks")
    for name in ("Subject", "Condition", "More settings"):
        control = user.control(name, user.space.model)
        assert control.visibleRegion().boundingRect() == control.rect()


def tick(user, dialog, side, row, keys=PLAIN):
    view = user.control(side, dialog)
    view.scrollTo(index := view.model().index(row, 0))
    QTest.mouseClick(view.viewport(), LEFT, keys, view.visualRect(index).center())


def test_x_and_y_are_ticked_singly_by_stretch_by_range_and_by_sheet(user):
    user.open(CASES / "panel_and_liking.xlsx")
    attributes = names_with(user, Role.PREDICTOR)
    user.choose("Response", "Several columns")
    dialog = QApplication.activeModalWidget()
    user.choose(f"Whole sheet: {Y}", "Liking", dialog)
    user.type_into(f"Find among: {Y}", "Cons4..Cons30", dialog)
    user.click(user.control(f"Untick all: {Y}", dialog))
    tick(user, dialog, X, 2)
    tick(user, dialog, X, 4, SHIFT)
    user.click(user.control("OK", dialog))
    assert names_with(user, Role.RESPONSE) == ["Cons1", "Cons2", "Cons3"]
    assert names_with(user, Role.PREDICTOR) == [attributes[0], *attributes[4:]]


def test_a_column_is_in_one_list_only_and_cancel_changes_nothing(user):
    user.open_example("Gasoline")
    before = user.document.request
    for button in ("Cancel", "OK"):
        assert user.document.request == before
        user.click(user.control("X and Y…"))
        dialog = QApplication.activeModalWidget()
        user.click(user.control(f"Untick all: {X}", dialog))
        user.type_into(f"Find among: {X}", "900-904, 1700", dialog)
        user.click(user.control(f"Tick all: {X}", dialog))
        tick(user, dialog, Y, 2)
        user.click(user.control(button, dialog))
    assert names_with(user, Role.PREDICTOR) == ["902", "904", "1700"]
    assert names_with(user, Role.RESPONSE) == ["Octane", "900"]


@pytest.fixture
def spectra(user):
    user.open_example("Gasoline")
    user.run()
    user.go("Data", "Spectra")
    return user.shown("Spectra")


@pytest.mark.parametrize("buttons", [["Keep only"], ["Invert", "Exclude"]])
def test_typed_wavelengths_are_kept_alone(user, spectra, buttons):
    user.type_into("Wavelengths", "900-1000, 1100-1200")
    for name in buttons:
        user.click(user.control(name))
    kept = [*range(900, 1001, 2), *range(1100, 1201, 2)]
    assert list(map(int, user.result.predictors.names)) == kept
    assert spectra.figure.excluded.tolist() == [[1001, 1099], [1201, 1701]]
    assert (user.space.results.page.title, user.space.results.view.title) == ("Data", "Spectra")


def test_a_changed_count_is_told_and_can_be_kept(user, spectra):
    before = user.result.components
    user.type_into("Wavelengths", "900-1000, 1600-1700")
    user.click(user.control("Exclude"))
    assert user.result.components != before
    assert f"now has {user.result.components} components, where it had {before}" in user.banner
    assert "Excluded 102 columns" in user.banner
    user.click(user.control(f"Keep {before}"))
    assert user.result.components == before


@pytest.mark.parametrize(("keys", "rows"), [(PLAIN, []), (SHIFT, [14])])
def test_a_band_replaces_a_curve_unless_shift_is_held(user, spectra, keys, rows):
    user.document.selection.select(Side.ROWS, [14])
    user.drag(spectra, [(1299, 0.8), (1321, 0.9)], keys)
    typed = user.control("Wavelengths").text()
    user.click(user.control("Exclude"))
    assert excluded(user)[0] == rows
    assert typed == f"{min(excluded(user)[1])}-{max(excluded(user)[1])}"
    assert np.flatnonzero(layers(spectra, Curves)[0].excluded).tolist() == rows


def test_a_band_in_the_contributions_leaves_them_on_show_and_the_row_in_the_model(user, spectra):
    user.document.selection.select(Side.ROWS, [14])
    user.command("explain")
    user.drag(user.shown("Contributions to Q"), [(1600, 0), (1690, 0)])
    assert user.shown("Contributions to Q")
    user.click(user.control("Exclude"))
    assert excluded(user)[0] == []
    assert excluded(user)[1]


def test_a_message_moves_no_button_of_a_plot(user):
    user.open_example("Gasoline")
    user.run()
    buttons = [panel.buttons for panel in user.space.results.board.shown]
    before = [each.mapTo(user.window, QPoint()).y() for each in buttons]
    for act in (
        partial(user.window.workers.messages.tell, "Saved."),
        partial(user.choose, "Scaling", "Unit"),
    ):
        act()
        user.wait()
        assert [each.mapTo(user.window, QPoint()).y() for each in buttons] == pytest.approx(
            before, abs=1
        )


def test_no_control_moves(user):
    user.open_example("Gasoline")
    user.run()
    user.go("Data", "Table")
    names = ("Columns", "Analysis", "Run", "Pages", "Views", "Components")
    controls = [user.control(name, user.space) for name in names]

    def places():
        user.wait()
        corners = [each.mapTo(user.window, QPoint()) for each in controls]
        return corners, controls[0].height()

    before = places()
    user.window.workers.messages.tell("A long message. " * 40)
    assert places() == before
    assert not user.window.banner.geometry().contains(
        user.control("Data").mapTo(user.window, user.control("Data").rect().bottomRight())
    )
    user.unfold()
    assert places() == before
    user.click(user.control("Close more settings"))
    for view in ("Spectra", "Statistics"):
        user.go("Data", view)
        assert places() == before
    user.go("Validation")
    for task in ("Relate", "Explore"):
        user.choose("Analysis", task)
        assert user.space.results.out_of_date.isVisible()
        assert places() == before


@pytest.mark.parametrize(
    "name",
    [
        "Find a column",
        "Components",
        "Unit of the response",
        "Scaling",
        "Columns",
        "Summary",
        "Scores",
    ],
)
def test_shortcuts_work_whichever_control_has_the_focus(user, name):
    user.open_example("Gasoline")
    user.run()
    count = user.result.components

    def press(key):
        user.control(name).setFocus()
        user.press(key, CTRL)

    press(Qt.Key.Key_Down)
    assert user.result.components == count - 1
    user.document.selection.select(Side.ROWS, [3])
    press(Qt.Key.Key_K)
    assert excluded(user)[0] == [3]
    press(Qt.Key.Key_Z)
    assert excluded(user)[0] == []
    press(Qt.Key.Key_PageDown)
    assert user.space.results.page.title == "Rows"


def test_undo_in_a_field_that_is_being_typed_in_undoes_the_typing(user):
    user.open_example("Gasoline")
    user.choose("Scaling", "Unit")
    (field := user.control("Find a column")).setFocus()
    QTest.keyClicks(field, "Oct")
    user.press(Qt.Key.Key_Z, CTRL)
    assert (field.text(), user.document.request.settings.scale) == ("", "unit")
