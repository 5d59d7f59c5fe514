"""Menus, keyboard, names for screen readers, and what is remembered."""

import re
from collections import Counter

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QSpinBox,
    QTabBar,
    QWidget,
)

from plsgui.state.preferences import Preferences, preferences_path
from plsgui.ui.commands.application import chosen_theme
from plsgui.ui.window import Window
from tests.data import example


@pytest.fixture
def fitted(user):
    user.open_example("Olive oil")
    user.run()
    return user


def test_each_command_is_in_one_menu_with_keys_of_its_own(fitted):
    window = fitted.window
    menus = [menu.menu().actions() for menu in window.menuBar().actions()]
    listed = Counter(action for actions in menus for action in actions)
    commands = window.commands.by_key | fitted.space.commands.by_key
    assert [key for key, action in commands.items() if listed[action] != 1] == []
    shortcuts = Counter(k.toString() for action in commands.values() for k in action.shortcuts())
    assert [keys for keys, count in shortcuts.items() if count > 1] == []
    for actions in menus:
        letters = Counter(re.findall("&(.)", " ".join(each.text() for each in actions).lower()))
        assert [letter for letter, count in letters.items() if count > 1] == []


def test_each_control_has_a_name_and_a_tooltip(fitted):
    fitted.choose("Analysis", "Relate")
    fitted.command("undo")
    for page, view in (("Data", "Table"), ("Data", "Preprocessing"), ("Predict", None)):
        fitted.go(page, view)
    kinds = QAbstractButton | QComboBox | QSpinBox | QLineEdit
    parts = QSpinBox | QLineEdit | QTabBar | QAbstractItemView
    for widget in fitted.window.findChildren(QWidget):
        inner = isinstance(widget.parent(), parts) or widget.objectName().startswith("qt_")
        if isinstance(widget, kinds) and not inner:
            assert widget.accessibleName(), widget
            assert widget.toolTip(), widget.accessibleName()
        elif isinstance(widget, QAbstractItemView) and widget.isVisible():
            assert widget.accessibleName() or isinstance(widget, QHeaderView)


def test_tab_goes_down_the_left_side_and_then_through_the_results(fitted):
    fitted.go("Rows")
    fitted.go("Overview")
    fitted.control("Find a column").setFocus()
    visited = {}
    for _ in range(40):
        visited[QApplication.focusWidget()] = None
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    names = [widget.accessibleName() for widget in visited]
    left = ["Find a column", "Columns", "Analysis", "Response", "Preprocessing", "Scaling"]
    buttons = ["Run", "Find best model", "Options of the search"]
    assert names[:14] == [
        *left,
        "Validation",
        "Method",
        "More settings",
        "X and Y…",
        *buttons,
        "Pages",
    ]
    panels = [panel.view for panel in fitted.space.results.board.shown]
    assert [widget for widget in visited if widget in panels] == panels
    assert names.index("Components") < names.index("Summary")


def test_size_panes_theme_and_folder_are_remembered(user, qtbot):
    user.window.resize(790, 700)
    user.open(example("iris.csv"))
    user.space.moveSplitter(350, 1)
    user.command("theme_dark")
    Preferences().add_recent(example("wine.csv"))
    size, sizes = user.window.size(), user.space.sizes()
    user.leave()

    user.window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    user.window = Window()
    user.window.show()
    user.open(example("iris.csv"))
    assert user.window.height() == size.height()
    assert user.space.sizes()[0] == sizes[0]
    assert (chosen_theme(), Preferences().folder) == ("dark", example("wine.csv").parent)


@pytest.mark.parametrize(
    "content",
    [
        b"\x00\xff\xfe[[[",
        b"[General]\ngeometry=@ByteArray(nonsense)\npanes=7\ntheme=a,b\nfolder=@Invalid()\n"
        b"[recent]\n0=@Point(1 2)",
    ],
)
def test_damaged_settings_give_way_to_the_defaults(content, request):
    preferences_path().parent.mkdir()
    preferences_path().write_bytes(content)
    user = request.getfixturevalue("user")
    assert (user.window.width(), user.window.height()) == (1280, 720)
    assert (chosen_theme(), Preferences().recent_files) == ("system", [])
    user.open_example("Wine")
    assert user.space.sizes()[0] < 400
