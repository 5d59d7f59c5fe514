"""The dialog's controls for the colours and the words of the legend."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPixmap
from PySide6.QtWidgets import QColorDialog, QGridLayout, QLineEdit, QToolButton, QWidget

from plsgui.ui import controls
from plsgui.ui.figure_dialog.draft import FigureDraft
from plsgui.ui.plots.legend import LegendKey, keys_of
from plsgui.ui.plots.pictures import colours_for
from plsgui.ui.text import label

_MOST_LISTED = 14
_HINT = (
    "Click a colour to change it, and type other words or none. Both hold for all the figures. To "
    "colour rows by another column, choose Colour above the plots."
)


class LegendForm(QWidget):
    def __init__(self, draft: FigureDraft) -> None:
        super().__init__()
        self._draft = draft
        self._grey = controls.tick_box(
            "Greyscale",
            "For all the figures of this project, and its report.",
            lambda on: draft.restyle(greyscale=on),
        )
        self._swatches: dict[str, QToolButton] = {}
        self._fields: dict[str, QLineEdit] = {}
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        for row, key in enumerate(self._keys()):
            self._fields[key.name] = field = QLineEdit(placeholderText="Not in the legend")
            controls.describe(field, f"Words for {key.text}", "What the legend says.")
            field.textEdited.connect(partial(self._reword, key))
            grid.addWidget(field, row, 1)
            if key.colour is not None:
                swatch = controls.small_button(
                    key.text, "Choose its colour.", partial(self._ask, key.name)
                )
                self._swatches[key.name] = swatch
                grid.addWidget(swatch, row, 0)
        grey, hint = controls.row(self._grey, controls.STRETCH), label(_HINT, "muted", wrap=True)
        self.setLayout(controls.column(grey, grid, hint, controls.STRETCH, margin=9))

    def refresh(self) -> None:
        style = self._draft.style
        self._grey.setChecked(style.greyscale)
        for key in self._keys():
            controls.show_text(self._fields[key.name], style.words.get(key.name, key.text))
            if key.colour is not None:
                patch = QPixmap(16, 16)
                patch.fill(key.colour)
                self._swatches[key.name].setIcon(QIcon(patch))
                self._swatches[key.name].setEnabled(not style.greyscale)

    @property
    def names(self) -> set[str]:
        return set(self._fields)

    def _keys(self) -> list[LegendKey]:
        keys = keys_of(self._draft.figure, colours_for(self._draft.style))
        return [key for key in keys if key.name][:_MOST_LISTED]

    def _reword(self, key: LegendKey, text: str) -> None:
        self._draft.reword(key.name, None if text == key.text else text)

    def _ask(self, name: str) -> None:
        def take(colour: QColor) -> None:
            self._draft.restyle(colours={**self._draft.style.colours, name: colour.name()})

        now = next(key.colour for key in self._keys() if key.name == name)
        dialog = QColorDialog(now or QColor(), self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.colorSelected.connect(take)
        dialog.open()
