"""The widget for restoring or removing an earlier run."""

from PySide6.QtWidgets import QSizePolicy, QWidget

from plsgui.files.project.contents import Run
from plsgui.state.document import Document, named_runs
from plsgui.ui import controls
from plsgui.ui.text import label


class RunList(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.runs = controls.Choice(
            "Run on show",
            "Go back to a run, with its data and settings. This can be undone.",
            self._restore,
            40,
        )
        self._remove = controls.button(
            "Remove",
            "Take the highlighted runs off the list, or the run on show if none is highlighted. "
            "This can be undone.",
            lambda: document.remove_runs(self._to_remove()),
        )
        document.selection.changed.connect(self._name_removal)
        self.setLayout(controls.row(label("On show"), self.runs, self._remove, controls.STRETCH))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)

    def refresh(self) -> None:
        runs, shown = self._document.runs, self._document.run
        self.runs.show_options({run.number: _title(run) for run in runs}, shown and shown.number)
        self._name_removal()

    def _to_remove(self) -> list[int]:
        document = self._document
        highlighted = [run.number for run in document.runs if run.number in document.selection.runs]
        return highlighted or ([document.run.number] if document.run else [])

    def _name_removal(self) -> None:
        numbers = self._to_remove()
        title = f"Remove {named_runs(numbers)}" if numbers else "Remove"
        self._remove.setText(title)
        self._remove.setAccessibleName(title)
        self._remove.setEnabled(bool(numbers))

    def _restore(self, number: int) -> None:
        self._document.selection.select_runs(())
        self._document.restore(next(run for run in self._document.runs if run.number == number))


def _title(run: Run) -> str:
    facts = run.result.facts
    steps = run.result.settings.get("preprocess", ())
    parts = [facts["method"].text, *(step.short_name or step.name for step in steps)]
    parts += ["adapted"] * ("transfer" in facts)
    blocks = run.result.blocks
    size = f"{len(blocks.rows):,} × {len(blocks.x.names):,}"
    return f"Run {run.number}: {', '.join([*parts, size])}"
