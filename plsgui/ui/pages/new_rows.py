"""The widget for typing, pasting or opening new rows to predict."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QSizePolicy, QWidget

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.edits import apply_edits
from plsgui.analysis.matching import match_predictors
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.request import Request
from plsgui.analysis.spectrum import Headers
from plsgui.analysis.typed_rows import (
    blank_rows,
    named_by_position,
    roles_for_model,
    with_blank_rows,
)
from plsgui.files.new_rows import read_new_rows
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.pasted_numbers import rounding_notes
from plsgui.files.reading.reader import Reading
from plsgui.files.source import Source
from plsgui.files.writing.overwriting import with_files
from plsgui.state.document import Document
from plsgui.state.messages import Offer
from plsgui.state.opening import with_source
from plsgui.state.transfer import choose_instrument, instruments
from plsgui.ui import controls, dialogs
from plsgui.ui.clipboard import copied
from plsgui.ui.layout_dialog import LayoutDialog
from plsgui.ui.tables.cells import DataCells
from plsgui.ui.tables.grid import GridView
from plsgui.ui.tables.model import Typed
from plsgui.ui.tables.typed_cells import edits_from
from plsgui.ui.text import as_markup, label, shortened


class NewRows(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._source: Source | None = None
        self._shown: object = None
        self.grid = GridView("New rows", typed=self._edit)
        self.grid.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.grid.setMinimumHeight(7 * self.fontMetrics().height())
        self._status = label(role="muted", wrap=True)
        self._problem = label(role="problem", wrap=True)
        self._layout = controls.button(
            "Layout…", "Choose the sheet, or say how the table is laid out.", self._lay_out
        )
        self._clear = controls.button(
            "Clear", "Take the new rows away.", lambda: document.set_new_rows(None)
        )
        self._adapt = controls.button(
            "Adapt to another instrument…",
            "Make the model work for a second instrument, from a few samples that it measured.",
            document.transfer_wanted.emit,
        )
        self._instrument = controls.Choice(
            "Instrument",
            "The instrument that measured the new rows. The model is adapted to it.",
            partial(choose_instrument, document),
            40,
        )
        self._instrument_row = controls.holding(
            controls.row(label("New rows are from"), self._instrument, controls.STRETCH)
        )
        buttons = controls.row(
            controls.button("Open…", "Apply the model to the rows of a file.", self.ask_for_file),
            controls.button("Folder…", "Apply it to a folder of spectra.", self.ask_for_folder),
            controls.button("Paste", "Apply it to the rows on the clipboard.", self.paste),
            controls.button("Add row", "Add an empty row to type in.", self.add_row),
            self._layout,
            self._clear,
            controls.STRETCH,
            self._adapt,
        )
        parts = buttons, self._instrument_row, self._status, self._problem, self.grid
        self.setLayout(controls.column(*parts, controls.STRETCH))
        self.layout().setStretchFactor(self.grid, 1)  # type: ignore[union-attr]

    def refresh(self) -> None:
        document, rows = self._document, self._document.draft.new_rows
        adaptable, others = isinstance(document.result, FittedRegression), instruments(document)
        self._adapt.setVisible(adaptable)
        self._instrument_row.setVisible(adaptable and bool(others))
        titles = {each: f"The instrument of {shortened(each.new.source, 50)}" for each in others}
        self._instrument.show_options(
            {None: "The model's own instrument", **titles}, self._model.standards
        )
        self._problem.setText(document.new_rows_problem)
        self._problem.setVisible(bool(document.new_rows_problem))
        self._layout.setVisible(rows is not None and self._source is not None)
        tall = QSizePolicy.Policy.Maximum if rows is None else QSizePolicy.Policy.Preferred
        self.setSizePolicy(QSizePolicy.Policy.Preferred, tall)
        for part in (self.grid, self._clear, self._status):
            part.setVisible(rows is not None)
        if rows is None:
            self._shown = None
            self._status.clear()
        elif self._shown != (now := (rows, self._model, document.display.units)):
            assert document.run is not None
            self._shown = now
            match = match_predictors(document.run.result.blocks.x, Headers.of(rows))
            as_read = " ".join([f"{rows.source}.", *rows.notes])
            self._status.setText(" ".join([shortened(as_read, 600), *match.notes]))
            self._status.setToolTip(as_markup(" ".join([as_read, *match.notes])))
            roles, units = (
                roles_for_model(rows, self._model, match),
                document.display.units_in(rows),
            )
            self.grid.show_cells(DataCells(rows, roles, units=units))

    def ask_for_file(self) -> None:
        dialogs.ask_for_files(self, "Open new rows", self.open_paths)

    def ask_for_folder(self) -> None:
        dialogs.ask_for_folder(self, "Open a folder of new spectra", self.open_paths)

    def open_paths(self, paths: Sequence[Path]) -> None:
        with_source(self._document.workers, paths, self._read)

    def paste(self) -> None:
        self._document.workers.analysis.start("Reading the clipboard", copied().source, self._read)

    def add_row(self) -> None:
        rows = self._document.draft.new_rows
        self._document.set_new_rows(with_blank_rows(rows or blank_rows(self._model), 1))
        self.grid.setCurrentIndex(self.grid.model().index(self.grid.model().rowCount() - 1, 0))
        self.grid.setFocus()

    @property
    def _model(self) -> Request:
        assert self._document.run is not None
        return self._document.run.request

    def _read(self, source: Source) -> None:
        if self._document.run is None:  # it went while the clipboard was being read
            return
        workers, model = self._document.workers, self._document.run.result.blocks
        fitted = self._document.run.draft
        source = source.like(self._document.draft.source)
        offer = Offer("Choose the table…", lambda: self._lay_out(source))
        workers.analysis.start(
            f"Reading {source.name}",
            lambda: read_new_rows(source, model, fitted.reading.signal),
            lambda reading: self._take(source.as_read(reading), reading),
            lambda error: workers.messages.report(error, offer),
        )

    def _take(self, source: Source, reading: Reading) -> None:
        self._source, rows = source, reading.dataset
        self._document.workers.messages.clear()
        if reading.decided.header_row == 0 and self._document.run is not None:
            rows = named_by_position(rows, self._model)
            if rows is not reading.dataset:
                # What was said of the numbers still holds, and only now are spectra known as such.
                kept = [note for note in reading.dataset.notes if "header" not in note]
                if source.path is None and not source.exact:
                    kept += rounding_notes(rows.names, rows.numbers)
                rows = replace(rows, notes=(*rows.notes, *kept))
        self._document.set_new_rows(with_files(rows, source))

    def _lay_out(self, source: Source | None = None) -> None:
        chosen = source or self._source or Source(options=ReadOptions())
        # Read once more as new rows, so that the model's response is looked for.
        LayoutDialog(self, chosen, lambda source, _: self._read(source)).open()

    def _edit(self, typed: Typed) -> None:
        rows: Dataset | None = self._document.draft.new_rows
        assert rows is not None
        with self._document.workers.messages.reporting():
            edits, note = edits_from(rows, typed)
            self._document.set_new_rows(apply_edits(rows, edits, noted=False))
            if note:
                self._document.workers.messages.tell(note)
