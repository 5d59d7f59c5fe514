"""The small field beside the response, for its unit."""

from PySide6.QtWidgets import QLineEdit

from plsgui.analysis.roles import Role, columns_with
from plsgui.state.document import Document
from plsgui.state.tasks import has_classes
from plsgui.ui import controls


class UnitField(QLineEdit):
    def __init__(self, document: Document) -> None:
        super().__init__(placeholderText="unit")
        self._document = document
        tip = "Such as % or mg/kg. It is shown in plots, tables and reports, and converts nothing."
        controls.describe(self, "Unit of the response", tip)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("mg/kg") + 16)
        self.editingFinished.connect(self._take)

    def refresh(self) -> None:
        document, columns = self._document, self._columns
        self.setVisible(len(columns) == 1 and not has_classes(document))
        if len(columns) == 1 and not self.isModified():
            self.setText(document.units.get(document.dataset.names[columns[0]], ""))

    @property
    def _columns(self) -> list[int]:
        return columns_with(self._document.request.roles, Role.RESPONSE)

    def _take(self) -> None:
        if self.isModified():
            self.setModified(False)
            self._document.set_unit(self._columns, self.text())
