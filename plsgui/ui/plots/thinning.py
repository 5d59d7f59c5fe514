"""Leaving out of the drawing what could not be seen. Hover and selection still use every item."""

import numpy as np

from plsgui.arrays import Floats, Ints

Range = tuple[float, float]

MOST_POINTS = 4000
_STRETCHES = 1000  # of a line, about one for each pixel


def visible_points(x: Floats, y: Floats, across: Range, up: Range) -> Ints:
    """One point from each cell of a grid over the view, so that no lone point is lost."""
    if len(x) <= MOST_POINTS:
        return np.flatnonzero(np.isfinite(x) & np.isfinite(y))
    u, v = (x - across[0]) / (across[1] - across[0]), (y - up[0]) / (up[1] - up[0])
    kept = np.flatnonzero((u >= 0) & (u <= 1) & (v >= 0) & (v <= 1))
    cells = 240
    while len(kept) > MOST_POINTS:
        grid = np.full((cells + 1, cells + 1), -1)
        grid[(u[kept] * cells).astype(int), (v[kept] * cells).astype(int)] = kept
        kept, cells = np.sort(grid[grid >= 0]), cells * 3 // 4
    return kept


def visible_extremes(x: Floats, y: Floats, across: Range) -> Ints:
    """Of a line, the highest and lowest point of each short stretch in view."""
    if len(x) <= 2 * _STRETCHES:
        return np.arange(len(x))
    inside = np.flatnonzero((x >= across[0]) & (x <= across[1]))
    if not inside.size:
        return inside
    start, stop = max(0, inside[0] - 1), min(len(x), inside[-1] + 2)
    length = -(-(stop - start) // _STRETCHES)
    places = np.minimum(np.arange(start, start + length * _STRETCHES), stop - 1).reshape(-1, length)
    values = y[places]
    gaps = np.isnan(values)
    ends = np.where(gaps, np.inf, values).argmin(1), np.where(gaps, -np.inf, values).argmax(1)
    return np.unique([places[np.arange(len(places)), end] for end in ends])


def typical_curves(ys: Floats, most: int) -> Ints:
    """An even sample of the curves, with those that lie outermost along the way."""
    if len(ys) <= most:
        return np.arange(len(ys))
    probes = ys[:, np.linspace(0, ys.shape[1] - 1, max(2, most // 4)).astype(int)]
    gaps = np.isnan(probes)
    outermost = np.where(gaps, np.inf, probes).argmin(0), np.where(gaps, -np.inf, probes).argmax(0)
    edges = np.unique(outermost)
    return np.union1d(edges, np.linspace(0, len(ys) - 1, most - len(edges)).astype(int))
