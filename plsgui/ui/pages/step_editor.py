"""The ordered list of preprocessing steps."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QListWidget, QMenu, QPushButton, QSizePolicy, QWidget

from plsgui.analysis.regression.settings import STEP_TITLES, RegressionSettings, Step
from plsgui.state.document import Document
from plsgui.ui import controls
from plsgui.ui.text import label

_PURPOSES = {
    "snv": "Gives each spectrum mean 0 and deviation 1, which takes out offset and scale.",
    "msc": "Takes out each spectrum's offset and scale against the mean spectrum.",
    "detrend": "Takes a curved baseline out of each spectrum.",
    "savgol": "Smooths, or takes a derivative. A wider window smooths more.",
    "log": "For skewed, positive values. Select columns on the left to apply it to just those.",
}
_NUMBERS = {
    "window": (
        "Window",
        "The number of neighbouring points, which must be odd.",
        range(3, 1000, 2),
    ),
    "order": ("Order", "Of the polynomial fitted to each window.", range(7)),
    "derivative": (
        "Derivative",
        "0 smooths; 1 takes out offsets; 2 takes out slopes too.",
        range(5),
    ),
}


class StepEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.steps = QListWidget()
        controls.describe(self.steps, "Steps", "They are applied from the top down.")
        self.steps.setFixedHeight(5 * self.fontMetrics().height() + 6)
        self.add = QPushButton("Add step")
        controls.describe(self.add, "Add step", "Add a step at the end of the list.")
        menu = QMenu(self.add)
        for kind, title in STEP_TITLES.items():
            menu.addAction(title, partial(self._add, kind))
        self.add.setMenu(menu)
        self._remove = controls.button("Remove", "Remove this step.", lambda: self._put([]))
        self._up = controls.button("Earlier", "Move this step up.", lambda: self._move(-1))
        self._down = controls.button("Later", "Move this step down.", lambda: self._move(1))
        self._numbers = {
            field: controls.Count(name, tip, partial(self._set_number, field), span)
            for field, (name, tip, span) in _NUMBERS.items()
        }
        fields = [
            part
            for count in self._numbers.values()
            for part in (label(count.accessibleName()), count)
        ]
        self._savgol = controls.holding(controls.row(*fields, controls.STRETCH))
        self._log = controls.button(
            "Use the selected columns",
            "Take the logarithm of the columns selected on the left; of each predictor if none is.",
            lambda: self._put([Step("log", columns=self._selected_names())]),
        )
        self._purpose = label(role="muted", wrap=True)
        buttons = controls.row(self.add, self._remove, self._up, self._down, controls.STRETCH)
        details = controls.column(
            buttons,
            self._savgol,
            controls.row(self._log, controls.STRETCH),
            self._purpose,
            controls.STRETCH,
        )
        layout = controls.row(self.steps, details)
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.steps.currentRowChanged.connect(self.refresh)

    def refresh(self) -> None:
        steps, place = self._steps, self.steps.currentRow()
        titles = [f"{k}. {step.title}" for k, step in enumerate(steps, 1)]
        with QSignalBlocker(self.steps):
            if titles != [self.steps.item(k).text() for k in range(self.steps.count())]:
                self.steps.clear()
                self.steps.addItems(titles)
            place = min(max(place, 0), len(steps) - 1)
            self.steps.setCurrentRow(place)
        kind = steps[place].kind if steps else ""
        self._remove.setEnabled(bool(steps))
        self._up.setEnabled(place > 0)
        self._down.setEnabled(place < len(steps) - 1)
        self._savgol.setVisible(kind == "savgol")
        self._log.setVisible(kind == "log")
        self._purpose.setText(
            _PURPOSES.get(kind, "No step yet: the model gets the data as they are.")
        )
        for field, count in self._numbers.items():
            count.show_count(getattr(steps[place] if steps else Step("savgol"), field))

    @property
    def _settings(self) -> RegressionSettings:
        settings = self._document.request.settings
        assert isinstance(settings, RegressionSettings)
        return settings

    @property
    def _steps(self) -> list[Step]:
        return list(self._settings.preprocess)

    def _selected_names(self) -> tuple[str, ...]:
        return tuple(self._document.dataset.names[k] for k in self._document.selection.columns)

    def _change(self, steps: list[Step], current: int) -> None:
        settings = replace(self._settings, preprocess=tuple(steps))
        self._document.change("change of preprocessing", settings=settings)
        self.steps.setCurrentRow(min(current, len(steps) - 1))

    def _add(self, kind: str) -> None:
        step = Step(kind, columns=self._selected_names() if kind == "log" else ())
        self._change([*self._steps, step], len(self._steps))

    def _put(self, replacement: list[Step]) -> None:
        steps, place = self._steps, self.steps.currentRow()
        steps[place : place + 1] = replacement
        self._change(steps, place)

    def _move(self, shift: int) -> None:
        steps, place = self._steps, self.steps.currentRow()
        steps.insert(place + shift, steps.pop(place))
        self._change(steps, place + shift)

    def _set_number(self, field: str, value: int) -> None:
        with self._document.workers.messages.reporting():
            self._put([replace(self._steps[self.steps.currentRow()], **{field: value})])  # type: ignore[arg-type]
        self.refresh()
