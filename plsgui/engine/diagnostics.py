"""Which rows stand apart from a model, and which predictors carry it."""

import numpy as np

from plsgui.arrays import Floats
from plsgui.engine.components import Components


def hotelling_t2(scores: Floats, training_rows: int) -> Floats:
    """Training scores have unit length, so each has variance 1 / (n − 1)."""
    return (training_rows - 1) * (scores**2).sum(axis=1)


def t2_limit(rows: int, components: int, level: float) -> float:
    """For training rows. With no degree of freedom left, every row has the same T²."""
    from scipy.special import betaincinv

    free = rows - components - 1
    return (rows - 1) ** 2 / rows * (betaincinv(components / 2, free / 2, level) if free else 1.0)


def q_limit(q: Floats, level: float) -> float:
    """A scaled χ² matched to the mean and variance of Q."""
    from scipy.special import chdtri

    mean, variance = q.mean(), q.var(ddof=1)
    if variance == 0:
        return float(mean)
    return variance / (2 * mean) * chdtri(2 * mean**2 / variance, 1 - level)


def variable_importance(components: Components, count: int, method: str) -> Floats:
    """VIP. Made orthonormal in turn, SIMPLS weights are those of NIPALS for one response."""
    weights = components.x_weights[:, :count]
    if method == "simpls":
        weights = np.linalg.qr(weights).Q * weights.any(axis=1, keepdims=True)
    explained = components.b[:count] ** 2
    return np.sqrt(len(weights) * (weights**2 @ explained) / (explained.sum() or 1))
