"""An interactive plot, with mouse and keyboard selection, panning and zooming."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem, QToolTip

from plsgui.state.links import Side
from plsgui.state.selection import Combine, Selection, adding, replacing, subtracting
from plsgui.state.tool import Tool
from plsgui.ui import theme
from plsgui.ui.plots import styles
from plsgui.ui.plots.canvas import Canvas
from plsgui.ui.plots.picking import Hit, item_at, items_inside
from plsgui.ui.text import as_markup

_PAN_KEYS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
_ZOOM_KEYS = {Qt.Key.Key_Plus: 0.8, Qt.Key.Key_Equal: 0.8, Qt.Key.Key_Minus: 1.25}
_SHORTEST_DRAG = 4  # pixels


def combining(modifiers: Qt.KeyboardModifier) -> Combine:
    if modifiers & Qt.KeyboardModifier.ControlModifier:
        return subtracting
    return adding if modifiers & Qt.KeyboardModifier.ShiftModifier else replacing


class PlotView(Canvas):
    """An interactive canvas.

    The left button selects, or pans with the pan tool. The wheel zooms; the middle button pans.
    """

    count_clicked = Signal(int)
    row_opened = Signal()
    choice_dragged = Signal(str, float)

    def __init__(self, selection: Selection, tool: Callable[[], Tool]) -> None:
        super().__init__(theme.colours(), selection)
        self._selection, self._tool = selection, tool
        self._trail: list[QPointF] = []  # of a drag, in the widget's coordinates
        self._held_guide: tuple[str, pg.InfiniteLine] | None = None
        self._panning = False
        self._band = QGraphicsPathItem()
        self._band.setZValue(1e9)
        self.scene().addItem(self._band)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        selection.changed.connect(self._follow_selection)

    @property
    def density(self) -> float:
        return self.devicePixelRatioF()

    def place_of(self, x: float, y: float) -> QPoint:
        """The widget position of a point in data coordinates."""
        assert self.figure is not None
        return self.mapFromScene(self.view.mapViewToScene(QPointF(*self.figure.on_paper(x, y))))

    def hit(self, place: QPointF) -> Hit | None:
        if self.figure is None or not self._inside(place):
            return None
        (left, right), (low, high) = self.view.viewRange()
        pixel = (right - left) / self.view.width(), (high - low) / self.view.height()
        return item_at(self.figure, *self._in_data(place), self.figure.on_paper(*pixel))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place, button = event.position(), event.button()
        self.setFocus()
        if self._inside(place) and button in (
            Qt.MouseButton.LeftButton,
            Qt.MouseButton.MiddleButton,
        ):
            self._trail = [place]
            self._panning = button == Qt.MouseButton.MiddleButton or self._tool() is Tool.PAN
            self._held_guide = self._guide_at(place)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        place = event.position()
        if not self._trail:
            self._hover(place, event.globalPosition().toPoint())
        elif len(self._trail) > 1 or (place - self._trail[0]).manhattanLength() >= _SHORTEST_DRAG:
            self._trail.append(place)
            if self._held_guide is not None:
                self._held_guide[1].setPos(self._in_view(place))
            elif self._panning:
                self._pan(self._trail[-2] - place)
            else:
                self._show_band()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        combine = combining(event.modifiers())
        if len(self._trail) == 1 and event.button() == Qt.MouseButton.LeftButton:
            self._click(self._trail[0], combine)
        elif len(self._trail) > 1 and self._held_guide is not None:
            self.choice_dragged.emit(self._held_guide[0], abs(self._in_data(self._trail[-1])[1]))
        elif len(self._trail) > 1 and not self._panning and self.figure is not None:
            outline = np.array([self._in_data(corner) for corner in self._outline()])
            self._selection.select_links(items_inside(self.figure, outline), combine)
        self._trail = []
        self._band.setPath(QPainterPath())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        hit = self.hit(event.position())
        if hit is None or hit.link is None:
            self.reset_view()
        elif hit.link.side is Side.ROWS:
            self._selection.select(*hit.link)
            self.row_opened.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _PAN_KEYS:
            self._pan(QPointF(*_PAN_KEYS[key]) * 40)
        elif key in _ZOOM_KEYS:
            self.view.scaleBy((_ZOOM_KEYS[key],) * 2)
        elif key == Qt.Key.Key_Home:
            self.reset_view()
        else:
            event.ignore()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.viewport().update()

    def drawForeground(self, painter: QPainter, _: QRectF) -> None:
        if self.hasFocus():
            painter.setPen(styles.pen(styles.faded(self.colours.accent, 0.5)))
            painter.drawRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if getattr(self, "figure", None) is not None:  # the first events come before that is set
            self.use_colours(self.colours.chosen)

    def use_colours(self, chosen: tuple[tuple[str, str], ...]) -> None:
        """Follow the theme, but for these colours of the user's."""
        if (colours := replace(theme.colours(), chosen=chosen)) != self.colours:
            self.colours = colours
            self.redraw()

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.draw_selection()

    def _follow_selection(self) -> None:
        if self.isVisible():
            self.draw_selection()

    def _inside(self, place: QPointF) -> bool:
        return self.view.sceneBoundingRect().contains(self.mapToScene(place.toPoint()))

    def _in_view(self, place: QPointF) -> QPointF:
        return self.view.mapSceneToView(self.mapToScene(place.toPoint()))

    def _in_data(self, place: QPointF) -> tuple[float, float]:
        assert self.figure is not None
        point = self._in_view(place)
        return self.figure.on_paper(point.x(), point.y())

    def _guide_at(self, place: QPointF) -> tuple[str, pg.InfiniteLine] | None:
        for guide, line in self.drawing.guides:
            on_line = self.place_of(self._in_data(place)[0], guide.at)
            if guide.sets and (place - on_line).manhattanLength() <= _SHORTEST_DRAG + 1:
                return guide.sets, line
        return None

    def _hover(self, place: QPointF, on_screen: QPoint) -> None:
        hit = self.hit(place)
        QToolTip.showText(on_screen, as_markup(hit.text) if hit else "", self)
        shape = (
            Qt.CursorShape.OpenHandCursor
            if self._tool() is Tool.PAN
            else Qt.CursorShape.ArrowCursor
        )
        if self.figure is not None and self._guide_at(place):
            sizing = Qt.CursorShape.SizeHorCursor, Qt.CursorShape.SizeVerCursor
            shape = self.figure.on_paper(*sizing)[1]
        self.viewport().setCursor(shape)

    def _pan(self, shift: QPointF) -> None:
        move = self._in_view(shift) - self._in_view(QPointF())
        self.view.translateBy(x=move.x(), y=move.y())

    def _click(self, place: QPointF, combine: Combine) -> None:
        hit = self.hit(place)
        if self.figure is not None and self.figure.sets_count:
            self.count_clicked.emit(max(1, round(self._in_data(place)[0])))
        elif hit is not None and hit.link is not None:
            self._selection.select(*hit.link, combine)
        elif combine is replacing:
            self._selection.clear()

    def _outline(self) -> list[QPointF]:
        assert self.figure is not None
        if self._tool() is Tool.LASSO and not self.figure.along:
            return self._trail
        box = QRectF(self._trail[0], self._trail[-1])
        whole = self.view.sceneBoundingRect()
        if self.figure.along and self.figure.sideways:
            box.setLeft(whole.left())
            box.setRight(whole.right())
        elif self.figure.along:
            box.setTop(whole.top())
            box.setBottom(whole.bottom())
        return [box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft()]

    def _show_band(self) -> None:
        path = QPainterPath()
        path.addPolygon([self.mapToScene(corner.toPoint()) for corner in self._outline()])
        path.closeSubpath()
        self._band.setPen(styles.pen(self.colours.selected, dashed=True))
        self._band.setBrush(styles.faded(self.colours.selected, 0.08))
        self._band.setPath(path)
