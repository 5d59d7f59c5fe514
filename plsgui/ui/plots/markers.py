"""Fast scatter markers. pyqtgraph's scatter item is too slow with many points or colours."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen, QPixmap, QTransform
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from plsgui.arrays import Floats, Ints
from plsgui.ui.figures.figure import Points
from plsgui.ui.plots import thinning
from plsgui.ui.plots.overlay import Overlay, in_pixels


class Look(NamedTuple):
    """The style of one marker."""

    symbol: str
    size: float
    fill: int | None  # colours are ARGB
    edge: int | None
    edge_width: float


class Batch(NamedTuple):
    """Points to draw together, each with an index into `looks`."""

    x: Floats
    y: Floats
    looks: tuple[Look, ...]
    codes: Ints  # each point's look


def marker_size(points: Points, scale: float) -> float:
    """In pixels. Many points get smaller markers."""
    count = len(points.x)
    return scale * (points.size if count <= 300 else min(points.size, 6 if count <= 3000 else 4))


class Markers(Overlay):
    """The overlay that draws points: as pixmaps on screen, and as vector paths for export."""

    def __init__(self, view: pg.ViewBox, depth: float) -> None:
        super().__init__(view, depth)
        self._batches: Sequence[Batch] = ()
        self._placed: list[Batch] | None = None
        self._fragments = PrimitiveArray(QPainter.PixmapFragment, 10)

    def show_batches(self, batches: Sequence[Batch]) -> None:
        self._batches = batches
        self._forget()

    @property
    def placed(self) -> list[Batch]:
        """The points that are drawn, in pixels."""
        if self._placed is None:
            self._placed = []
            for x, y, looks, codes in self._batches:
                kept = thinning.visible_points(x, y, *self._view.viewRange())
                if kept.size:
                    spots = in_pixels(self._view, x[kept], y[kept])
                    self._placed.append(Batch(*spots, looks, codes[kept]))
        return self._placed

    def paint(
        self, painter: QPainter, _: QStyleOptionGraphicsItem, screen: QWidget | None = None
    ) -> None:
        for batch in self.placed:
            if screen is None:
                _draw_outlines(painter, batch)
            else:
                self._stamp(painter, batch, screen.devicePixelRatioF())

    def _forget(self) -> None:
        self._placed = None
        super()._forget()

    def _stamp(self, painter: QPainter, batch: Batch, density: float) -> None:
        strip = _strip(batch.looks, density)
        side = strip.height()
        self._fragments.resize(len(batch.x))
        fragments = self._fragments.ndarray()
        fragments[:, 0], fragments[:, 1], fragments[:, 2] = batch.x, batch.y, batch.codes * side
        fragments[:, 3:] = 0, side, side, 1 / density, 1 / density, 0, 1
        painter.drawPixmapFragments(*self._fragments.drawargs(), QPixmap.fromImage(strip))  # type: ignore[call-arg]


def _drawing_kit(look: Look) -> tuple[QPainterPath, QPen, QBrush]:
    path = QTransform().scale(look.size, look.size).map(Symbols[look.symbol])
    pen = QPen(Qt.PenStyle.NoPen)
    if look.edge is not None:
        pen = QPen(QColor.fromRgba(look.edge), look.edge_width)
    return path, pen, QBrush() if look.fill is None else QBrush(QColor.fromRgba(look.fill))


def _draw_outlines(painter: QPainter, batch: Batch) -> None:
    """Draw the markers as vector paths, which stay sharp at any size."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    kits = [_drawing_kit(look) for look in batch.looks]
    for x, y, code in zip(batch.x.tolist(), batch.y.tolist(), batch.codes.tolist(), strict=True):
        path, pen, brush = kits[code]
        painter.setPen(pen)
        painter.setBrush(brush)
        painter.drawPath(path.translated(x, y))


@lru_cache(maxsize=64)
def _strip(looks: tuple[Look, ...], density: float) -> QImage:
    """A sprite sheet with one square for each marker style, in a row."""
    side = math.ceil((max(look.size + look.edge_width for look in looks) + 2) * density)
    strip = QImage(side * len(looks), side, QImage.Format.Format_ARGB32_Premultiplied)
    strip.fill(Qt.GlobalColor.transparent)
    painter = QPainter(strip)
    painter.scale(density, density)
    places = np.arange(len(looks))
    middles = (places + 0.5) * side / density
    _draw_outlines(painter, Batch(middles, np.full(len(looks), middles[0]), looks, places))
    painter.end()
    return strip
