"""The textbook PLS loop: take out one component at a time until X or the covariance is used up."""

from collections.abc import Callable

import numpy as np

from plsgui.arrays import Floats
from plsgui.engine.components import Components
from plsgui.engine.scaling import column_norms

# From the covariance that is left (p × m) and the loadings so far (p × a) to the next weights.
Direction = Callable[[Floats, Floats], Floats]

_CELLS_AT_ONCE = 1 << 16


def dominant_direction(covariance: Floats) -> Floats:
    """The first left singular vector, with exact zeros where the covariance has zero rows."""
    weights = covariance[:, 0]
    if covariance.shape[1] > 1:
        weights = covariance @ np.linalg.svd(covariance, full_matrices=False).Vh[0]
    return weights / np.linalg.norm(weights)


def deflate(
    x: Floats,
    y: Floats,
    x_floor: Floats,
    y_floor: Floats,
    most: int,
    direction: Direction,
    checkpoint: Callable[[int], None],
) -> Components:
    """Up to `most` components of centred x (n × p) and y (n × m), which are overwritten."""
    (n, p), m = x.shape, y.shape[1]
    scores, y_loadings = np.zeros((most, n)), np.zeros((most, m))
    weights, loadings, rotations = np.zeros((most, p)), np.zeros((most, p)), np.zeros((most, p))
    count = 0
    for a in range(most):
        checkpoint(a)
        x_left, y_left = _drop_used_up(x, x_floor), _drop_used_up(y, y_floor)
        covariance = x.T @ y
        if np.all(np.abs(covariance) <= np.outer(x_floor, y_left) + np.outer(x_left, y_floor)):
            break
        weights[a] = direction(covariance, loadings[:a].T)
        score = x @ weights[a]
        # Deflation leaves rounding along earlier scores, which a small late score would magnify.
        score -= (scores[:a] @ score) @ scores[:a]
        length = np.linalg.norm(score)
        scores[a] = score / length
        rotations[a] = (weights[a] - (loadings[:a] @ weights[a]) @ rotations[:a]) / length
        loadings[a], y_loadings[a] = scores[a] @ x, scores[a] @ y
        _subtract_outer(x, scores[a], loadings[a])
        _subtract_outer(y, scores[a], y_loadings[a])
        count += 1
    parts = (scores, weights, loadings, y_loadings, rotations)
    return Components(*(part[:count].T for part in parts))


def _drop_used_up(residual: Floats, floor: Floats) -> Floats:
    """Zero the spent columns, whose rounding could outweigh a column in far smaller units."""
    lengths = column_norms(residual)
    spent = lengths <= floor
    residual[:, spent] = 0
    return np.where(spent, 0, lengths)


def _subtract_outer(matrix: Floats, left: Floats, right: Floats) -> None:
    """In slices, so that no second matrix of this size is made."""
    step = max(1, _CELLS_AT_ONCE // len(right))
    for start in range(0, len(left), step):
        matrix[start : start + step] -= left[start : start + step, None] * right
