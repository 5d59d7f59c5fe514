"""The ordered list of preprocessing steps."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QListWidget, QMenu, QPushButton, QSizePolicy, QWidget

from plsgui.analysis.preprocessing.binding import has_curves
from plsgui.analysis.preprocessing.parameters import AxisRanges, ranges_of
from plsgui.analysis.preprocessing.step import Step, StepGroup
from plsgui.analysis.preprocessing.steps import STEPS
from plsgui.analysis.preprocessing.steps.axis_range import AxisRange
from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.settings import Setting
from plsgui.analysis.spectrum import Headers, spectrum_columns
from plsgui.analysis.value_types import ColumnNames
from plsgui.errors import InputError
from plsgui.state.document import Document
from plsgui.state.links import Side
from plsgui.ui import controls
from plsgui.ui.panes.setting_controls import control_for
from plsgui.ui.text import as_caption, as_markup, label


class StepEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.steps = QListWidget()
        controls.describe(self.steps, "Steps", "They are applied from the top down.")
        self.steps.setFixedHeight(6 * self.fontMetrics().height())
        self.steps.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.add = QPushButton("Add step")
        controls.describe(self.add, "Add step", "Add a step, in its usual place in the list.")
        self._menu = QMenu(self.add)
        self._spectral: bool | None = None  # whether the menu is that for spectra
        self.add.setMenu(self._menu)
        self._remove = controls.button("Remove", "Remove this step.", lambda: self._put([]))
        self._up = controls.button("Earlier", "Move this step up.", lambda: self._move(-1))
        self._down = controls.button("Later", "Move this step down.", lambda: self._move(1))
        self._parameters: dict[type[Step], _Parameters] = {}
        self._parameter_rows = controls.column()
        self._purpose = label(role="muted", wrap=True)
        buttons = controls.row(self.add, self._remove, self._up, self._down, controls.STRETCH)
        details = controls.column(
            buttons,
            self._parameter_rows,
            self._purpose,
            controls.STRETCH,
        )
        layout = controls.row(self.steps, details)
        layout.setStretch(0, 2)
        layout.setStretch(1, 3)
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.steps.currentRowChanged.connect(self.refresh)

    def refresh(self) -> None:
        self._fill_menu(has_curves(Headers.of(self._document.dataset)))
        steps, place = self._steps, self.steps.currentRow()
        titles = [f"{k}. {step.title}" for k, step in enumerate(steps, 1)]
        with QSignalBlocker(self.steps):
            if titles != [self.steps.item(k).text() for k in range(self.steps.count())]:
                self.steps.clear()
                self.steps.addItems(titles)
                for k, title in enumerate(titles):
                    self.steps.item(k).setToolTip(as_markup(title))
            place = min(max(place, 0), len(steps) - 1)
            self.steps.setCurrentRow(place)
        step = steps[place] if steps else None
        self._remove.setEnabled(bool(steps))
        self._up.setEnabled(place > 0)
        self._down.setEnabled(place < len(steps) - 1)
        bands = " To leave out wavelengths, go to Spectra." * bool(
            spectrum_columns(self._document.dataset.names)
        )
        self._purpose.setText(
            step.purpose if step else f"No step yet: the model gets the data as they are.{bands}"
        )
        if step is not None and type(step) not in self._parameters:
            made = self._parameters[type(step)] = _Parameters(step, self._document, self._set)
            self._parameter_rows.addWidget(made)
        for kind, parameters in self._parameters.items():
            parameters.setVisible(kind is type(step) and bool(kind.declared()))
        if step is not None:
            self._parameters[type(step)].show_step(step)

    def _fill_menu(self, spectral: bool) -> None:
        """The steps that these data are less likely to need are in a submenu."""
        if spectral == self._spectral:
            return
        self._spectral = spectral
        self._menu.clear()
        more = QMenu("More for spectra" if spectral else "For spectra", self._menu)
        folded = [StepGroup.MORE_FOR_SPECTRA, *[StepGroup.SPECTRA] * (not spectral)]
        for group in StepGroup:
            menu = more if group in folded else self._menu
            menu.setToolTipsVisible(True)
            if not menu.isEmpty():
                menu.addSeparator()
            for step in (each for each in STEPS.values() if each.group is group):
                hint = f" ({step.menu_hint})" * bool(step.menu_hint)
                action = menu.addAction(as_caption(step.name + hint), partial(self._add, step))
                action.setToolTip(as_markup(step.purpose))
            if group is StepGroup.MORE_FOR_SPECTRA:
                self._menu.addMenu(more)

    @property
    def _steps(self) -> list[Step]:
        return list(self._document.request.settings.get("preprocess", ()))

    def _change(self, steps: list[Step], current: int) -> None:
        settings = self._document.request.settings.with_values({"preprocess": tuple(steps)})
        self._document.change("change of preprocessing", settings=settings)
        self.steps.setCurrentRow(min(current, len(steps) - 1))

    def _add(self, kind: type[Step]) -> None:
        step = kind.for_table(Headers.of(self._document.dataset), _meant_columns(self._document))
        steps = self._steps
        steps.insert(place := step.place_among(steps), step)
        self._change(steps, place)
        if isinstance(step, AxisRange):
            _deselect(self._document)

    def _put(self, replacement: list[Step]) -> None:
        steps, place = self._steps, self.steps.currentRow()
        steps[place : place + 1] = replacement
        self._change(steps, place)

    def _move(self, shift: int) -> None:
        steps, place = self._steps, self.steps.currentRow()
        steps.insert(place + shift, steps.pop(place))
        self._change(steps, place + shift)

    def _set(self, key: str, value: Any) -> None:
        with self._document.workers.messages.reporting():
            self._put([self._steps[self.steps.currentRow()].with_values({key: value})])
        self.refresh()


class _Parameters(QWidget):
    """A row of controls for the parameters of one kind of step."""

    def __init__(self, step: Step, document: Document, chosen: Callable[[str, Any], None]) -> None:
        super().__init__()
        self._controls = {
            key: control_for(each, document, partial(chosen, key))
            for key, each in step.declared().items()
        }
        parts: list[QWidget] = []
        for key, control in self._controls.items():
            parts += [label(control.label), control.widget] if control.label else [control.widget]
            if isinstance(control.widget, QComboBox):
                control.widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            parts += _shortcuts(step.declared()[key], document, partial(chosen, key))
        self.setLayout(controls.row(*parts, controls.STRETCH))

    def show_step(self, step: Step) -> None:
        for key, control in self._controls.items():
            control.show(step.get(key))


def _shortcuts(
    parameter: Setting, document: Document, chosen: Callable[[Any], None]
) -> list[QWidget]:
    """The buttons beside a parameter's own control."""

    def use_selection() -> None:
        columns = document.selection.columns.tolist()
        if ranges := ranges_of(Headers.of(document.dataset), columns):
            chosen(ranges)
            _deselect(document)
        else:
            cause = "No part of a spectrum is selected."
            document.workers.messages.report(InputError(cause, "Drag along the axis of a plot."))

    if isinstance(parameter.type, AxisRanges):
        tip = "Keep what is selected. Drag along a plot's axis, with Shift for a further part."
        return [controls.button("Use the selection", tip, use_selection)]
    if isinstance(parameter.type, ColumnNames):
        tip = "Apply the step to each numeric predictor."
        return [controls.button("Use all", tip, lambda: chosen(()))]
    return []


def _deselect(document: Document) -> None:
    """Once a range has taken the selection, its shading would cover the whole preview."""
    document.selection.select(Side.COLUMNS, [])


def _meant_columns(document: Document) -> list[int]:
    """The selected columns that a new step may be meant for; none if that is every predictor.

    A column is often still selected from being given its role, as one of classes may be.
    """
    request, numbers = document.request, document.dataset.numbers
    predictors = columns_with(request.roles, Role.PREDICTOR)
    responses = (
        [] if request.settings.get("classes", False) else columns_with(request.roles, Role.RESPONSE)
    )
    amounts = [j for j in responses if (numbers[:, j] > 0).any() and not (numbers[:, j] <= 0).any()]
    meant = sorted({*predictors, *amounts}.intersection(document.selection.columns.tolist()))
    return [] if meant == predictors else meant
