"""The latent components that every regression method produces."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from plsgui.arrays import Floats
from plsgui.engine.scaling import ROUNDING, Scaling, column_norms

# What is left of a column counts as rounding once it is this small a part of the whole.
_USED_UP = 1e-12


@dataclass(frozen=True, eq=False)
class Components:
    """One column for each component, in scaled units. The letters are those of Abdi (2010)."""

    x_scores: Floats  # T, n × A, orthonormal
    x_weights: Floats  # W, p × A
    x_loadings: Floats  # P = X'T, p × A
    y_loadings: Floats  # Y'T = C diag(b), m × A
    rotations: Floats  # W(P'W)⁻¹, p × A, so that T = X · rotations
    # Only where X had gaps: how the scores were made orthonormal (A × A, upper triangular), and
    # the sum of squares that each component took from X.
    mixing: Floats | None = None
    x_squares: Floats | None = None

    @property
    def count(self) -> int:
        return self.x_scores.shape[1]

    @property
    def b(self) -> Floats:
        return column_norms(self.y_loadings)

    @property
    def y_weights(self) -> Floats:
        """C, m × A: unit length, or zero for a component that has no bearing on Y."""
        return self.y_loadings / np.where(self.b > 0, self.b, 1)

    def with_standard_signs(self) -> Self:
        """Make the largest weight of each component positive."""
        return self.with_signs(standard_signs(self.x_weights))

    def with_signs(self, signs: Floats) -> Self:
        """Multiply each component by 1 or −1."""
        return replace(
            self,
            x_scores=self.x_scores * signs,
            x_weights=self.x_weights * signs,
            x_loadings=self.x_loadings * signs,
            y_loadings=self.y_loadings * signs,
            rotations=self.rotations * signs,
            mixing=None if self.mixing is None else self.mixing * np.outer(signs, signs),
        )


def standard_signs(vectors: Floats) -> Floats:
    """The sign of each column's largest value, by magnitude."""
    sizes = np.abs(vectors)
    # Of values that tie but for rounding, the first decides.
    largest = (sizes >= (1 - 1e-9) * sizes.max(axis=0)).argmax(axis=0)
    return np.where(vectors[largest, np.arange(vectors.shape[1])] < 0, -1.0, 1.0)


def noise_floor(scaled: Floats, scaling: Scaling) -> Floats:
    """For each column, the length under which a residual is rounding and nothing else."""
    return floor_from(column_norms(scaled), scaling.means / scaling.divisors, len(scaled))


def floor_from(lengths: Floats, offsets: Floats, rows: Floats | int) -> Floats:
    """The noise floor, from the columns' lengths and means in scaled units."""
    return _USED_UP * lengths + ROUNDING * np.abs(offsets) * np.sqrt(rows)
