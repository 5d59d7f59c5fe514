"""Whether two halves of the subjects, each analysed alone, find the same saliences."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.symmetric.cross_product import CrossProduct
from plsgui.engine.symmetric.decomposition import Decomposition
from plsgui.progress import report

_STAGE = "Splitting in halves"


@dataclass(frozen=True, eq=False)
class Stability:
    """For each latent variable, the mean absolute cosine between the halves' saliences.

    It is well above zero by chance when a block has few variables, so each comes with the same
    figure for shuffled data.
    """

    x: Floats
    y: Floats
    x_chance: Floats
    y_chance: Floats


def split_half(
    product: CrossProduct, fit: Decomposition, splits: Iterable[tuple[Floats, Ints]], total: int
) -> Stability:
    """Each of the `total` splits is the row counts of its halves (2 × n) and a shuffle."""
    sums = np.zeros((4, len(fit.values)))
    for done, (halves, order) in enumerate(splits):
        report(_STAGE, done, total)
        sums[:2] += _agreement(product.resampled(halves), fit)
        report(_STAGE, done, total)
        sums[2:] += _agreement(product.shuffled(order).resampled(halves[:, order]), fit)
    report(_STAGE, total, total)
    return Stability(*(sums / total))


def _agreement(halves: Floats, fit: Decomposition) -> Floats:
    """2 × L, for X then Y. A latent variable that one half lacks has no agreement."""
    first, second = halves if fit.y_is_shorter else halves.mT
    (vectors, values), (others, other_values) = fit.shorter_side(first), fit.shorter_side(second)
    count = min(len(values), len(other_values))
    vectors, others = vectors[:, :count], others[:, :count]
    cosines = np.zeros((2, len(fit.values)))
    long = np.einsum("ij,ij->i", vectors.T @ first, others.T @ second)
    cosines[0, :count] = long / (values[:count] * other_values[:count])
    cosines[1, :count] = np.einsum("ij,ij->j", vectors, others)
    return np.abs(cosines if fit.y_is_shorter else cosines[::-1]).clip(max=1)
