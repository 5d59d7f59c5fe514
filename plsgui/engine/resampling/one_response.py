"""Many PLS fits of one response at once, with no vector as long as a row of X.

Each score is XX' times what is left of y, made orthogonal to the earlier scores. XX' differs
between fits by their scaling, so it is never formed; but X' and X are applied in one sweep.
"""

from collections.abc import Callable

import numpy as np

from plsgui.arrays import Floats, Mask
from plsgui.engine.model import Recipe
from plsgui.engine.resampling.batched import SMALLEST_SCORE, orthogonalise
from plsgui.engine.resampling.refits import Refits, Wanted
from plsgui.engine.resampling.stacks import combined
from plsgui.engine.resampling.weighted_block import WeightedBlock

# A covariance under this share of |X| times what is left of y has too few digits for a direction.
_SMALLEST_COVARIANCE = 1e-13
# Once y has shrunk by this much, its rounding along earlier scores is taken out.
_SHRUNK = 1e-3


def fit_one_response(
    x: WeightedBlock,
    y: WeightedBlock,
    weights: Floats,
    recipe: Recipe,
    wanted: Wanted,
    checkpoint: Callable[[int], None],
) -> tuple[Refits, Mask]:
    """As `fit_batch`, for Q or for equations."""
    (fits, n), most = weights.shape, recipe.components
    refits = Refits.empty(wanted, fits, most, n, x.shifts.shape[1], 1)
    scores, y_loadings, for_q = refits.scores, refits.y_loadings[:, :, 0], wanted is Wanted.Q
    unsafe = x.cancelled | y.cancelled
    shares, y_left = weights / weights.sum(axis=1, keepdims=True), y.scaled()[:, 0]
    # For Q, the squares along the weights so far. For equations, each score is XX' times its dual.
    taken, duals = np.zeros((fits, n)), np.zeros((fits, 0 if for_q else most, n))
    y_cleaned = y.norms

    for a in range(most + for_q):
        checkpoint(min(a, most - 1))
        y_size = np.sqrt(np.vecdot(y_left * weights, y_left))
        if np.any(y_size < _SHRUNK * y_cleaned):
            orthogonalise(y_left, scores[:, :a], weights, shares, mostly_last=True)
            y_cleaned = y_size
        weighted = y_left * weights
        score = x.there_and_back(weighted)
        score -= np.vecdot(score, shares)[:, None]
        raw = score.copy()
        overlaps = orthogonalise(score, scores[:, :a], weights, shares, mostly_last=True)
        strength = np.sqrt(np.abs(np.vecdot(score, weighted)))  # the length of X'y
        lost = strength <= _SMALLEST_COVARIANCE * x.norms * y_size
        unit = np.divide(1, strength, out=np.zeros(fits), where=~lost)[:, None]
        if for_q:
            # A loading lies in the plane of its own weights and the next, which are orthonormal.
            taken += (raw * unit) ** 2
            if a:
                np.subtract((score * unit) ** 2, taken, out=refits.parts[:, a - 1])
        length = np.sqrt(np.vecdot(score * weights, score))
        unsafe |= lost | (length <= SMALLEST_SCORE * x.norms * strength)
        if a == most or unsafe.all():
            break
        shrink = np.divide(1, length, out=np.zeros(fits), where=~unsafe)[:, None]
        scores[:, a] = score = score * shrink
        if not for_q:
            duals[:, a] = (weighted - combined(overlaps, duals[:, :a])) * shrink
        y_loadings[:, a] = np.vecdot(score, weighted)
        y_left -= y_loadings[:, a, None] * score

    refits.y_means[:] = y.means
    y_loadings *= y.divisors
    if not for_q:
        refits.put_slopes(x.slopes(combined(y_loadings, duals))[:, None], x.means)
        return refits, unsafe
    for some, rows, seen in x.held_out():
        q = (
            np.take_along_axis(refits.parts[some], rows[:, None], 2)
            + np.vecdot(seen, seen)[:, None]
        )
        np.put_along_axis(refits.parts[some], rows[:, None], q.clip(0), 2)
    return refits, unsafe
