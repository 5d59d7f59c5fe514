"""A grid that sorts, copies, takes pasted cells, and shares the selection."""

from collections.abc import Callable, Iterator

import numpy as np
from PySide6.QtCore import QItemSelection, QItemSelectionModel, QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPaintEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from plsgui.analysis.wording import counted
from plsgui.arrays import Ints
from plsgui.errors import InputError
from plsgui.state.links import Link, Side
from plsgui.state.selection import Selection
from plsgui.ui import theme
from plsgui.ui.clipboard import copied
from plsgui.ui.tables.cells import Cells
from plsgui.ui.tables.model import CellModel, Typed
from plsgui.ui.text import label

_FITTED_COLUMNS = 40  # the rest take the width of the last of these
_NAMES_WIDTH = 220  # that row names may always take
_MOST_EMPTIED = 10_000


class _HeaderView(QHeaderView):
    """A header with a cheap size hint. QHeaderView's own reads 200 headings on every call."""

    names_width = 0

    def sizeHint(self) -> QSize:
        return QSize(self.names_width, self.fontMetrics().height() + 8)


class GridView(QTableView):
    def __init__(
        self,
        name: str,
        selection: Selection | None = None,
        typed: Callable[[Typed], None] | None = None,
        sortable: bool = False,
    ) -> None:
        """`typed` makes it editable, and is given what the user types or pastes."""
        super().__init__()
        self.cell_model = CellModel(self, selection, typed)
        self.typed, self._selection = typed, selection
        self._kept: Ints | None = None
        self._telling = False
        self._widest_name = 0
        across = _HeaderView(Qt.Orientation.Horizontal, self)
        self._names = down = _HeaderView(Qt.Orientation.Vertical, self)
        self.setHorizontalHeader(across)
        self.setVerticalHeader(down)
        self.setModel(self.cell_model)
        self.setAccessibleName(name)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(typed is None)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        for header in (across, down):
            # To draw itself a header asks whether a whole row is selected, cell by cell.
            header.setSelectionModel(QItemSelectionModel(self.cell_model, self))
            header.setTextElideMode(Qt.TextElideMode.ElideMiddle)
            header.setSectionsClickable(True)
        down.setMinimumSectionSize(self.fontMetrics().height() + 6)
        down.setDefaultSectionSize(self.fontMetrics().height() + 6)
        down.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._corner = label(role="muted")
        self._corner.setParent(self)
        self._corner.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._corner.setIndent(4)
        if sortable:
            across.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
            across.setSortIndicatorClearable(True)
            self.setSortingEnabled(True)
            across.sortIndicatorChanged.connect(self._sort)
        if selection is not None:
            selection.changed.connect(self._follow_selection)

    def show_cells(self, cells: Cells, kept: Ints | None = None) -> None:
        """Show `cells`, or only their `kept` rows."""
        before = self.cell_model.cells
        fresh = before is None or _first_headings(before) != _first_headings(cells)
        # A highlight must not pass to the run that takes another's place.
        other_runs = before is not None and before.row_runs != cells.row_runs
        if fresh or other_runs or not np.array_equal(kept, self._kept):  # type: ignore[arg-type]
            self._forget_own_selection()
        self._kept = kept
        self._corner.setText(cells.corner)
        self._corner.setVisible(bool(cells.corner))
        self._fit_names(cells)
        if fresh:
            self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self._arrange(cells)
        if fresh:
            self.fit_columns(cells)

    def _fit_names(self, cells: Cells) -> None:
        count = cells.shape[0]
        sample = {*range(min(count, 30)), *range(count - 1, -1, -(1 + count // 30))}
        names = [cells.corner, *map(cells.row_name, sample)]
        self._widest_name = max(map(self.fontMetrics().horizontalAdvance, names)) + 16
        self._share_width()

    def _share_width(self) -> None:
        """Long names get the room that the columns leave."""
        columns = self.horizontalHeader().length() + self.verticalScrollBar().sizeHint().width()
        spare = self.contentsRect().width() - columns
        self._names.names_width = min(max(_NAMES_WIDTH, spare), self._widest_name)
        self._corner.resize(self._names.sizeHint())
        self.updateGeometries()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def fit_columns(self, cells: Cells) -> None:
        advance, rows = self.fontMetrics().horizontalAdvance, range(min(cells.shape[0], 20))
        margin = 24 if self.isSortingEnabled() else 18
        widths = [
            min(
                280,
                max(
                    [
                        advance(heading) + margin,
                        70 if self.typed else 36,
                        *(advance(cells.text(row, k)) + 14 for row in rows),
                    ]
                ),
            )
            for k, heading in enumerate(_first_headings(cells))
        ]
        self.horizontalHeader().setDefaultSectionSize(max([*widths[-1:], 86]))
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)
        self._share_width()

    def rows_to_copy(self) -> Iterator[list[object]]:
        """The selected cells, or else all, as rows for the clipboard.

        Headers are omitted for part of an editable grid, so that it can be pasted back.
        """
        cells, order = self.cell_model.cells, self.cell_model.order
        assert cells is not None
        rows, columns = self.selected_places()
        if not rows.size:
            rows, columns = np.arange(len(order)), np.arange(cells.shape[1])
        whole = len(rows) == len(order) and len(rows) > 1
        copy = cells.block if self.typed and not whole else cells.with_headers
        return copy(order[rows].tolist(), columns.tolist())

    def paste(self) -> None:
        """Paste the clipboard's cells, starting at the top left of the selection."""
        assert self.typed is not None
        block = copied().cells()
        rows, columns = self.selected_places()
        top, left = (int(places[0]) if places.size else 0 for places in (rows, columns))
        width = max(map(len, block), default=0)
        model = self.cell_model
        if top + len(block) > model.rowCount() or left + width > model.columnCount():
            raise InputError(
                f"The {counted(len(block), 'row')} and {counted(width, 'column')} on the clipboard "
                "do not fit here, so nothing was pasted.",
                "Start from another cell, or paste them as a new table.",
            )
        self.typed(
            [
                (int(model.order[top + i]), left + j, cell)
                for i, row in enumerate(block)
                for j, cell in enumerate(row)
            ]
        )

    def empty_selected_cells(self) -> None:
        assert self.typed is not None
        rows, columns = self.selected_places()
        if len(rows) * len(columns) > _MOST_EMPTIED:
            raise InputError(
                f"At most {_MOST_EMPTIED:,} cells can be emptied at a time.",
                "To leave rows or columns out of the model, exclude them.",
            )
        self.typed([(index.row(), index.column(), "") for index in self.selectedIndexes()])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.typed and event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.empty_selected_cells()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        tint = theme.blend(colours.paper, colours.selected, 0.38)
        if self.palette().color(QPalette.ColorRole.Highlight) != tint:
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.Highlight, tint)
            palette.setColor(QPalette.ColorRole.HighlightedText, QColor(colours.ink))
            self.setPalette(palette)
        super().paintEvent(event)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        cells = self.cell_model.cells
        if self._telling or self._selection is None or cells is None:
            return
        rows, columns = self.selected_places()
        rows = self.cell_model.order[rows]
        if cells.column_link is not None:
            # Whole columns select variables; anything else selects rows.
            by_column = len(rows) == cells.shape[0] and len(columns) < cells.shape[1]
            rows, columns = (rows[:0], columns) if by_column else (rows, columns[:0])
        self._telling = True
        if cells.row_runs:
            self._selection.select_runs(cells.runs_at(rows))
        both = ((cells.row_link, rows), (cells.column_link, columns))
        self._selection.select_links(
            Link(link.side, link.positions[items]) for link, items in both if link is not None
        )
        self._telling = False

    def selected_places(self) -> tuple[Ints, Ints]:
        rows = np.zeros(self.cell_model.rowCount(), bool)
        columns = np.zeros(self.cell_model.columnCount(), bool)
        ranges = self.selectionModel().selection()
        for part in map(ranges.at, range(ranges.size())):
            rows[part.top() : part.bottom() + 1] = columns[part.left() : part.right() + 1] = True
        return np.flatnonzero(rows), np.flatnonzero(columns)

    def _follow_selection(self) -> None:
        link = self.cell_model.cells.row_link if self.cell_model.cells else None
        if not self._telling and link is not None and self._selection is not None:
            shown = self._selection.among(link)[self.cell_model.order]
            if not np.array_equal(np.flatnonzero(shown), self.selected_places()[0]):
                self._forget_own_selection()
                if shown.any() and link.side is Side.ROWS:
                    self.verticalScrollBar().setValue(max(0, int(shown.argmax()) - 2))
        self._follow_runs()
        self.viewport().update()

    def _follow_runs(self) -> None:
        cells = self.cell_model.cells
        if cells and cells.row_runs and self._selection and not self._telling:
            rows = self.selected_places()[0]
            if cells.runs_at(self.cell_model.order[rows]) != self._selection.runs:
                self._forget_own_selection()

    def _forget_own_selection(self) -> None:
        self._telling = True
        self.clearSelection()
        self._telling = False

    def _sort(self) -> None:
        if self.cell_model.cells is not None:
            self._forget_own_selection()
            self._arrange(self.cell_model.cells)

    def _arrange(self, cells: Cells) -> None:
        header = self.horizontalHeader()
        column, order = header.sortIndicatorSection(), np.arange(cells.shape[0])
        if self.isSortingEnabled() and 0 <= column < cells.shape[1]:
            order = cells.order_by(
                column, header.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder
            )
        if self._kept is not None:
            order = order[np.isin(order, self._kept)]
        self.cell_model.show_cells(cells, order)
        for orientation, count in zip(Qt.Orientation, (cells.shape[1], len(order)), strict=True):
            if count:
                self.cell_model.headerDataChanged.emit(orientation, 0, 0)
        for part in (self, header, self.verticalHeader()):
            part.viewport().update()


def _first_headings(cells: Cells) -> list[str]:
    return [cells.shown_heading(column) for column in range(min(cells.shape[1], _FITTED_COLUMNS))]
