"""Decimating points and lines for drawing. Hover and selection still use every item."""

import numpy as np

from plsgui.arrays import Floats, Ints, Mask

Range = tuple[float, float]

MOST_POINTS = 4000
_STRETCHES = 1000  # of a line, about one for each pixel


def visible_points(x: Floats, y: Floats, across: Range, up: Range) -> Ints:
    """The indices of the points to draw: those in view, or if too many, one for each grid cell.

    Thinning on a grid never drops an isolated point.
    """
    kept = np.flatnonzero((x >= across[0]) & (x <= across[1]) & (y >= up[0]) & (y <= up[1]))
    cells = 240
    while len(kept) > MOST_POINTS:
        u, v = (
            ((values[kept] - low) * (cells / (high - low))).astype(np.intp)
            for values, (low, high) in ((x, across), (y, up))
        )
        grid = np.full((cells + 1) ** 2, -1)
        grid[u * (cells + 1) + v] = kept
        kept, cells = np.sort(grid[grid >= 0]), cells * 3 // 4
    return kept


def visible_extremes(x: Floats, ys: Floats, across: Range) -> Ints:
    """The indices to draw, a row for each line: the minimum and maximum of each short x range."""
    start, stop = 0, len(x)
    if len(x) > 2 * _STRETCHES:
        inside = np.flatnonzero((x >= across[0]) & (x <= across[1]))
        start, stop = (max(0, inside[0] - 1), min(stop, inside[-1] + 2)) if inside.size else (0, 0)
    if stop - start <= 2 * _STRETCHES:
        return np.tile(np.arange(start, stop), (len(ys), 1))
    length = -(-(stop - start) // _STRETCHES)
    values = np.pad(ys[:, start:stop], ((0, 0), (0, (start - stop) % length)), "edge")
    ends = np.sort(np.stack(_extremes(values.reshape(len(ys), -1, length), 2), axis=2))
    return np.minimum(ends + np.arange(start, stop, length)[:, None], stop - 1).reshape(len(ys), -1)


def _extremes(values: Floats, axis: int) -> tuple[Ints, Ints]:
    """The argmin and argmax along `axis`, ignoring NaN."""
    if not (gaps := np.isnan(values)).any():
        return values.argmin(axis), values.argmax(axis)
    return np.where(gaps, np.inf, values).argmin(axis), np.where(gaps, -np.inf, values).argmax(axis)


def strokes(x: Floats, ys: Floats, joins: Mask, across: Range) -> tuple[Floats, Floats, Mask]:
    """Thinned lines, end to end: x, y, and whether each point is joined to the next.

    `joins` says that for each place along `x`. Gaps are left out, and break a line.
    """
    kept = visible_extremes(x, ys, across)
    pieces = np.append(0, np.cumsum(~joins))[kept]
    y, joined = np.take_along_axis(ys, kept, 1).ravel(), np.diff(pieces, append=-1) == 0
    known = np.isfinite(y) & np.isfinite(x := x[kept].ravel())
    return x[known], y[known], (joined.ravel() & np.roll(known, -1))[known]


def joins_of(count: int, breaks: Ints | None) -> Mask:
    joins = np.ones(count, bool)
    joins[[] if breaks is None else breaks] = False
    return joins


def thinned(count: int) -> int:
    """The most points that are drawn of a line of `count`."""
    return min(count, 2 * _STRETCHES)
