"""The list of a search's candidates, any of which can be opened as an ordinary run."""

import pandas as pd
from PySide6.QtWidgets import QWidget

from plsgui.analysis.result import AnalysisResult
from plsgui.state.document import Document
from plsgui.state.searching import run_candidate
from plsgui.ui import controls
from plsgui.ui.figures.scene import Listing
from plsgui.ui.tables.cells import ListingCells
from plsgui.ui.tables.grid import GridView
from plsgui.ui.text import label


class CandidateList(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: AnalysisResult | None = None
        self.grid = GridView("Candidates", sortable=True)
        self.grid.setSelectionBehavior(GridView.SelectionBehavior.SelectRows)
        self.grid.setSelectionMode(GridView.SelectionMode.SingleSelection)
        self.grid.doubleClicked.connect(self._open)
        self.open = controls.button(
            "Open as a run",
            "Fit the highlighted candidate by itself, to explore and edit it.",
            self._open,
        )
        self._help = label(role="muted", wrap=True)
        above = controls.row(self.open, self._help)
        above.setStretchFactor(self._help, 1)
        self.setLayout(controls.column(above, self.grid))

    def refresh(self) -> None:
        assert self._document.run is not None
        if (result := self._document.run.result) is self._shown:
            return
        self._shown, entry = result, result.tables.entries["candidates"]
        table = result.tables["candidates"].drop(columns="options")
        # The columns say what the long names would.
        table.index = pd.Index([str(place + 1) for place in range(len(table))], name="Rank")
        words = ["method", "preparation", "range"]
        table = table[[*(key for key in table if key not in words), *words]]
        self.grid.show_cells(
            ListingCells(Listing(table.loc[:, (table != "").any()], entry.in_words))
        )
        self.grid.selectRow(0)
        self._help.setText(entry.help)

    def _open(self) -> None:
        rows = self.grid.selected_places()[0]
        if rows.size:
            run_candidate(self._document, int(self.grid.cell_model.order[rows[0]]))
        else:
            self._document.workers.messages.tell("First click a candidate in the list.")
