"""Turning a figure's layers into pyqtgraph items."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsPathItem

from plsgui.arrays import Floats, Mask, runs_of
from plsgui.ui.figures.figure import (
    Bars,
    Curves,
    Figure,
    Guide,
    Heat,
    Intervals,
    Layer,
    Line,
    Points,
    Tone,
)
from plsgui.ui.plots import styles, thinning
from plsgui.ui.plots.curve_sheet import Bundle, CurveSheet, bundles_of
from plsgui.ui.plots.markers import Batch, Look, Markers, marker_size
from plsgui.ui.theme import Colours

# Qt strokes a line wider than one pixel very slowly when it is long and ragged.
_LONGEST_THICK_LINE = 700
_MOST_BOXES = 300  # more bars would be thinner than a pixel, and fade away
_ABOVE_LINES = 500  # the depth of markers
_NO_PEN = QPen(Qt.PenStyle.NoPen)
_ANGLES = {"level": 0, "upright": 90, "diagonal": 45}


def is_thinned(layer: Layer) -> bool:
    """Whether a layer is decimated, and so must be redrawn when the x range changes.

    Points and curves are not: their overlays thin them themselves.
    """
    return not isinstance(layer, Guide | Points | Curves) and len(layer.x) > 2000


def prepare(figure: Figure) -> None:
    """Precompute the slow, Qt-free parts of drawing, so that a worker thread can do them."""
    figure.extent  # noqa: B018


class Drawing:
    """A z-ordered group of graphics items in a view, reused from one redraw to the next."""

    def __init__(self, view: pg.ViewBox, depth: int, marker_scale: float) -> None:
        self._view, self._depth, self._marker_scale = view, depth, marker_scale
        self._items: dict[type, list[Any]] = {}
        self._used: dict[type, int] = {}
        self.guides: list[tuple[Guide, pg.InfiniteLine]] = []
        self.curves, self.markers = (
            CurveSheet(view, depth - 0.5),
            Markers(view, depth + _ABOVE_LINES),
        )

    def begin(self, figure: Figure, colours: Colours, density: float) -> None:
        self._figure, self._density = figure, density
        self._colours, self._used, self.guides = colours, {}, []
        self._batches: list[Batch] = []
        self._bundles: list[Bundle] = []

    def end(self) -> None:
        self.markers.show_batches(self._batches)
        self.curves.show_bundles(self._bundles)
        for kind, items in self._items.items():
            for item in items[self._used.get(kind, 0) :]:
                item.hide()

    def draw(self, layer: Layer) -> None:
        match layer:
            case Points():
                self._points(layer)
            case Line():
                self._line(layer)
            case Bars():
                self._bars(layer)
            case Intervals():
                self._intervals(layer)
            case Curves():
                self._bundles += bundles_of(layer, self._figure.excluded, self._colours)
            case Guide():
                self._guide(layer)
            case Heat():
                self._heat(layer)

    def shade(self, stretches: Floats) -> None:
        """Draw grey bands over these stretches of x."""
        self._bands(
            stretches[:, 0],
            stretches[:, 1],
            styles.faded(styles.tone_colour(self._colours, Tone.GREY), 0.16),
        )

    def mark(self, layer: Points | Line | Bars | Curves | Heat, selected: Mask) -> None:
        """Draw the selection over a layer."""
        colour = QColor(self._colours.selected)
        if isinstance(layer, Points):
            ring = Look("o", marker_size(layer, self._marker_scale) + 6, None, colour.rgba(), 2)
            x, y = self._figure.on_paper(layer.x[selected], layer.y[selected])
            self._batches.append(Batch(x, y, (ring,), np.zeros(len(x), np.intp)))
        elif isinstance(layer, Curves):
            few = selected.sum() * len(layer.x) <= 4 * _LONGEST_THICK_LINE
            joins = thinning.joins_of(len(layer.x), layer.breaks)
            rows = np.flatnonzero(selected)
            self._bundles.append(Bundle(layer, rows, joins, colour, 2 if few else 1))
        else:
            self._stretches(layer, selected, styles.faded(colour, 0.18))

    def _item(self, kind: type) -> Any:
        items, used = self._items.setdefault(kind, []), self._used.get(kind, 0)
        if used == len(items):
            items.append(kind())
            self._view.addItem(items[-1], ignoreBounds=True)
        self._used[kind] = used + 1
        items[used].setZValue(self._depth + sum(self._used.values()))
        items[used].show()
        return items[used]

    def _path(self, path: QPainterPath, pen: QPen = _NO_PEN, fill: QColor | None = None) -> None:
        item = self._item(QGraphicsPathItem)
        item.setPen(pen)
        item.setBrush(QBrush() if fill is None else QBrush(fill))
        item.setPath(path)

    def _boxes(self, left: Floats, right: Floats, low: Floats, high: Floats) -> QPainterPath:
        x = np.column_stack([left, left, right, right, left]).ravel()
        y = np.column_stack([low, high, high, low, low]).ravel()
        return pg.arrayToQPath(*self._figure.on_paper(x, y), connect=np.arange(len(x)) % 5 != 4)

    @property
    def _ranges(self) -> tuple[thinning.Range, thinning.Range]:
        """What is in view of x, and of y."""
        return self._figure.on_paper(*self._view.viewRange())

    def _curve(self, x: Floats, y: Floats, joined: Mask, pen: QPen) -> None:
        if len(x):
            item = self._item(pg.PlotCurveItem)
            if len(x) <= _LONGEST_THICK_LINE:
                pen.setWidthF(pen.widthF() * self._density)
            x, y = self._figure.on_paper(x, y)
            item.setData(x, y, connect=joined, pen=pen, antialias=len(x) < 30_000)

    def _points(self, layer: Points) -> None:
        colours, colouring = self._colours, layer.colouring
        size = marker_size(layer, self._marker_scale)
        if layer.spokes:
            x, y = (
                np.outer(ends, [0, 1])[np.isfinite(layer.y)].ravel() for ends in (layer.x, layer.y)
            )
            self._curve(x, y, np.arange(len(x)) % 2 == 0, styles.pen(colours.rule))
        edge = styles.faded(colours.paper, 0.7).rgba() if size > 6 * self._marker_scale else None

        def look(colour: QColor, symbol: str) -> Look:
            if layer.hollow:
                return Look(symbol, size, None, colour.rgba(), 1.6 * min(1, self._marker_scale))
            return Look(symbol, size, colour.rgba(), edge, 0.7)

        if colouring is None:
            looks = [look(styles.series_colour(colours, layer), layer.symbol)]
            codes = np.zeros(len(layer.x), np.intp)
        else:
            looks = [
                look(styles.code_colour(colours, colouring, k), styles.code_symbol(colouring, k))
                for k in range(-1, colouring.codes.max(initial=-1) + 1)
            ]
            codes = colouring.codes + 1
        self._batches.append(Batch(*self._figure.on_paper(layer.x, layer.y), tuple(looks), codes))

    def _line(self, layer: Line) -> None:
        width = 1.5 if len(layer.x) <= _LONGEST_THICK_LINE and not layer.dashed else 1
        joins = thinning.joins_of(len(layer.x), layer.breaks)
        line = thinning.strokes(layer.x, layer.y[None], joins, self._ranges[0])
        self._curve(
            *line, styles.line_pen(self._colours, layer, 1 if layer.tone == Tone.GREY else width)
        )

    def _uprights(self, x: Floats, low: Floats, high: Floats, pen: QPen) -> None:
        kept = np.unique(thinning.visible_extremes(x, np.array([low, high]), self._ranges[0]))
        ends = np.column_stack([low[kept], high[kept]]).ravel()
        self._curve(x[kept].repeat(2), ends, np.arange(len(ends)) % 2 == 0, pen)

    def _bars(self, layer: Bars) -> None:
        known, colouring = np.isfinite(layer.y), layer.colouring
        parts = [(known, styles.series_colour(self._colours, layer))]
        if colouring is not None:
            parts = [
                (known & (colouring.codes == k), styles.code_colour(self._colours, colouring, k))
                for k in np.unique(colouring.codes).tolist()
            ]
        for own, colour in parts:
            x, y, half = layer.x[own], layer.y[own], layer.width / 2
            if half == 0 or len(layer.x) > _MOST_BOXES:
                self._uprights(x, 0 * y, y, styles.pen(colour))
            else:
                self._path(
                    self._boxes(x - half, x + half, 0 * y, y),
                    fill=styles.bar_fill(colour, self._figure),
                )

    def _intervals(self, layer: Intervals) -> None:
        colour = styles.tone_colour(self._colours, layer.tone)
        known = np.isfinite(layer.low) & np.isfinite(layer.high)
        x, low, high = layer.x[known], layer.low[known], layer.high[known]
        if not layer.band:
            self._uprights(x, low, high, styles.pen(colour, 1.3 if len(x) < 300 else 1))
        elif len(x) > _LONGEST_THICK_LINE:
            # Filling a long ragged outline is slow; strokes this dense look the same.
            self._uprights(x, low, high, styles.pen(styles.faded(colour, 0.25)))
        elif len(x):
            steps = np.abs(np.diff(x))
            cuts = np.flatnonzero(steps > 3 * np.median(steps if len(steps) else 0)) + 1
            path = QPainterPath()
            for part in np.split(np.arange(len(x)), cuts):
                back = part[::-1]
                path.addPath(pg.arrayToQPath(np.r_[x[part], x[back]], np.r_[low[part], high[back]]))
            self._path(path, fill=styles.faded(colour, 0.25))

    def _guide(self, guide: Guide) -> None:
        colour = styles.tone_colour(self._colours, guide.tone)
        if not guide.dashed:
            colour = QColor(self._colours.rule)
        line = self._item(pg.InfiniteLine)
        direction = self._figure.direction_on_paper(guide)
        line.setAngle(_ANGLES[direction])
        line.setPos((guide.at, 0) if direction == "upright" else (0, guide.at))
        line.setPen(styles.pen(colour, (1.5 if guide.sets else 1) * self._density, guide.dashed))
        self.guides.append((guide, line))

    def _heat(self, layer: Heat) -> None:
        order = np.argsort(layer.x, kind="stable")
        x, values = layer.x[order], layer.values[:, order]
        half = (x[1] - x[0]) / 2 if len(x) > 1 else 0.5
        left, right = self._view.viewRange()[0] if is_thinned(layer) else (-np.inf, np.inf)
        left, right = max(left, x[0] - half), min(right, x[-1] + half)
        if left >= right:
            return
        # About one strip for each pixel, showing the value of largest magnitude that it covers.
        edges = np.linspace(left, right, 2001)
        starts = np.searchsorted((x[:-1] + x[1:]) / 2, edges)
        values = values[:, : starts[-1] + 1]
        high, low = (f.reduceat(values, starts[:-1], axis=1) for f in (np.maximum, np.minimum))
        reach = float(np.abs(layer.values).max()) or 1.0
        ramp = np.array([shade.getRgb() for shade in styles.shades(self._colours, True)], np.uint8)
        image = self._item(pg.ImageItem)
        image.setImage(np.where(high >= -low, high, low).T, levels=(-reach, reach), lut=ramp)
        image.setRect(QRectF(left, -0.5, right - left, len(values)))

    def _stretches(self, layer: Line | Bars | Heat, selected: Mask, fill: QColor) -> None:
        x = layer.x
        half = float(np.median(np.abs(np.diff(x)))) / 2 if len(x) > 1 else 0.5
        if isinstance(layer, Bars) and layer.width:
            half = layer.width / 2
        runs = runs_of(selected)
        if isinstance(layer, Bars):
            runs = np.add.outer(np.flatnonzero(selected), np.arange(2))
        ends = np.sort([x[runs[:, 0]], x[runs[:, 1] - 1]], axis=0)[:, :: 1 + len(runs) // 1000]
        self._bands(ends[0] - half, ends[1] + half, fill)

    def _bands(self, left: Floats, right: Floats, fill: QColor) -> None:
        low, high = (np.full(len(left), end) for end in self._ranges[1])
        self._path(self._boxes(left, right, low, high), styles.pen(fill), fill)
