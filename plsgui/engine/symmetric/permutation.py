"""Singular values under shuffles of the Y side.

A shuffle leaves Z alone, and the singular values of D'Z depend on Z only through ZZ'. So each block
is replaced once by one with at most n columns, and no shuffle touches the p variables.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.symmetric.cross_product import CrossProduct
from plsgui.engine.symmetric.decomposition import Decomposition, procrustes
from plsgui.engine.symmetric.layout import batches
from plsgui.progress import report

_STAGE = "Shuffling"
_COLUMNS_AT_ONCE = 4096
_TO_FILL = 100  # shuffles that are enough for a mean
# Small designs repeat the observed arrangement, and rounding must not break such a tie.
_TIE = 1e-7


def null_values(
    product: CrossProduct,
    fit: Decomposition,
    orders: Iterable[Ints],
    total: int,
    rotate: bool = False,
) -> Floats:
    """Shuffles × L. With `rotate`, the column lengths of V*S*ON', as in the Rotman toolbox."""
    x = _narrowed(product.x, fit.safe_to_square)
    codes = _narrowed(product.codes, fit.safe_to_square)
    count = len(fit.values)
    original = np.linalg.svd(codes.T @ x, full_matrices=False)[0][:, :count]
    null = []
    for shuffled in _shuffled_products(_STAGE, codes, x, orders, total):
        if rotate:
            vectors, values, _ = np.linalg.svd(shuffled, full_matrices=False)
            rotation = procrustes(original, vectors[:, :, :count])
            null.append(np.linalg.norm(values[:, :count, None] * rotation, axis=1))
        else:
            null.append(np.linalg.svd(shuffled, compute_uv=False)[:, :count])
    return np.concatenate(null)


def stepwise_p(
    product: CrossProduct,
    fit: Decomposition,
    first: float,
    orders: Callable[[], Iterable[Ints]],
    total: int,
    level: float,
) -> Floats:
    """Test each latent variable as the first of what the earlier ones leave, until one fails.

    Beside one real effect, the second singular value is the largest that noise gives, and so beats
    the second of the shuffles far too often. `first` is the first p, and each call of `orders`
    starts the shuffles anew. The p-values never fall, and are 1 beyond the first over `level`.
    """
    p = np.ones(len(fit.values))
    p[0] = first
    if first > level or len(p) == 1:
        return p
    short, long = (_narrowed(block, fit.safe_to_square) for block in (product.codes, product.x))
    if not fit.y_is_shorter:
        short, long = long, short
    left, _, right = np.linalg.svd(short.T @ long, full_matrices=False)
    for latent in range(1, len(p)):
        stage = f"{_STAGE} for latent variable {latent + 1}"
        scores = short @ left[:, :latent]
        short_rest = short - scores @ left[:, :latent].T
        long_rest = long - long @ right[:latent].T @ right[:latent]
        # What is left of the longer block has no variance at all along those scores, which would
        # lower every shuffle. It gets there the variance that it has along shuffled scores.
        hole = np.linalg.qr(scores)[0]
        along = _shuffled_products(stage, hole, long_rest, islice(orders(), _TO_FILL), 0)
        variances = np.concatenate([(batch**2).sum(axis=2) for batch in along]).mean(axis=0)
        filled = np.hstack([long_rest, hole * np.sqrt(variances)])
        shuffled = _shuffled_products(stage, short_rest, filled, orders(), total)
        null: Floats = np.concatenate([np.linalg.svdvals(batch)[:, :1] for batch in shuffled])
        p[latent] = max(p[latent - 1], p_values(fit.values[latent, None], null)[0])
        if p[latent] > level:
            break
    return p


def exceedances(values: Floats, null: Floats) -> Ints:
    """For each latent variable, the shuffles that reach its singular value."""
    return (null >= values * (1 - _TIE)).sum(axis=0)


def ties(values: Floats, null: Floats) -> int:
    """The shuffles that give the first singular value exactly."""
    return int((np.abs(null[:, 0] - values[0]) <= _TIE * values[0]).sum())


def p_values(values: Floats, null: Floats) -> Floats:
    return (1 + exceedances(values, null)) / (1 + len(null))


def _shuffled_products(
    stage: str, moved: Floats, fixed: Floats, orders: Iterable[Ints], total: int
) -> Iterator[Floats]:
    """Batches of moved[order]' fixed."""
    (n, k), width = moved.shape, fixed.shape[1]
    for batch in batches(stage, orders, total, work=k * (n + width) * max(4, width // 16)):
        yield (moved[batch].mT.reshape(-1, n) @ fixed).reshape(len(batch), k, width)


def _narrowed(block: Floats, by_squaring: bool) -> Floats:
    """A matrix F of at most n columns with FF' = block block'."""
    n, width = block.shape
    if width <= n:
        return block
    gram, triangle = np.zeros((n, n)), np.empty((0, n))
    for start in range(0, width, _COLUMNS_AT_ONCE):
        report(_STAGE)
        part = block[:, start : start + _COLUMNS_AT_ONCE]
        if by_squaring:
            gram += part @ part.T
        else:
            triangle = np.asarray(np.linalg.qr(np.vstack([triangle, part.T]), mode="r"))
    if not by_squaring:
        return triangle.T
    squares, vectors = np.linalg.eigh(gram)
    return vectors * np.sqrt(squares.clip(0))
