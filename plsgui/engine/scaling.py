"""Centring and scaling, learned from training rows."""

from dataclasses import dataclass

import numpy as np

from plsgui.arrays import Floats, Mask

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


def has_gaps(values: Floats) -> bool:
    flat = values.ravel(order="K")
    with np.errstate(over="ignore"):
        return bool(np.isnan(flat @ flat))  # BLAS reads memory several times as fast as a sum


def present_means(values: Floats) -> Floats:
    """The mean of each column without its gaps; 0 if it has nothing else."""
    return np.nansum(values, axis=0) / np.maximum((~np.isnan(values)).sum(axis=0), 1)


def column_norms(values: Floats) -> Floats:
    return np.sqrt(np.einsum("ij,ij->j", values, values))


def standardise(values: Floats, scale: str) -> tuple[Floats, Scaling]:
    """A centred and scaled copy, in which constant columns are exactly zero. Gaps stay gaps."""
    if has_gaps(values):
        return _standardise_with_gaps(values, scale)
    constant = constant_columns(values)
    means = np.where(constant, values[0], values.mean(axis=0))
    scaled = values - means
    scaled[:, constant] = 0
    # The first mean carries the rounding of a large offset; a second pass removes it.
    remainder = scaled.mean(axis=0)
    scaled -= remainder
    divisors = np.ones(len(means))
    if SCALE_POWERS[scale]:
        deviations = column_norms(scaled) / np.sqrt(max(len(values) - 1, 1))
        divisors = np.where(constant, 1.0, deviations) ** SCALE_POWERS[scale]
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
