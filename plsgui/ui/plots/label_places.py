"""Finding room for a label, in a plot's pixels."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF

from plsgui.arrays import Floats, Ints
from plsgui.ui.plots.occupancy import Occupancy

# In heights of a line: how far a name may stand from its point, and what else counts as distance.
_FURTHER = (0.7, 1.3, 2.0, 2.9, 4.0, 5.5, 7.5)
_OVER_A_LINE, _BY_ANOTHER, _LEADER_CROSSES = 0.9, 0.7, 6.0
_TURNS = (0, 8, 4, 12, 2, 6, 14, 10)  # sixteenths of a circle: the sides first


class LabelPlaces:
    """A label never lies on what is `barred`, and if it can, not on what is `shunned`."""

    def __init__(self, whole: QRectF, line: float) -> None:
        self._whole, self._line = whole, line
        self.barred, self.shunned, self._labels = (
            Occupancy(whole.width(), whole.height()) for _ in range(3)
        )
        self._x = self._y = np.zeros(0)
        self.cost = 0.0  # of the labels that stand away from their points

    def take_points(self, x: Floats, y: Floats, radius: float) -> None:
        self.barred.take_points(x, y, radius)
        self._x, self._y = np.append(self._x, x), np.append(self._y, y)

    def take_box(self, box: QRectF) -> None:
        self.barred.take_box(box.adjusted(-3, -1, 3, 1))
        self._labels.take_box(box)

    def first_free(self, boxes: Iterable[QRectF]) -> QRectF | None:
        free = list(filter(self._is_free, boxes))
        best = next(filter(self.shunned.is_free, free), free[0] if free else None)
        if best is not None:
            self.take_box(best)
        return best

    def beside(self, at: QPointF, gap: float, size: QSizeF) -> QRectF | None:
        """Next to its point, where no other point could be taken for its own."""
        boxes = filter(self._is_free, map(self._slid, _around(at, gap, size, _TURNS, snug=True)))
        return self.first_free(box for box in boxes if self._is_plain(box, at, gap))

    def away(
        self, at: QPointF, gap: float, sizes: Sequence[QSizeF]
    ) -> tuple[QRectF, QLineF] | None:
        """Further off, with a line that leads to its point."""
        best, least = None, math.inf
        for further in _FURTHER:
            if further >= least:
                break
            reach, turns = gap + further * self._line, (*_TURNS, *range(1, 16, 2))
            boxes = (box for size in sizes for box in _around(at, reach, size, turns))
            for box in filter(self._is_free, map(self._slid, boxes)):
                leader = _leader(at, box, gap - 1)
                cost = further + _OVER_A_LINE * (not self.shunned.is_free(box))
                if cost >= least:
                    continue
                cost += _BY_ANOTHER * (not self._is_plain(box, at, gap))
                cost += _LEADER_CROSSES * self._crosses(leader, at, gap)
                if cost < least:
                    best, least = (box, leader), cost
        if best is not None:
            self.cost += least
            self.take_box(best[0])
            ends = (
                np.array([end])
                for point in (best[1].p1(), best[1].p2())
                for end in (point.x(), point.y())
            )
            self.barred.take_segments(*ends)
        return best

    def _slid(self, box: QRectF) -> QRectF:
        """Sideways, to within the plot."""
        return box.translated(
            max(0, -box.left()) - max(0, box.right() + 1 - self._whole.right()), 0
        )

    def _crosses(self, leader: QLineF, at: QPointF, gap: float) -> bool:
        """Whether it passes through a label, or close by another point."""
        x, y, length = self._x - leader.x1(), self._y - leader.y1(), leader.length() or 1
        along, off = (
            (x * leader.dx() + y * leader.dy()) / length,
            (x * leader.dy() - y * leader.dx()) / length,
        )
        near = np.flatnonzero((along > 0) & (along < length) & (np.abs(off) < gap + 1))
        return self._has_other(near, at, gap) or self._labels.is_crossed_by(leader)

    def _has_other(self, points: Ints, at: QPointF, gap: float) -> bool:
        """Points that lie on top of each other count as one."""
        return bool((np.hypot(self._x[points] - at.x(), self._y[points] - at.y()) > gap / 2).any())

    def _is_free(self, box: QRectF) -> bool:
        return self._whole.contains(box) and self.barred.is_free(box)

    def _is_plain(self, box: QRectF, at: QPointF, gap: float) -> bool:
        x, y = self._x, self._y
        across = np.maximum(box.left() - x, x - box.right()).clip(0)
        up = np.maximum(box.top() - y, y - box.bottom()).clip(0)
        near = np.flatnonzero(np.hypot(across, up) < gap + 0.2 * self._line)
        return not self._has_other(near, at, gap)


def _around(
    at: QPointF, gap: float, size: QSizeF, turns: Iterable[int], snug: bool = False
) -> Iterator[QRectF]:
    for angle in (k * math.pi / 8 for k in turns):
        across, up = math.cos(angle), -math.sin(angle)
        side, level = round(across * 1.4), round(up * 1.4)
        if snug:
            across, up = side, level * (1 - 0.5 * abs(side))
        left = at.x() + across * gap + (side - 1) * size.width() / 2
        yield QRectF(QPointF(left, at.y() + up * gap + (level - 1) * size.height() / 2), size)


def _leader(at: QPointF, box: QRectF, radius: float) -> QLineF:
    nearest = QPointF(
        min(max(at.x(), box.left()), box.right()), min(max(at.y(), box.top()), box.bottom())
    )
    line = QLineF(nearest, at)
    line.setLength(max(line.length() - radius, 1))
    return line
