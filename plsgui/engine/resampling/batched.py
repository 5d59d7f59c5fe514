"""Many PLS fits at once: each component costs two matrix products with the one shared X."""

from collections.abc import Callable

import numpy as np

from plsgui.arrays import Floats, Mask
from plsgui.engine.diagnostics import q_from_products
from plsgui.engine.model import Recipe
from plsgui.engine.resampling.refits import Refits, Wanted
from plsgui.engine.resampling.stacks import (
    along,
    combined,
    dominant_directions,
    extend_basis,
    normalised,
)
from plsgui.engine.resampling.weighted_block import WeightedBlock
from plsgui.engine.slices import slices

# X is not deflated here, so rounding can grow with the square of |X| / |score|. A fit with a
# score smaller than this share of X is left to the plain loop, which also decides on its rank.
SMALLEST_SCORE = 1e-4
# A direction drawn from so little covariance is mostly rounding. It leaves predictions alone, and
# matters only to the X loadings.
_SMALLEST_COVARIANCE = 1e-9


def fit_batch(
    x: WeightedBlock,
    y: WeightedBlock,
    weights: Floats,
    recipe: Recipe,
    wanted: Wanted,
    checkpoint: Callable[[int], None],
) -> tuple[Refits, Mask]:
    """The fits under B × n `weights`, and which of them must be done again by the plain loop."""
    (fits, n), p, m = weights.shape, x.shifts.shape[1], y.shifts.shape[1]
    most = recipe.components
    refits = Refits.empty(wanted, fits, most, n, p, m)
    scores, y_loadings = refits.scores, refits.y_loadings
    unsafe = x.cancelled | y.cancelled
    shares = weights / weights.sum(axis=1, keepdims=True)
    y_left, covariance = y.scaled(), np.empty((fits, m, p))
    for k in range(m):
        checkpoint(0)
        covariance[:, k] = x.transposed_times(y_left[:, k] * weights)
    # With one response, SIMPLS is NIPALS.
    basis = np.zeros((fits, most, p)) if recipe.method == "simpls" and m > 1 else None
    # For equations, the directions, and each rotation as a sum of them. Else the loadings.
    kept, sums = np.zeros((fits, most, p)), np.zeros((fits, most, most))

    for a in range(most):
        checkpoint(a)
        direction, strength = normalised(dominant_directions(covariance))
        if basis is not None:
            direction -= combined(along(basis[:, :a], direction), basis[:, :a])
        score = x.times(direction)
        overlaps = orthogonalise(score, scores[:, :a], weights, shares, mostly_last=m == 1)
        length = np.sqrt(np.vecdot(score * weights, score))
        unsafe |= length <= SMALLEST_SCORE * x.norms
        if wanted is Wanted.LOADINGS:
            unsafe |= strength <= _SMALLEST_COVARIANCE * x.norms * y.norms
        if unsafe.all():
            break
        shrink = np.divide(1, length, out=np.zeros(fits), where=~unsafe)[:, None]
        scores[:, a] = score = score * shrink
        weighted = score * weights
        y_loadings[:, a] = y_loading = along(y_left, weighted)
        _subtract_outer(y_left, y_loading, score)
        if wanted is Wanted.EQUATIONS:
            kept[:, a] = direction
            sums[:, a] = (np.eye(most)[a] - combined(overlaps, sums[:, :a])) * shrink
            if a == most - 1:
                break
        loading = x.transposed_times(weighted)
        if wanted is not Wanted.EQUATIONS:
            kept[:, a] = loading
        if basis is None:
            _subtract_outer(covariance, y_loading, loading)
        else:
            extend_basis(basis[:, : a + 1], loading, covariance)

    refits.y_means[:] = y.means
    y_loadings *= y.divisors[:, None]
    if wanted is Wanted.EQUATIONS:
        refits.put_slopes((y_loadings.mT @ sums) @ kept * x.factors[:, None], x.means)
    elif wanted is Wanted.LOADINGS:
        refits.parts[:, 0], refits.parts[:, 1:] = x.means, kept * x.divisors[:, None]
    else:
        for some, rows, seen in x.held_out():
            own = np.take_along_axis(scores[some], rows[:, None], 2)
            q = q_from_products(np.vecdot(seen, seen), kept[some] @ seen.mT, own, kept[some])
            np.put_along_axis(refits.parts[some], rows[:, None], q, 2)
    return refits, unsafe


def orthogonalise(
    score: Floats, earlier: Floats, weights: Floats, shares: Floats, mostly_last: bool
) -> Floats:
    """Centre B × n scores, and take the earlier ones (B × a × n) out. Gives how much of each.

    A second pass removes the rounding of the first. Where nearly all the overlap is with the last
    score, the first pass needs no other.
    """
    overlaps = np.zeros(earlier.shape[:2])
    score -= np.vecdot(score, shares)[:, None]
    if not earlier.size:
        return overlaps
    if mostly_last:
        overlaps[:, -1] = np.vecdot(score * weights, earlier[:, -1])
        score -= overlaps[:, -1:] * earlier[:, -1]
    for some in slices(len(score), earlier[0].size):
        for _ in range(1 if mostly_last else 2):
            overlap = along(earlier[some], score[some] * weights[some])
            score[some] -= combined(overlap, earlier[some])
            overlaps[some] += overlap
    score -= np.vecdot(score, shares)[:, None]
    return overlaps


def _subtract_outer(stack: Floats, left: Floats, right: Floats) -> None:
    for some in slices(len(stack), stack[0].size):
        stack[some] -= left[some, :, None] * right[some, None]
