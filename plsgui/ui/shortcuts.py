"""Keeping the menus' shortcuts at work in text fields, which would take many for themselves."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QMainWindow, QMenu, QWidget

_Key = QKeySequence.StandardKey


class ShortcutGuard(QObject):
    """Watches only the widget with the focus, since a filter on every event slows the program."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        if _edits_text(watched, event) or not self._is_command(event):
            return False
        event.ignore()
        return True

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if old is not None:
            old.removeEventFilter(self)
        if new is not None and new.window() is self._window:
            new.installEventFilter(self)

    def _is_command(self, event: QKeyEvent) -> bool:
        keys = QKeySequence(event.keyCombination())
        actions: list[QAction] = [
            action
            for menu in self._window.menuBar().findChildren(QMenu)
            for action in menu.actions()
        ]
        return any(action.isEnabled() and keys in action.shortcuts() for action in actions)


def _edits_text(widget: QObject, event: QKeyEvent) -> bool:
    """Whether the keys mean something for what is being typed."""
    field = widget.findChild(QLineEdit) if isinstance(widget, QAbstractSpinBox) else widget
    if not isinstance(field, QLineEdit):
        return False
    if event.matches(_Key.Undo) or event.matches(_Key.Redo):
        # What has been entered is the document's to undo.
        return field.isModified() and (field.isUndoAvailable() or field.isRedoAvailable())
    copies = event.matches(_Key.Copy) and field.hasSelectedText()
    return copies or event.matches(_Key.Paste) or event.key() == Qt.Key.Key_Escape
