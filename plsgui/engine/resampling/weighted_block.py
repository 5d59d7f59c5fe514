"""One block as many fits see it, each with its own centring and scaling, without copying it."""

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.scaling import SCALE_POWERS, constant_columns, standardise

# A variance found by subtraction has lost four digits when it is this share of the raw square.
_CANCELLED = 1e-4
_CELLS_AT_ONCE = 1 << 20


class SharedBlock:
    """The centred values that all fits multiply by."""

    def __init__(self, values: Floats, scale: str) -> None:
        self.values = values
        self.power = SCALE_POWERS[scale]
        self.centred, self.centring = standardise(values, "none")

    def weighted_squares(self, weights: Floats) -> Floats:
        step = max(1, _CELLS_AT_ONCE // self.centred.shape[1])
        squares = np.zeros((len(weights), self.centred.shape[1]))
        for start in range(0, len(self.centred), step):
            squares += weights[:, start : start + step] @ self.centred[start : start + step] ** 2
        return squares


class WeightedBlock:
    """For B rows of weights: fit b sees (centred − shifts[b]) · factors[b]."""

    def __init__(self, shared: SharedBlock, weights: Floats) -> None:
        self._centred = shared.centred
        sizes = weights.sum(axis=1, keepdims=True)
        self.shifts = weights @ shared.centred / sizes
        self.means = self.shifts + shared.centring.means
        raw = shared.weighted_squares(weights)
        squares = raw - sizes * self.shifts**2
        doubtful = squares <= _CANCELLED * raw
        squares[doubtful] = 1
        self.divisors = (squares / np.maximum(sizes - 1, 1)) ** (shared.power / 2)
        self.factors = np.where(doubtful, 0, 1 / self.divisors)
        self.norms = np.sqrt((squares * self.factors**2).sum(axis=1))
        # A doubtful column is harmless if it is constant in that fit, which then ignores it.
        self.cancelled = np.zeros(len(weights), bool)
        doubtful &= ~shared.centring.constant
        for fit in np.flatnonzero(doubtful.any(axis=1)):
            cells = shared.values[np.ix_(weights[fit] > 0, doubtful[fit])]
            self.cancelled[fit] = not constant_columns(cells).all()

    def times(self, vectors: Floats) -> Floats:
        """B × p to B × n."""
        scaled = vectors * self.factors
        return scaled @ self._centred.T - np.vecdot(scaled, self.shifts)[:, None]

    def transposed_times(self, vectors: Floats) -> Floats:
        """B × n to B × p. Each vector must already carry its row weights and sum to zero."""
        product = vectors @ self._centred
        product *= self.factors
        return product

    def rows(self, fit: int, rows: Ints) -> Floats:
        """Some rows as one fit sees them."""
        return (self._centred[rows] - self.shifts[fit]) * self.factors[fit]

    def scaled(self) -> Floats:
        """B × columns × n, in full: for the narrow Y block only."""
        return (self._centred.T - self.shifts[:, :, None]) * self.factors[:, :, None]
