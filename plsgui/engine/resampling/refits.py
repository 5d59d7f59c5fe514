"""What a batch of fits under row weights gives back, whichever route computed it."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.diagnostics import q_by_count
from plsgui.engine.model import Model


@dataclass(frozen=True, eq=False)
class XSide:
    """The parts that grow with the number of predictors, in original units."""

    means: Floats  # B × p
    rotations: Floats  # B × A × p; scores = (x − means) · rotations
    loadings: Floats  # B × A × p; x ≈ means + scores · loadings


@dataclass(frozen=True, eq=False)
class Refits:
    """B fits of A components. A fit that runs out early has zeros for the rest."""

    scores: Floats  # B × A × n, for held-out rows too
    y_means: Floats  # B × m
    y_loadings: Floats  # B × A × m, in original units
    counts: Ints  # the components that each fit found
    x_side: XSide | None
    q: Floats  # B × A × n, for held-out rows only, and only without the X side

    @classmethod
    def empty(cls, fits: int, components: int, n: int, p: int, m: int, with_x_side: bool) -> Self:
        shape = (fits, components, p)
        x_side = (
            XSide(np.zeros((fits, p)), np.zeros(shape), np.zeros(shape)) if with_x_side else None
        )
        scores, y_loadings = np.zeros((fits, components, n)), np.zeros((fits, components, m))
        counts = np.full(fits, components)
        return cls(scores, np.zeros((fits, m)), y_loadings, counts, x_side, np.zeros(scores.shape))

    def put(self, fit: int, model: Model, x: Floats, held_out: Ints) -> None:
        """Fill one place in the batch from a model fitted on its own."""
        found, divisors = model.components, model.x_scaling.divisors
        self.counts[fit] = found.count
        self.y_means[fit] = model.y_scaling.means
        parts = [
            (self.scores, model.project(x).T),
            (self.y_loadings, found.y_loadings.T * model.y_scaling.divisors),
        ]
        if self.x_side is not None:
            self.x_side.means[fit] = model.x_scaling.means
            parts.append((self.x_side.rotations, found.rotations.T / divisors))
            parts.append((self.x_side.loadings, found.x_loadings.T * divisors))
        for target, part in parts:
            target[fit, : found.count] = part
            target[fit, found.count :] = 0
        if self.x_side is None:
            loadings = np.zeros((self.scores.shape[1], x.shape[1]))
            loadings[: found.count] = found.x_loadings.T
            scaled = model.x_scaling.apply(x[held_out]) * ~model.x_scaling.constant
            self.q[fit][:, held_out] = q_by_count(scaled, self.scores[fit][:, held_out], loadings)

    def predictions(self, fit: int, rows: Ints) -> Floats:
        """(A + 1) × rows × m, for each component count from 0."""
        steps = self.scores[fit][:, rows, None] * self.y_loadings[fit][:, None, :]
        start = np.zeros((1, *steps.shape[1:]))
        return np.concatenate([start, steps.cumsum(axis=0)]) + self.y_means[fit]

    def coefficients(self) -> Floats:
        """B × (1 + p) × m with all A components, the intercept first."""
        assert self.x_side is not None
        slopes = self.x_side.rotations.mT @ self.y_loadings
        intercepts = self.y_means[:, None] - self.x_side.means[:, None] @ slopes
        return np.concatenate([intercepts, slopes], axis=1)
