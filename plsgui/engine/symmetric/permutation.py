"""Singular values under shuffles of the Y side.

A shuffle leaves Z alone, and the singular values of D'Z depend on Z only through ZZ'. So each block
is replaced once by one with at most n columns, and no shuffle touches the p variables.
"""

from collections.abc import Iterable

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.symmetric.cross_product import CrossProduct
from plsgui.engine.symmetric.decomposition import Decomposition, procrustes
from plsgui.engine.symmetric.layout import batches
from plsgui.progress import report

_STAGE = "Shuffling"
_COLUMNS_AT_ONCE = 4096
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
    (n, k), width, count = codes.shape, x.shape[1], len(fit.values)
    original = np.linalg.svd(codes.T @ x, full_matrices=False)[0][:, :count]
    work = k * (n + width) * max(4, width // 16)
    null = []
    for batch in batches(_STAGE, orders, total, work):
        shuffled = (codes[batch].mT.reshape(-1, n) @ x).reshape(len(batch), k, width)
        if rotate:
            vectors, values, _ = np.linalg.svd(shuffled, full_matrices=False)
            rotation = procrustes(original, vectors[:, :, :count])
            null.append(np.linalg.norm(values[:, :count, None] * rotation, axis=1))
        else:
            null.append(np.linalg.svd(shuffled, compute_uv=False)[:, :count])
    return np.concatenate(null)


def exceedances(values: Floats, null: Floats) -> Ints:
    """For each latent variable, the shuffles that reach its singular value."""
    return (null >= values * (1 - _TIE)).sum(axis=0)


def ties(values: Floats, null: Floats) -> int:
    """The shuffles that give the first singular value exactly."""
    return int((np.abs(null[:, 0] - values[0]) <= _TIE * values[0]).sum())


def p_values(values: Floats, null: Floats) -> Floats:
    return (1 + exceedances(values, null)) / (1 + len(null))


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
