"""Finding rows that are near copies of one another and share their response."""

from collections.abc import Callable

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.slices import IN_CACHE, slices
from plsgui.progress import keep_alive

MOST_REPLICATES = 12
_MOST_ROWS = 5000
_MOST_PRODUCTS = 10**9
_CELLS_AT_ONCE = 1 << 21
# Each pair is the largest ratio of a replicate's distance to that of the next nearest row, and the
# share of rows that must have a replicate. Where responses often tie, as classes do, an equal
# response is weak evidence, so the test is stricter.
_WHERE_TIES_ARE_RARE, _WHERE_TIES_ARE_COMMON = (0.5, 0.15), (0.3, 0.6)


def group_sums(values: Floats, groups: Ints, at_least: int = 0) -> Floats:
    """The sum of the rows of each group, for `at_least` groups."""
    sums = np.zeros((max(groups.max() + 1, at_least), values.shape[1]))
    np.add.at(sums, groups, values)
    return sums


def group_means(values: Floats, groups: Ints) -> Floats:
    """The mean of each group's values that are no gaps. Equal values stay exactly as they are."""
    present, base = ~np.isnan(values), np.full((groups.max() + 1, values.shape[1]), np.nan)
    np.fmin.at(base, groups, values)
    sums = group_sums(np.where(present, values - base[groups], 0), groups)
    return base + sums / group_sums(present.astype(float), groups).clip(1)


def within_share(values: Floats, groups: Ints) -> Floats:
    """The pooled within-group variance of each column, as a fraction of its total variance."""
    sizes = np.bincount(groups)
    inside, whole = np.empty((2, values.shape[1]))
    for columns in slices(values.shape[1], len(values), 8 * IN_CACHE):
        keep_alive()
        part = np.ascontiguousarray(values[:, columns])
        means = group_sums(part, groups) / sizes[:, None]
        inside[columns] = ((part - means[groups]) ** 2).sum(axis=0)
        whole[columns] = part.var(axis=0, ddof=1)
    return inside / max(1, len(groups) - len(sizes)) / np.where(whole > 0, whole, np.nan)


def near_copies(scaled_x: Callable[[], Floats], y: Floats) -> Ints | None:
    """A replicate group label for each row, or None if too few rows have a near copy."""
    n = len(y)
    if n > _MOST_ROWS:
        return None
    _, value, ties = np.unique(y, axis=0, return_inverse=True, return_counts=True)
    value = value.ravel()
    rare = len(ties) >= 5 and np.median(ties[value]) <= min(MOST_REPLICATES, n / 5)
    nearness, share = _WHERE_TIES_ARE_RARE if rare else _WHERE_TIES_ARE_COMMON
    tied = np.flatnonzero(ties[value] > 1)
    least = max(6, share * n)
    if len(tied) < least:
        return None
    x = scaled_x()
    x = np.ascontiguousarray(x[:, :: 1 + len(tied) * x.size // _MOST_PRODUCTS])
    squares, width = np.vecdot(x, x), min(MOST_REPLICATES + 1, n)
    cliques: dict[tuple[int, ...], int] = {}
    for rows in np.array_split(tied, 1 + len(tied) * n // _CELLS_AT_ONCE):
        keep_alive()
        distances = (squares[rows, None] + squares - 2 * x[rows] @ x.T).clip(1e-12 * squares.max())
        nearest = np.argpartition(distances, width - 1, axis=1)[:, :width]
        order = np.take_along_axis(distances, nearest, 1).argsort(axis=1)
        nearest = np.take_along_axis(nearest, order, 1)
        distances = np.take_along_axis(distances, nearest, 1)
        same = (value[nearest] == value[rows, None]).cumprod(axis=1)[:, :-1] > 0
        apart = same & (distances[:, :-1] < nearness**2 * distances[:, 1:])
        for neighbours, ends in zip(nearest, apart, strict=True):
            for end in np.flatnonzero(ends[1:]) + 2:
                clique = tuple(sorted(neighbours[:end].tolist()))
                cliques[clique] = cliques.get(clique, 0) + 1
    groups = np.arange(n)
    for clique in sorted(cliques, key=len):
        if cliques[clique] == len(clique):  # the members are all each other's nearest neighbours
            groups[list(clique)] = clique[0]
    if (np.bincount(groups)[groups] > 1).sum() < least:
        return None
    return np.unique(groups, return_inverse=True)[1]
