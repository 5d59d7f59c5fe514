"""A form over one kind of settings: the few that everyone needs, and the rest for a drawer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFormLayout, QSizePolicy, QToolButton, QWidget

from plsgui.analysis.multiblock.settings import BlockList
from plsgui.analysis.preprocessing.settings import StepList
from plsgui.analysis.preprocessing.step import Step
from plsgui.analysis.settings import Setting, Settings
from plsgui.state.document import Document
from plsgui.ui import controls
from plsgui.ui.panes.block_editor import block_editor
from plsgui.ui.panes.response_choice import ResponseChoice
from plsgui.ui.panes.setting_controls import SettingControl, control_for
from plsgui.ui.panes.unit_field import UnitField
from plsgui.ui.text import as_caption, shortened

S = TypeVar("S", bound=Settings)
Options = Mapping[Any, str]


class Form(QWidget, Generic[S]):
    """Has a row for each declared setting. A subclass can give some of them rows of its own."""

    def __init__(self, document: Document, settings: S, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.document, self.commands = document, actions
        self.settings: S = settings  # kept while another kind of analysis is chosen
        self._updates: list[Callable[[], None]] = []
        self._rows, self._folded = _form_layout(), _form_layout()
        self._adding_to = self._rows
        self.more = QToolButton(autoRaise=True)
        self.more.setText("More settings")
        self.more.setCheckable(True)
        controls.describe(self.more, "More settings", "Show or hide the settings that few need.")
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more.setArrowType(Qt.ArrowType.RightArrow)
        self.folded = controls.holding(self._folded)
        last = controls.row(
            self.more, controls.STRETCH, controls.action_button(actions["pick_columns"])
        )
        self.setLayout(controls.column(self._rows, last, controls.STRETCH))
        self.more.toggled.connect(self.refresh)
        self.add_first_rows()
        for setting in settings.declared().values():
            self._adding_to = self._rows if self.is_in_view(setting) else self._folded
            self.add_setting(setting)
        self.refresh()

    def is_in_view(self, setting: Setting) -> bool:
        """Or else under More settings."""
        return setting.basic

    def add_first_rows(self) -> None:
        if self.settings.uses_y:
            response, unit = self.response_choice("Response"), UnitField(self.document)
            row = controls.row(response, unit)
            row.setStretchFactor(response, 1)
            self.add("Response", controls.holding(row), response.refresh)
            self._updates.append(unit.refresh)

    def response_choice(self, name: str, prompt: str = "Choose…") -> ResponseChoice:
        return ResponseChoice(self.document, name, self.commands["pick_columns"].trigger, prompt)

    def add_setting(self, setting: Setting) -> None:
        def choose(value: Any) -> None:
            self.change(**{setting.name: value})

        if isinstance(setting.type, StepList):
            control = self._steps_button(setting)
        elif isinstance(setting.type, BlockList):
            control = block_editor(setting, self.document, choose)
        else:
            control = control_for(setting, self.document, choose, lambda: self.automatic(setting))
        self.add(
            control.label,
            control.widget,
            lambda: control.show(self.settings.get(setting.key)),
            lambda: self.applies(setting),
        )

    def applies(self, setting: Setting) -> bool:
        """Whether the setting has a row at present."""
        return setting.when(self.settings)

    def automatic(self, setting: Setting) -> str:
        """What a setting that is left at None comes to, with the present data."""
        preset = self.settings.with_values({setting.key: None}).in_force(setting.key)
        return "Automatic" if preset is None else setting.type.in_words(preset)

    def refresh(self) -> None:
        for update in self._updates:
            update()

    def change(self, **fields: Any) -> None:
        with self.document.workers.messages.reporting():
            self.document.change("change of settings", settings=replace(self.settings, **fields))
        self.refresh()  # a refused value gives way to the last good one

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

    def _steps_button(self, setting: Setting) -> SettingControl:
        button = controls.button(setting.label, setting.help, self.commands["preprocess"].trigger)
        button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

        def show(steps: Sequence[Step]) -> None:
            names = ", ".join(step.short_name or step.name for step in steps)
            button.setText(as_caption(f"{shortened(names, 26) or 'None'}…"))

        return SettingControl(setting.label, button, show)


def _form_layout() -> QFormLayout:
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(5)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout
