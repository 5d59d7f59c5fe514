"""The dialog that adapts a model to another instrument."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QPlainTextEdit, QWidget

from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.transfer.methods import TRANSFER_METHODS
from plsgui.analysis.transfer.standards import FEWEST_STANDARDS
from plsgui.analysis.transfer.suggestion import USUAL_COUNT, suggested_standards
from plsgui.files.reading.formats import name_of
from plsgui.state import transfer
from plsgui.state.document import Document
from plsgui.state.messages import explain
from plsgui.state.runner import Runner
from plsgui.ui import controls, dialogs
from plsgui.ui.text import label, shortened

_MOST_SUGGESTED = 100


class PathChoice(QWidget):
    """Files or a folder, with what stands in while there are none."""

    def __init__(self, name: str, otherwise: str, changed: Callable[[], None]) -> None:
        super().__init__()
        self.paths: Sequence[Path] = ()
        self._otherwise, self._changed = otherwise, changed
        self._shown = label(otherwise, "muted")
        buttons = []
        for text, ask in (("Files…", dialogs.ask_for_files), ("Folder…", dialogs.ask_for_folder)):
            buttons.append(controls.button(text, name, partial(ask, self, name, self.choose)))
            buttons[-1].setAccessibleName(f"{name}: {text}")
        self._clear = controls.button("Clear", name, lambda: self.choose(()))
        self._clear.hide()
        self.setLayout(controls.row(*buttons, self._shown, controls.STRETCH, self._clear))

    def choose(self, paths: Sequence[Path]) -> None:
        self.paths = paths
        self._shown.setText(shortened(name_of(paths), 40) if paths else self._otherwise)
        self._clear.setVisible(bool(paths))
        self._changed()


class TransferDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, adapted: Callable[[], None]) -> None:
        super().__init__(parent)
        assert document.run is not None
        assert isinstance(document.run.result, FittedRegression)
        self.setWindowTitle("Adapt to another instrument")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._adapted, self._fit = document, adapted, document.run.result.fit
        self._method: str | None = None
        self._adapting = False
        self.runner = Runner(self._refuse, self)
        self.suggested = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        controls.describe(self.suggested, "Suggested standards", "The most useful come first.")
        self.suggested.setFixedHeight(4 * self.fontMetrics().height())
        span = range(FEWEST_STANDARDS, _MOST_SUGGESTED + 1)
        count = controls.Count("Standards", "How many to suggest.", self._suggest, span)
        count.show_count(USUAL_COUNT)
        self.new = PathChoice("New instrument", "Its spectra of the standards", self._settle)
        self.old = PathChoice("Old instrument", "The model's own rows", self._settle)
        method = controls.Choice("Method", "How the model is adapted.", self._choose_method)
        titles = {key: str(each) for key, each in TRANSFER_METHODS.items()}
        method.show_options({None: "Try each, and take the best", **titles}, None)
        self.problem = label(role="problem", wrap=True)
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        self.adapt = buttons.button(kinds.Ok)
        self.adapt.setText("Adapt")
        controls.describe(self.adapt, "Adapt", "Make a new run for the new instrument.")
        buttons.accepted.connect(self._start)
        buttons.rejected.connect(self.reject)
        form = QFormLayout()
        for title, field in (("New instrument", self.new), ("Old instrument", self.old)):
            form.addRow(title, field)
        form.addRow("Method", method)
        how = (
            "They are matched by their IDs. If the old instrument never measured them, give their "
            "measured responses instead. The original run stays."
        )
        parts = (
            label("1. Measure some samples, the standards, on the new instrument", "heading"),
            controls.row(label("These"), count, label("span the model's data:"), controls.STRETCH),
            self.suggested,
            label("2. Open their spectra", "heading"),
            label(how, wrap=True),
            form,
            self.problem,
            controls.STRETCH,
            buttons,
        )
        self.setLayout(controls.column(*parts, margin=12))
        self.resize(600, 380)
        self._settle()
        self._suggest(USUAL_COUNT)

    def done(self, result: int) -> None:
        if self._adapting:
            self._document.workers.analysis.cancel()
        self.runner.close(wait=False)
        super().done(result)

    def _suggest(self, count: int) -> None:
        def show(names: list[object]) -> None:
            self.suggested.setPlainText(", ".join(map(str, names)))

        self.runner.start("Suggesting", partial(suggested_standards, self._fit, count), show)

    def _choose_method(self, method: str | None) -> None:
        self._method = method

    def _settle(self, problem: str = "", adapting: bool = False) -> None:
        self._adapting = adapting
        self.problem.setText(problem)
        self.adapt.setEnabled(bool(self.new.paths) and not adapting)

    def _start(self) -> None:
        self._settle(adapting=True)
        paths = self.new.paths, self.old.paths
        transfer.adapt(self._document, *paths, self._method, self._finish, self._refuse)

    def _finish(self) -> None:
        self._adapting = False
        self.accept()
        self._adapted()

    def _refuse(self, error: BaseException) -> None:
        self._settle(explain(error))
