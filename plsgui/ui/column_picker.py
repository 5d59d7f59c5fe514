"""The dialog in which X and Y are ticked in two lists."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLayout, QWidget

from plsgui.analysis.bands import columns_in_bands
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.names import find_columns
from plsgui.analysis.response_choice import with_columns_as, with_responses
from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.spectrum import Headers
from plsgui.analysis.wording import counted
from plsgui.errors import InputError
from plsgui.state import rereading
from plsgui.state.document import Document
from plsgui.ui import controls
from plsgui.ui.text import label
from plsgui.ui.tick_list import TickList, containing

_SIDES = {Role.PREDICTOR: "X, the predictors", Role.RESPONSE: "Y, the responses"}
_HINT = (
    "Click to tick, and Shift-click to tick all since the last. A column is in X or Y, not both."
)


class ColumnPicker(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Choose X and Y")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._request = document, document.request
        self._awaited: Role | None = None  # for the sheet that is being joined
        self.lists = {
            role: TickList(name, partial(self._tick, role), self._search)
            for role, name in _SIDES.items()
        }
        self._counts = {role: label(role="muted") for role in _SIDES}
        self._sheets: dict[Role, controls.Choice] = {}
        buttons = controls.row(
            label(_HINT, "muted"),
            controls.STRETCH,
            controls.button("OK", "Give the columns these roles.", self.accept, "primary"),
            controls.button("Cancel", "Leave the roles as they are.", self.reject),
        )
        sides = controls.row(*map(self._side, _SIDES))
        sides.setSpacing(20)
        self.setLayout(controls.column(sides, buttons, margin=12))
        self.accepted.connect(self._apply)
        document.changed.connect(self._follow_document)
        self.resize(760, 540)
        self._refresh()

    def _side(self, role: Role) -> QLayout:
        own = self.lists[role]
        own.find_field.setPlaceholderText("Find a name, or a range: First..Last or 900-1000")
        self._sheets[role] = sheets = controls.Choice(
            f"Whole sheet: {_SIDES[role]}",
            "Tick all its measured columns.",
            partial(self._take_sheet, role),
            16,
        )
        sheets.setPlaceholderText("Tick a whole sheet…")
        own.buttons.addWidget(sheets)
        top = controls.row(label(_SIDES[role], "heading"), controls.STRETCH, self._counts[role])
        return controls.column(top, own)

    def _search(self, text: str, names: Sequence[str]) -> Sequence[int]:
        if found := containing(text, names):
            return found
        spectra = Headers.of(self._request.dataset).spectra
        with suppress(InputError):
            return columns_in_bands(text, spectra).tolist() if spectra else _named(text, names)
        with suppress(InputError):
            return _named(text, names)
        return []

    def _ticked(self, role: Role) -> set[int]:
        return set(columns_with(self._request.roles, role))

    def _tick(self, role: Role, ticked: set[int]) -> None:
        if role is Role.RESPONSE:
            self._request = with_responses(self._request, sorted(ticked))
        else:
            old = self._ticked(role)
            self._request = with_columns_as(self._request, sorted(old - ticked), Role.UNUSED)
            self._request = with_columns_as(self._request, sorted(ticked - old), role)
        self._refresh()

    def _take_sheet(self, role: Role, sheet: range | str) -> None:
        if isinstance(sheet, range):
            measured = rereading.response_candidates(self._request.dataset, sheet)
            self._tick(role, self._ticked(role) | set(measured))
            return
        self._apply()  # joining starts from the document's roles
        self._awaited = role
        rereading.join(self._document, sheet, lambda: None)

    def _follow_document(self) -> None:
        request = self._document.request
        if request.dataset is not self._request.dataset:
            self._request, role, self._awaited = request, self._awaited, None
            if role is not None and request.dataset.joined:
                self._take_sheet(role, request.dataset.joined[-1].columns)
            self._refresh()

    def _refresh(self) -> None:
        dataset = self._request.dataset
        others = [(sheet, sheet) for sheet in rereading.other_sheets(self._document)]
        first = self._document.draft.reading.decided.sheet
        sheets = dict([*_tables(dataset, first).items(), *others])
        for role, own in self.lists.items():
            own.show_names(dataset.names)
            own.show_ticks(ticked := self._ticked(role))
            self._counts[role].setText(counted(len(ticked), "column"))
            self._sheets[role].show_options(sheets, None)
            self._sheets[role].setVisible(len(sheets) > 1)

    def _apply(self) -> None:
        self._document.set_roles_of("choice of X and Y", self._request)


def _named(text: str, names: Sequence[str]) -> list[int]:
    return sorted(find_columns(filter(None, map(str.strip, text.split(","))), names))


def _tables(dataset: Dataset, first: str | None) -> dict[range, str]:
    end = dataset.joined[0].columns.start if dataset.joined else len(dataset.names)
    return {range(end): first or "The first table", **{own: name for name, own in dataset.joined}}
