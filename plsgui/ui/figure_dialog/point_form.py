"""The dialog's lists of the points to name and to hide."""

from PySide6.QtWidgets import QWidget

from plsgui.ui import controls
from plsgui.ui.figure_dialog.draft import FigureDraft
from plsgui.ui.figures.edits import point_names
from plsgui.ui.figures.figure import Points
from plsgui.ui.text import label
from plsgui.ui.tick_list import TickList


class PointForm(QWidget):
    def __init__(self, draft: FigureDraft) -> None:
        super().__init__()
        self._draft, self._names = draft, point_names(draft.figure)
        self._others = controls.tick_box(
            "Name other points where there is room",
            "Without this, only the ticked ones get names.",
            lambda on: draft.edit(other_names=on),
        )
        if not any(isinstance(each, Points) and each.labelled for each in draft.figure.layers):
            self._others.hide()
        self._lists = {
            "named": TickList("Points to name", lambda ticked: self._take("named", ticked)),
            "hidden": TickList("Points to hide", lambda ticked: self._take("hidden", ticked)),
        }
        columns = []
        for title, each in zip(("Name", "Hide"), self._lists.values(), strict=True):
            each.show_names(self._names)
            columns.append(controls.column(label(title, "heading"), each))
        self.setLayout(controls.column(self._others, controls.row(*columns), margin=9))

    def refresh(self) -> None:
        edits = self._draft.edits
        self._others.setChecked(edits.other_names)
        for key, each in self._lists.items():
            chosen = getattr(edits, key)
            each.show_ticks({k for k, name in enumerate(self._names) if name in chosen})

    def _take(self, key: str, ticked: set[int]) -> None:
        absent = getattr(self._draft.edits, key) - set(self._names)  # such as excluded rows
        self._draft.edit(**{key: absent | {self._names[k] for k in ticked}})
