"""A list of names with tick boxes and a search, which stays fast with tens of thousands."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QListView, QWidget

from plsgui.analysis.names import folded
from plsgui.ui import controls
from plsgui.ui.text import as_markup, one_line

Index = QModelIndex | QPersistentModelIndex
Search = Callable[[str, Sequence[str]], Sequence[int]]
_ROOT = QModelIndex()


def containing(text: str, names: Sequence[str]) -> list[int]:
    wanted = folded(text)
    return [k for k, name in enumerate(names) if wanted in name.casefold()]


class _Ticks(QAbstractListModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.names: Sequence[str] = ()
        self.shown: Sequence[int] = ()
        self.ticked: set[int] = set()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        item = self.shown[index.row()]
        if role == Qt.ItemDataRole.CheckStateRole:
            return Qt.CheckState.Checked if item in self.ticked else Qt.CheckState.Unchecked
        if role == Qt.ItemDataRole.ToolTipRole:
            return as_markup(self.names[item])
        return one_line(self.names[item]) if role == Qt.ItemDataRole.DisplayRole else None


class _TickView(QListView):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.currentIndex().isValid():
            self.clicked.emit(self.currentIndex())
        else:
            super().keyPressEvent(event)


class TickList(QWidget):
    """A click on a name ticks it, and with Shift all from the last click."""

    def __init__(
        self, name: str, chosen: Callable[[set[int]], None], search: Search = containing
    ) -> None:
        super().__init__()
        self._chosen, self._search, self._model = chosen, search, _Ticks(self)
        self._last_row: int | None = None
        self.find_field = QLineEdit(placeholderText="Find", clearButtonEnabled=True)
        controls.describe(self.find_field, f"Find among: {name}", "Show only what matches.")
        self.view = _TickView(uniformItemSizes=True)
        self.view.setLayoutMode(QListView.LayoutMode.Batched)
        self.view.setSelectionMode(QListView.SelectionMode.NoSelection)
        self.view.setModel(self._model)
        controls.describe(self.view, name, "Click to tick. Shift ticks a whole stretch.")
        self.buttons = controls.row()
        for on in (True, False):
            self._add_button(name, on)
        self.buttons.addStretch()
        self.setLayout(controls.column(self.find_field, self.view, self.buttons))
        self.find_field.textChanged.connect(self._filter)
        self.view.clicked.connect(self._click)
        self.view.doubleClicked.connect(self._click)

    def show_names(self, names: Sequence[str]) -> None:
        if names is not self._model.names:
            self._model.names = names
            self._filter()

    def show_ticks(self, ticked: set[int]) -> None:
        self._model.ticked = ticked
        self.view.viewport().update()

    def item_at(self, index: QModelIndex) -> int:
        return self._model.shown[index.row()]

    def _add_button(self, name: str, on: bool) -> None:
        verb = "Tick" if on else "Untick"
        made = controls.small_button(
            f"{verb} all", f"{verb} all that are listed.", lambda: self._set(self._model.shown, on)
        )
        made.setAccessibleName(f"{verb} all: {name}")
        self.buttons.addWidget(made)

    def _filter(self) -> None:
        model, text = self._model, self.find_field.text().strip()
        model.beginResetModel()
        model.shown = self._search(text, model.names) if text else range(len(model.names))
        model.endResetModel()
        self._last_row = None

    def _click(self, index: QModelIndex) -> None:
        row, shown = index.row(), self._model.shown
        extends = QApplication.keyboardModifiers() & Qt.KeyboardModifier.ShiftModifier
        start = self._last_row if extends and self._last_row is not None else row
        self._last_row = row
        on = shown[row] not in self._model.ticked
        self._set(shown[min(start, row) : max(start, row) + 1], on)

    def _set(self, items: Iterable[int], on: bool) -> None:
        ticked = self._model.ticked
        self._chosen(ticked.union(items) if on else ticked.difference(items))
