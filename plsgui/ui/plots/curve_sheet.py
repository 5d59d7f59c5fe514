"""Drawing every one of many curves, such as spectra, without holding up the window."""

import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QPaintEngine, QPainter, QPen
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from plsgui.arrays import Floats, Ints, Mask
from plsgui.ui.figures.figure import Curves, Tone
from plsgui.ui.plots import styles, thinning
from plsgui.ui.plots.overlay import Overlay, in_pixels
from plsgui.ui.theme import Colours, blend

_POINTS_AT_ONCE = 6000
_SECONDS_AT_ONCE = 0.02
# An export with more points gets its curves as an image, or the file would be too slow to open.
MOST_VECTOR_POINTS = 150_000
_MOST_SMOOTHED = 500_000  # points
_PRINTED_DENSITY = 300 / 96
_PRINTED_WIDTH = 0.6  # of a curve, in pixels


class Bundle(NamedTuple):
    """Some of a layer's curves, in one colour."""

    layer: Curves
    rows: Ints
    joins: Mask  # for each place along x, whether the line is drawn on to the next
    colour: QColor
    width: float = 1


def bundles_of(layer: Curves, excluded: Floats | None, colours: Colours) -> list[Bundle]:
    """Excluded curves, and the `excluded` stretches of the others, are grey."""
    joins, out = thinning.joins_of(len(layer.x), layer.breaks), np.zeros(len(layer.x), bool)
    for low, high in () if excluded is None else excluded:
        out |= (layer.x >= low) & (layer.x <= high)
    out |= np.roll(out, -1)
    idle = np.zeros(len(layer.ys), bool) if layer.excluded is None else layer.excluded
    grey, colouring = blend(colours.paper, colours.ink, 0.3), layer.colouring
    bundles = [
        Bundle(layer, np.flatnonzero(idle), joins, grey),
        Bundle(layer, np.flatnonzero(~idle), joins & out, grey),
    ]
    codes = np.zeros(len(idle), int) if colouring is None else colouring.codes
    for code in np.unique(codes).tolist():
        colour = (
            styles.code_colour(colours, colouring, code)
            if colouring
            else styles.tone_colour(colours, Tone.BLUE)
        )
        rows = np.flatnonzero((codes == code) & ~idle)
        bundles.append(Bundle(layer, rows, joins & ~out, blend(colours.paper, colour.name(), 0.9)))
    return [each for each in bundles if each.rows.size and each.joins.any()]


class CurveSheet(Overlay):
    """The overlay that draws curves. On screen it fills an image a little at a time."""

    def __init__(self, view: pg.ViewBox, depth: float) -> None:
        super().__init__(view, depth)
        self._bundles: Sequence[Bundle] = ()
        self._image: QImage | None = None
        self._pending: Iterator[None] | None = None
        # The last finished image and what it spans, shown while a zoom is being drawn.
        self._earlier: tuple[QImage, list[list[float]]] | None = None
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._draw_more)

    @property
    def is_drawing(self) -> bool:
        return self._pending is not None

    def show_bundles(self, bundles: Sequence[Bundle]) -> None:
        if len(bundles) != len(self._bundles) or not all(map(_alike, bundles, self._bundles)):
            self._bundles, self._earlier = bundles, None
            self._forget()

    def paint(
        self, painter: QPainter, _: QStyleOptionGraphicsItem, screen: QWidget | None = None
    ) -> None:
        if not self._bundles:
            return
        if screen is None:
            self._print(painter)
            return
        if self._image is None:
            self._image = self._blank(screen.devicePixelRatioF())
            self._pending = self._filling(self._image)
            self._draw_more()
        if self._pending is not None and self._earlier is not None:
            image, spans = self._earlier
            x, y = in_pixels(self._view, *np.array(spans))
            painter.drawImage(QRectF(QPointF(x.min(), y.min()), QPointF(x.max(), y.max())), image)
        else:
            painter.drawImage(QPointF(), self._image)

    def _forget(self) -> None:
        self._image = self._pending = None
        super()._forget()

    def _draw_more(self) -> None:
        if self._pending is None or self._image is None:
            return
        end = time.monotonic() + _SECONDS_AT_ONCE
        if any(time.monotonic() > end for _ in self._pending):
            self._timer.start()
        else:
            self._pending, self._earlier = None, (self._image, self._view.viewRange())
        if self._pending is None or self._earlier is None:
            self.update()

    @property
    def _points(self) -> int:
        return sum(len(each.rows) * thinning.thinned(len(each.joins)) for each in self._bundles)

    def _blank(self, density: float) -> QImage:
        size = (self._view.size() * density).toSize()
        image = QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
        image.setDevicePixelRatio(density)
        image.fill(Qt.GlobalColor.transparent)
        return image

    def _strokes(self) -> Iterator[tuple[Bundle, Floats, Floats, Mask]]:
        """The curves, a few at a time, in pixels."""
        across = self._view.viewRange()[0]
        for bundle in self._bundles:
            layer, step = bundle.layer, 1 + _POINTS_AT_ONCE // len(bundle.joins)
            for start in range(0, len(bundle.rows), step):
                ys = layer.ys[bundle.rows[start : start + step]]
                x, y, joined = thinning.strokes(layer.x, ys, bundle.joins, across)
                if len(x):
                    yield bundle, *in_pixels(self._view, x, y), joined

    def _filling(self, image: QImage) -> Iterator[None]:
        smooth = self._points <= _MOST_SMOOTHED
        for bundle, x, y, joined in self._strokes():
            # Qt is quick only with lines of one device pixel.
            width = 1 if bundle.width == 1 else bundle.width * image.devicePixelRatio()
            with QPainter(image) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing, smooth)
                painter.setPen(styles.pen(bundle.colour, width))
                painter.drawPath(pg.arrayToQPath(x, y, connect=joined, finiteCheck=False))
            yield

    def _print(self, painter: QPainter) -> None:
        on_pixels = painter.paintEngine().type() == QPaintEngine.Type.Raster
        if self._points > MOST_VECTOR_POINTS:
            density = abs(painter.transform().m11()) if on_pixels else _PRINTED_DENSITY
            image = self._blank(min(density, _PRINTED_DENSITY))
            for _ in self._filling(image):
                pass
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(self.rect(), image)
            return
        lines = PrimitiveArray(QLineF, 4)
        for bundle, x, y, joined in self._strokes():
            painter.setPen(QPen(bundle.colour, _PRINTED_WIDTH))
            if not on_pixels:
                painter.drawPath(pg.arrayToQPath(x, y, connect=joined, finiteCheck=False))
            elif (starts := np.flatnonzero(joined)).size:
                # In segments, since Qt takes many seconds to stroke a long ragged path.
                lines.resize(len(starts))
                lines.ndarray()[:] = np.c_[x[starts], y[starts], x[starts + 1], y[starts + 1]]
                painter.drawLines(*lines.drawargs())


def _alike(one: Bundle, other: Bundle) -> bool:
    same = one.layer is other.layer and one.colour == other.colour
    return same and np.array_equal(one.rows, other.rows)
