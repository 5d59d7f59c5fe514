"""Text labels for points and guides, which cover no point, no limit and no other label."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from plsgui.arrays import Floats, Mask
from plsgui.state.links import Side
from plsgui.ui.figures.figure import Bars, Figure, Guide, Line, Points, Tone
from plsgui.ui.plots import styles, thinning
from plsgui.ui.plots.label_places import LabelPlaces
from plsgui.ui.plots.lettering import shortened_apart
from plsgui.ui.plots.markers import marker_size
from plsgui.ui.plots.overlay import Overlay, in_pixels
from plsgui.ui.text import one_line
from plsgui.ui.theme import LIGHT, Colours

# In heights of a line.
_WIDEST = 12
_AREA_OF_ONE = 24  # of plot for each label, so that they never crowd it
_MOST_TRIED, _MOST_FAILURES = 120, 40
_FEW = 13
_POOR, _UNPLACED = 4.0, 100.0  # costs, as `LabelPlaces` counts them
_FOREMOST = 3  # points of a series that are worth a line to their names
_MOST_TRACED = 2000  # items of a line or of bars


class Label(NamedTuple):
    box: QRectF
    text: str  # of one line, or of two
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
    asked_for: bool


class Labels(Overlay):
    """The overlay of labels. Selected points have priority, then those furthest from the middle."""

    def __init__(self, view: pg.ViewBox, font: QFont, marker_scale: float, tries: int) -> None:
        """Each further try starts with the names that fared worst, and the best try is kept."""
        super().__init__(view, 1e6)
        self._tries = tries
        self._font, self._metrics, self._marker_scale = font, QFontMetricsF(font), marker_scale
        self._figure: Figure | None = None
        self._colours = LIGHT
        self._placed: list[Label] | None = None
        self.unplaced: list[str] = []  # the names that were asked for, and found no room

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
        painter.setPen(QPen(QColor(self._colours.muted), 0.6))
        for label in self.placed:
            if label.leader is not None:
                painter.drawLine(label.leader)
        for box, text, colour, _leader in self.placed:
            # An axis or a spoke that passes behind a name must not strike it through.
            painter.fillRect(box, styles.faded(self._colours.paper, 0.85))
            painter.setPen(colour)
            lines = text.split("\n")
            for k, line in enumerate(lines):
                middle = box.top() + (k + 0.5) * box.height() / len(lines)
                left = box.center().x() - self._metrics.horizontalAdvance(line) / 2
                painter.drawText(QPointF(left, middle + self._metrics.capHeight() / 2 - 0.5), line)

    def _forget(self) -> None:
        self._placed = None
        super()._forget()

    def _pixels(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        assert self._figure is not None
        return in_pixels(self._view, *self._figure.on_paper(x, y))

    def _place(self, figure: Figure) -> list[Label]:
        guides = [each for each in figure.layers if isinstance(each, Guide) and each.label]
        wishes = sorted(self._wishes(), key=lambda wish: -wish.rank)
        best: list[Label] = []
        least, self.unplaced = math.inf, []
        for _ in range(self._tries if guides or wishes else 0):
            placed, costs = self._try(figure, guides, wishes)
            if sum(costs) < least:
                best, least = placed, sum(costs)
                self.unplaced = [
                    w.name for w, cost in zip(wishes, costs, strict=True) if cost == _UNPLACED
                ]
            if max(costs, default=0) < _POOR:
                break
            order = sorted(range(len(wishes)), key=lambda k: costs[k] < _POOR)
            wishes = [wishes[k] for k in order]
        return best

    def _try(
        self, figure: Figure, guides: Sequence[Guide], wishes: Sequence[_Wish]
    ) -> tuple[list[Label], list[float]]:
        """The labels, and how badly each wish is met."""
        self._note_what_is_drawn(figure)
        placed = [label for guide in guides for label in self._guide_label(figure, guide)]
        line, area = self._metrics.height(), self._view.width() * self._view.height()
        most, costs = len(placed) + max(8, int(area / line**2 / _AREA_OF_ONE)), [0.0] * len(wishes)
        short = shortened_apart((wish.name for wish in wishes), self._metrics, _WIDEST * line)
        for k, wish in enumerate(wishes):
            if wish.matters or (len(placed) < most and k < len(placed) + _MOST_FAILURES):
                before = self._places.cost
                if label := self._point_label(
                    wish, wish.name if wish.asked_for else short[wish.name]
                ):
                    placed.append(label)
                    costs[k] = self._places.cost - before
                elif wish.asked_for or (wish.layer.all_named and wish.layer.labelled):
                    costs[k] = _UNPLACED
        return placed, costs

    def _note_what_is_drawn(self, figure: Figure) -> None:
        self._places = places = LabelPlaces(self._view.rect(), self._metrics.height())
        for box in self._covered:
            places.take_box(box)
        for layer in figure.layers:
            if isinstance(layer, Points):
                drawn = thinning.visible_points(
                    layer.x, layer.y, *figure.on_paper(*self._view.viewRange())
                )
                radius = marker_size(layer, self._marker_scale) / 2
                places.take_points(*self._pixels(layer.x[drawn], layer.y[drawn]), radius)
            elif isinstance(layer, Guide):
                ends = (np.array([end]) for end in self._ends_of(figure, layer))
                (places.barred if layer.dashed else places.shunned).take_segments(*ends)
            elif isinstance(layer, Line) and 1 < len(layer.x) <= _MOST_TRACED:
                x, y = self._pixels(layer.x, layer.y)
                on = np.flatnonzero(thinning.joins_of(len(x), layer.breaks)[:-1])
                taken = places.barred if layer.limit else places.shunned
                taken.take_segments(x[on], y[on], x[on + 1], y[on + 1])
            elif isinstance(layer, Bars) and len(layer.x) <= _MOST_TRACED:
                for x in (layer.x - layer.width / 2, layer.x, layer.x + layer.width / 2):
                    places.shunned.take_segments(*self._pixels(x, 0 * x), *self._pixels(x, layer.y))

    def _ends_of(self, figure: Figure, guide: Guide) -> tuple[float, float, float, float]:
        across, up = map(np.array, self._view.viewRange())
        at, direction = np.full(2, float(guide.at)), figure.direction_on_paper(guide)
        ends = {"level": (across, at), "upright": (at, up), "diagonal": (across, across + at)}
        x, y = in_pixels(self._view, *ends[direction])
        return x[0], y[0], x[1], y[1]

    def _size_of(self, text: str) -> tuple[float, float]:
        lines = text.split("\n")
        width = max(map(self._metrics.horizontalAdvance, lines))
        return width + 2, 0.85 * self._metrics.height() * len(lines)

    def _guide_label(self, figure: Figure, guide: Guide) -> Iterator[Label]:
        (x, y, _, _), (width, height) = self._ends_of(figure, guide), self._size_of(guide.label)
        if figure.direction_on_paper(guide) == "upright":
            tops = np.arange(1, self._view.height() - height, height / 2).tolist()
            corners = [(left, top) for top in tops for left in (x + 3, x - width - 3)]
        else:
            lefts = np.arange(self._view.width() - width - 2, 0, -height).tolist()
            if any(
                isinstance(each, Guide) and each.direction == "upright" and each.label
                for each in figure.layers
            ):
                lefts.reverse()  # away from the labels of those
            corners = [(left, top) for left in lefts for top in (y - height - 2, y + 2)]
        if box := self._places.first_free(QRectF(*corner, width, height) for corner in corners):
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
                interest = np.nan_to_num(layer.interest[items], posinf=0)
                rank = interest / (interest.max() or 1)
            # A small layer, such as the responses among the predictors, is named in full.
            few = len(x) < _FEW
            of_rows = layer.link is not None and layer.link.side is Side.ROWS
            matters = named | (selected & (selected.sum() < _FEW)) | (few and not of_rows)
            matters |= layer.all_named and layer.labelled
            if layer.labelled and of_rows:
                matters[items[np.argsort(-rank)[:_FOREMOST]]] = True
            rank = rank + 9 * (selected | named)[items] + 3 * (few or layer.all_named)
            most = max(_MOST_TRIED, min(int(named.sum()), 10 * _MOST_TRIED))
            for k in np.argpartition(-rank, min(most, len(rank) - 1))[:most]:
                at = items[k]
                name, place = one_line(layer.names[at]), QPointF(x[at], y[at])
                flags = (bool(each[at]) for each in (selected, matters, named))
                yield _Wish(rank[k], layer, name, place, *flags)

    def _point_label(self, wish: _Wish, text: str) -> Label | None:
        gap = round(marker_size(wish.layer, self._marker_scale) / 2) + 2 + 3 * wish.selected
        forms = [text, *_in_two_lines(text)] if wish.matters else [text]
        sizes = [QSizeF(*self._size_of(form)) for form in forms]
        for form, size in zip(forms, sizes, strict=True):
            if box := self._places.beside(wish.at, gap, size):
                return Label(box, form, self._colour(wish))
        if wish.matters and (found := self._places.away(wish.at, gap, sizes)):
            box, leader = found
            return Label(box, forms[sizes.index(box.size())], self._colour(wish), leader)
        return None

    def _colour(self, wish: _Wish) -> QColor:
        if wish.selected:
            return QColor(self._colours.selected)
        layer, colours = wish.layer, self._colours
        plain = layer.colouring is not None or layer.tone in (Tone.BLUE, Tone.ORANGE, Tone.GREY)
        if plain or colours.greyscale:
            return QColor(colours.muted)
        colour = styles.series_colour(colours, layer)
        return colour.darker(125) if colours.paper == LIGHT.paper else colour


def _in_two_lines(text: str) -> list[str]:
    """Broken at the space nearest its middle, if that leaves two fair parts."""
    spaces = [k for k in range(4, len(text) - 4) if text[k] == " "]
    cuts = sorted(spaces, key=lambda k: abs(2 * k - len(text)))[:1]
    return [f"{text[:k]}\n{text[k + 1 :]}" for k in cuts]
