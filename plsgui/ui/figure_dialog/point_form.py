"""The dialog's lists of the points to name and to hide."""

from functools import partial

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QLineEdit, QWidget

from plsgui.ui import controls
from plsgui.ui.figure_dialog.draft import FigureDraft
from plsgui.ui.figures.edits import point_key, point_names
from plsgui.ui.figures.figure import Points
from plsgui.ui.text import as_caption, label
from plsgui.ui.tick_list import TickList


class PointForm(QWidget):
    def __init__(self, draft: FigureDraft) -> None:
        super().__init__()
        self._draft, self._names, self._current = draft, point_names(draft.figure), ""
        series = (
            each for each in draft.figure.layers if isinstance(each, Points) and each.labelled
        )
        self._series = {
            legend: controls.tick_box(
                as_caption(f"{legend or 'Points'}: names where there is room"),
                "Without this, only those that are ticked below get names.",
                partial(self._name_series, legend),
            )
            for legend in dict.fromkeys(each.legend for each in series)
        }
        self._lists = {
            "named": TickList("Points to name", partial(self._take, "named")),
            "hidden": TickList("Points to hide", partial(self._take, "hidden")),
        }
        columns = []
        for title, each in zip(
            ("Always name", "Hide the point"), self._lists.values(), strict=True
        ):
            each.show_names(self._names)
            columns.append(controls.column(label(title, "heading"), each))
        self._lists["named"].view.clicked.connect(self._follow_click)
        self._words = QLineEdit(placeholderText="Click a name above to reword it")
        controls.describe(self._words, "Shown as", "What the figures call this point.")
        self._words.textEdited.connect(self._reword)
        boxes = (controls.row(box, controls.STRETCH) for box in self._series.values())
        last = controls.row(label("Shown as"), self._words)
        self.setLayout(controls.column(*boxes, controls.row(*columns), last, margin=9))

    def refresh(self) -> None:
        edits, words = self._draft.edits, self._draft.style.words
        for legend, box in self._series.items():
            box.setChecked(legend not in edits.unnamed)
        for key, each in self._lists.items():
            chosen = getattr(edits, key)
            each.show_ticks({k for k, name in enumerate(self._names) if name in chosen})
        self._words.setEnabled(bool(self._current))
        controls.show_text(self._words, words.get(point_key(self._current), self._current))

    def _name_series(self, legend: str, on: bool) -> None:
        unnamed = self._draft.edits.unnamed
        self._draft.edit(unnamed=unnamed - {legend} if on else unnamed | {legend})

    def _take(self, key: str, ticked: set[int]) -> None:
        absent = getattr(self._draft.edits, key) - set(self._names)  # such as excluded rows
        self._draft.edit(**{key: absent | {self._names[k] for k in ticked}})

    def _follow_click(self, index: QModelIndex) -> None:
        self._current = self._names[self._lists["named"].item_at(index)]
        self.refresh()

    def _reword(self, text: str) -> None:
        self._draft.reword(point_key(self._current), None if text == self._current else text)
