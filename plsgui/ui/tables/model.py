"""Cells as a Qt table model."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QColor

from plsgui.arrays import Ints
from plsgui.files.reading.copied_cells import Cell
from plsgui.files.writing.cells import cell_text
from plsgui.state.links import Link
from plsgui.state.selection import Selection
from plsgui.ui import theme
from plsgui.ui.clipboard import decimal_mark
from plsgui.ui.figures.figure import Tone
from plsgui.ui.tables.cells import Cells
from plsgui.ui.text import as_markup, one_line

Index = QModelIndex | QPersistentModelIndex
Typed = Sequence[tuple[int, int, Cell]]  # row, column and content

_ROOT = QModelIndex()
# Plain ints for speed, since Qt asks for seven roles of every cell that it paints.
_DISPLAY, _EDIT, _TIP, _ALIGN, _GROUND, _INK = (
    getattr(Qt.ItemDataRole, f"{name}Role").value
    for name in ("Display", "Edit", "ToolTip", "TextAlignment", "Background", "Foreground")
)
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_READ_ONLY = (
    Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemNeverHasChildren
)


class CellModel(QAbstractTableModel):
    def __init__(
        self, parent: QObject, selection: Selection | None, typed: Callable[[Typed], None] | None
    ) -> None:
        super().__init__(parent)
        self.cells: Cells | None = None
        self.order: Ints = np.zeros(0, np.intp)  # the rows on show
        self._columns, self._selection, self._typed = 0, selection, typed
        self._flags = _READ_ONLY | Qt.ItemFlag.ItemIsEditable if typed else _READ_ONLY

    def show_cells(self, cells: Cells, order: Ints) -> None:
        """Show `cells` in row `order`, keeping the cursor and scrolling if the shape is equal."""
        if self.cells is not None and (len(order), cells.shape[1]) == (
            len(self.order),
            self._columns,
        ):
            self.cells, self.order = cells, order
            return
        self.beginResetModel()
        self.cells, self.order, self._columns = cells, order, cells.shape[1]
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._columns

    def flags(self, index: Index) -> Qt.ItemFlag:
        return self._flags if self.cells and self.cells.is_editable(index.column()) else _READ_ONLY

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        cells = self.cells
        if cells is None or role not in (_DISPLAY, _EDIT, _TIP, _ALIGN, _GROUND, _INK):
            return None
        row, column = int(self.order[index.row()]), index.column()
        if role == _DISPLAY:
            return cells.text(row, column)
        if role == _ALIGN:
            return _RIGHT if isinstance(cells.value(row, column), int | float) else None
        if role == _GROUND:
            return self._ground(cells, row, column)
        if role == _INK:
            return QColor(theme.colours().muted) if cells.is_idle(row, column) else None
        if role == _EDIT:
            return cell_text(cells.value(row, column), decimal_mark())
        return as_markup(tip) if (tip := cells.tip(row, column)) else None

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        if self._typed is not None and value != self.data(index, _EDIT):
            self._typed([(int(self.order[index.row()]), index.column(), str(value))])
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if self.cells is None or role not in (_DISPLAY, _TIP):
            return None
        if orientation == Qt.Orientation.Vertical:
            name = self.cells.row_name(int(self.order[section]))
            return name if role == _DISPLAY else as_markup(name)
        if role == _DISPLAY:
            return one_line(self.cells.shown_heading(section))
        return as_markup(self.cells.heading_tip(section))

    def _ground(self, cells: Cells, row: int, column: int) -> QColor | None:
        colours = theme.colours()
        if (
            self._is_selected(cells.row_link, row)
            or self._is_selected(cells.column_link, column)
            or (self._selection and self._selection.runs & cells.runs_at([row]))
        ):
            return theme.blend(colours.paper, colours.selected, 0.22)
        if (tone := cells.tone(row, column)) is None:
            return None
        tint = colours.muted if tone < 0 else colours.classes[tone]
        return theme.blend(colours.paper, tint, {Tone.RED: 0.35, Tone.ORANGE: 0.24}.get(tone, 0.11))  # type: ignore[call-overload]

    def _is_selected(self, link: Link | None, item: int) -> bool:
        if link is None or self._selection is None:
            return False
        return self._selection.has(link.side, link.positions[item])
