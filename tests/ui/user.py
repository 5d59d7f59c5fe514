"""Working the window by mouse and keys."""

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QFileDialog, QLineEdit, QWidget

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier
CTRL = Qt.KeyboardModifier.ControlModifier


class User:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot

    @property
    def space(self):
        return self.window.workspace

    @property
    def document(self):
        return self.space.document

    @property
    def result(self):
        return self.document.result

    @property
    def banner(self):
        return self.window.banner.text.text() if self.window.banner.isVisible() else ""

    def wait(self):
        for _ in range(2):
            QApplication.processEvents()
            self.qtbot.waitUntil(lambda: not self.window.workers.busy, timeout=60_000)
        QApplication.processEvents()

    def leave(self):
        while (dialog := QApplication.activeModalWidget()) is not None:
            dialog.close()
        if not self.window.close():
            self.answer("Don't save")
        assert not self.window.isVisible()

    def answer(self, text):
        """The question that is being asked."""
        buttons = QApplication.activeModalWidget().buttons()
        (button,) = [each for each in buttons if each.text().replace("&", "") == text]
        self.click(button)

    def click(self, widget):
        assert widget.isVisible()
        assert widget.isEnabled()
        QTest.mouseClick(widget, LEFT)
        self.wait()

    def press(self, key, modifiers=PLAIN):
        if QApplication.activeWindow() is not self.window:
            with self.qtbot.waitActive(self.window):
                self.window.activateWindow()
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifiers)
        self.wait()

    def control(self, name, within=None):
        """The one visible control with this accessible name. More settings opens if need be."""
        if within is None and self.space is not None:
            folded = self.space.model.form.folded.findChildren(QWidget)
            if any(
                w.accessibleName() == name and w.isVisibleTo(self.space.model.drawer)
                for w in folded
            ):
                self.unfold()
        every = (within or self.window).findChildren(QWidget)
        (found,) = [w for w in every if w.accessibleName() == name and w.isVisible()]
        return found

    def command(self, key):
        actions = self.window.commands.by_key | (self.space.commands.by_key if self.space else {})
        assert actions[key].isEnabled()
        actions[key].trigger()
        self.wait()

    def choose(self, name, start, within=None):
        """Pick the option of a drop-down list whose title starts so."""
        box = self.control(name, within)
        assert isinstance(box, QComboBox)
        titles = [box.itemText(k) for k in range(box.count())]
        place = (
            titles.index(start)
            if start in titles
            else box.findText(start, Qt.MatchFlag.MatchStartsWith)
        )
        assert place >= 0, titles[:20]
        box.showPopup()
        box.view().setCurrentIndex(box.model().index(place, 0))
        QTest.keyClick(box.view(), Qt.Key.Key_Return)
        box.window().activateWindow()  # offscreen, the list keeps the focus
        self.wait()

    def type_into(self, name, text, within=None):
        field = self.control(name, within)
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, text)
        QTest.keyClick(field, Qt.Key.Key_Return)
        self.wait()

    def name_file(self, path, form=None):
        """In the file dialog that is open."""
        dialog = QApplication.activeModalWidget()
        assert isinstance(dialog, QFileDialog)
        if form is not None:
            chosen = next(each for each in dialog.nameFilters() if each.startswith(form))
            dialog.selectNameFilter(chosen)
            dialog.filterSelected.emit(chosen)
        field = dialog.findChild(QLineEdit, "fileNameEdit")
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)
        self.wait()

    def open(self, path):
        self.window.open_file(path)
        self.wait()

    def drop(self, paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(path) for path in paths])
        self.window.dropEvent(
            QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN)
        )
        self.wait()

    def open_example(self, title):
        self.click(self.window.start_page.examples[title])

    def run(self):
        self.click(self.space.model.run)

    def unfold(self):
        if not self.space.model.form.more.isChecked():
            self.click(self.space.model.form.more)

    def go(self, page, view=None):
        results = self.space.results
        self._click_tab(results.page_tabs, page)
        if view is not None and results.page.listed:
            (item,) = results.view_list.findItems(view, Qt.MatchFlag.MatchExactly)
            results.view_list.setCurrentItem(item)
            self.wait()
        elif view is not None and results.view.title != view:
            self._click_tab(results.view_tabs, view)

    def shown(self, title):
        """The plot, grid or text of the panel with this title."""
        (panel,) = [p for p in self.space.results.board.shown if p.exhibit.title == title]
        assert panel.is_showing, panel.message.text()
        return panel.view

    @property
    def summary(self):
        """In full: where it has a link to more, that is followed and left again."""
        view = self.shown("Summary")
        if 'href="all:0"' not in view.toHtml():
            return view.toPlainText()
        view.anchorClicked.emit(QUrl("all:0"))
        self.wait()
        text = view.toPlainText()
        self.command("enlarge")
        return text

    def show_run(self, number):
        """From the Runs page."""
        grid = self.control("Runs")
        runs = grid.cell_model.cells.row_runs
        self.click_cell(grid, grid.cell_model.order.tolist().index(runs.index(number)), 1)
        if self.control("Show").isEnabled():
            self.click(self.control("Show"))

    def click_plot(self, plot, x, y, modifiers=PLAIN):
        QTest.mouseClick(plot.viewport(), LEFT, modifiers, plot.place_of(x, y))
        self.wait()

    def drag(self, plot, points, modifiers=PLAIN, button=LEFT):
        places = [p if isinstance(p, QPoint) else plot.place_of(*p) for p in points]
        QTest.mousePress(plot.viewport(), button, modifiers, places[0])
        for place in places[1:]:
            QTest.mouseMove(plot.viewport(), place)
        QTest.mouseRelease(plot.viewport(), button, modifiers, places[-1])
        self.wait()

    def click_cell(self, grid, row, column=0, modifiers=PLAIN):
        index = grid.model().index(row, column)
        grid.scrollTo(index)
        grid.setFocus()
        QTest.mouseClick(grid.viewport(), LEFT, modifiers, grid.visualRect(index).center())
        self.wait()

    def type_in_cell(self, grid, row, column, text):
        self.click_cell(grid, row, column)
        QTest.keyClick(grid, Qt.Key.Key_F2)
        editor = grid.findChildren(QLineEdit)[-1]
        editor.selectAll()
        QTest.keyClicks(editor, text)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        self.wait()

    def _click_tab(self, tabs, title):
        place = [tabs.tabText(k) for k in range(tabs.count())].index(title)
        QTest.mouseClick(tabs, LEFT, PLAIN, tabs.tabRect(place).center())
        self.wait()


def layers(plot, kind):
    return [layer for layer in plot.figure.layers if isinstance(layer, kind)]


def cell(grid, row, column, role=Qt.ItemDataRole.DisplayRole):
    return grid.model().index(row, column).data(role)


def number_in(grid, row, column):
    return float(cell(grid, row, column).replace("−", "-"))
