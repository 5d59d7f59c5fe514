"""Colours, pens and marker symbols for a figure's tones and colour codes."""

from functools import cache

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from plsgui.ui.figures.figure import SHADES, Colouring, Figure, Intervals, Line, Series, Tone
from plsgui.ui.theme import Colours, blend

# Eight markers against seven colours, so that no two of a dozen classes share both.
_CLASS_SYMBOLS = ("o", "s", "t1", "d", "t", "p", "h", "t2")
# In greyscale, these tell lines apart.
_DASHES = (
    Qt.PenStyle.SolidLine,
    Qt.PenStyle.SolidLine,
    Qt.PenStyle.DashLine,
    Qt.PenStyle.DotLine,
    Qt.PenStyle.DashDotLine,
)


def tone_colour(colours: Colours, tone: int) -> QColor:
    if tone == Tone.INK:
        return QColor(colours.ink)
    if tone == Tone.GREY:
        return blend(colours.paper, colours.ink, 0.45)
    return QColor(colours.classes[tone % len(colours.classes)])


def series_colour(colours: Colours, series: Series) -> QColor:
    chosen = dict(colours.chosen).get(series.group or series.legend)
    return QColor(chosen) if chosen else tone_colour(colours, series.tone)


def line_pen(colours: Colours, line: Line, width: float) -> QPen:
    made = pen(series_colour(colours, line), width, line.dashed)
    if colours.greyscale and line.legend and line.tone >= 0 and not line.dashed:
        made.setStyle(_DASHES[line.tone % len(_DASHES)])
    return made


@cache
def shades(colours: Colours, diverging: bool = False) -> tuple[QColor, ...]:
    steps = [step / (SHADES - 1) for step in range(SHADES)]
    if colours.greyscale:
        palest = 0.0 if diverging else 0.2
        return tuple(blend(colours.paper, colours.ink, palest + k * (1 - palest)) for k in steps)
    if diverging:
        cold, warm = colours.classes[Tone.BLUE], colours.classes[Tone.RED]
        return tuple(
            blend(colours.paper, cold if step < 0.5 else warm, abs(2 * step - 1)) for step in steps
        )
    (low, high), ramp = colours.ramp, pg.colormap.get("viridis")
    return tuple(ramp.map(low + step * (high - low), "qcolor") for step in steps)


def code_colour(colours: Colours, colouring: Colouring, code: int) -> QColor:
    if chosen := dict(colours.chosen).get(colouring.key_of(code)):
        return QColor(chosen)
    if code < 0 or colouring.classes is not None:
        return tone_colour(colours, code)
    return shades(colours)[code]


def code_symbol(colouring: Colouring, code: int) -> str:
    if code < 0:
        return "x"
    return "o" if colouring.classes is None else _CLASS_SYMBOLS[code % len(_CLASS_SYMBOLS)]


def pen(colour: QColor | str, width: float = 1.0, dashed: bool = False) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return pg.mkPen(QColor(colour), width=width, style=style)


def bar_fill(colour: QColor, figure: Figure) -> QColor:
    """Lighter where an error bar has to show on it."""
    return faded(
        colour, 0.65 if any(isinstance(each, Intervals) for each in figure.layers) else 0.95
    )


def faded(colour: QColor | str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made
