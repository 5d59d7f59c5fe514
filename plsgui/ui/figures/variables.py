"""Plots of one value for each variable: a line for a spectrum or many variables, else bars."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plsgui.analysis.blocks import Block
from plsgui.analysis.recording import runs_downwards
from plsgui.analysis.spectrum import SHORTEST_SPECTRUM, Headers, Spectrum, chosen_spectra
from plsgui.arrays import Floats, Ints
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
    Tone,
)

MOST_BARS = 150


@dataclass(frozen=True, eq=False)
class Variables:
    """The variables on a plot's x axis, with methods to build layers over them.

    One spectrum is drawn against its axis. Several are drawn side by side, each in axis order.
    """

    names: Sequence[str]
    columns: Ints | None  # in the data set
    spectra: Sequence[Spectrum] = ()
    title: str = "Variable"

    @classmethod
    def of(cls, block: Block, title: str = "Predictor") -> "Variables":
        return cls(block.names, block.columns, block.spectra, title)

    @classmethod
    def among(cls, table: Headers, columns: Ints) -> "Variables":
        names = [table.names[j] for j in columns.tolist()]
        return cls(names, columns, chosen_spectra(names, columns, table))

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
        return self.spectral or len(self.names) > MOST_BARS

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
        stretches = np.zeros(len(self.names), np.intp)
        for spectrum in self.spectra:
            broken = (np.diff(spectrum.ranks) > 1) | (np.diff(spectrum.detectors) > 0)
            stretches[spectrum.columns] = stretches.max() + np.append(True, broken).cumsum()
        return np.flatnonzero(np.diff(stretches[self.order]))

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
        self, values: Floats, names: Names, link: Link | None, colouring: Colouring | None
    ) -> Curves:
        """A line for each row of `values`."""
        x, ys = self.in_order(self.x), self.in_order(values)
        return Curves(x, ys, names, link, colouring, self.breaks)

    def layers(self, *series: tuple[str, Floats]) -> list[Layer]:
        """A layer for each (legend, values) pair: lines, or bars grouped side by side."""
        if self.continuous:
            return [self.line(values, k, legend) for k, (legend, values) in enumerate(series)]
        width = 0.76 / len(series)
        starts = self.x - width * (len(series) - 1) / 2
        return [
            Bars(starts + k * width, values, self.names, self.link, k, legend, width)
            for k, (legend, values) in enumerate(series)
        ]

    def with_intervals(self, values: Floats, low: Floats, high: Floats, legend: str) -> list[Layer]:
        if self.continuous:
            x, low, high = map(self.in_order, (self.x, low, high))
            return [Intervals(x, low, high, True, Tone.BLUE, legend), self.line(values)]
        return [*self.layers(("", values)), Intervals(self.x, low, high, legend=legend)]

    def figure(self, title: str, layers: Sequence[Layer]) -> Figure:
        return Figure(self.axis, Axis(title), [Guide(0, dashed=False), *layers], along=True)
