"""The title and legend, in rows above the plot so that they never cover a point."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QTransform
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from plsgui.analysis.wording import rounded
from plsgui.ui.figures.figure import Bars, Colouring, Curves, Figure, Heat, Intervals, Line, Points
from plsgui.ui.plots import styles
from plsgui.ui.plots.drawing import drawn_curves
from plsgui.ui.theme import LIGHT, Colours

_MARGIN, _SPACE, _WIDEST_TEXT = 8, 12, 240


class _Key(NamedTuple):
    text: str
    swatch: Callable[[QPainter, QRectF], None] | None = None
    swatch_width: float = 0
    before: str = ""  # text to the left of the swatch


class Legend(pg.GraphicsWidget):
    def __init__(self, font: QFont) -> None:
        super().__init__()
        self._font, self._bold = font, QFont(font)
        self._bold.setBold(True)
        self._bold.setPointSizeF(font.pointSizeF() + 1)
        self._metrics = QFontMetricsF(font)
        self._title, self._colours = "", LIGHT
        self.keys: list[_Key] = []
        self._places: list[QPointF] = []

    def describe(self, title: str, figure: Figure | None, colours: Colours) -> None:
        self._title, self._colours = title, colours
        self.keys = [self._elided(key) for key in _keys(figure, colours)] if figure else []
        self._lay_out()

    def resizeEvent(self, _: object) -> None:
        self._lay_out()

    def paint(
        self, painter: QPainter, _: QStyleOptionGraphicsItem, __: QWidget | None = None
    ) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._bold)
        painter.setPen(QColor(self._colours.ink))
        painter.drawText(QPointF(_MARGIN, 4 + QFontMetricsF(self._bold).ascent()), self._title)
        painter.setFont(self._font)
        for key, place in zip(self.keys, self._places, strict=True):
            start = place.x() + self._advance(key.before)
            box = QRectF(start, place.y(), key.swatch_width, self._metrics.height())
            if key.swatch is not None:
                key.swatch(painter, box)
            painter.setPen(QColor(self._colours.muted))
            base = place.y() + self._metrics.ascent()
            painter.drawText(QPointF(place.x(), base), key.before)
            painter.drawText(QPointF(box.right() + 4 * bool(key.swatch), base), key.text)

    def _elided(self, key: _Key) -> _Key:
        middle = Qt.TextElideMode.ElideMiddle
        text, before = (
            self._metrics.elidedText(t, middle, _WIDEST_TEXT) for t in (key.text, key.before)
        )
        return key._replace(text=text, before=before)

    def _advance(self, text: str) -> float:
        return self._metrics.horizontalAdvance(text) + 4 * bool(text)

    def _lay_out(self) -> None:
        widths = [
            self._advance(k.before) + k.swatch_width + self._advance(k.text) for k in self.keys
        ]
        line, room = self._metrics.height() + 2, self.size().width() - _MARGIN
        x = room - sum(widths) - _SPACE * (len(widths) - 1)
        y = 4 + QFontMetricsF(self._bold).ascent() - self._metrics.ascent()
        if widths and x < QFontMetricsF(self._bold).horizontalAdvance(self._title) + 3 * _MARGIN:
            x, y = _MARGIN, y + line
        self._places = []
        for width in widths:
            if x + width > room + 1 and x > _MARGIN:
                x, y = _MARGIN, y + line
            self._places.append(QPointF(x, y))
            x += width + _SPACE
        self.setMinimumHeight(y + line + 3)
        self.setMaximumHeight(y + line + 3)
        self.update()


def _keys(figure: Figure, colours: Colours) -> Iterator[_Key]:
    coloured = False
    for layer in figure.layers:
        if isinstance(layer, Heat):
            reach = float(abs(layer.values).max())
            yield _scale_key(layer.title, -reach, reach, styles.shades(colours, True))
        elif isinstance(layer, Points | Curves) and layer.colouring is not None:
            if not coloured:
                yield from _colouring_keys(layer.colouring, colours, isinstance(layer, Points))
            coloured = True
        elif isinstance(layer, Points | Line | Bars | Intervals) and layer.legend:
            yield _series_key(layer, styles.tone_colour(colours, layer.tone))
        if isinstance(layer, Curves) and (drawn := len(drawn_curves(layer))) < len(layer.ys):
            yield _Key(f"{drawn:,} of {len(layer.ys):,} curves are drawn")


def _series_key(layer: Points | Line | Bars | Intervals, colour: QColor) -> _Key:
    if isinstance(layer, Points):
        return _Key(layer.legend, partial(_marker, layer.symbol, colour, layer.hollow), 10)
    if isinstance(layer, Line):
        return _Key(layer.legend, partial(_stroke, styles.pen(colour, 2, layer.dashed)), 16)
    if isinstance(layer, Intervals) and not layer.band:
        return _Key(layer.legend, partial(_patches, [colour]), 1.5)
    fill = styles.bar_fill(colour) if isinstance(layer, Bars) else styles.faded(colour, 0.3)
    return _Key(layer.legend, partial(_patches, [fill]), 10)


def _colouring_keys(colouring: Colouring, colours: Colours, markers: bool) -> Iterator[_Key]:
    if colouring.classes is None:
        yield _scale_key(colouring.title, colouring.low, colouring.high, styles.shades(colours))
    named = list(enumerate(colouring.classes or ()))
    for code, name in named + [(-1, "no value")] * bool((colouring.codes < 0).any()):
        colour = styles.code_colour(colours, colouring, code)
        symbol = styles.code_symbol(colouring, code) if markers else "s"
        before = f"{colouring.title}:" if code == 0 else ""
        yield _Key(name, partial(_marker, symbol, colour, False), 10, before)


def _scale_key(title: str, low: float, high: float, shades: tuple[QColor, ...]) -> _Key:
    digits = next((n for n in range(3, 16) if rounded(low, n) != rounded(high, n)), 3)
    before = f"{title}: {rounded(low, digits)}"
    return _Key(rounded(high, digits), partial(_patches, list(shades)), 60, before)


def _marker(symbol: str, colour: QColor, hollow: bool, painter: QPainter, box: QRectF) -> None:
    place = QTransform().translate(box.center().x(), box.center().y()).scale(9, 9)
    if hollow:
        painter.strokePath(place.map(Symbols[symbol]), styles.pen(colour, 1.5))
    else:
        painter.fillPath(place.map(Symbols[symbol]), colour)


def _stroke(pen: QPen, painter: QPainter, box: QRectF) -> None:
    painter.setPen(pen)
    painter.drawLine(QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y()))


def _patches(fills: list[QColor], painter: QPainter, box: QRectF) -> None:
    step = box.width() / len(fills)
    for k, fill in enumerate(fills):
        # Each reaches to the end, under the later ones, so that no seam shows.
        painter.fillRect(box.adjusted(k * step, 2, 0, -2), fill)
