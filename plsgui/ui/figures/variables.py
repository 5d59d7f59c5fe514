"""Plots of one value for each variable: a line along a spectrum, else bars."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from plsgui.analysis.blocks import Block
from plsgui.analysis.recording import runs_downwards
from plsgui.analysis.spectrum import (
    SHORTEST_SPECTRUM,
    Headers,
    Spectrum,
    axis_columns,
    chosen_spectra,
)
from plsgui.arrays import Floats, Ints, Mask, runs_of
from plsgui.state.links import Link, Side
from plsgui.ui.figures.figure import (
    Axis,
    Bars,
    Colouring,
    Curves,
    Figure,
    Guide,
    Intervals,
    Layer,
    Line,
    Names,
    Points,
    Tone,
)

_FEWEST_SMOOTH = 30  # variables, to be taken for a curve by their values alone
_SMOOTH = 0.95  # the usual correlation of neighbours on such a curve
_MOST_BANDS = 200
# Kept, since every plot asks, and the window does at every change.
_IS_SMOOTH: WeakKeyDictionary[Block, bool] = WeakKeyDictionary()
_LONGEST_UPRIGHT_NAME, _MOST_SIDEWAYS = 9, 30


@dataclass(frozen=True, eq=False)
class Variables:
    """The variables on a plot's x axis, with methods to build layers over them.

    One spectrum is drawn against its axis. Several are drawn side by side, each in axis order.
    """

    names: Sequence[str]
    columns: Ints | None  # in the data set
    spectra: Sequence[Spectrum] = ()
    title: str = "Variable"
    smooth: bool = False  # their headers give no axis, but their values run like a spectrum's
    designed: bool = False  # they are groups or conditions, whose order means something
    colouring: Colouring | None = None  # of their bars

    @classmethod
    def of(cls, block: Block, title: str = "Predictor") -> "Variables":
        if block not in _IS_SMOOTH:
            _IS_SMOOTH[block] = not block.spectra and _run_smoothly(block.names, block.values)
        return cls(block.names, block.columns, block.spectra, title, _IS_SMOOTH[block])

    @classmethod
    def among(cls, table: Headers, columns: Ints) -> "Variables":
        names = [table.names[j] for j in columns.tolist()]
        return cls(names, columns, chosen_spectra(names, columns, table))

    @cached_property
    def on_curve(self) -> Mask:
        """The variables that a line may join."""
        on = np.full(len(self.names), self.smooth)
        for spectrum in self.spectra:
            on[spectrum.columns] = self.spectral or len(spectrum.columns) >= SHORTEST_SPECTRUM
        return on

    @cached_property
    def spectral(self) -> bool:
        """Whether every variable lies on a spectrum."""
        sizes = [len(spectrum.columns) for spectrum in self.spectra]
        return sum(sizes) == len(self.names) and max(sizes, default=0) >= SHORTEST_SPECTRUM

    @property
    def spectrum(self) -> Spectrum | None:
        """The spectrum, if together the variables are just one."""
        return self.spectra[0] if self.spectral and len(self.spectra) == 1 else None

    @property
    def continuous(self) -> bool:
        return bool(self.on_curve.mean() > 0.5)

    @cached_property
    def order(self) -> Ints:
        """The variables in the order in which a line passes through them."""
        starts, ranks = np.arange(len(self.names)), np.zeros(len(self.names), np.intp)
        for spectrum in self.spectra:
            starts[spectrum.columns] = spectrum.columns.min()
            ranks[spectrum.columns] = spectrum.ranks
        return np.lexsort((ranks, starts))

    @cached_property
    def ordered_names(self) -> Sequence[str]:
        return [self.names[j] for j in self.order.tolist()]

    @cached_property
    def x(self) -> Floats:
        """Each variable's place on the plot."""
        x = np.empty(len(self.names))
        x[self.order] = self.spectrum.values if self.spectrum else np.arange(len(x))
        return x

    @property
    def link(self) -> Link | None:
        return None if self.columns is None else Link(Side.COLUMNS, self.columns)

    @property
    def ordered_link(self) -> Link | None:
        return None if self.columns is None else Link(Side.COLUMNS, self.columns[self.order])

    @cached_property
    def breaks(self) -> Ints | None:
        """The places in `order` after which a line breaks: at omitted parts, splices and ends."""
        if not self.spectra:
            return None
        stretches = -np.arange(len(self.names))  # each by itself, unless it is on a spectrum
        for spectrum in self.spectra:
            broken = (np.diff(spectrum.ranks) > 1) | (np.diff(spectrum.detectors) > 0)
            stretches[spectrum.columns] = stretches.max() + np.append(True, broken).cumsum()
        return np.flatnonzero(np.diff(stretches[self.order]))

    @cached_property
    def left_out(self) -> Floats | None:
        """The stretches of a spectrum that lie between its variables and are not among them."""
        if self.spectrum is None:
            return None
        before, x = np.flatnonzero(np.diff(self.spectrum.ranks) > 1), self.spectrum.values
        inset = np.array([1, -1]) * abs(self.spectrum.step) / 2
        bands = np.sort(np.column_stack([x[before], x[before + 1]])) + inset
        return bands if len(bands) <= _MOST_BANDS else None

    def stretches_of(self, chosen: Mask) -> Floats:
        """The ends on the x axis of each run of `chosen` variables."""
        x, own = self.in_order(self.x), chosen[self.order]
        runs = runs_of(own)
        half = abs(self.spectrum.step) / 2 if self.spectrum else 0.5
        return np.sort(x[runs - np.arange(2)]) + np.array([-half, half])

    @property
    def axis(self) -> Axis:
        if self.spectrum is None:
            return Axis(self.title, self.ordered_names, include=(-0.6, len(self.names) - 0.4))
        title, values = self.spectrum.title, self.spectrum.values
        return Axis(str(title), reverse=runs_downwards(title) or bool(values[0] > values[-1]))

    @property
    def signal_axis(self) -> Axis:
        """For the values as they were read."""
        signals = {spectrum.signal for spectrum in self.spectra}
        signal = signals.pop() if self.spectral and len(signals) == 1 else ""
        return Axis(signal[:1].upper() + signal[1:] or "Value")

    def in_order(self, values: Floats) -> Floats:
        """`values`, whose last axis is the variables, in the order of a line."""
        return values if (np.diff(self.order) > 0).all() else values[..., self.order]

    def line(self, values: Floats, tone: int = Tone.BLUE, legend: str = "") -> Line:
        x, y = self.in_order(self.x), self.in_order(values)
        return Line(x, y, self.ordered_names, self.ordered_link, tone, legend, breaks=self.breaks)

    def curves(
        self,
        values: Floats,
        names: Names,
        link: Link | None,
        colouring: Colouring | None,
        excluded: Mask | None = None,
    ) -> Curves:
        """A line for each row of `values`."""
        x, ys = self.in_order(self.x), self.in_order(values)
        return Curves(x, ys, names, link, colouring, self.breaks, excluded)

    def layers(self, *series: tuple[str, Floats]) -> list[Layer]:
        """A layer for each (legend, values) pair: lines, or bars grouped side by side."""
        if not self.continuous:
            return self._bars(series)
        lines = [self.line(values, k, legend) for k, (legend, values) in enumerate(series)]
        return [*lines, *self._beside_curve(series)]

    def with_intervals(self, values: Floats, low: Floats, high: Floats, legend: str) -> list[Layer]:
        if not self.continuous:
            return [*self.layers(("", values)), Intervals(self.x, low, high, legend=legend)]
        on, off = self.order[self.on_curve[self.order]], ~self.on_curve
        band = Intervals(self.x[on], low[on], high[on], True, Tone.BLUE, legend)
        bars = [Intervals(self.x[off], low[off], high[off])] * bool(off.any())
        return [band, *self.layers(("", values)), *bars]

    def figure(self, title: str, layers: Sequence[Layer]) -> Figure:
        long = max(map(len, self.names), default=0) > _LONGEST_UPRIGHT_NAME
        sideways = self.designed and long and len(self.names) <= _MOST_SIDEWAYS
        return Figure(
            replace(self.axis, reverse=True) if sideways else self.axis,
            Axis(title),
            [Guide(0, dashed=False), *layers],
            along=True,
            sideways=sideways,
            unordered=not self.continuous and not self.designed,
            excluded=self.left_out,
        )

    def _bars(self, series: Sequence[tuple[str, Floats]]) -> list[Layer]:
        width, colouring = 0.76 / len(series), self.colouring if len(series) == 1 else None
        starts = self.x - width * (len(series) - 1) / 2
        return [
            Bars(
                starts + k * width, y, self.names, self.link, k, legend, width, colouring=colouring
            )
            for k, (legend, y) in enumerate(series)
        ]

    def _beside_curve(self, series: Sequence[tuple[str, Floats]]) -> list[Layer]:
        """Variables such as a temperature, among spectra."""
        off = np.flatnonzero(~self.on_curve)
        names, link = [self.names[j] for j in off.tolist()], self.link
        link = link and Link(link.side, link.positions[off])
        return [
            Points(self.x[off], y[off], names, link, k, size=6, labelled=k == 0)
            for k, (_, y) in enumerate(series)
            if off.size
        ]


def _run_smoothly(names: Sequence[str], values: Floats) -> bool:
    """Whether the columns are years, or each is much like the next, as V1 to V700 may be."""
    if len(names) < _FEWEST_SMOOTH or len(values) < 4:
        return False
    if len(axis_columns(names)) == len(names):
        return True
    some = np.nan_to_num(values[:: 1 + len(values) // 100])
    with np.errstate(all="ignore"):
        some = (some - some.mean(axis=0)) / some.std(axis=0)
        to_next, to_far = (
            (some * np.roll(some, k, axis=1)).mean(axis=0) for k in (1, len(names) // 3)
        )
    to_next, to_far = (np.median(np.nan_to_num(each)) for each in (to_next, to_far))
    # A common factor, such as dilution, makes all columns alike and not just neighbours.
    return bool(to_next > _SMOOTH and 1 - to_next < 0.5 * (1 - to_far))
