"""The dialog's controls for colours."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPixmap
from PySide6.QtWidgets import QColorDialog, QPushButton, QWidget

from plsgui.ui import controls
from plsgui.ui.figure_dialog.draft import FigureDraft
from plsgui.ui.plots.legend import LegendKey, keys_of
from plsgui.ui.plots.pictures import colours_for
from plsgui.ui.text import label, shortened

_MOST_LISTED = 14


class ColourForm(QWidget):
    def __init__(self, draft: FigureDraft) -> None:
        super().__init__()
        self._draft = draft
        self._grey = controls.tick_box(
            "Greyscale",
            "For all the figures of this project, and its report.",
            lambda on: draft.restyle(greyscale=on),
        )
        self._buttons: dict[str, QPushButton] = {}
        for key in self._keys():
            button = controls.button(
                shortened(key.text, 40), "Choose its colour.", partial(self._ask, key.name)
            )
            button.setStyleSheet("text-align: left")
            self._buttons[key.name] = button
        hint = (
            "Click a class to choose its colour. It keeps that in every plot."
            if self._buttons
            else "This plot has no classes. To colour rows by class, choose Colour above the plots."
        )
        grey = controls.row(self._grey, controls.STRETCH)
        parts = label(hint, "muted", wrap=True), *self._buttons.values()
        self.setLayout(controls.column(grey, *parts, controls.STRETCH, margin=9))

    def refresh(self) -> None:
        greyscale = self._draft.style.greyscale
        self._grey.setChecked(greyscale)
        for key in self._keys():
            swatch = QPixmap(16, 16)
            swatch.fill(key.colour or QColor())
            self._buttons[key.name].setIcon(QIcon(swatch))
            self._buttons[key.name].setEnabled(not greyscale)

    def forget_colours(self) -> None:
        colours = self._draft.style.colours.items()
        self._draft.restyle(colours={of: each for of, each in colours if of not in self._buttons})

    def _keys(self) -> list[LegendKey]:
        keys = keys_of(self._draft.figure, colours_for(self._draft.style))
        return [key for key in keys if key.colour is not None][:_MOST_LISTED]

    def _ask(self, name: str) -> None:
        def take(colour: QColor) -> None:
            self._draft.restyle(colours={**self._draft.style.colours, name: colour.name()})

        now = next(key.colour for key in self._keys() if key.name == name)
        dialog = QColorDialog(now or QColor(), self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.colorSelected.connect(take)
        dialog.open()
