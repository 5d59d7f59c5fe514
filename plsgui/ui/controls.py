"""Small widgets with accessible names, whose callbacks fire only on the user's own changes."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QSignalBlocker, QStringListModel, Qt
from PySide6.QtGui import QAction, QKeyEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLayout,
    QLineEdit,
    QListView,
    QPushButton,
    QSpinBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from plsgui.ui.text import as_caption, as_markup

SPACING = 6
STRETCH = None  # in a row or column


def describe(widget: QWidget, name: str, tip: str) -> None:
    widget.setAccessibleName(name)
    widget.setToolTip(as_markup(tip))


class Choice(QComboBox):
    """A combo box of titled values that stays fast with tens of thousands of items."""

    def __init__(self, name: str, tip: str, chosen: Callable[[Any], None], width: int = 10) -> None:
        super().__init__()
        self._titles = QStringListModel(self)
        self._options: Mapping[Any, str] = {}
        self._values: list[Any] = []
        view = QListView()
        view.setUniformItemSizes(True)
        self.setView(view)
        self.setModel(self._titles)
        self.setMaxVisibleItems(20)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(width)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        describe(self, name, tip)
        self.activated.connect(lambda place: chosen(self._values[place]))

    def show_options(self, options: Mapping[Any, str], value: Any) -> None:
        if options is not self._options and (options, list(options)) != (
            self._options,
            self._values,
        ):
            self._options, self._values = options, list(options)
            self._titles.setStringList(list(options.values()))
        self.setCurrentIndex(self._values.index(value) if value in options else -1)

    def showPopup(self) -> None:
        widest = max(
            map(self.fontMetrics().horizontalAdvance, self._titles.stringList()[:200]), default=0
        )
        self.view().setMinimumWidth(min(420, widest + 36))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        # Scrolling a pane must not change the settings that pass under the pointer.
        event.ignore()


class Count(QSpinBox):
    """An integer spin box that ignores the wheel unless it has focus."""

    def __init__(
        self, name: str, tip: str, chosen: Callable[[int], None], span: range, lowest: str = ""
    ) -> None:
        """`lowest` is the text shown in place of the minimum value."""
        super().__init__()
        self.setRange(span.start, span.stop - 1)
        self.setSingleStep(span.step)
        self.setSpecialValueText(lowest)
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        describe(self, name, tip)
        self.valueChanged.connect(lambda value: chosen(value))

    def show_count(self, value: int, most: int | None = None) -> None:
        with QSignalBlocker(self):
            self.setMaximum(max(value, self.maximum() if most is None else most))
            if value != self.value():
                self.setValue(value)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().isdecimal() and self.text() == self.specialValueText():
            self.selectAll()  # a digit added to the special text would be rejected
        super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


def show_text(field: QLineEdit, text: str) -> None:
    """Without disturbing the cursor of someone who has just typed it."""
    if field.text() != text:
        field.setText(text)
        field.setCursorPosition(0)


def tick_box(text: str, tip: str, chosen: Callable[[bool], None]) -> QCheckBox:
    box = QCheckBox(text)
    describe(box, text, tip)
    box.clicked.connect(lambda: chosen(box.isChecked()))
    return box


def button(text: str, tip: str, act: Callable[[], object], role: str = "") -> QPushButton:
    made = QPushButton(as_caption(text))
    made.setProperty("role", role)
    made.setAutoDefault(False)
    describe(made, text, tip)
    made.clicked.connect(lambda: act())
    return made


def small_button(text: str, tip: str, act: Callable[[], object]) -> QToolButton:
    made = QToolButton()
    made.setText(as_caption(text))
    describe(made, text, tip)
    made.clicked.connect(lambda: act())
    return made


def action_button(action: QAction, flat: bool = False) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    made.setAutoRaise(flat)
    if not action.icon().isNull():
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    made.setAccessibleName(action.iconText())
    return made


def row(*parts: QWidget | QLayout | None, margin: int = 0) -> QHBoxLayout:
    layout = QHBoxLayout()
    _fill(layout, parts, margin)
    return layout


def column(*parts: QWidget | QLayout | None, margin: int = 0) -> QVBoxLayout:
    layout = QVBoxLayout()
    _fill(layout, parts, margin)
    return layout


def holding(layout: QLayout) -> QWidget:
    holder = QWidget()
    holder.setLayout(layout)
    return holder


def _fill(layout: QBoxLayout, parts: Sequence[QWidget | QLayout | None], margin: int) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(SPACING)
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
