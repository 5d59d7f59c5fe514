"""The model pane: the kind of analysis, its settings, and Run."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QMenu, QScrollArea, QSizePolicy, QToolButton, QWidget

from plsgui.analysis.kinds import ANALYSES, carried_over
from plsgui.analysis.search.settings import OPTIONS
from plsgui.state.document import Document
from plsgui.state.tasks import Task, has_classes, set_task
from plsgui.ui import controls
from plsgui.ui.kinds import PRESENTATIONS
from plsgui.ui.panes.form import Form
from plsgui.ui.panes.settings_drawer import SettingsDrawer
from plsgui.ui.text import label

_FORM_LINES = 15.2  # the room for the form, in lines of text, whichever kind is chosen


def _tasks() -> dict[Task, tuple[str, str]]:
    """The title and meaning of each."""
    tasks = {}
    for kind, each in PRESENTATIONS.items():
        if not each.form_of:
            tasks[Task(kind)] = each.title, each.meaning
        if each.for_classes:
            tasks[Task(kind, True)] = each.for_classes
    return tasks


class ModelPane(QWidget):
    def __init__(self, document: Document, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document = document
        self._actions = actions
        self._forms: dict[str, Form[Any]] = {}
        self._holder = controls.column()
        self.drawer = SettingsDrawer()
        self.drawer.closed.connect(self.fold)
        self.analysis = controls.Choice(
            "Analysis",
            "\n".join(f"{title} is {meaning}." for title, meaning in _tasks().values()),
            partial(set_task, document),
        )
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setWidget(controls.holding(self._holder))
        self.run = controls.button("Run", "", actions["run"].trigger, "primary")
        self.run.setToolTip(actions["run"].toolTip())
        self.search = controls.button("Find best model", "", actions["search"].trigger)
        self.search.setToolTip(actions["search"].toolTip())
        options = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        options.setText("⋯")
        options.setStyleSheet("::menu-indicator { image: none; }")
        options.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Minimum)
        controls.describe(options, "Options of the search", "Limit what Find best model tries.")
        options.setMenu(menu := QMenu(options, toolTipsVisible=True))
        menu.addActions([actions[f"search_{key}"] for key in OPTIONS])
        self.search.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Minimum)
        buttons = controls.row(self.run, self.search, options)
        buttons.setStretchFactor(self.run, 1)
        top = controls.row(label("Model", "heading"), self.analysis)
        top.setStretchFactor(self.analysis, 4)
        self.setLayout(controls.column(top, self._scroll, buttons, margin=8))
        document.changed.connect(self.refresh)
        self.refresh()

    @property
    def _kind(self) -> str:
        command = self._document.request.settings.command
        return PRESENTATIONS[command].form_of or command

    @property
    def form(self) -> Form[Any]:
        if (kind := self._kind) not in self._forms:
            settings = self._document.request.settings
            if settings.command != kind:  # only the shared settings get rows
                settings = carried_over(ANALYSES[kind].settings(), settings)
            self._forms[kind] = form = PRESENTATIONS[kind].form(
                self._document, settings, self._actions
            )
            form.more.toggled.connect(self._show_drawer)
            self._holder.addWidget(form)
            self.drawer.add(form.folded)
        return self._forms[kind]

    def refresh(self) -> None:
        settings = self._document.request.settings
        titles = {task: title for task, (title, _) in _tasks().items()}
        classes = bool(PRESENTATIONS[self._kind].for_classes) and has_classes(self._document)
        self.analysis.show_options(titles, Task(self._kind, classes))
        self.form.settings = settings
        self.form.refresh()
        for form in self._forms.values():
            form.setVisible(form is self.form)
            form.folded.setVisible(form is self.form)
        self._show_drawer()

    @property
    def usual_height(self) -> int:
        fixed = self.analysis.sizeHint().height() + self.run.sizeHint().height() + 28
        return fixed + round(_FORM_LINES * self.fontMetrics().height())

    def fold(self) -> None:
        self.form.more.setChecked(False)

    def _show_drawer(self) -> None:
        if self.drawer.parent() is not None:
            self.drawer.setVisible(self.form.more.isChecked())
            self.drawer.raise_()
