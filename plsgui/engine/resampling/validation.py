"""Cross-validation and the jackknife."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.preprocessing import learn
from plsgui.engine.resampling.refits import Refits
from plsgui.engine.resampling.refitting import Problem, refit
from plsgui.engine.resampling.splits import Splits


@dataclass(frozen=True, eq=False)
class HeldOut:
    predictions: Floats  # repeats × (A + 1) × n × m, for each component count from 0
    counts: Ints  # the components that each split's training rows had
    q: Floats  # repeats × A × n: each row's Q while held out, for each count from 1


def cross_validate(problem: Problem, splits: Splits) -> HeldOut:
    predictions = np.empty((splits.repeats, problem.recipe.components + 1, *problem.y.shape))
    counts = np.empty(len(splits), np.intp)
    q = np.empty((splits.repeats, problem.recipe.components, len(problem.y)))
    for split, refits, fit in _each_fit(problem, splits, "Validating", with_x_side=False):
        rows = splits.held_out[split]
        predictions[split // splits.folds][:, rows] = refits.predictions(fit, rows)
        counts[split] = refits.counts[fit]
        q[split // splits.folds][:, rows] = refits.q[fit][:, rows]
    return HeldOut(predictions, counts, q)


def held_out_squared_errors(problem: Problem, splits: Splits) -> Floats:
    """2 × (A + 1): for X and for Y, the error of a held-out row, summed over variables."""
    totals = np.zeros((2, problem.recipe.components + 1))
    for split, refits, fit in _each_fit(problem, splits, "Validating X", with_x_side=True):
        rows, side = splits.held_out[split], refits.x_side
        assert side is not None
        scores = refits.scores[fit][:, rows].T
        x = problem.x[rows]
        if problem.operations or problem.fill:
            x = learn(problem.operations, problem.fill, np.delete(problem.x, rows, 0))[0].apply(x)
        totals[0] += squares_left(x - side.means[fit], scores, side.loadings[fit].T)
        totals[1] += ((refits.predictions(fit, rows) - problem.y[rows]) ** 2).sum(axis=(1, 2))
    return totals / sum(map(len, splits.held_out))


def squares_left(centred: Floats, scores: Floats, loadings: Floats) -> Floats:
    """The sum of squares that 0, 1, … A components leave, gaps aside. Overwrites `centred`."""
    gaps = np.nonzero(np.isnan(centred))
    centred[gaps] = 0
    left = [np.vdot(centred, centred)]
    for score, loading in zip(scores.T, loadings.T, strict=True):
        centred -= np.outer(score, loading)
        centred[gaps] = 0
        left.append(np.vdot(centred, centred))
    return np.array(left)


def jackknife_errors(problem: Problem, splits: Splits) -> Floats:
    """(1 + p) × m standard errors of the coefficients; repeats average their variances."""
    folds = splits.folds
    mean = np.zeros((problem.x.shape[1] + 1, problem.y.shape[1]))
    squares = np.zeros_like(mean)
    batches = refit(problem, splits.weights(), len(splits), "Jackknife", with_x_side=True)
    each_fit = (coefficients for refits in batches for coefficients in refits.coefficients())
    for split, coefficients in enumerate(each_fit):
        # Welford's update, begun afresh with each repeat.
        if split % folds == 0:
            mean[:] = coefficients
        step = coefficients - mean
        mean += step / (split % folds + 1)
        squares += step * (coefficients - mean)
    return np.sqrt((folds - 1) / folds * squares / splits.repeats)


def _each_fit(
    problem: Problem, splits: Splits, stage: str, with_x_side: bool
) -> Iterator[tuple[int, Refits, int]]:
    """Each split's number, with its batch and its place in that batch."""
    split = 0
    for refits in refit(problem, splits.weights(), len(splits), stage, with_x_side):
        for fit in range(len(refits.counts)):
            yield split, refits, fit
            split += 1
