"""Centring and correlating columns under row counts, where a constant column counts for nothing."""

from collections.abc import Iterator

import numpy as np

from plsgui.arrays import Floats

_CHUNK = 2**17  # numbers that stay in the cache
_ROUNDING = 1e-14  # a spread this small, against the values, is rounding error
_CANCELLED = 1e-5  # a difference of sums this small, against the sums, has lost too many digits


def chunks(rows: int, columns: int) -> Iterator[slice]:
    width = max(16, _CHUNK // rows)
    return (slice(start, start + width) for start in range(0, columns, width))


def centred(values: Floats, counts: Floats | None = None) -> Floats:
    """Columns (n × p) less their means, with exact zeros for a constant one.

    With `counts` (draws × n) there is one result for each draw, in which row i is taken
    `counts[i]` times.
    """
    if counts is None:
        return centred(values, np.ones((1, len(values))))[0]
    shares = (counts / counts.sum(axis=1, keepdims=True))[:, None, :]
    # Measuring from a row that is present makes a constant exactly zero, and removes any offset.
    origin = values[counts.argmax(axis=1)][:, None, :]
    deviations = values - origin
    deviations -= shares @ deviations
    deviations *= shares @ deviations**2 > (_ROUNDING * origin) ** 2
    return deviations


def unit_columns(values: Floats, counts: Floats | None = None) -> Floats:
    """`centred`, then scaled to unit length, so that products of columns are correlations."""
    if counts is None:
        return unit_columns(values, np.ones((1, len(values))))[0]
    deviations = centred(values, counts)
    deviations *= reciprocal(np.sqrt(counts[:, None, :] @ deviations**2))
    return deviations


def lengths(values: Floats, counts: Floats) -> Floats:
    """The length of each centred column in each draw (draws × p), without a copy for each."""
    squares = counts @ values**2
    spread = squares - (counts @ values) ** 2 / counts.sum(axis=1, keepdims=True)
    doubtful = spread < _CANCELLED * squares
    for draw in np.flatnonzero(doubtful.any(axis=1)):
        deviations = centred(values[:, doubtful[draw]], counts[draw, None])[0]
        spread[draw, doubtful[draw]] = counts[draw] @ deviations**2
    return np.sqrt(spread)


def reciprocal(values: Floats) -> Floats:
    """1/values, and 0 for 0."""
    return np.divide(1, values, out=np.zeros_like(values), where=values > 0)
