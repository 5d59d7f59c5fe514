"""The field above the spectra, in which stretches of them are typed."""

from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from plsgui.analysis.bands import EXAMPLE, bands_in_words, columns_in_bands
from plsgui.analysis.spectrum import Headers
from plsgui.state.document import Document
from plsgui.state.links import Side
from plsgui.ui import controls
from plsgui.ui.text import label

_HINT = "Or drag along the plot. Then exclude them, or keep only them, with the buttons below."


class BandBar(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.field = QLineEdit(placeholderText=f"Such as {EXAMPLE}", maxLength=10**6)
        controls.describe(self.field, "Wavelengths", "The stretches to select. Press Enter.")
        hint = label(_HINT, "muted")
        hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        row = controls.row(label("Select"), self.field, hint)
        row.setStretchFactor(self.field, 2)
        row.setStretchFactor(hint, 3)
        self.setLayout(row)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.field.editingFinished.connect(self._select)
        document.selection.changed.connect(self._follow_selection)

    def refresh(self) -> None:
        if not self.field.isModified():
            self._show_selection()

    def _follow_selection(self) -> None:
        if self.isVisible():
            self._show_selection()

    def _show_selection(self) -> None:
        table = Headers.of(self._document.dataset)
        self.field.setText(bands_in_words(self._document.selection.columns, table))

    def _select(self) -> None:
        document = self._document
        if self.field.isModified() and (spectra := Headers.of(document.dataset).spectra):
            with document.workers.messages.reporting():
                columns = columns_in_bands(self.field.text(), spectra)
                document.workers.messages.clear()
                document.selection.select(Side.COLUMNS, columns)
                self._show_selection()
