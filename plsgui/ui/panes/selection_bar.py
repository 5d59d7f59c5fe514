"""The bar that names the selection, with buttons for the tools and actions on it."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QWidget

from plsgui.analysis.roles import id_column
from plsgui.analysis.wording import counted
from plsgui.state.document import Document
from plsgui.state.tool import Tool
from plsgui.ui import controls
from plsgui.ui.text import label

_HINT = (
    "Click or drag to select; Shift adds, Ctrl takes away. Scroll to zoom, double-click to reset."
)
_NAMED = 4


class SelectionBar(QWidget):
    def __init__(self, document: Document, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document = document
        self.text = label(role="muted")
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._offers = [
            controls.action_button(actions[key])
            for key in (
                "explain",
                "exclude",
                "keep_only",
                "invert",
                "include",
                "test_set",
                "select_none",
            )
        ]
        tools = controls.row(
            *(controls.action_button(actions[f"tool_{tool}"], True) for tool in Tool)
        )
        tools.setSpacing(0)
        layout = controls.row(tools, self.text, *self._offers)
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)
        document.changed.connect(self.refresh)
        document.selection.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        dataset, selection = self._document.dataset, self._document.selection
        naming = id_column(self._document.request.roles)
        rows, columns = selection.rows, selection.columns
        row_names = [
            (naming is not None and dataset.cell_text(row, naming)) or str(row + 1)
            for row in rows[:_NAMED].tolist()
        ]
        parts = [
            f"{counted(len(places), noun)}: {', '.join(names)}{'…' * (len(places) > _NAMED)}"
            for noun, places, names in (
                ("row", rows, row_names),
                ("column", columns, [dataset.names[column] for column in columns[:_NAMED]]),
            )
            if len(places)
        ]
        self.text.setText(f"Selected {'; '.join(parts)}" if parts else _HINT)
        for offer in self._offers:
            offer.setVisible(offer.defaultAction().isEnabled())
