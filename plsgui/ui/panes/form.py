"""A form over one kind of settings: the few that everyone needs, and the rest folded away."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QToolButton, QWidget

from plsgui.analysis.regression.settings import RegressionSettings
from plsgui.analysis.symmetric.settings import SymmetricSettings
from plsgui.state.document import Document
from plsgui.ui import controls
from plsgui.ui.controls import Choice, Count

S = TypeVar("S", RegressionSettings, SymmetricSettings)
Options = Mapping[Any, str]


class Form(QWidget, Generic[S]):
    def __init__(self, document: Document, settings: S) -> None:
        super().__init__()
        self.document = document
        self.settings: S = settings  # kept while the other kind of analysis is chosen
        self._updates: list[Callable[[], None]] = []
        self._rows, self._folded = _form_layout(), _form_layout()
        self._adding_to = self._rows
        self.more = QToolButton(autoRaise=True)
        self.more.setText("More settings")
        self.more.setCheckable(True)
        controls.describe(self.more, "More settings", "Show or hide the settings that few need.")
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._fold = controls.holding(self._folded)
        self.setLayout(controls.column(self._rows, self.more, self._fold, controls.STRETCH))
        self.more.toggled.connect(self._unfold)
        self._unfold(False)

    def refresh(self) -> None:
        for update in self._updates:
            update()

    def change(self, **fields: Any) -> None:
        with self.document.workers.messages.reporting():
            self.document.change("change of settings", settings=replace(self.settings, **fields))
        self.refresh()  # a refused value gives way to the last good one

    def fold_the_rest(self) -> None:
        self._adding_to = self._folded

    def add(
        self,
        name: str,
        widget: QWidget,
        update: Callable[[], None] = lambda: None,
        when: Callable[[], bool] = lambda: True,
    ) -> None:
        layout = self._adding_to
        layout.addRow(name, widget) if name else layout.addRow(widget)

        def update_row() -> None:
            layout.setRowVisible(widget, when())
            if when() and (layout is self._rows or self.more.isChecked()):
                update()

        self._updates.append(update_row)

    def add_choice(
        self,
        name: str,
        field: str,
        options: Callable[[], Options],
        tip: str,
        when: Callable[[], bool] = lambda: True,
    ) -> None:
        choice = Choice(name, tip, lambda value: self.change(**{field: value}))
        self.add(
            name,
            choice,
            lambda: choice.show_options(options(), getattr(self.settings, field)),
            when,
        )

    def add_count(
        self,
        name: str,
        field: str,
        span: range,
        tip: str,
        lowest: str = "",
        when: Callable[[], bool] = lambda: True,
    ) -> None:
        count = Count(name, tip, lambda value: self.change(**{field: value}), span, lowest)
        self.add(name, count, lambda: count.show_count(getattr(self.settings, field)), when)

    def add_tick(
        self, text: str, field: str, tip: str, when: Callable[[], bool] = lambda: True
    ) -> None:
        box = controls.tick_box(text, tip, lambda on: self.change(**{field: on}))
        self.add("", box, lambda: box.setChecked(getattr(self.settings, field)), when)

    def add_seed(self) -> None:
        self.add_count(
            "Random seed", "seed", range(2**31), "The same seed gives the same random draws."
        )

    def _unfold(self, unfolded: bool) -> None:
        self.more.setArrowType(Qt.ArrowType.DownArrow if unfolded else Qt.ArrowType.RightArrow)
        self._fold.setVisible(unfolded)
        self.refresh()


def _form_layout() -> QFormLayout:
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(5)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout
