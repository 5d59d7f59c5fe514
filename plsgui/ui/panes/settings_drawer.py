"""The drawer of More settings. It lies over the results, so that opening it moves nothing."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from plsgui.ui import controls
from plsgui.ui.text import label


class SettingsDrawer(QFrame):
    closed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self._holder = controls.column(controls.STRETCH)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setWidget(controls.holding(self._holder))
        close = controls.small_button("Close", "Put these settings away.", self.closed.emit)
        close.setAccessibleName("Close more settings")
        top = controls.row(label("More settings", "heading"), controls.STRETCH, close)
        self.setLayout(controls.column(top, scroll, margin=10))
        self.setFixedWidth(26 * self.fontMetrics().height())
        self.hide()

    def add(self, rows: QWidget) -> None:
        self._holder.insertWidget(0, rows)
