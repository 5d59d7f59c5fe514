"""Whatever is pressed, in whatever order and without waiting, nothing breaks or misleads.

The `user` fixture fails the walk on an unexpected exception or a Qt warning.
"""

import os
import random
import shutil

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QColorDialog,
    QComboBox,
    QDialog,
    QFileDialog,
    QLineEdit,
    QListWidget,
    QMenu,
    QMessageBox,
    QSpinBox,
    QTabBar,
)

from plsgui.analysis.regression.result import FittedRegression
from plsgui.state.examples import EXAMPLES
from plsgui.state.links import Side
from plsgui.ui.figure_dialog.dialog import FigureDialog
from plsgui.ui.pages.board import scene_of
from plsgui.ui.plots.plot_view import PlotView
from plsgui.ui.tables.grid import GridView
from plsgui.ui.tick_list import TickList
from tests.files.reading.spectra.folders import lab_sheet, scans_in
from tests.ui.user import CTRL, LEFT, PLAIN, SHIFT

STEPS = int(os.environ.get("WALK_STEPS", 150))
SEED = int(os.environ.get("WALK_SEED", 0))
_TYPED = ("900-1000, 1100-1200", "1200", "-3", "0,5", "1e99", "<b>%", "=1+1", "a..c", " ")
_RARE = ("close", "paste_new", "report", "export", "theme_dark", "theme_light", "theme_system")


class Walker:
    def __init__(self, user, folder):
        self.user, self.window, self.folder = user, user.window, folder
        self.random, self.trail, self.checked = random.Random(SEED), [], []
        for example in EXAMPLES:
            shutil.copy(example.path, folder)
        (folder / "untidy.csv").write_text(
            "Id;=1+1;<b>;c;Kind\na;1,5;<0.05;7;x\nb;2;3;7;y\nc;;4;7;x\nd;4;1;7;y\ne;3;9;7;z\n"
        )
        scans_in(folder / "scans", sample=np.arange(1, 181))
        lab_sheet(folder / "scans" / "lab.csv")

    def step(self):
        dialog = QApplication.activeModalWidget()
        if popup := QApplication.activePopupWidget():
            self.use_popup(popup)
        elif dialog is not None:
            self.answer(dialog)
        elif self.user.space is None:
            self.open()
        else:
            weights = {self.open: 1, self.command: 16, self.run: 9, self.cancel: 1, self.undo: 2}
            weights |= {
                self.control: 22,
                self.turn: 22,
                self.select: 7,
                self.mouse: 7,
                self.type: 2,
                self.fill_in: 3,
                self.figure: 2,
                self.remove: 4,
            }
            self.random.choices(list(weights), list(weights.values()))[0]()
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if self.random.random() < 0.7:
            self.user.wait()
            self.check()

    def pick(self, options, note=str):
        chosen = self.random.choice(list(options))
        self.trail.append(note(chosen))
        return chosen

    def visible(self, *kinds, within=None):
        found = (w for kind in kinds for w in (within or self.window).findChildren(kind))
        own = (within or self.window).window()
        return [w for w in found if w.isVisible() and w.isEnabled() and w.window() is own]

    def files(self):
        return sorted([*self.folder.glob("*.csv"), *self.folder.glob("*.plsproj")])

    def open(self):
        if self.random.random() < 0.6:
            self.window.open_example(self.pick(EXAMPLES, lambda example: example.title))
        else:
            self.window.open_file(self.pick([*self.files(), self.folder / "scans"]))

    def command(self):
        actions = self.window.commands.by_key | self.user.space.commands.by_key
        rare = self.random.random() < 0.2
        keys = [k for k, a in actions.items() if a.isEnabled() and (rare or k not in _RARE)]
        actions[self.pick(key for key in keys if key != "quit")].trigger()
        if self.window.manual is not None:
            self.window.manual.close()

    def run(self):
        self.trail.append("run")
        self.user.space.model.run.click()

    def cancel(self):
        self.run()
        self.window.progress.cancel()

    def undo(self):
        self.user.space.commands.by_key[self.pick(["undo", "undo", "redo"])].trigger()

    def remove(self):
        """The run that the button names goes, and undo and redo bring it back and take it away."""
        user, document = self.user, self.user.document
        self.run()  # so that there is more often something to remove
        user.wait()
        user.space.model.fold()
        user.space.results.go_to("runs")
        user.wait()
        if user.space.results.page.key != "runs":
            user.space.results.go_to("overview")
            return
        before, draft = document.runs, document.draft
        document.selection.select_runs(())
        if grids := [grid for grid in self.visible(GridView) if grid.accessibleName() == "Runs"]:
            model = grids[0].model()
            user.click_cell(grids[0], row := self.pick(range(model.rowCount())), 1)
            meant = int(model.headerData(row, Qt.Orientation.Vertical).split()[0])
        else:
            meant = None  # a plot fills the pane
        if meant is not None:
            user.click(user.control(f"Remove run {meant}"))
            after = tuple(run for run in before if run.number != meant)
            assert document.runs == after
            for key, runs in [("undo", before), ("redo", after)][: self.pick(range(3))]:
                user.command(key)
                assert (document.runs, document.draft) == (runs, draft)

    def turn(self):
        lists = self.visible(QTabBar, QListWidget, within=self.user.space.results)
        chooser = self.pick(lists, lambda widget: widget.accessibleName())
        if chooser.count():
            turn = (
                chooser.setCurrentIndex if isinstance(chooser, QTabBar) else chooser.setCurrentRow
            )
            turn(self.pick(range(chooser.count())))

    def control(self, within=None):
        every = self.visible(QComboBox, QSpinBox, QAbstractButton, within=within)
        widget = self.pick(every, lambda widget: widget.accessibleName())
        if isinstance(widget, QComboBox) and widget.count():
            widget.setCurrentIndex(place := self.pick(range(min(widget.count(), 8))))
            widget.activated.emit(place)
        elif isinstance(widget, QSpinBox):
            widget.stepBy(self.pick([-2, -1, 1]))
        elif getattr(widget, "menu", lambda: None)():
            self.use_popup(widget.menu())  # a click would wait for the menu to close
        elif isinstance(widget, QAbstractButton):
            widget.click()

    def select(self):
        side = self.pick(Side)
        count = self.user.document.dataset.numbers.shape[side is Side.COLUMNS]
        chosen = self.random.sample(range(count), min(count, self.pick([1, 1, 2, 5])))
        self.user.document.selection.select(side, chosen)

    def mouse(self):
        view = self.pick(self.visible(PlotView, GridView), lambda widget: widget.accessibleName())
        port, keys = view.viewport(), self.random.choice([PLAIN, PLAIN, SHIFT, CTRL])
        places = [
            QPoint(self.random.randint(0, port.width()), self.random.randint(0, port.height()))
            for _ in range(self.pick([1, 2, 4]))
        ]
        QTest.mousePress(port, LEFT, keys, places[0])
        for place in places[1:]:
            QTest.mouseMove(port, place)
        QTest.mouseRelease(port, LEFT, keys, places[-1])
        QTest.keyClick(view, self.random.choice([Qt.Key.Key_Plus, Qt.Key.Key_Down]))

    def type(self):
        if grids := [
            grid for grid in self.visible(GridView) if grid.typed and grid.model().rowCount()
        ]:
            model = self.pick(grids, lambda widget: widget.accessibleName()).model()
            cell = self.pick(range(model.rowCount())), self.pick(range(model.columnCount()))
            model.setData(model.index(*cell), self.pick(["", "0", "-3", "1e6", "<b>", "=1+1"]))

    def fill_in(self, within=None):
        fields = self.visible(QLineEdit, within=within)
        if fields := [field for field in fields if field.accessibleName()]:
            field = self.pick(fields, lambda widget: widget.accessibleName())
            field.selectAll()
            QTest.keyClicks(field, self.pick(_TYPED))
            field.editingFinished.emit()

    def figure(self):
        if plots := self.visible(PlotView):
            self.pick(plots, lambda widget: widget.accessibleName()).setFocus()
            self.user.space.commands.by_key["save_plot"].trigger()

    def tick(self, dialog):
        for tabs in self.visible(QTabBar, within=dialog):
            tabs.setCurrentIndex(self.pick(range(tabs.count())))
        for own in self.visible(TickList, within=dialog):
            if count := (model := own.view.model()).rowCount():
                own.view.clicked.emit(model.index(self.pick(range(count))))

    def use_popup(self, menu):
        actions = menu.actions() if isinstance(menu, QMenu) else []
        menu.close()
        if offered := [action for action in actions if action.isEnabled() and action.text()]:
            self.pick(offered, lambda action: action.text()).trigger()

    def answer(self, dialog):
        if isinstance(dialog, QFileDialog):
            if dialog.fileMode() == QFileDialog.FileMode.Directory:
                path = self.folder / "scans"
            elif dialog.acceptMode() == QFileDialog.AcceptMode.AcceptOpen:
                path = self.pick(self.files())
            else:
                path = self.folder / f"written {len(self.trail)}"
            field = dialog.findChild(QLineEdit, "fileNameEdit")
            field.setText(str(path))
            QTest.keyClick(field, Qt.Key.Key_Return)
        elif isinstance(dialog, QMessageBox):
            self.pick(dialog.buttons(), lambda button: button.text()).click()
        elif isinstance(dialog, QColorDialog):
            dialog.setCurrentColor(QColor(self.pick(["red", "white"])))
            dialog.accept()
        elif self.random.random() < 0.85:
            self.random.choice([self.control, self.control, self.fill_in, self.tick])(dialog)
            if isinstance(dialog, FigureDialog) and dialog.isVisible():
                dialog.draw_preview()
        else:
            QDialog.reject(dialog)

    def check(self):
        """What is on show belongs to the settings on show, or else is marked."""
        if (space := self.user.space) is None:
            return
        document, results = space.document, space.results
        numbers = [run.number for run in document.runs]
        assert numbers == sorted(set(numbers))
        assert document.run is None or document.run in document.runs
        assert space.model.form.settings == document.request.settings
        assert self.window.isWindowModified() == space.saver.unsaved
        for panel in results.board.shown:
            if panel.is_showing:
                assert panel.scene == scene_of(document, panel.exhibit.uses)
        if document.result is None or results.page.title == "Data":
            return
        stale = document.run.request != document.request
        assert results.out_of_date.isVisible() == stale
        if not stale and document.request not in self.checked:
            self.checked.append(document.request)
            self.compare(document.result, document.request.run())

    def compare(self, shown, fresh):
        key = "singular_values" if "singular_values" in shown.tables else "variance"
        if isinstance(shown, FittedRegression):
            key, fresh = "fitted", fresh.with_components(shown.components)
        np.testing.assert_array_equal(shown.tables[key], fresh.tables[key])


@pytest.mark.filterwarnings("error")
def test_a_random_walk(user, faults, tmp_path):
    walker = Walker(user, tmp_path)
    try:
        for step in range(10 * STEPS):
            if step >= STEPS and walker.checked:  # a walk that has checked no result goes on
                break
            walker.step()
            assert not faults
    finally:
        print("The last choices:", walker.trail[-60:])
    assert walker.checked
