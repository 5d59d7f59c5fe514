"""The dialog's controls for size, text, axes and legend."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QDoubleSpinBox, QFormLayout, QLineEdit, QWidget

from plsgui.analysis.wording import in_full, quoted
from plsgui.files.project.display import MARKER_SIZES, SIDES, TEXT_SIZES, AxisEdits, LegendPlace
from plsgui.ui import controls
from plsgui.ui.figure_dialog.draft import ONE_COLUMN, TWO_COLUMNS, FigureDraft
from plsgui.ui.text import label

_PRESETS = {
    ONE_COLUMN: f"One column, {ONE_COLUMN} mm",
    TWO_COLUMNS: f"Two columns, {TWO_COLUMNS} mm",
}
_PLACES = {
    place: f"Inside, {place}" if " " in place else place.capitalize() for place in LegendPlace
}
_SHARED = "On paper, in all the figures of this project."


class LayoutForm(QWidget):
    def __init__(self, draft: FigureDraft) -> None:
        super().__init__()
        self._draft, self._form = draft, QFormLayout(self)
        self._updates: list[Callable[[], None]] = []
        self._problems: dict[str, str] = {}
        self._add_size()
        text = self._points("Text size", "text_size", TEXT_SIZES)
        markers = self._points("Marker size", "marker_size", MARKER_SIZES)
        self._form.addRow("Text", controls.row(text, label("Markers"), markers))
        self._add_title("Title", lambda: draft.shown.title, self._retitle)
        for name, side in zip(("Across", "Up"), draft.figure.on_paper("x", "y"), strict=True):
            self._add_axis(name, side)
        self.problem = label(role="problem", wrap=True)
        self._form.addRow(self.problem)
        legend = controls.Choice("Legend", "Where it goes.", lambda at: draft.edit(legend=at))
        self._add("Legend", legend, lambda: legend.show_options(_PLACES, draft.edits.legend))
        if draft.figure.statistics is not None:
            box = controls.tick_box(
                "Statistics", "Print them with the plot.", lambda on: draft.edit(statistics=on)
            )
            self._add("", box, lambda: box.setChecked(draft.edits.statistics))

    def refresh(self) -> None:
        for update in self._updates:
            update()
        self.problem.setText(" ".join(self._problems.values()))
        self._form.setRowVisible(self.problem, bool(self._problems))

    def forget_typing(self) -> None:
        self._problems.clear()

    def _add(self, name: str, widget: QWidget, update: Callable[[], None]) -> None:
        self._form.addRow(name, widget)
        self._updates.append(update)

    def _add_size(self) -> None:
        draft, span = self._draft, range(SIDES[0], SIDES[1] + 1, 5)
        preset = controls.Choice(
            "Size",
            "The usual widths in journals.",
            lambda mm: draft.edit(size=draft.usual_size(mm)),
        )
        preset.setPlaceholderText("Your own")
        self._add("Size", preset, lambda: preset.show_options(_PRESETS, draft.size[0]))
        tip = "On paper. The text keeps its size."
        width = controls.Count("Width", tip, lambda mm: draft.edit(size=(mm, draft.size[1])), span)
        height = controls.Count(
            "Height", tip, lambda mm: draft.edit(size=(draft.size[0], mm)), span
        )
        for k, side in enumerate((width, height)):
            side.setSuffix(" mm")
            self._updates.append(partial(lambda k, side: side.show_count(draft.size[k]), k, side))
        self._form.addRow("Width", controls.row(width, label("Height"), height))

    def _points(self, name: str, key: str, span: tuple[int, int]) -> QDoubleSpinBox:
        box = QDoubleSpinBox(
            decimals=1, minimum=span[0], maximum=span[1], singleStep=0.5, suffix=" pt"
        )
        box.setKeyboardTracking(False)
        controls.describe(box, name, _SHARED)
        box.valueChanged.connect(lambda size: self._draft.restyle(**{key: size}))

        def update() -> None:
            with QSignalBlocker(box):
                box.setValue(getattr(self._draft.style, key))

        self._updates.append(update)
        return box

    def _add_title(self, name: str, text: Callable[[], str], take: Callable[[str], None]) -> None:
        field = QLineEdit(placeholderText="None")
        controls.describe(field, name, "Leave it empty for none.")
        field.textEdited.connect(take)
        self._add(name, field, lambda: controls.show_text(field, text()))

    def _retitle(self, text: str) -> None:
        self._draft.edit(title=None if text == self._draft.title else text)

    def _add_axis(self, name: str, side: str) -> None:
        draft = self._draft

        def own() -> AxisEdits:
            return getattr(draft.edits, side)

        def retitle(text: str) -> None:
            draft.edit(**{side: replace(own(), title=None if text == own().of else text)})

        self._add_title(name, lambda: getattr(draft.shown.figure, side).title, retitle)
        if getattr(draft.figure, side).names is not None:
            return
        low, high = (QLineEdit(placeholderText="automatic") for _ in range(2))

        def take() -> None:
            self._problems.pop(side, None)
            try:
                ends = [_number(field.text()) for field in (low, high)]
                _check_range(ends[0], ends[1], draft.figure.extent["xy".index(side)])
            except ValueError as error:
                self._problems[side] = str(error)
                self.refresh()
            else:
                draft.edit(**{side: replace(own(), low=ends[0], high=ends[1])})

        def update() -> None:
            for field, end in ((low, own().low), (high, own().high)):
                if side not in self._problems and not _reads_as(field.text(), end):
                    field.setText("" if end is None else in_full(end))

        for field, end in ((low, "from"), (high, "to")):
            controls.describe(field, f"{name}, {end}", "Leave it empty to fit the data.")
            field.textEdited.connect(take)
        self._form.addRow("    from", controls.row(low, label("to"), high))
        self._updates.append(update)


def _number(text: str) -> float | None:
    if not text.strip("-−+., "):
        return None
    try:
        number = float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        number = math.nan
    if not abs(number) < 1e100:
        raise ValueError(f"{quoted(text)} is not a number.")
    return number


def _check_range(low: float | None, high: float | None, extent: tuple[float, float]) -> None:
    start, end = extent[0] if low is None else low, extent[1] if high is None else high
    if not end - start > 1e-9 * max(abs(start), abs(end)):
        raise ValueError(
            "A range goes from the lower number to the higher, so this one is not used."
        )


def _reads_as(text: str, end: float | None) -> bool:
    try:
        return _number(text) == end
    except ValueError:
        return False
