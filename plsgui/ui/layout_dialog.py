"""The dialog for reading options (sheet, range, header, joins), with a live preview."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.roles import Role, propose_roles
from plsgui.analysis.wording import counted
from plsgui.files.reading.joining import Matches
from plsgui.files.reading.options import SHEET, SIGNAL, JoinOptions, ReadOptions
from plsgui.files.reading.reader import Reading
from plsgui.files.source import Source
from plsgui.state.messages import explain
from plsgui.state.reading_preview import JoinPreview, ReadingPreview, preview
from plsgui.state.runner import Runner
from plsgui.ui import controls, dialogs
from plsgui.ui.controls import Choice, Count
from plsgui.ui.join_form import DIRECTIONS, JoinForm, show_choice
from plsgui.ui.tables.cells import DataCells
from plsgui.ui.tables.grid import GridView
from plsgui.ui.tables.sheet_cells import SheetCells
from plsgui.ui.text import label, shortened

_CHOICES: dict[str, tuple[str, str, Mapping[Any, str]]] = {
    "sheet": ("Sheet", "The sheet that holds the table.", {}),
    "transpose": ("Samples are in", "Which way the table runs.", DIRECTIONS),
    "id_column": (
        "ID column",
        "The column that names the rows, and that joins go by.",
        {"": "None"},
    ),
    "decimal": ("Decimal mark", "For numbers written as text.", {".": "Point", ",": "Comma"}),
    "delimiter": (
        "Separator",
        "What stands between the cells of a line.",
        {",": "Comma", ";": "Semicolon", "\t": "Tab", " ": "Spaces", "|": "Bar"},
    ),
    "encoding": (
        "Encoding",
        "Change it if accents or symbols look wrong.",
        {
            "utf-8": "UTF-8",
            "utf-16": "UTF-16",
            "cp1252": "Western (Windows)",
            "cp1250": "Central European (Windows)",
            "cp1251": "Cyrillic (Windows)",
            "mac-roman": "Western (Mac)",
            "cp932": "Japanese",
            "gb18030": "Chinese",
        },
    ),
}


class LayoutDialog(QDialog):
    def __init__(
        self, parent: QWidget, source: Source, chosen: Callable[[Source, Reading], None]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Table layout: {source.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1040, 620)
        self._source, self._chosen, self._seen = source, chosen, ReadingPreview()
        self.runner = Runner(lambda error: self._show(ReadingPreview(problem=explain(error))), self)
        self.choices = {
            field: Choice(name, tip, lambda value, field=field: self._change(**{field: value}), 16)  # type: ignore[misc]
            for field, (name, tip, _) in _CHOICES.items()
        }
        self.header_row = Count(
            "Header row",
            "The sheet's row that holds the names, or its column if samples are in columns. "
            "0 means that there is no header.",
            lambda row: self._change(header_row=None if row < 0 else row),
            range(-1, 1_048_577),
            "Automatic",
        )
        self.cell_range = QLineEdit()
        controls.describe(
            self.cell_range, "Cell range", "The table with its header, such as B3:H40."
        )
        self.cell_range.editingFinished.connect(
            lambda: self._change(cell_range=self.cell_range.text().strip() or None)
        )
        self.joins = QListWidget()
        controls.describe(
            self.joins,
            "Add columns from",
            "Rows are matched by their IDs. Click a ticked table for its options.",
        )
        self.joins.itemChanged.connect(self._choose_joins, Qt.ConnectionType.QueuedConnection)
        self.sheet_grid, self.table_grid = GridView("The file"), GridView("The table as read")
        self._sheet_heading = label("The file", "heading")
        self._join = ""  # the joined table whose options are on show
        self.joins.currentItemChanged.connect(self._pick_join)
        self.join_form, self.join_grid = JoinForm(self._change_join), GridView("The joined table")
        self._join_heading = label(role="heading")
        self._join_cells = controls.holding(controls.column(self._join_heading, self.join_grid))
        self.decided, self.problem = label(wrap=True), label(role="problem", wrap=True)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._lay_out()
        self._show_join()
        self._read()

    def done(self, result: int) -> None:
        accepted = result == QDialog.DialogCode.Accepted
        if accepted and (self.runner.busy or self._seen.reading is None):
            return
        self.runner.close(wait=False)
        super().done(result)
        if accepted and self._seen.reading is not None:
            self._chosen(self._source, self._seen.reading)

    def _lay_out(self) -> None:
        self._form = QFormLayout()
        fields = [*self.choices.values()]
        for field in (fields[0], self.cell_range, self.header_row, *fields[1:]):
            self._form.addRow(field.accessibleName(), field)
        add_file = controls.button(
            "Another file…",
            "Add the columns of another file.",
            lambda: dialogs.ask_to_open(self, "Add the columns of another file", self._join_file),
        )
        side = controls.holding(
            controls.column(
                self._form,
                label("Add columns from"),
                self.joins,
                controls.row(add_file, controls.STRETCH),
                self.join_form,
            )
        )
        side.setFixedWidth(320)
        previews = controls.column(
            controls.row(controls.column(self._sheet_heading, self.sheet_grid), self._join_cells),
            label("The table as read", "heading"),
            self.decided,
            self.problem,
            self.table_grid,
        )
        self.setLayout(controls.column(controls.row(side, previews), self.buttons, margin=10))

    def _change(self, **fields: Any) -> None:
        # Choosing another sheet resets the other options. Another signal has the same rows.
        resets = "sheet" in fields and not self._of_scans
        before = ReadOptions() if resets else self._source.options
        options = replace(before, **fields).with_join_options()
        if options != self._source.options:
            self._source = replace(self._source, options=options)
            self._read()

    @property
    def _of_scans(self) -> bool:
        return self._seen.sheet_noun == SIGNAL

    def _change_join(self, changed: JoinOptions) -> None:
        self._change(join_options=self._source.options.with_join_options(changed).join_options)

    def _pick_join(self, item: QListWidgetItem | None) -> None:
        if item is not None and item.data(Qt.ItemDataRole.UserRole) in self._source.options.joins:
            self._join = item.data(Qt.ItemDataRole.UserRole)
            self._show_join()

    def _join_file(self, path: Path) -> None:
        self._join = str(path)
        self._change(joins=(*self._source.options.joins, str(path)))

    def _choose_joins(self) -> None:
        items = map(self.joins.item, range(self.joins.count()))
        ticked = [item for item in items if item.checkState() == Qt.CheckState.Checked]
        joins = tuple(item.data(Qt.ItemDataRole.UserRole) for item in ticked)
        self._join = next((j for j in joins if j not in self._source.options.joins), self._join)
        self._change(joins=joins)

    def _read(self) -> None:
        source = self._source
        self.decided.setText("Reading…")
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(False)
        self.runner.start("Reading", lambda: preview(source), self._show)

    def _show(self, seen: ReadingPreview) -> None:
        self._seen, reading = seen, seen.reading
        first = reading or seen.unjoined
        decided = first.decided if first else ReadOptions()
        self._join = seen.failed_join or self._join
        self._show_options(decided, first.dataset.names[:200] if first else ())
        self._show_join()
        self._show_file(decided)
        self.table_grid.setVisible(reading is not None)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(reading is not None)
        notes = "\n".join(reading.dataset.notes) if reading else seen.problem
        self.problem.setText(shortened(notes, 600))
        self.problem.setVisible(bool(notes))
        self.decided.setText("")
        if reading is not None:
            dataset = reading.dataset
            size = (
                f"{counted(dataset.row_count, 'row')} and {counted(len(dataset.names), 'column')}"
            )
            self.decided.setText(f"{size}. {reading.layout}")
            self.table_grid.show_cells(DataCells(dataset, propose_roles(dataset)))

    def _show_file(self, decided: ReadOptions) -> None:
        """The file's cells; or for files of spectra, the lab sheet's row for each."""
        matches = self._seen.reading.matches if self._seen.reading else ()
        if matches and not self._seen.corner:
            found = sum(bool(key) for _, key in matches)
            self._sheet_heading.setText(
                shortened(f"{found:,} of {len(matches):,} matched in {self._source.name}", 44)
            )
            self.sheet_grid.show_cells(_match_cells(matches))
        else:
            self._sheet_heading.setText("The file")
            self.sheet_grid.show_cells(SheetCells(self._seen.corner, decided.cell_range))
        shown = self._seen.reading is None or bool(self._seen.corner or matches)
        self._sheet_heading.setVisible(shown)
        self.sheet_grid.setVisible(shown)

    def _show_join(self) -> None:
        """Show the options and cells of the join that is picked, or else of the last."""
        given, seen = self._source.options, self._seen
        self.join_form.setVisible(bool(given.joins))
        if self._join not in given.joins:
            self._join = given.joins[-1] if given.joins else ""
        table, title = seen.joins.get(self._join, JoinPreview()), self._join_title(self._join)
        self._join_cells.setVisible(bool(table.corner))
        self._join_heading.setText(shortened(title, 40))
        self.join_grid.show_cells(SheetCells(table.corner, None))
        decided = (seen.reading.decided if seen.reading else ReadOptions()).for_join(self._join)
        self.join_form.show_join(title, given.for_join(self._join), decided, table.names[:200])

    def _join_title(self, table: str) -> str:
        return f"Sheet {table}" if table in self._seen.sheets else Path(table).name

    def _show_options(self, decided: ReadOptions, names: tuple[str, ...]) -> None:
        given, seen = self._source.options, self._seen
        found = {"sheet": seen.sheets, "id_column": names}
        for field, choice in self.choices.items():
            titles = {**_CHOICES[field][2], **{name: name for name in found.get(field, ())}}
            show_choice(choice, titles, getattr(given, field), getattr(decided, field))
        self._form.setRowVisible(self.choices["sheet"], bool(seen.sheets))
        heading = self._form.labelForField(self.choices["sheet"])
        heading.setProperty("text", seen.sheet_noun.capitalize())
        has_cells = bool(seen.corner) or (seen.reading is None and seen.sheet_noun == SHEET)
        is_text = has_cells and not seen.sheets
        self._form.setRowVisible(self.choices["delimiter"], is_text)
        self._form.setRowVisible(self.choices["encoding"], is_text and not self._source.pasted)
        layout = (
            self.cell_range,
            self.header_row,
            self.choices["transpose"],
            self.choices["decimal"],
        )
        for control in layout:
            self._form.setRowVisible(control, has_cells)
        if seen.sheet_noun not in (SHEET, SIGNAL):  # a matrix has no cells, but can be turned
            show_choice(self.choices["transpose"], {True: "Columns"}, given.transpose, None)
            self._form.setRowVisible(self.choices["transpose"], True)
        self.header_row.show_count(-1 if given.header_row is None else given.header_row)
        self.cell_range.setText(given.cell_range or "")
        self.cell_range.setPlaceholderText(
            f"Automatic: {decided.cell_range}" if decided.cell_range else "Automatic"
        )
        self.joins.clear()
        others = [sheet for sheet in seen.sheets if sheet != (decided.sheet or given.sheet)]
        others *= not self._of_scans
        for name in dict.fromkeys([*others, *given.joins]):
            item = QListWidgetItem(self._join_title(name))
            item.setData(Qt.ItemDataRole.UserRole, name)
            item.setCheckState(
                Qt.CheckState.Checked if name in given.joins else Qt.CheckState.Unchecked
            )
            self.joins.addItem(item)


def _match_cells(matches: Matches) -> DataCells:
    """Those without a match come first."""
    pairs = sorted(matches, key=lambda pair: bool(pair[1]))
    files, keys = [file for file, _ in pairs], [key or "(no match)" for _, key in pairs]
    texts = {0: np.array(files, object), 1: np.array(keys, object)}
    blank = np.full((len(pairs), 2), np.nan)
    table = Dataset("", ("File", "In the lab sheet"), (Kind.TEXT,) * 2, blank, texts)
    return DataCells(table, (Role.LABEL,) * 2)
