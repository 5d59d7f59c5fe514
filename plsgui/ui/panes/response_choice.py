"""The combo box for choosing a single response."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.wording import counted, quoted
from plsgui.state import rereading
from plsgui.state.document import Document
from plsgui.ui.controls import Choice
from plsgui.ui.panes.columns import column_options

_MOST_SHEETS = 5
_MOST_RESPONSES = 300  # a wider table holds spectra
_TIP = "What is to be predicted or related. For several, tick them in a list."


class ResponseChoice(Choice):
    def __init__(
        self, document: Document, name: str, pick: Callable[[], None], prompt: str
    ) -> None:
        super().__init__(name, _TIP, self._choose)
        self._document, self._pick, self._prompt = document, pick, prompt

    def refresh(self) -> None:
        chosen = columns_with(self._document.request.roles, Role.RESPONSE)
        self.setPlaceholderText(counted(len(chosen), "column") if chosen else self._prompt)
        # Reference values are often kept on a sheet of their own.
        sheets = [] if chosen else rereading.other_sheets(self._document)[:_MOST_SHEETS]
        dataset = self._document.dataset
        options: dict[Any, str] = {None: "Several columns…"}
        noun = self._document.draft.reading.sheet_noun
        options |= {sheet: f"From {noun} {quoted(sheet)}…" for sheet in sheets}
        # A joined table is the likeliest to hold Y, so its columns come first.
        for label, columns in reversed(dataset.joined):
            candidates = rereading.response_candidates(dataset, columns)
            if 1 < len(candidates) <= _MOST_RESPONSES and candidates[0] not in dataset.texts:
                options[tuple(candidates)] = f"All {len(candidates):,} from {quoted(label)}"
            if len(columns) <= _MOST_RESPONSES:
                options |= {k: dataset.names[k] for k in columns}
        options |= column_options(dataset.names)
        self.show_options(options, chosen[0] if len(chosen) == 1 else tuple(chosen))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # With the popup closed, an arrow key would activate every entry that it passes.
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.showPopup()
        else:
            super().keyPressEvent(event)

    def _choose(self, chosen: int | tuple[int, ...] | str | None) -> None:
        """A column, several columns, or a sheet to join."""
        if chosen is None:
            self._pick()
        elif isinstance(chosen, str):
            rereading.join(self._document, chosen, self._ask_which)
        else:
            self._document.set_responses([chosen] if isinstance(chosen, int) else chosen)
        self.refresh()

    def _ask_which(self) -> None:
        label = self._document.dataset.joined[-1].label
        self._document.workers.messages.tell(f"Choose the response from {quoted(label)}.")
        self.showPopup()
