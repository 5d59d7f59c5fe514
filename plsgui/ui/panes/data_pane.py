"""The data pane: which table was read, and what each column is for."""

from collections import Counter
from collections.abc import Mapping
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHeaderView, QLineEdit, QMenu, QSizePolicy, QWidget

from plsgui.analysis.names import folded
from plsgui.analysis.roles import Role
from plsgui.analysis.wording import counted, quoted
from plsgui.state import rereading
from plsgui.state.document import Document
from plsgui.ui import controls
from plsgui.ui.tables.cells import Cells, ColumnCells
from plsgui.ui.tables.grid import GridView
from plsgui.ui.text import as_caption, as_markup, label, shortened


class ColumnList(GridView):
    def __init__(self, document: Document) -> None:
        super().__init__("Columns", document.selection)
        self.setSelectionBehavior(GridView.SelectionBehavior.SelectRows)
        self.setShowGrid(False)
        self.setAlternatingRowColors(False)
        self.verticalHeader().hide()
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def fit_columns(self, cells: Cells) -> None:
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, widest in enumerate(("number", "Gaps", "Response"), 1):
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance(widest) + 12)


class DataPane(QWidget):
    def __init__(self, document: Document, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        self.sheet = controls.Choice(
            "Sheet", "The sheet, variable or signal to read.", self._open_sheet
        )
        self.decided = label(role="muted", wrap=True)
        self.filter = QLineEdit(placeholderText="Find a column", clearButtonEnabled=True)
        controls.describe(
            self.filter, "Find a column", "Show only the columns with this in their name."
        )
        self.columns = ColumnList(document)
        self.tally = label(role="muted", wrap=True)
        roles = [actions[f"role_{role}"] for role in Role]
        self.columns.addActions([*roles, actions["unit"]])
        buttons = [controls.action_button(action) for action in roles]
        for button in buttons:
            button.setAccessibleName(f"Role: {button.text()}")
            button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        role_row = controls.row(*buttons)
        role_row.setSpacing(2)
        self.join = controls.small_button(
            "Join…",
            "Add the columns of another sheet or file, matching rows by ID; or add rows.",
            self._offer_joins,
        )
        layout = controls.action_button(actions["layout"])
        top = controls.row(label("Data", "heading"), controls.STRETCH, self.join, layout)
        self._more_data = [actions[key] for key in ("join", "add_rows", "add_folder")]
        parts = (top, self.sheet, self.decided, self.filter, self.columns, role_row, self.tally)
        self.setLayout(controls.column(*parts, margin=8))
        self.filter.textChanged.connect(self.refresh)
        document.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        document = self._document
        dataset, request, reading = document.dataset, document.request, document.draft.reading
        noun = reading.sheet_noun.capitalize()
        self.sheet.show_options(
            {name: f"{noun}: {name}" for name in reading.sheets}, reading.decided.sheet
        )
        self.sheet.setVisible(len(reading.sheets) > 1)
        wanted = folded(self.filter.text())
        if self._shown == (now := (dataset, request, wanted, document.units)):
            return
        self._shown = now
        self.decided.setText(shortened(reading.layout, 140))
        self.decided.setToolTip(as_markup(reading.layout))
        excluded = [column for column, _ in request.exclusions.columns]
        kept = (
            np.flatnonzero([wanted in name.casefold() for name in dataset.names])
            if wanted
            else None
        )
        self.columns.show_cells(ColumnCells(dataset, request.roles, excluded, document.units), kept)
        roles = Counter(request.roles) - Counter(request.roles[column] for column in excluded)
        sizes = [
            counted(dataset.row_count - len(request.exclusions.rows), "row")
            + (f" ({len(tested):,} for testing)" if (tested := request.test_rows) else ""),
            counted(roles[Role.PREDICTOR], "predictor"),
            counted(roles[Role.RESPONSE], "response") if roles[Role.RESPONSE] else "no response",
        ]
        self.tally.setText(", ".join(sizes))

    def _offer_joins(self) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        noun = self._document.draft.reading.sheet_noun
        for sheet in rereading.other_sheets(self._document):
            title = as_caption(f"Add columns from {noun} {quoted(sheet)}")
            menu.addAction(title, partial(rereading.join, self._document, sheet))
        menu.addActions(self._more_data)
        menu.popup(self.join.mapToGlobal(self.join.rect().bottomLeft()))

    def _open_sheet(self, sheet: str) -> None:
        if sheet != self._document.draft.reading.decided.sheet:
            rereading.open_sheet(self._document, sheet)
            self.refresh()  # until it has been read, the old sheet is the open one
