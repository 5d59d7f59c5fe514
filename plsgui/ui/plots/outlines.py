"""Converting a drawn plot to plain paths in the picture's coordinates, for export.

On screen, lines are in data coordinates and have cosmetic pens. Many SVG viewers scale such pens
anyway, and a high-resolution PNG would get hairlines.
"""

from itertools import pairwise
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QPaintEngine, QPainter, QPainterPath, QPen, QTransform
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem

from plsgui.ui.theme import LIGHT, blend

_LEAST_IMAGE_ROWS = 600
_LONGEST_WHOLE_LINE = 450  # points


class _Outlines(QGraphicsItem):
    def __init__(
        self, view: pg.ViewBox, paths: list[QPainterPath], pen: QPen, brush: QBrush
    ) -> None:
        super().__init__(view)
        self._area, self._paths, self._pen, self._brush = view.rect(), paths, QPen(pen), brush
        self._pen.setCosmetic(False)
        self._pen.setCapStyle(Qt.PenCapStyle.FlatCap)  # or the dashes run together
        # A PDF would store a translucent line as an outline, at ten times the size.
        colour = pen.color()
        self._pen.setColor(blend(LIGHT.paper, colour.name(), colour.alphaF()))

    def boundingRect(self) -> QRectF:
        return self._area

    def paint(self, painter: QPainter, *_: Any) -> None:
        painter.setPen(self._pen)
        painter.setBrush(self._brush)
        on_pixels = painter.paintEngine().type() == QPaintEngine.Type.Raster
        plain = self._pen.style() == Qt.PenStyle.SolidLine and self._brush == QBrush()
        for path in self._paths:
            if on_pixels and plain and path.elementCount() > _LONGEST_WHOLE_LINE:
                self._paint_segments(painter, path)
            else:
                painter.drawPath(path)

    def _paint_segments(self, painter: QPainter, path: QPainterPath) -> None:
        """Draw a path in segments, since Qt takes many seconds to stroke a long ragged one."""
        pen = QPen(self._pen)
        pen.setCapStyle(Qt.PenCapStyle.SquareCap)
        painter.setPen(pen)
        for piece in path.toSubpathPolygons():
            painter.drawLines([QLineF(*ends) for ends in pairwise(piece.toList())])


def outline(view: pg.ViewBox) -> list[QGraphicsItem]:
    """Replace the view's items with plain paths. Hold the returned items until drawing ends."""
    made: list[QGraphicsItem] = []
    for item in view.childGroup.childItems():
        if not item.isVisible():
            continue
        if isinstance(item, pg.ImageItem):
            _sharpen(item)
            continue
        made.append(_Outlines(view, *_shapes(item, item.itemTransform(view)[0])))
        made[-1].setZValue(item.zValue())
        item.hide()
    return made


def _shapes(item: Any, to_view: QTransform) -> tuple[list[QPainterPath], QPen, QBrush]:
    if isinstance(item, pg.PlotCurveItem):
        return [to_view.map(item.getPath())], item.opts["pen"], QBrush()
    if isinstance(item, QGraphicsPathItem):
        return [to_view.map(item.path())], item.pen(), item.brush()
    assert isinstance(item, pg.InfiniteLine)
    line, span = QPainterPath(), item.boundingRect()
    line.moveTo(span.left(), 0)
    line.lineTo(span.right(), 0)
    return [to_view.map(line)], item.pen, QBrush(Qt.BrushStyle.NoBrush)


def _sharpen(item: pg.ImageItem) -> None:
    """Repeat a heat map's pixel rows, so that a viewer's smoothing does not blend them."""
    area = item.mapRectToParent(item.boundingRect())
    repeats = 1 + _LEAST_IMAGE_ROWS // item.image.shape[1]
    item.setImage(np.repeat(item.image, repeats, axis=1), autoLevels=False)
    item.setRect(area)
