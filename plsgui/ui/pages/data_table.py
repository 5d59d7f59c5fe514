"""The data in an editable grid, above the notes made while reading."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from plsgui.analysis.findings import Advice
from plsgui.state.document import Document
from plsgui.state.rereading import apply_remedy
from plsgui.ui import controls
from plsgui.ui.tables.cells import DataCells
from plsgui.ui.tables.grid import GridView
from plsgui.ui.tables.model import Typed
from plsgui.ui.tables.typed_cells import edits_from
from plsgui.ui.text import as_markup, label, shortened

_HELP = (
    "Columns are tinted by role. Type in a cell to correct it; edits can be undone, and never "
    "touch your file."
)


class DataTable(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        self._notes = label(role="problem", wrap=True)
        self.grid = GridView("Data", document.selection, self._edit)
        self._remedies = controls.row()
        hint = label(_HELP, "muted", wrap=True)
        self.setLayout(controls.column(self.grid, self._notes, self._remedies, hint))
        # The grid is filled a moment after the panes, so that opening is two short waits.
        self._waiting = QTimer(self, singleShot=True, interval=0)
        self._waiting.timeout.connect(self.refresh)
        self._waiting.start()

    def refresh(self) -> None:
        if self._waiting.isActive():
            return
        dataset, request = self._document.dataset, self._document.request
        if self._shown == (now := (dataset, request, units := self._document.units)):
            return
        self._shown = now
        excluded = request.exclusions
        idle = [row for row, _ in excluded.rows], [column for column, _ in excluded.columns]
        edited = [(edit.row, edit.column) for edit in request.edits]
        self.grid.show_cells(
            DataCells(dataset, request.roles, True, edited, idle, request.test_rows, units)
        )
        advice = request.advice()
        # Those with a remedy come first, so that they are never cut off.
        every = (*(each.text for each in advice), *request.role_notes(), *request.dataset.notes)
        notes = "\n".join(dict.fromkeys(every))
        self._show_remedies(advice)
        self._notes.setText(shortened(notes, 700))
        self._notes.setToolTip(as_markup(notes))
        self._notes.setVisible(bool(notes))

    def _show_remedies(self, advice: Sequence[Advice]) -> None:
        while (item := self._remedies.takeAt(0)) is not None:
            if (old := item.widget()) is not None:
                old.hide()
                old.deleteLater()
        for each in advice:
            act = partial(apply_remedy, self._document, each.remedy)
            self._remedies.addWidget(controls.button(each.remedy.title, each.text, act))
        if advice:
            self._remedies.addStretch()

    def _edit(self, typed: Typed) -> None:
        with self._document.workers.messages.reporting():
            edits, note = edits_from(self._document.dataset, typed)
            self._document.edit(edits)
            if note:
                self._document.workers.messages.tell(note)
