"""The short way to choose one response."""

from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.wording import counted
from plsgui.state.document import Document
from plsgui.ui.controls import Choice
from plsgui.ui.panes.columns import column_options


class ResponseChoice(Choice):
    def __init__(self, document: Document, name: str) -> None:
        tip = "For several, select them in the list of columns above and press Response."
        super().__init__(name, tip, document.set_only_response)
        self._document = document

    def refresh(self) -> None:
        chosen = columns_with(self._document.request.roles, Role.RESPONSE)
        self.setPlaceholderText(counted(len(chosen), "column") if chosen else "Choose…")
        options = column_options(self._document.dataset.names)
        self.show_options(options, chosen[0] if len(chosen) == 1 else None)
