"""The legend, which lists what is drawn and nothing else."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QTransform

from plsgui.analysis.wording import rounded
from plsgui.arrays import Ints
from plsgui.ui.figures.figure import (
    Bars,
    Colouring,
    Curves,
    Figure,
    Guide,
    Heat,
    Intervals,
    Line,
    Points,
    Series,
    Tone,
)
from plsgui.ui.plots import styles
from plsgui.ui.plots.lettering import shortened_apart
from plsgui.ui.text import one_line
from plsgui.ui.theme import LIGHT, Colours

_WIDEST_TEXT = 18  # in heights of a line, as are the widths of swatches
_SPACE, _MARKER, _STROKE, _SCALE = 0.8, 0.7, 1.2, 4.0

_LEFT_OUT = "Not in the model"


class LegendKey(NamedTuple):
    text: str
    swatch: Callable[[QPainter, QRectF], None] | None = None
    swatch_width: float = 0
    before: str = ""  # text to the left of the swatch
    colour: QColor | None = None  # if the user may change it
    name: str = ""  # under which such a change is kept, or one of its words


class Legend(pg.GraphicsWidget):
    def __init__(self, font: QFont) -> None:
        super().__init__()
        self._font, self._metrics, self._colours = font, QFontMetricsF(font), LIGHT
        self._of_figure: list[LegendKey] = []
        self.note = ""  # a line of text after the keys
        self.keys: list[LegendKey] = []
        self._places: list[QPointF] = []

    def describe(self, keys: list[LegendKey], colours: Colours) -> None:
        keys = [key._replace(text=one_line(key.text)) for key in keys]
        texts = [text for key in keys for text in (key.text, key.before)]
        short = shortened_apart(texts, self._metrics, _WIDEST_TEXT * self._metrics.height())
        self._of_figure = [
            key._replace(text=short[key.text], before=short[key.before]) for key in keys
        ]
        self._colours = colours

    def lay_out(self, room: float) -> QSizeF:
        """Put the keys in rows that are at most this wide, and return the size of them all."""
        line, x, y, widest = self._metrics.height(), 0.0, 0.0, 0.0
        self.keys, self._places = (
            [
                *self._of_figure,
                *[LegendKey(f"   ({self.note})" if self._of_figure else self.note)]
                * bool(self.note),
            ],
            [],
        )
        for key in self.keys:
            width = self._advance(key.before) + key.swatch_width * line + self._advance(key.text)
            if x and x + width > room:
                x, y = 0.0, y + line + 1
            self._places.append(QPointF(x, y))
            widest, x = max(widest, x + width), x + width + _SPACE * line * bool(key.swatch)
        self.update()
        return QSizeF(widest, y + line + 1 if self.keys else 0)

    def paint(self, painter: QPainter, *_: Any) -> None:
        line = self._metrics.height()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._font)
        for key, place in zip(self.keys, self._places, strict=True):
            start = place.x() + self._advance(key.before)
            box = QRectF(start, place.y(), key.swatch_width * line, line)
            if key.swatch is not None:
                key.swatch(painter, box)
            painter.setPen(QColor(self._colours.muted))
            base = place.y() + self._metrics.ascent()
            painter.drawText(QPointF(place.x(), base), key.before)
            painter.drawText(QPointF(box.right() + 4 * bool(key.swatch), base), key.text)

    def _advance(self, text: str) -> float:
        return self._metrics.horizontalAdvance(text) + 4 * bool(text)


def keys_of(figure: Figure, colours: Colours) -> list[LegendKey]:
    keys: dict[tuple[str, str], LegendKey] = {}
    for key in _keys(figure, colours):
        keys.setdefault((key.name or key.text, key.before), key)
    words = figure.style.words
    worded = (key._replace(text=words.get(key.name, key.text)) for key in keys.values())
    return [key for key in worded if key.text]


def _keys(figure: Figure, colours: Colours) -> Iterator[LegendKey]:
    greyed = figure.excluded is not None and len(figure.excluded) > 0
    for layer in figure.layers:
        if isinstance(layer, Heat):
            reach = float(abs(layer.values).max())
            yield _scale_key(layer.title, -reach, reach, styles.shades(colours, True))
        elif isinstance(layer, Guide) or not (drawn := _drawn(layer)).size:
            pass
        elif isinstance(layer, Series | Curves) and layer.colouring is not None:
            yield from _colouring_keys(figure, layer, layer.colouring.take(drawn), colours)
        elif isinstance(layer, Series | Intervals) and layer.legend:
            yield _series_key(figure, layer, colours)
        if isinstance(layer, Curves) and layer.excluded is not None:
            greyed |= bool(layer.excluded.any())
    if greyed:
        grey = styles.faded(styles.tone_colour(colours, Tone.GREY), 0.5)
        yield LegendKey(_LEFT_OUT, partial(_patches, [grey]), _MARKER, name=_LEFT_OUT)


def _drawn(layer: Series | Curves | Intervals) -> Ints:
    """The items that appear in their own colour."""
    if isinstance(layer, Curves):
        return (
            np.arange(len(layer.ys)) if layer.excluded is None else np.flatnonzero(~layer.excluded)
        )
    y = layer.high if isinstance(layer, Intervals) else layer.y
    return np.flatnonzero(np.isfinite(layer.x) & np.isfinite(y))


def _series_key(figure: Figure, layer: Series | Intervals, colours: Colours) -> LegendKey:
    if isinstance(layer, Intervals):
        colour = styles.tone_colour(colours, layer.tone)
        swatch = partial(_patches, [styles.faded(colour, 0.3)])
        if not layer.band:
            swatch = partial(_whisker, colour, figure.sideways)
        width = _STROKE if figure.sideways else _MARKER
        return LegendKey(layer.legend, swatch, width, name=layer.legend)
    colour = styles.series_colour(colours, layer)
    key = LegendKey(
        layer.legend, swatch_width=_MARKER, colour=colour, name=layer.group or layer.legend
    )
    if isinstance(layer, Points):
        return key._replace(swatch=partial(_marker, layer.symbol, colour, layer.hollow))
    if isinstance(layer, Line):
        pen = styles.line_pen(colours, layer, 1.5)
        return key._replace(swatch=partial(_stroke, pen), swatch_width=_STROKE)
    return key._replace(swatch=partial(_patches, [styles.bar_fill(colour, figure)]))


def _colouring_keys(
    figure: Figure, layer: Series | Curves, drawn: Colouring, colours: Colours
) -> Iterator[LegendKey]:
    codes = np.unique(drawn.codes).tolist()
    if drawn.classes is None and codes[-1] >= 0:
        yield _scale_key(drawn.title, drawn.low, drawn.high, styles.shades(colours))
    elif drawn.title:
        yield LegendKey(heading := f"{drawn.heading or drawn.title}:", name=heading)
    named = [(code, drawn.classes[code]) for code in codes if code >= 0 and drawn.classes]
    for code, name in named + [(-1, "no value")] * (codes[0] < 0):
        colour = styles.code_colour(colours, drawn, code)
        swatch = partial(
            _patches, [styles.bar_fill(colour, figure) if isinstance(layer, Bars) else colour]
        )
        if isinstance(layer, Points):
            swatch = partial(_marker, styles.code_symbol(drawn, code), colour, False)
        yield LegendKey(
            name, swatch, _MARKER, "", colour if code >= 0 else None, drawn.key_of(code)
        )


def _scale_key(title: str, low: float, high: float, shades: tuple[QColor, ...]) -> LegendKey:
    digits = next((n for n in range(3, 16) if rounded(low, n) != rounded(high, n)), 3)
    before = f"{title}: {_signed(low, digits)}"
    return LegendKey(_signed(high, digits), partial(_patches, list(shades)), _SCALE, before)


def _signed(value: float, digits: int) -> str:
    return rounded(value, digits).replace("-", "−")


def _marker(symbol: str, colour: QColor, hollow: bool, painter: QPainter, box: QRectF) -> None:
    middle, side = box.center(), 0.9 * box.width()
    place = QTransform().translate(middle.x(), middle.y()).scale(side, side)
    if hollow:
        painter.strokePath(place.map(Symbols[symbol]), QPen(colour, 1.2))
    else:
        painter.fillPath(place.map(Symbols[symbol]), colour)


def _stroke(pen: QPen, painter: QPainter, box: QRectF) -> None:
    pen.setCosmetic(False)
    painter.setPen(pen)
    painter.drawLine(QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y()))


def _whisker(colour: QColor, level: bool, painter: QPainter, box: QRectF) -> None:
    middle, (across, up) = box.center(), (QPointF(box.width() / 2, 0), QPointF(0, box.height() / 3))
    along, cap = (across, up * 0.5) if level else (up, across * 0.6)
    painter.setPen(QPen(colour, 1))
    for centre, half in ((middle, along), (middle - along, cap), (middle + along, cap)):
        painter.drawLine(centre - half, centre + half)


def _patches(fills: list[QColor], painter: QPainter, box: QRectF) -> None:
    step = box.width() / len(fills)
    for k, fill in enumerate(fills):
        # Each reaches to the end, under the later ones, so that no seam shows.
        painter.fillRect(box.adjusted(k * step, 2, 0, -2), fill)
