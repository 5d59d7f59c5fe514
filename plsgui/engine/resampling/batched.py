"""Many PLS fits at once: each component costs two matrix products with the one shared X."""

from collections.abc import Callable

import numpy as np

from plsgui.arrays import Floats, Mask
from plsgui.engine.diagnostics import q_by_count
from plsgui.engine.model import Recipe
from plsgui.engine.resampling.refits import Refits
from plsgui.engine.resampling.weighted_block import SharedBlock, WeightedBlock

# X is not deflated here, so rounding can grow with the square of |X| / |score|. A fit with a
# score smaller than this share of X is left to the plain loop, which also decides on its rank.
_SMALLEST_SCORE = 1e-4
# A direction drawn from so little covariance is mostly rounding. It leaves predictions alone, and
# matters only to the X loadings.
_SMALLEST_COVARIANCE = 1e-9


def fit_batch(
    shared_x: SharedBlock,
    shared_y: SharedBlock,
    weights: Floats,
    recipe: Recipe,
    with_x_side: bool,
    checkpoint: Callable[[int], None],
) -> tuple[Refits, Mask]:
    """The fits under B × n `weights`, and which of them must be done again by the plain loop."""
    x, y = WeightedBlock(shared_x, weights), WeightedBlock(shared_y, weights)
    (fits, n), p, m = weights.shape, x.means.shape[1], y.means.shape[1]
    refits = Refits.empty(fits, recipe.components, n, p, m, with_x_side)
    scores, x_side = refits.scores, refits.x_side
    unsafe = x.cancelled | y.cancelled
    sizes = weights.sum(axis=1, keepdims=True)
    y_left = y.scaled()
    covariance = np.stack([x.transposed_times(y_left[:, k] * weights) for k in range(m)], axis=1)
    # With one response, SIMPLS is NIPALS.
    basis = np.zeros((fits, recipe.components, p)) if recipe.method == "simpls" and m > 1 else None
    loadings = np.zeros((fits, recipe.components, p))

    for a in range(recipe.components):
        checkpoint(a)
        direction, strength = normalised(dominant_directions(covariance))
        if basis is not None:
            direction -= combined(along(basis[:, :a], direction), basis[:, :a])
        score = x.times(direction)
        overlaps = np.zeros((fits, a))
        for _ in range(2):  # the second pass removes the rounding of the first
            score -= np.vecdot(score, weights)[:, None] / sizes
            overlap = along(scores[:, :a], score * weights)
            score -= combined(overlap, scores[:, :a])
            overlaps += overlap
        length = np.sqrt(np.vecdot(score * weights, score))
        unsafe |= length <= _SMALLEST_SCORE * x.norms
        if x_side is not None:
            unsafe |= strength <= _SMALLEST_COVARIANCE * x.norms * y.norms
        if unsafe.all():
            break
        shrink = np.divide(1, length, out=np.zeros(fits), where=~unsafe)[:, None]
        scores[:, a] = score * shrink
        weighted = scores[:, a] * weights
        y_loading = along(y_left, weighted)
        y_left -= y_loading[:, :, None] * scores[:, a, None]
        refits.y_loadings[:, a] = y_loading * y.divisors
        loadings[:, a] = loading = x.transposed_times(weighted)
        if x_side is not None:
            earlier = combined(overlaps, x_side.rotations[:, :a])
            x_side.rotations[:, a] = (direction * x.factors - earlier) * shrink
            x_side.loadings[:, a] = loading * x.divisors
        if basis is None:
            covariance -= y_loading[:, :, None] * loading[:, None]
        else:
            extend_basis(basis[:, : a + 1], loading, covariance)

    refits.y_means[:] = y.means
    if x_side is not None:
        x_side.means[:] = x.means
    else:
        for fit in np.flatnonzero(~unsafe).tolist():
            rows = np.flatnonzero(weights[fit] == 0)
            held_out = x.rows(fit, rows), scores[fit][:, rows], loadings[fit]
            refits.q[fit][:, rows] = q_by_count(*held_out)
    return refits, unsafe


def along(vectors: Floats, target: Floats) -> Floats:
    """B × k × d and B × d to B × k."""
    return (vectors @ target[:, :, None])[:, :, 0]


def combined(amounts: Floats, vectors: Floats) -> Floats:
    """B × k and B × k × d to B × d."""
    return (amounts[:, None] @ vectors)[:, 0]


def normalised(vectors: Floats) -> tuple[Floats, Floats]:
    lengths = np.sqrt(np.vecdot(vectors, vectors))
    return vectors / np.where(lengths > 0, lengths, 1)[:, None], lengths


def dominant_directions(covariance: Floats) -> Floats:
    """Each fit's first right singular vector times its value: B × m × p to B × p."""
    _, m, p = covariance.shape
    if m == 1:
        return covariance[:, 0]
    if m <= p:
        y_weights = np.linalg.eigh(covariance @ covariance.mT).eigenvectors[:, :, -1]
    else:
        y_weights = np.linalg.svd(covariance, full_matrices=False).U[:, :, 0]
    return combined(y_weights, covariance)


def extend_basis(basis: Floats, loading: Floats, covariance: Floats) -> None:
    """SIMPLS: put the new loading last in the basis, and take the basis out of the covariance."""
    for _ in range(2):
        loading = loading - combined(along(basis[:, :-1], loading), basis[:, :-1])
    basis[:, -1] = normalised(loading)[0]
    covariance -= (covariance @ basis.mT) @ basis
