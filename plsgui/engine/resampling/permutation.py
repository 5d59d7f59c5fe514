"""A permutation test of the cross-validated fit.

Shuffling Y leaves X alone, so each fold's X is decomposed once, on its shorter side. On its
principal axes X is diagonal, and a component of every shuffle costs a few products of vectors.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.model import Recipe
from plsgui.engine.preprocessing import learn
from plsgui.engine.resampling.refitting import Problem
from plsgui.engine.resampling.splits import Splits, members
from plsgui.engine.resampling.stacks import (
    along,
    combined,
    dominant_directions,
    extend_basis,
    normalised,
    times_matrix,
)
from plsgui.engine.scaling import SCALE_POWERS, standardise
from plsgui.progress import report

_CELLS_AT_ONCE = 1 << 23
_CELLS_IN_CACHE = 1 << 18
_USED_UP = 1e-13
_TIE = 1e-9


@dataclass(frozen=True, eq=False)
class Permutation:
    """Each value is the best cross-validated R² over all component counts.

    A count chosen for the real Y and then imposed on the shuffles would favour the real Y.
    """

    observed: float
    null: Floats

    @property
    def p(self) -> float:
        return (1 + int((self.null >= self.observed - _TIE).sum())) / (1 + len(self.null))


def permutation_test(
    problem: Problem, splits: Splits, shuffles: int, seed: int, groups: Ints | None = None
) -> Permutation:
    """The splits must not depend on Y. Rows of one group stay together."""
    y = standardise(problem.y, problem.recipe.y_scale)[0]
    orders = chain([np.arange(len(y))], shuffled_orders(y, groups, seed))
    step, values = max(1, _CELLS_AT_ONCE // y.size), []
    for done in range(0, shuffles + 1, step):
        batch = np.array(list(islice(orders, min(step, shuffles + 1 - done))))
        press = shuffled_press(problem, splits, batch, done, shuffles + 1)
        values.append(1 - press[:, 1:].min(axis=1) / (len(y) * y[batch].var(axis=1).sum(axis=1)))
    both = np.concatenate(values)
    return Permutation(float(both[0]), both[1:])


def shuffled_orders(y: Floats, groups: Ints | None, seed: int) -> Iterator[Ints]:
    """For each shuffle, the row of y that each row is given."""
    random = np.random.default_rng([seed, 1])  # apart from the stream that draws the folds
    while groups is None:
        yield random.permutation(len(y))
    parts = members(groups)
    firsts = np.array([rows[0] for rows in parts])
    while np.array_equal(y, y[firsts[groups]]):
        yield random.permutation(firsts)[groups]
    # Y varies inside groups: groups of one size change places, and their rows are shuffled.
    alike = [np.array([g for g in parts if len(g) == size]) for size in {*map(len, parts)}]
    while True:
        order = np.empty(len(y), np.intp)
        for rows in alike:
            order[rows] = random.permuted(random.permutation(rows), axis=1)
        yield order


def shuffled_press(
    problem: Problem, splits: Splits, orders: Ints, done: int = 0, total: int = 0
) -> Floats:
    """orders × (A + 1): PRESS in scaled units, averaged over repeats. Gaps take the mean."""
    recipe = problem.recipe
    y = standardise(problem.y, recipe.y_scale)[0].T
    problem = replace(problem, fill=problem.has_gaps)
    press = np.zeros((len(orders), recipe.components + 1))
    for split, weights in enumerate(splits.weights()):
        training, held_out = np.flatnonzero(weights), splits.held_out[split]
        axes, values, outside = _principal_axes(problem, training, held_out)
        step = max(1, _CELLS_IN_CACHE // ((recipe.components + len(y)) * max(1, len(values))))
        for start in range(0, len(orders), step):
            passed = done * len(splits) + split * len(orders) + start
            report("Shuffling", passed, total * len(splits))
            chosen = orders[start : start + step]
            fitted, measured = (
                y[:, chosen[:, rows]].swapaxes(0, 1) for rows in (training, held_out)
            )
            means = fitted.mean(axis=2, keepdims=True)
            fitted, errors = fitted - means, measured - means
            spread = np.sqrt(np.vecdot(fitted, fitted) / (len(training) - 1))[:, :, None]
            divisors = np.where(spread > _USED_UP, spread, 1) ** SCALE_POWERS[recipe.y_scale]
            scores, loadings = _components(values, times_matrix(fitted / divisors, axes), recipe)
            scores, loadings = times_matrix(scores, outside.T), loadings * divisors.mT
            for a in range(recipe.components + 1):
                if a:
                    errors -= loadings[:, a - 1, :, None] * scores[:, a - 1, None]
                press[start : start + step, a] += np.einsum("smi,smi->s", errors, errors)
    return press / splits.repeats


def _principal_axes(
    problem: Problem, training: Ints, held_out: Ints
) -> tuple[Floats, Floats, Floats]:
    """U and the singular values of the fold's X, and what U would be for the held-out rows."""
    pipeline, x = learn(problem.operations, problem.fill, problem.x[training])
    x, scaling = standardise(x, problem.recipe.x_scale)
    others = scaling.apply(pipeline.apply(problem.x[held_out]))
    if len(x) < x.shape[1]:
        squares, axes = np.linalg.eigh(x @ x.T)
        kept = np.flatnonzero(squares > _USED_UP * squares[-1])[::-1]
        axes, squares = axes[:, kept], squares[kept]
        return axes, np.sqrt(squares), (others @ x.T) @ axes / squares
    axes, values, right = np.linalg.svd(x, full_matrices=False)
    rank = int((values > _USED_UP * values[0]).sum())
    return axes[:, :rank], values[:rank], others @ right[:rank].T / values[:rank]


def _components(values: Floats, y: Floats, recipe: Recipe) -> tuple[Floats, Floats]:
    """Scores (S × A × r) and Y loadings (S × A × m) for X = diag(values) and y (S × m × r)."""
    (shuffles, m, rank), most = y.shape, recipe.components
    scores, loadings = np.zeros((shuffles, most, rank)), np.zeros((shuffles, most, m))
    if recipe.method == "pcr" or not rank:
        scores[:] = np.eye(most, rank)
        return scores, scores @ y.mT
    basis = np.zeros_like(scores) if recipe.method == "simpls" and m > 1 else None
    covariance = y * values
    floor = _USED_UP * np.linalg.norm(covariance * values, axis=(1, 2))
    for a in range(min(most, rank)):
        score = dominant_directions(covariance) * values
        if a:
            # Nearly all the overlap is with the last score; the full pass removes the rounding.
            score -= np.vecdot(score, scores[:, a - 1])[:, None] * scores[:, a - 1]
            score -= combined(along(scores[:, :a], score), scores[:, :a])
        score, length = normalised(score)
        score[length <= _USED_UP * floor] = 0
        scores[:, a], loadings[:, a] = score, along(y, score)
        y -= loadings[:, a, :, None] * score[:, None]
        if basis is None:
            covariance = y * values
        else:
            extend_basis(basis[:, : a + 1], score * values, covariance)
    return scores, loadings
