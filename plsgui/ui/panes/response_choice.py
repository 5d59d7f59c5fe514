"""The short way to choose one response."""

from collections.abc import Mapping
from typing import Any

from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.wording import counted, quoted
from plsgui.state.document import Document
from plsgui.ui.controls import Choice
from plsgui.ui.panes.columns import column_options

_MOST_SHEETS = 5


class ResponseChoice(Choice):
    def __init__(self, document: Document, name: str) -> None:
        tip = "For several, select them in the list of columns above and press Response."
        super().__init__(name, tip, self._choose)
        self._document = document

    def refresh(self) -> None:
        chosen = columns_with(self._document.request.roles, Role.RESPONSE)
        self.setPlaceholderText(counted(len(chosen), "column") if chosen else "Choose…")
        options: Mapping[Any, str] = column_options(self._document.dataset.names)
        if sheets := self._document.other_sheets[:_MOST_SHEETS] if not chosen else []:
            # Reference values are often kept on a sheet of their own.
            options = {**{sheet: f"From sheet {quoted(sheet)}…" for sheet in sheets}, **options}
        self.show_options(options, chosen[0] if len(chosen) == 1 else None)

    def _choose(self, column_or_sheet: int | str) -> None:
        if isinstance(column_or_sheet, str):
            self._document.join(column_or_sheet, for_response=True)
            self.refresh()
        else:
            self._document.set_only_response(column_or_sheet)
