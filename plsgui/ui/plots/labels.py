"""Names beside points and guides, placed so that none covers another."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from plsgui.arrays import Floats, Mask
from plsgui.ui.figures.figure import Guide, Points, Tone
from plsgui.ui.plots import styles
from plsgui.ui.theme import LIGHT, Colours

_WIDEST = 150
_MOST_TRIED = 120
_AREA_OF_ONE = 4500  # square pixels of plot for each label, so that they never crowd it


def in_pixels(view: pg.ViewBox, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """From the data to the view's own coordinates."""
    (left, right), (low, high) = view.viewRange()
    u, v = (x - left) / (right - left), (y - low) / (high - low)
    u, v = 1 - u if view.xInverted() else u, v if view.yInverted() else 1 - v
    return u * view.width(), v * view.height()


class Labels(pg.GraphicsWidget):
    """Lies over the view. Selected points are named first, then those furthest from the middle."""

    def __init__(self, view: pg.ViewBox, font: QFont) -> None:
        super().__init__(view)
        self._view, self._font, self._metrics = view, font, QFontMetricsF(font)
        self._points: Sequence[tuple[Points, Mask]] = ()
        self._guides: Sequence[Guide] = ()
        self._colours = LIGHT
        self._placed: list[tuple[QRectF, str, QColor]] | None = None
        self.setZValue(1e6)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.setFlag(QGraphicsItem.GraphicsItemFlag.ItemClipsToShape)
        view.sigResized.connect(self._forget)
        view.sigRangeChanged.connect(self._forget)

    def show_names(
        self, points: Sequence[tuple[Points, Mask]], guides: Sequence[Guide], colours: Colours
    ) -> None:
        """Each layer comes with its selected items."""
        self._points, self._guides, self._colours = points, guides, colours
        self._forget()

    @property
    def placed(self) -> list[tuple[QRectF, str, QColor]]:
        if self._placed is None:
            self._placed = list(self._guide_labels())
            self._place_point_labels(self._placed)
        return self._placed

    def paint(
        self, painter: QPainter, _: QStyleOptionGraphicsItem, __: QWidget | None = None
    ) -> None:
        painter.setFont(self._font)
        for box, text, colour in self.placed:
            # Lines that pass behind a name must not strike it through.
            painter.fillRect(box.adjusted(0, 2, 0, -2), styles.faded(self._colours.paper, 0.7))
            painter.setPen(colour)
            painter.drawText(QPointF(box.left(), box.top() + self._metrics.ascent()), text)

    def _forget(self) -> None:
        self._placed = None
        self.setGeometry(self._view.rect())
        self.update()

    def _guide_labels(self) -> Iterator[tuple[QRectF, str, QColor]]:
        boxes: list[QRectF] = []
        for guide in self._guides:
            at = np.array([guide.at])
            x, y = (float(each[0]) for each in in_pixels(self._view, at, at))
            width, height = self._metrics.horizontalAdvance(guide.label), self._metrics.height()
            right = self._view.width() - width - 3
            if guide.direction == "upright":
                places = [
                    (x + 4, 1.0),
                    (x - width - 4, 1.0),
                    (x + 4, height),
                    (x - width - 4, height),
                ]
            else:
                places = [(right, y - height - 1), (right, y + 1), (3, y - height - 1)]
            for left, top in places:
                box = QRectF(left, top, width, height)
                if self._view.rect().contains(box) and not any(map(box.intersects, boxes)):
                    boxes.append(box)
                    yield box, guide.label, styles.tone_colour(self._colours, guide.tone)
                    break

    def _place_point_labels(self, placed: list[tuple[QRectF, str, QColor]]) -> None:
        if not self._points:
            return
        width, height = self._view.width(), self._view.height()
        spots = [in_pixels(self._view, layer.x, layer.y) for layer, _ in self._points]
        x, y = (np.concatenate(each) for each in zip(*spots, strict=True))
        seen = np.flatnonzero((x >= 0) & (x < width) & (y >= 0) & (y < height))
        taken = np.zeros((int(height) + 1, int(width) + 1), bool)
        taken[y[seen].astype(int), x[seen].astype(int)] = True
        for box, _, _ in placed:
            taken[_area(box)] = True
        most = len(placed) + max(8, int(width * height / _AREA_OF_ONE))
        for layer, item, spot, selected in self._candidates(spots):
            text = self._metrics.elidedText(
                str(layer.names[item]), Qt.TextElideMode.ElideMiddle, _WIDEST
            )
            for box in self._boxes_around(spot, text, layer.size / 2 + 1 + 4 * selected):
                if self._view.rect().contains(box) and not taken[_area(box, 2)].any():
                    taken[_area(box)] = True
                    placed.append((box, text, self._colour(layer, selected)))
                    break
            if len(placed) >= most:
                return

    def _candidates(
        self, spots: Sequence[tuple[Floats, Floats]]
    ) -> Iterator[tuple[Points, int, QPointF, bool]]:
        width, height = self._view.width(), self._view.height()
        ranked = []
        for number, ((layer, selected), (x, y)) in enumerate(zip(self._points, spots, strict=True)):
            wanted = (x >= 0) & (x < width) & (y >= 0) & (y < height) & (selected | layer.labelled)
            items = np.flatnonzero(wanted)
            if items.size and layer.names is not None:
                u, v = x[items] / width, y[items] / height
                # A small layer, such as the responses among the predictors, is named in full.
                rank = (
                    np.hypot(u - u.mean(), v - v.mean()) + 9 * selected[items] + 3 * (len(x) < 13)
                )
                best = np.argpartition(-rank, min(_MOST_TRIED, len(rank) - 1))[:_MOST_TRIED]
                ranked += [(-rank[k], number, items[k]) for k in best]
        for _, number, item in sorted(ranked)[:_MOST_TRIED]:
            (layer, selected), (x, y) = self._points[number], spots[number]
            yield layer, int(item), QPointF(x[item], y[item]), bool(selected[item])

    def _boxes_around(self, spot: QPointF, text: str, gap: float) -> Iterator[QRectF]:
        width, height = self._metrics.horizontalAdvance(text), self._metrics.height()
        for across, down in (
            (gap + 2, -height / 2),
            (-width - gap - 2, -height / 2),
            (-width / 2, -height - gap + 1),
            (-width / 2, gap - 1),
        ):
            yield QRectF(spot.x() + across, spot.y() + down, width, height)

    def _colour(self, layer: Points, selected: bool) -> QColor:
        if selected:
            return QColor(self._colours.selected)
        plain = layer.colouring is not None or layer.tone in (Tone.BLUE, Tone.ORANGE, Tone.GREY)
        return (
            QColor(self._colours.muted) if plain else styles.tone_colour(self._colours, layer.tone)
        )


def _area(box: QRectF, margin: int = 0) -> tuple[slice, slice]:
    top, left = max(0, int(box.top()) - margin), max(0, int(box.left()) - margin)
    return slice(top, int(box.bottom()) + margin), slice(left, int(box.right()) + margin)
