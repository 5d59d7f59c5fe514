"""An axis with its title. Its ticks are round numbers, whole numbers, or names of variables."""

import math
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from plsgui.ui.figures.figure import Axis
from plsgui.ui.plots.lettering import shortened_apart
from plsgui.ui.text import one_line
from plsgui.ui.theme import LIGHT, Colours

_SLANT = math.radians(40)  # for names that do not fit side by side
_TICK, _GAP = 4, 3  # pixels
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LEAST_SHRUNK = 0.7
NAME_PITCH = 0.98  # the least room for a name down the side, in lines


class TitledAxis(pg.GraphicsWidget):
    def __init__(self, view: pg.ViewBox, upright: bool, font: QFont) -> None:
        super().__init__()
        self._view, self._upright = view, upright
        self._font, self._metrics = font, QFontMetricsF(font)
        self._axis, self._colours = Axis(""), LIGHT
        self.ticks: dict[float, str] = {}
        self.title_lines: list[str] = []
        self._slanted = self._square = self.skips_names = False
        self._shrunk = 1.0  # the size of the names, beside that of other text

    def describe(self, axis: Axis, colours: Colours, square: bool) -> None:
        """In a `square` plot, both axes get the same ticks."""
        self._axis, self._colours, self._square = axis, colours, square

    def fit(self, length: float, most: float) -> float:
        """Choose the ticks for this length, and return the thickness. Names keep within `most`."""
        low, high = self._view.viewRange()[self._upright]
        line, advance = self._metrics.height(), self._metrics.horizontalAdvance
        self.title_lines, self._slanted = self._title_lines(length + 2 * line), False
        self.skips_names, self._shrunk = False, 1.0
        fixed = _TICK + _GAP + len(self.title_lines) * line + _GAP
        if self._axis.names is None:
            self.ticks = self._numbers(low, high, length)
        else:
            self.ticks = self._names(low, high, length, most - fixed)
        self.update()
        widest = max(map(advance, self.ticks.values()), default=0)
        if self._upright:
            return math.ceil(fixed + max(widest * self._shrunk, 1.5 * line) + _GAP)
        return math.ceil(fixed + line + self._slanted * (widest * math.sin(_SLANT) - line / 3))

    def overhang(self, length: float) -> tuple[float, float]:
        """How far the text of the ticks reaches beyond the left and the right end."""
        before = after = 0.0
        for value, text in self.ticks.items():
            place, width = self._place(value, length), self._metrics.horizontalAdvance(text)
            left = width * math.cos(_SLANT) if self._slanted else width / 2
            before = max(before, left - place)
            after = max(after, 0 if self._slanted else place + width / 2 - length)
        return before, after

    def boundingRect(self) -> QRectF:
        return self.rect().adjusted(-400, -40, 100, 40)

    def wheelEvent(self, event: Any) -> None:
        self._view.wheelEvent(event, axis=int(self._upright))

    def paint(self, painter: QPainter, *_: Any) -> None:
        width, height = self.size().width(), self.size().height()
        length = height if self._upright else width
        every = {self._place(value, length): text for value, text in self.ticks.items()}
        places = {place: text for place, text in every.items() if -1 < place < length + 1}
        painter.setPen(QPen(QColor(self._colours.muted), 0.8))
        if self._upright:
            ticks = [QLineF(width - _TICK, y, width, y) for y in places]
            painter.drawLines([QLineF(width, 0, width, height), *ticks])
        else:
            painter.drawLines([QLineF(0, 0, width, 0), *(QLineF(x, 0, x, _TICK) for x in places)])
        painter.setFont(self._font)
        for place, text in places.items():
            self._paint_tick_text(painter, place, text)
        painter.setPen(QColor(self._colours.ink))
        line = self._metrics.height()
        if self._upright:
            # A long title hangs down, clear of the plot's own.
            longest = max(map(self._metrics.horizontalAdvance, self.title_lines), default=0)
            painter.translate(0, max(height, longest) / 2)
            painter.rotate(-90)
        else:
            painter.translate(width / 2, height - len(self.title_lines) * line)
        for k, text in enumerate(self.title_lines):
            left = -self._metrics.horizontalAdvance(text) / 2
            painter.drawText(QPointF(left, k * line + self._metrics.ascent()), text)

    def _paint_tick_text(self, painter: QPainter, place: float, text: str) -> None:
        length, middle = self._metrics.horizontalAdvance(text), self._metrics.capHeight() / 2
        if self._upright:
            painter.save()
            painter.translate(self.size().width() - _TICK - _GAP, place)
            painter.scale(self._shrunk, self._shrunk)
            painter.drawText(QPointF(-length, middle), text)
            painter.restore()
        elif self._slanted:
            painter.save()
            painter.translate(place, _TICK + _GAP + middle / 2)
            painter.rotate(-math.degrees(_SLANT))
            painter.drawText(QPointF(-length, middle), text)
            painter.restore()
        else:
            painter.drawText(QPointF(place - length / 2, _TICK + 1 + self._metrics.ascent()), text)

    def _place(self, value: float, length: float) -> float:
        low, high = self._view.viewRange()[self._upright]
        share = (value - low) / (high - low)
        backwards = not self._view.yInverted() if self._upright else self._view.xInverted()
        return length * (1 - share if backwards else share)

    def _numbers(self, low: float, high: float, length: float) -> dict[float, str]:
        """Round values, as close together as their text allows."""
        line, scale = self._metrics.height(), max(length, 1) / (high - low)
        if not 0 < scale < math.inf:
            return {}
        power = 10.0 ** math.floor(math.log10(line / scale))
        values, texts = list[float](), list[str]()
        for step in (k * power for k in (1, 2, 5, 10, 20, 50, 100, 200, 500)):
            step = max(step, 1.0) if self._axis.whole else step
            if step * scale < 1.3 * line + length / 40:
                continue  # too close for any text
            values = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
            texts = _tick_texts(values, step)
            widest = max(map(self._metrics.horizontalAdvance, texts), default=0)
            # A long axis gets more room between its ticks.
            stacked = self._upright and not self._square
            room = (1.3 * line if stacked else widest + 0.7 * line) + length / 40
            if step * scale >= room:
                break
        return dict(zip(values, texts, strict=True))

    def _names(self, low: float, high: float, length: float, most: float) -> dict[float, str]:
        names, line = self._axis.names, self._metrics.height()
        assert names is not None
        pitch = max(length, 1) / (high - low)
        if self._upright and pitch >= _LEAST_SHRUNK * line * NAME_PITCH:
            self._shrunk = min(1.0, pitch / (line * NAME_PITCH))
        room = line * (NAME_PITCH * self._shrunk if self._upright else 1.3)
        self.skips_names = room > pitch * (1 + 1e-9)
        # A mere sample of the names need not be crowded.
        step = math.ceil((1 if self._upright else 2) * room / pitch) if self.skips_names else 1
        first, last = max(0, math.ceil(low / step) * step), min(math.floor(high), len(names) - 1)
        shown = {k: one_line(names[k]) for k in range(first, last + 1, step)}
        if not self._upright:
            widest = max(map(self._metrics.horizontalAdvance, shown.values()), default=0)
            self._slanted = widest + 6 > pitch * step
            most = most / math.sin(_SLANT) if self._slanted else widest
        short = shortened_apart(shown.values(), self._metrics, max(most, 4 * line))
        return {k: short[name] for k, name in shown.items()}

    def _title_lines(self, room: float) -> list[str]:
        title = one_line(self._axis.title)
        lines = [title] if title else []
        if self._metrics.horizontalAdvance(title) > room and " " in title:
            spaces = [k for k, letter in enumerate(title) if letter == " "]
            before_bracket = [k for k in spaces if title[k + 1 :].startswith("(") and k > 8]
            balanced = [
                k for k in before_bracket if self._metrics.horizontalAdvance(title[:k]) <= room
            ]
            cut = min(balanced or spaces, key=lambda k: abs(2 * k - len(title)))
            lines = [title[:cut], title[cut + 1 :]]
        middle = Qt.TextElideMode.ElideMiddle
        return [self._metrics.elidedText(line, middle, room + 1) for line in lines]


def _tick_texts(values: list[float], step: float) -> list[str]:
    power, largest = math.floor(math.log10(step) + 1e-9), max(map(abs, values), default=0)
    if largest == 0 or 1e-4 <= largest < 1e7:
        texts = [f"{value:z.{max(0, -power)}f}" for value in values]
    else:
        exponent = math.floor(math.log10(largest) + 1e-9)
        times = f"×10{str(exponent).translate(_RAISED)}"
        texts = [
            f"{value / 10.0**exponent:.{max(0, exponent - power)}f}{times}" if value else "0"
            for value in values
        ]
    return [text.replace("-", "−") for text in texts]
