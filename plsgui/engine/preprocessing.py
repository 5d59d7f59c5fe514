"""Steps that change each row of X before it is centred and scaled. NaN is a gap."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from plsgui.arrays import Floats, Ints
from plsgui.engine.agreement import ratio
from plsgui.engine.scaling import ROUNDING, constant_columns, present_means
from plsgui.engine.slices import IN_CACHE, slices
from plsgui.progress import keep_alive

_TREND_DEGREE = 2


@dataclass(frozen=True, eq=False)
class Operation:
    """One step, tied to its columns. Where it is undefined, it gives NaN."""

    kind: str  # snv, msc, detrend, savgol or log
    columns: Ints
    axis: Floats  # where each of these columns lies
    cuts: Ints  # among these columns, where each unbroken stretch but the first begins
    window: int = 0
    order: int = 0
    derivative: int = 0
    reference: Floats | None = None  # for MSC, once it is learned

    @property
    def learns(self) -> bool:
        return self.kind == "msc"

    def learned_from(self, x: Floats) -> "Operation":
        if not self.learns:
            return self
        sums, counts = np.zeros(len(self.columns)), np.zeros(len(self.columns))
        for rows in _pieces(x):
            part = self._bridged(x[rows].take(self.columns, axis=1))
            sums += np.nansum(part, axis=0)
            counts += (~np.isnan(part)).sum(axis=0)
        return replace(self, reference=sums / np.maximum(counts, 1))

    def apply(self, x: Floats) -> Floats:
        changed = np.empty(x.shape)
        for rows in _pieces(x):
            part, changed[rows] = x[rows].take(self.columns, axis=1), x[rows]
            if self.kind == "log":
                changed[rows, self.columns] = logarithm(part)
            else:
                filtered = _FILTERS[self.kind](self._bridged(part), self)
                changed[rows, self.columns] = np.where(np.isnan(part), np.nan, filtered)
        return changed

    def _bridged(self, part: Floats) -> Floats:
        """With straight lines over gaps: skipping a cell would shift the whole row's mean."""
        gaps = np.isnan(part)
        if not gaps.any():
            return part
        part, places = part.copy(), np.arange(part.shape[1])
        for row in np.flatnonzero(gaps.any(axis=1) & ~gaps.all(axis=1)):
            for stretch in np.split(places, self.cuts):
                absent = gaps[row, stretch]
                known = places[~gaps[row]] if absent.all() else stretch[~absent]
                part[row, stretch[absent]] = np.interp(stretch[absent], known, part[row, known])
        return part


@dataclass(frozen=True, eq=False)
class Pipeline:
    """All that stands between the predictors as read and the model."""

    operations: tuple[Operation, ...] = ()
    fill: Floats | None = None  # the value of each column's gaps, after the operations

    def apply(self, x: Floats) -> Floats:
        for operation in self.operations:
            x = operation.apply(x)
        return x if self.fill is None else np.where(np.isnan(x), self.fill, x)


def learn(operations: Sequence[Operation], fill: bool, x: Floats) -> tuple[Pipeline, Floats]:
    """The pipeline that these training rows give, and the rows as it leaves them."""
    learned = []
    for operation in operations:
        learned.append(operation.learned_from(x))
        x = learned[-1].apply(x)
    means = present_means(x) if fill else None
    return Pipeline(tuple(learned), means), Pipeline((), means).apply(x)


def logarithm(values: Floats) -> Floats:
    """To base 10, and NaN for zero or less."""
    return np.log10(np.where(values > 0, values, np.nan))


def _pieces(x: Floats) -> Iterator[slice]:
    for rows in slices(len(x), x.shape[1], 16 * IN_CACHE):
        keep_alive()
        yield rows


def _centred_rows(part: Floats) -> Floats:
    """A flat row is exactly zero."""
    return (part - part.mean(axis=1, keepdims=True)) * ~constant_columns(part.T)[:, None]


def _snv(part: Floats, _: Operation) -> Floats:
    centred = _centred_rows(part)
    return ratio(centred, centred.std(axis=1, ddof=1, keepdims=True))


def _msc(part: Floats, operation: Operation) -> Floats:
    assert operation.reference is not None
    centred, target = _centred_rows(part), _centred_rows(operation.reference[None])[0]
    slopes = ratio(centred @ target, target @ target)
    usable = np.abs(slopes) > ROUNDING * np.linalg.norm(centred, axis=1) / (target.std() or 1)
    return centred / np.where(usable, slopes, np.nan)[:, None] + operation.reference.mean()


def _detrend(part: Floats, operation: Operation) -> Floats:
    places = (operation.axis - operation.axis.mean()) / np.ptp(operation.axis)
    basis = np.linalg.qr(np.vander(places, _TREND_DEGREE + 1)).Q
    return part - (part @ basis) @ basis.T


def _savgol(part: Floats, operation: Operation) -> Floats:
    """Savitzky and Golay (1964). Each end takes the polynomial of its outermost window."""
    from numpy.polynomial import legendre

    window, half = operation.window, operation.window // 2
    places = np.linspace(-1, 1, window)
    fitted = np.linalg.pinv(legendre.legvander(places, operation.order))
    # Row i gives the value, or the derivative per column, at the window's i-th place.
    weights = legendre.legval(places, legendre.legder(fitted, operation.derivative, 1 / half)).T
    pieces = []
    for stretch in np.split(part, operation.cuts, axis=1):
        pieces += [
            stretch[:, :window] @ weights[:half].T,
            np.einsum("ijk,k->ij", sliding_window_view(stretch, window, axis=1), weights[half]),
            stretch[:, -window:] @ weights[half + 1 :].T,
        ]
    return np.hstack(pieces)


_FILTERS: dict[str, Callable[[Floats, Operation], Floats]] = {
    "snv": _snv,
    "msc": _msc,
    "detrend": _detrend,
    "savgol": _savgol,
}
