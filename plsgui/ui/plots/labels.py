"""Text labels for points and guides, which cover no point, no limit and no other label."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from plsgui.arrays import Floats, Mask
from plsgui.state.links import Side
from plsgui.ui.figures.figure import Bars, Figure, Guide, Line, Points, Tone
from plsgui.ui.plots import styles, thinning
from plsgui.ui.plots.lettering import one_line, shortened_apart
from plsgui.ui.plots.markers import marker_size
from plsgui.ui.plots.occupancy import Occupancy
from plsgui.ui.plots.overlay import Overlay, in_pixels
from plsgui.ui.theme import LIGHT, Colours

# In heights of a line.
_WIDEST = 12
_AREA_OF_ONE = 24  # of plot for each label, so that they never crowd it
_FURTHER = (1.0, 1.9, 3.0)  # from its point, for a name that matters; a line then leads to it
_MOST_TRIED = 120
_FEW = 13
_MOST_TRACED = 2000  # items of a line or of bars


class Label(NamedTuple):
    box: QRectF
    text: str
    colour: QColor
    leader: QLineF | None = None


class _Wish(NamedTuple):
    """A point that would like a label."""

    rank: float
    layer: Points
    name: str
    at: QPointF
    selected: bool
    matters: bool


class Labels(Overlay):
    """The overlay of labels. Selected points have priority, then those furthest from the middle."""

    def __init__(self, view: pg.ViewBox, font: QFont, marker_scale: float) -> None:
        super().__init__(view, 1e6)
        self._font, self._metrics, self._marker_scale = font, QFontMetricsF(font), marker_scale
        self._figure: Figure | None = None
        self._colours = LIGHT
        self._placed: list[Label] | None = None

    def show_names(
        self,
        figure: Figure,
        points: Sequence[tuple[Points, Mask]],
        covered: Sequence[QRectF],
        colours: Colours,
    ) -> None:
        """Each layer of points comes with the mask of its selected items."""
        self._figure, self._points, self._covered, self._colours = figure, points, covered, colours
        self._forget()

    @property
    def placed(self) -> list[Label]:
        if self._placed is None:
            self._placed = [] if self._figure is None else self._place(self._figure)
        return self._placed

    def paint(self, painter: QPainter, *_: Any) -> None:
        painter.setFont(self._font)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(styles.tone_colour(self._colours, Tone.GREY), 0.6))
        for label in self.placed:
            if label.leader is not None:
                painter.drawLine(label.leader)
        for box, text, colour, _leader in self.placed:
            # An axis or a spoke that passes behind a name must not strike it through.
            painter.fillRect(box, styles.faded(self._colours.paper, 0.85))
            painter.setPen(colour)
            base = box.center().y() + self._metrics.capHeight() / 2 - 0.5
            painter.drawText(QPointF(box.left() + 1, base), text)

    def _forget(self) -> None:
        self._placed = None
        super()._forget()

    def _pixels(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        assert self._figure is not None
        return in_pixels(self._view, *self._figure.on_paper(x, y))

    def _place(self, figure: Figure) -> list[Label]:
        guides = [each for each in figure.layers if isinstance(each, Guide) and each.label]
        wishes = sorted(self._wishes(), key=lambda wish: -wish.rank)
        if not guides and not wishes:
            return []
        self._note_what_is_drawn(figure)
        placed = [label for guide in guides for label in self._guide_label(figure, guide)]
        line, area = self._metrics.height(), self._view.width() * self._view.height()
        most = len(placed) + max(8, int(area / line**2 / _AREA_OF_ONE))
        short = shortened_apart((wish.name for wish in wishes), self._metrics, _WIDEST * line)
        for tried, wish in enumerate(wishes):
            if wish.matters or (len(placed) < most and tried < _MOST_TRIED):
                placed += self._point_label(wish, short[wish.name])
        return placed

    def _note_what_is_drawn(self, figure: Figure) -> None:
        """A label never lies on what is `_barred`, and if it can, not on what is `_shunned`."""
        size = self._view.width(), self._view.height()
        self._barred, self._shunned = Occupancy(*size), Occupancy(*size)
        for box in self._covered:
            self._barred.take_box(box)
        for layer in figure.layers:
            if isinstance(layer, Points):
                radius = marker_size(layer, self._marker_scale) / 2
                self._barred.take_points(*self._pixels(layer.x, layer.y), radius)
            elif isinstance(layer, Guide):
                ends = (np.array([end]) for end in self._ends_of(figure, layer))
                (self._barred if layer.dashed else self._shunned).take_segments(*ends)
            elif isinstance(layer, Line) and 1 < len(layer.x) <= _MOST_TRACED:
                x, y = self._pixels(layer.x, layer.y)
                on = np.flatnonzero(thinning.joins_of(len(x), layer.breaks)[:-1])
                taken = self._barred if layer.dashed else self._shunned
                taken.take_segments(x[on], y[on], x[on + 1], y[on + 1])
            elif isinstance(layer, Bars) and len(layer.x) <= _MOST_TRACED:
                for x in (layer.x - layer.width / 2, layer.x, layer.x + layer.width / 2):
                    self._shunned.take_segments(*self._pixels(x, 0 * x), *self._pixels(x, layer.y))

    def _ends_of(self, figure: Figure, guide: Guide) -> tuple[float, float, float, float]:
        across, up = map(np.array, self._view.viewRange())
        at, direction = np.full(2, float(guide.at)), figure.direction_on_paper(guide)
        ends = {"level": (across, at), "upright": (at, up), "diagonal": (across, across + at)}
        x, y = in_pixels(self._view, *ends[direction])
        return x[0], y[0], x[1], y[1]

    def _size_of(self, text: str) -> tuple[float, float]:
        return self._metrics.horizontalAdvance(text) + 2, 0.85 * self._metrics.height()

    def _first_free(self, boxes: Iterable[QRectF]) -> QRectF | None:
        whole = self._view.rect()
        free = [box for box in boxes if whole.contains(box) and self._barred.is_free(box)]
        best = next(chain(filter(self._shunned.is_free, free), free), None)
        if best is not None:
            self._barred.take_box(best.adjusted(-3, -1, 3, 1))
        return best

    def _guide_label(self, figure: Figure, guide: Guide) -> Iterator[Label]:
        (x, y, _, _), (width, height) = self._ends_of(figure, guide), self._size_of(guide.label)
        if figure.direction_on_paper(guide) == "upright":
            tops = np.arange(1, self._view.height() - height, height / 2).tolist()
            corners = [(left, top) for top in tops for left in (x + 3, x - width - 3)]
        else:
            lefts = np.arange(self._view.width() - width - 2, 0, -height).tolist()
            corners = [(left, top) for left in lefts for top in (y - height - 2, y + 2)]
        if box := self._first_free(QRectF(*corner, width, height) for corner in corners):
            colour = styles.tone_colour(self._colours, guide.tone)
            faint = guide.tone == Tone.GREY
            yield Label(box, guide.label, QColor(self._colours.muted) if faint else colour)

    def _wishes(self) -> Iterator[_Wish]:
        width, height = self._view.width(), self._view.height()
        for layer, selected in self._points:
            named = np.zeros_like(selected) if layer.named is None else layer.named
            if layer.names is None or not (wanted := selected | named | layer.labelled).any():
                continue
            x, y = self._pixels(layer.x, layer.y)
            items = np.flatnonzero(wanted & (x >= 0) & (x < width) & (y >= 0) & (y < height))
            if not items.size:
                continue
            u, v = x[items] / width, y[items] / height
            rank = (u - u.mean()) ** 2 + (v - v.mean()) ** 2
            if layer.interest is not None:
                rank = layer.interest[items] / (layer.interest[items].max() or 1)
            # A small layer, such as the responses among the predictors, is named in full.
            few = len(x) < _FEW
            of_rows = layer.link is not None and layer.link.side is Side.ROWS
            matters = named | (selected & (selected.sum() < _FEW)) | (few and not of_rows)
            matters |= layer.all_named
            rank = rank + 9 * (selected | named)[items] + 3 * (few or layer.all_named)
            for k in np.argpartition(-rank, min(_MOST_TRIED, len(rank) - 1))[:_MOST_TRIED]:
                at = items[k]
                name, place = one_line(layer.names[at]), QPointF(x[at], y[at])
                yield _Wish(rank[k], layer, name, place, bool(selected[at]), bool(matters[at]))

    def _point_label(self, wish: _Wish, text: str) -> Iterator[Label]:
        gap = round(marker_size(wish.layer, self._marker_scale) / 2) + 2 + 3 * wish.selected
        size, line = self._size_of(text), self._metrics.height()
        for further in (0, *_FURTHER) if wish.matters else (0,):
            if box := self._first_free(_around(wish.at, gap + further * line, *size, further > 0)):
                leader = _leader(wish.at, box, gap - 1) if further else None
                if leader is not None:
                    self._barred.take_segments(*np.array(leader.toTuple())[:, None])
                yield Label(box, text, self._colour(wish), leader)
                return

    def _colour(self, wish: _Wish) -> QColor:
        if wish.selected:
            return QColor(self._colours.selected)
        layer, colours = wish.layer, self._colours
        plain = layer.colouring is not None or layer.tone in (Tone.BLUE, Tone.ORANGE, Tone.GREY)
        if plain or colours.greyscale:
            return QColor(colours.muted)
        colour = styles.series_colour(colours, layer)
        return colour.darker(125) if colours.paper == LIGHT.paper else colour


def _around(at: QPointF, gap: float, width: float, height: float, finely: bool) -> Iterator[QRectF]:
    """Boxes at this distance from a point: to its sides first, then above and below."""
    turns = (0, 8, 4, 12, 2, 6, 14, 10, *(range(1, 16, 2) if finely else ()))
    for angle in (k * math.pi / 8 for k in turns):
        across, up = math.cos(angle), -math.sin(angle)
        side, level = (round(each * 1.4) for each in (across, up))
        x, y = (
            (across * gap, up * gap)
            if finely
            else (side * gap, level * gap * (1 - 0.5 * abs(side)))
        )
        yield QRectF(
            at.x() + x + (side - 1) * width / 2,
            at.y() + y + (level - 1) * height / 2,
            width,
            height,
        )


def _leader(at: QPointF, box: QRectF, radius: float) -> QLineF:
    nearest = QPointF(
        min(max(at.x(), box.left()), box.right()), min(max(at.y(), box.top()), box.bottom())
    )
    line = QLineF(nearest, at)
    line.setLength(max(line.length() - radius, 1))
    return line
