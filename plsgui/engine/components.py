"""The latent components that every regression method produces."""

from dataclasses import dataclass, fields, replace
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
        sizes = np.abs(self.x_weights)
        # Of weights that tie but for rounding, the first decides.
        largest = (sizes >= (1 - 1e-9) * sizes.max(axis=0)).argmax(axis=0)
        signs = np.sign(self.x_weights[largest, np.arange(self.count)])
        return replace(self, **{f.name: getattr(self, f.name) * signs for f in fields(self)})


def noise_floor(scaled: Floats, scaling: Scaling) -> Floats:
    """For each column, the length under which a residual is rounding and nothing else."""
    offsets = np.abs(scaling.means) / scaling.divisors * np.sqrt(len(scaled))
    return _USED_UP * column_norms(scaled) + ROUNDING * offsets
