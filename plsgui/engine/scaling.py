"""Centring and scaling, learned from training rows."""

from dataclasses import dataclass

import numpy as np

from plsgui.arrays import Floats, Mask
from plsgui.engine.slices import IN_CACHE, slices
from plsgui.progress import keep_alive

# Each column is divided by its standard deviation to this power.
SCALE_POWERS = {"none": 0.0, "pareto": 0.5, "unit": 1.0}
# How far two numbers may differ, relative to their size, by rounding alone.
ROUNDING = 4 * float(np.finfo(float).eps)
_ROWS_AT_A_GLANCE = 8


@dataclass(frozen=True, eq=False)
class Scaling:
    means: Floats
    divisors: Floats  # 1 for a constant column
    constant: Mask

    def apply(self, values: Floats) -> Floats:
        scaled = values - self.means
        scaled /= self.divisors
        return scaled

    def undo(self, scaled: Floats) -> Floats:
        return scaled * self.divisors + self.means


def constant_columns(values: Floats) -> Mask:
    """Gaps aside. A column of nothing but gaps is constant."""
    if len(values) > 2 * _ROWS_AT_A_GLANCE:
        # Most columns are seen to vary in a few rows, and need not be read to the end.
        constant = _within_rounding(values[:: len(values) // _ROWS_AT_A_GLANCE])
        if constant.sum() < len(constant) / 4:
            constant[constant] = _within_rounding(values[:, constant])
            return constant
    return _within_rounding(values)


def _within_rounding(values: Floats) -> Mask:
    low, high = np.fmin.reduce(values, axis=0), np.fmax.reduce(values, axis=0)
    return ~(high - low > ROUNDING * np.maximum(high, -low))


def sum_of_squares(values: Floats) -> float:
    flat = values.ravel(order="K")
    with np.errstate(over="ignore", under="ignore"):
        return float(flat @ flat)


def has_gaps(values: Floats) -> bool:
    return bool(np.isnan(sum_of_squares(values)))  # which BLAS finds sooner than NumPy a sum


def present_means(values: Floats) -> Floats:
    """The mean of each column without its gaps; 0 if it has nothing else."""
    return np.nansum(values, axis=0) / np.maximum((~np.isnan(values)).sum(axis=0), 1)


def column_norms(values: Floats) -> Floats:
    return np.sqrt(np.einsum("ij,ij->j", values, values))


def column_means(values: Floats) -> Floats:
    return np.ones(len(values)) @ values / len(values)


def standardise(values: Floats, scale: str, overwrite: bool = False) -> tuple[Floats, Scaling]:
    """A centred and scaled copy, in which constant columns are exactly zero. Gaps stay gaps."""
    means = column_means(values)
    if has_gaps(means):
        return _standardise_with_gaps(values, scale)
    constant = constant_columns(values)
    means = np.where(constant, values[0], means)
    scaled = values if overwrite else np.empty_like(values, float)
    pieces = list(slices(len(values), len(means), 32 * IN_CACHE))
    remainder, squares = np.zeros(len(means)), np.zeros(len(means))
    for rows in pieces:
        if len(pieces) > 1:
            keep_alive()
        part = np.subtract(values[rows], means, out=scaled[rows])
        part[:, constant] = 0
        remainder += np.ones(len(part)) @ part / len(values)
    # The first mean carries the rounding of a large offset; a second pass removes it.
    for rows in pieces:
        if len(pieces) > 1:
            keep_alive()
        scaled[rows] -= remainder
        squares += np.einsum("ij,ij->j", scaled[rows], scaled[rows])
    deviations = np.sqrt(squares / max(len(values) - 1, 1))
    divisors = np.where(constant, 1.0, deviations) ** SCALE_POWERS[scale]
    if SCALE_POWERS[scale]:
        scaled /= divisors
    return scaled, Scaling(means + remainder, divisors, constant)


def _standardise_with_gaps(values: Floats, scale: str) -> tuple[Floats, Scaling]:
    gaps, constant = np.isnan(values), constant_columns(values)
    means = present_means(values)
    means += present_means(values - means)
    scaled = np.where(gaps | constant, 0, values - means)
    deviations = column_norms(scaled) / np.sqrt(np.maximum((~gaps).sum(axis=0) - 1, 1))
    divisors = np.where(constant, 1.0, deviations) ** SCALE_POWERS[scale]
    return np.where(gaps, np.nan, scaled / divisors), Scaling(means, divisors, constant)
