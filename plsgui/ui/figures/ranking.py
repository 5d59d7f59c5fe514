"""Turning a plot of variables that have no order into sorted bars with whole names."""

from dataclasses import replace

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.state.links import Link
from plsgui.ui.figures.figure import Bars, Figure, Guide, Intervals, Layer, Series

TOP = 20
_MOST_SIDEWAYS = 60


def ranked(figure: Figure, with_all: bool) -> Figure:
    """The variables with the longest bars, longest first. `with_all` leaves very many unsorted."""
    names = figure.x.names or ()
    if with_all and len(names) > _MOST_SIDEWAYS:
        return figure
    sizes = np.full(len(names), -1.0)
    for bars in (layer for layer in figure.layers if isinstance(layer, Bars)):
        np.fmax.at(sizes, _variables(bars.x), np.abs(bars.y))
    top = np.argsort(-sizes, kind="stable")[: None if with_all else TOP]
    places = np.full(len(names), np.nan)
    places[top] = np.arange(len(top))
    down = replace(
        figure.x, names=[names[k] for k in top], reverse=True, include=(-0.6, len(top) - 0.4)
    )
    layers = [_moved(layer, places) for layer in figure.layers]
    return replace(
        figure,
        x=down,
        layers=layers,
        sideways=True,
        top_of=0 if with_all and len(names) > TOP else len(names),
    )


def _variables(x: Floats) -> Ints:
    """Bars that stand side by side are less than half a place from their variable's."""
    return x.round().astype(np.intp)


def _moved(layer: Layer, places: Floats) -> Layer:
    if isinstance(layer, Guide):
        return layer
    x = layer.x + places[_variables(layer.x)] - _variables(layer.x)
    kept = np.argsort(x)[: np.isfinite(x).sum()]
    if isinstance(layer, Intervals):
        return replace(layer, x=x[kept], low=layer.low[kept], high=layer.high[kept])
    assert isinstance(layer, Series)
    return replace(
        layer,
        x=x[kept],
        y=layer.y[kept],
        names=[layer.names[k] for k in kept],
        link=layer.link and Link(layer.link.side, layer.link.positions[kept]),
        colouring=layer.colouring and layer.colouring.take(kept),
    )
