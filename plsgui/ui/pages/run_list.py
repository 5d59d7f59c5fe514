"""The table of runs, from which one is shown, renamed or removed."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QSizePolicy, QWidget

from plsgui.files.project.contents import Run
from plsgui.state.document import Document, named_runs
from plsgui.ui import controls
from plsgui.ui.pages.run_cells import DIFFERS, NAME, RECIPE, RunCells
from plsgui.ui.tables.cells import Cells
from plsgui.ui.tables.grid import GridView
from plsgui.ui.tables.model import Typed
from plsgui.ui.text import label

_HINT = "Select a run to compare it with the one on show, or several with Ctrl."


class _RunGrid(GridView):
    def fit_columns(self, cells: Cells) -> None:
        super().fit_columns(cells)
        header = self.horizontalHeader()
        for column in range(cells.shape[1]):
            wide = cells.heading(column) in (RECIPE, DIFFERS)
            mode = QHeaderView.ResizeMode.Stretch if wide else QHeaderView.ResizeMode.Interactive
            header.setSectionResizeMode(column, mode)
            if cells.heading(column) == NAME:
                self.setColumnWidth(column, 9 * self.fontMetrics().height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):  # they would wipe names
            super().keyPressEvent(event)


class RunList(QWidget):
    stretch = 3  # as much as the comparison under it

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        self.grid = _RunGrid("Runs", document.selection, self._rename, sortable=True)
        self.grid.setSelectionBehavior(GridView.SelectionBehavior.SelectRows)
        self.grid.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.grid.doubleClicked.connect(self._open)
        self._show = controls.button(
            "Show",
            "Go back to the run, with its data and settings. This can be undone.",
            self._restore,
        )
        self._name = controls.button("Rename", "Type a name for the run.", self._start_renaming)
        self._remove = controls.button(
            "Remove",
            "Take the selected runs off the list, or the run on show if none is selected. "
            "This can be undone.",
            lambda: document.remove_runs([run.number for run in self._in_hand()]),
        )
        document.selection.changed.connect(self._enable)
        hint = label(_HINT, "muted")
        buttons = controls.row(self._show, self._name, self._remove, controls.STRETCH, hint)
        layout = controls.column(buttons, self.grid)
        layout.setStretchFactor(self.grid, 1)
        self.setLayout(layout)

    def refresh(self) -> None:
        document = self._document
        if self._shown != (now := (document.runs, document.run)):
            self._shown = now
            self.grid.show_cells(RunCells(*now))
            if document.run is not None and not document.selection.runs:
                self.grid.scrollTo(self._name_cell(document.run))
        self._enable()

    def _in_hand(self) -> list[Run]:
        document = self._document
        selected = [run for run in document.runs if run.number in document.selection.runs]
        return selected or ([document.run] if document.run else [])

    def _enable(self) -> None:
        document, runs = self._document, self._in_hand()
        title = f"Remove {named_runs([run.number for run in runs])}" if runs else "Remove"
        self._remove.setText(title)
        self._remove.setAccessibleName(title)
        self._remove.setEnabled(bool(runs))
        self._name.setEnabled(len(runs) == 1)
        self._show.setEnabled(
            len(runs) == 1 and (runs[0] is not document.run or document.out_of_date)
        )

    def _name_cell(self, run: Run) -> QModelIndex:
        model = self.grid.cell_model
        return model.index(model.order.tolist().index(self._document.runs.index(run)), 0)

    def _open(self, index: QModelIndex) -> None:
        if index.column() > 0 and self._show.isEnabled():
            self._restore()

    def _restore(self) -> None:
        (run,) = self._in_hand()
        self._document.selection.select_runs(())
        self._document.restore(run)

    def _start_renaming(self) -> None:
        cell = self._name_cell(self._in_hand()[0])
        self.grid.setFocus()
        self.grid.setCurrentIndex(cell)
        self.grid.edit(cell)

    def _rename(self, typed: Typed) -> None:
        runs = self._document.runs
        for row, column, text in typed:
            if column == 0:
                self._document.rename_run(runs[row].number, str(text))
