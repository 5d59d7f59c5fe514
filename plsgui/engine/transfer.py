"""Calibration transfer: maps from one instrument's spectra, or predictions, to another's.

Direct and piecewise direct standardisation: Wang, Veltkamp and Kowalski (1991), Analytical
Chemistry 63, 2750-2756. Each function learns from standards, with a row for each in `new` and in
`old`, and returns the map for any rows of the new instrument.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.slices import IN_CACHE, slices
from plsgui.progress import keep_alive

Correction: TypeAlias = Callable[[Floats], Floats]
MOST_FOLDS = 50
REACH = 5  # of a piecewise window, on either side of its centre
_NEGLIGIBLE = 1e-10  # as a share of the largest of its kind


def offset(new: Floats, old: Floats) -> Correction:
    """Adds the mean difference."""
    shift = np.nanmean(old - new, axis=0)
    return lambda rows: rows + shift


def line(new: Floats, old: Floats) -> Correction:
    """Slope and bias: regresses each column of `old`, which may have gaps, on that of `new`."""
    new = np.where(np.isnan(old), np.nan, new)
    centre, level = np.nanmean(new, axis=0), np.nanmean(old, axis=0)
    squares = np.nansum((new - centre) ** 2, axis=0)
    products = np.nansum((new - centre) * (old - level), axis=0)
    varies = squares > _NEGLIGIBLE**2 * np.nansum(new**2, axis=0)
    slope = np.divide(products, squares, out=np.ones(len(squares)), where=varies)
    return lambda rows: level + slope * (rows - centre)


def direct(new: Floats, old: Floats, centred: bool = False) -> Correction:
    """Writes a spectrum as a mixture of the standards, and returns that mixture of the old ones."""
    centre, level = (each.mean(axis=0) * centred for each in (new, old))
    inverse = np.linalg.pinv(new - centre, rtol=_NEGLIGIBLE)
    return lambda rows: level + ((rows - centre) @ inverse) @ (old - level)


def piecewise(new: Floats, old: Floats, stretches: Ints, components: int) -> Correction:
    """Predicts each old column by PLS from the new ones around it, within its unbroken stretch."""
    width = new.shape[1]
    around = np.arange(width)[:, None] + np.arange(-REACH, REACH + 1)
    windows = around.clip(0, width - 1)
    inside = (windows == around) & (stretches[windows] == stretches[:, None])
    centre, level = new.mean(axis=0), old.mean(axis=0)
    x, y, coefficients = (new - centre).T, (old - level).T, np.empty(windows.shape)
    for some in slices(width, len(new) * windows.shape[1], 8 * IN_CACHE):
        local = x[windows[some]] * inside[some, :, None]
        coefficients[some] = _pls(local @ local.mT, (local @ y[some, :, None])[..., 0], components)

    def mapped(rows: Floats) -> Floats:
        centred, result = rows - centre, np.tile(level, (len(rows), 1))
        for columns, used, weights in zip(windows.T, inside.T, coefficients.T, strict=True):
            result += np.where(used, centred[:, columns], 0) * weights
        return result

    return mapped


def _pls(xx: Floats, xy: Floats, components: int) -> Floats:
    """The coefficients of many small models of one response, by conjugate gradients, which is PLS.

    A model stops early once nothing is left to explain.
    """
    coefficients, residual, direction = np.zeros(xy.shape), xy.copy(), xy.copy()
    first = left = np.vecdot(xy, xy)
    for _ in range(components):
        image, going = (xx @ direction[..., None])[..., 0], left > _NEGLIGIBLE**2 * first
        step = np.divide(left, np.vecdot(direction, image), out=np.zeros(len(xy)), where=going)
        coefficients += step[:, None] * direction
        residual -= step[:, None] * image
        before, left = left, np.vecdot(residual, residual)
        kept = np.divide(left, before, out=np.zeros(len(xy)), where=going)
        direction = residual + kept[:, None] * direction
    return coefficients


def held_out(learn: Callable[[Floats, Floats], Correction], new: Floats, old: Floats) -> Floats:
    """Each standard as mapped without it. Beyond `MOST_FOLDS`, a few are left out at a time."""
    folds, mapped = np.arange(len(new)) % MOST_FOLDS, np.empty(old.shape)
    for fold in range(folds.max() + 1):
        keep_alive()
        out = folds == fold
        mapped[out] = learn(new[~out], old[~out])(new[out])
    return mapped
