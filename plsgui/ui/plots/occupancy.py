"""Which pixels of a plot are in use, so that labels can keep off them."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QRectF

from plsgui.arrays import Floats

_MOST_SAMPLES = 200_000  # along the lines of one layer


class Occupancy:
    def __init__(self, width: float, height: float) -> None:
        self._used = np.zeros((int(height) + 1, int(width) + 1), bool)

    def is_free(self, box: QRectF) -> bool:
        return not self._used[_area(box)].any()

    def is_crossed_by(self, line: QLineF) -> bool:
        shares, (height, width) = np.linspace(0, 1, 2 + int(line.length() / 2)), self._used.shape
        x, y = line.x1() + shares * line.dx(), line.y1() + shares * line.dy()
        return bool(
            self._used[y.clip(0, height - 1).astype(int), x.clip(0, width - 1).astype(int)].any()
        )

    def take_box(self, box: QRectF) -> None:
        self._used[_area(box)] = True

    def take_points(self, x: Floats, y: Floats, radius: float = 0) -> None:
        height, width = self._used.shape
        seen = (x >= 0) & (x < width) & (y >= 0) & (y < height)
        spots = np.zeros_like(self._used) if radius else self._used
        spots[y[seen].astype(np.intp), x[seen].astype(np.intp)] = True
        if radius and seen.any():
            for turned in (spots, spots.T):
                for _ in range(round(radius)):
                    turned[1:] |= turned[:-1]
                    turned[:-1] |= turned[1:]
            self._used |= spots

    def take_segments(self, x0: Floats, y0: Floats, x1: Floats, y1: Floats) -> None:
        lengths = np.nan_to_num(np.hypot(x1 - x0, y1 - y0), posinf=0)
        counts = np.ceil(lengths * min(0.5, _MOST_SAMPLES / (lengths.sum() or 1))).astype(np.intp)
        own = np.arange(len(counts)).repeat(counts)
        shares = (np.arange(len(own)) - (counts.cumsum() - counts)[own]) / counts[own]
        self.take_points(x0[own] + shares * (x1 - x0)[own], y0[own] + shares * (y1 - y0)[own])


def _area(box: QRectF) -> tuple[slice, slice]:
    rows, columns = (box.top(), box.bottom()), (box.left(), box.right())
    down, across = (
        slice(max(0, int(low)), max(0, math.ceil(high))) for low, high in (rows, columns)
    )
    return down, across
