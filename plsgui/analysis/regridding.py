"""Reading a model's spectrum off a new one, whose headers are rounded or on another grid."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from plsgui.analysis.axis_grid import holes, last_digits, usual_step
from plsgui.analysis.spectrum import Spectrum
from plsgui.arrays import Floats, Ints, Mask

_SINGLE_PRECISION = float(np.finfo(np.float32).eps)
_NEGLIGIBLE = 0.02  # of a step


class Regridding(NamedTuple):
    """Each wanted value is `share` of the way from column `left` to `right`; -1 if it is absent."""

    left: Ints
    right: Ints
    share: Floats
    width: Floats  # the distance along the axis between the two columns

    @classmethod
    def empty(cls, count: int) -> "Regridding":
        return cls(np.full(count, -1), np.full(count, -1), np.zeros(count), np.zeros(count))

    def fill(self, places: Ints, other: "Regridding") -> None:
        for own, values in zip(self, other, strict=True):
            own[places] = values

    def values(self, fetch: Callable[[Ints], Floats]) -> Floats:
        """The wanted values, or NaN where absent. `fetch` gives a copy of columns by position."""
        values = fetch(self.left)
        if (between := self.left != self.right).any():
            beyond = fetch(self.right[between])
            values[:, between] += self.share[between] * (beyond - values[:, between])
        values[:, self.left < 0] = np.nan
        return values


def regrid(wanted: Spectrum, given: Spectrum) -> Regridding:
    """Nothing is taken from beyond the ends, across a hole, or from two detectors at once."""
    found, detectors = Regridding.empty(len(wanted.values)), np.unique(given.detectors).tolist()
    # Where detectors overlap, the model's first takes the values of the new first, and so on.
    for own_detector in (True, False):
        for detector in detectors:
            open_ = (found.left < 0) & ((wanted.detectors == detector) | (not own_detector))
            if (places := np.flatnonzero(open_)).size:
                part = np.flatnonzero(given.detectors == detector)
                part = part[np.argsort(given.values[part])]
                axis, columns = given.values[part], given.columns[part]
                found.fill(places, _along(wanted.values[places], axis, columns, wanted.step))
    return found


def _along(wanted: Floats, axis: Floats, columns: Ints, step: float) -> Regridding:
    """`axis` rises, and `step` is the usual one of the wanted positions."""
    right = np.searchsorted(axis, wanted).clip(0, len(axis) - 1)
    left = (right - 1).clip(0)
    nearest = np.where(wanted - axis[left] < axis[right] - wanted, left, right)
    new_step = usual_step(axis) or step
    same = _are_same(wanted, axis[nearest], step, new_step)
    bridged = (wanted > axis[0]) & (wanted < axis[-1]) & ~np.append(holes(axis), True)[left]
    if 2 * same.sum() > len(same):
        # The grid is the model's own, so a position that it lacks is a missing column.
        bridged &= axis[right] - axis[left] < 1.5 * step
    else:
        same &= ~bridged | (wanted == axis[nearest])  # near by chance
    bridged &= ~same
    width = np.where(bridged, axis[right] - axis[left], 0)
    share = np.divide(wanted - axis[left], width, out=np.zeros(len(wanted)), where=bridged)
    ends = (np.select([same, bridged], [columns[nearest], columns[k]], -1) for k in (left, right))
    return Regridding(next(ends), next(ends), share, width)


def _are_same(wanted: Floats, nearest: Floats, step: float, new_step: float) -> Mask:
    """Which positions differ from their nearest only by rounding or by single precision."""
    offsets = nearest - wanted
    single = _SINGLE_PRECISION * np.abs(wanted)
    digit = np.maximum(last_digits(wanted), last_digits(nearest))
    negligible = np.abs(offsets) <= np.minimum(digit + single, _NEGLIGIBLE * min(step, new_step))
    # Coarser rounding is told from a shift by its errors, which jump about from one to the next.
    rounded = np.abs(offsets) <= 0.5 * digit + single
    errors = offsets[rounded]
    if len(errors) < max(2, 0.6 * len(wanted)) or len(np.unique(nearest[rounded])) < len(errors):
        return negligible
    unit = np.median(digit[rounded])
    # Any position is within rounding of some point of a fine enough grid.
    finer = new_step < 0.75 * step and unit > 0.2 * new_step
    if finer or np.abs(np.diff(errors)).max() < 0.45 * unit:
        return negligible
    inside = (wanted > wanted[rounded].min()) & (wanted < wanted[rounded].max())
    return negligible | (rounded & ((inside & ~rounded).mean() < 0.02))
