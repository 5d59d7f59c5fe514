"""Applying the user's edits to a figure, for paper."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from plsgui.analysis.wording import counted, listed
from plsgui.arrays import Floats, Mask
from plsgui.files.project.display import AxisEdits, Display, PlotEdits
from plsgui.ui.figures.figure import Axis, Figure, Layer, Points, layer_values

_IN_BRACKETS = re.compile(r" \([^()]*\)")


class Edited(NamedTuple):
    title: str
    figure: Figure
    omissions: list[str]  # sentences on the data that the edits keep out of sight


def figure_key(title: str, figure: Figure) -> str:
    """What a figure's edits are kept under. It outlasts a new run, which changes percentages."""
    return " | ".join([title, *(_IN_BRACKETS.sub("", each.title) for each in (figure.x, figure.y))])


def edits_of(title: str, figure: Figure, display: Display) -> PlotEdits:
    """Those that hold for the figure as it is now."""
    edits = display.edits.get(figure_key(title, figure), PlotEdits())
    x, y = (
        own if own.of == axis.title else AxisEdits(axis.title)
        for own, axis in ((edits.x, figure.x), (edits.y, figure.y))
    )
    return replace(edits, x=x, y=y)


def with_edits(display: Display, title: str, figure: Figure, edits: PlotEdits) -> Display:
    key = figure_key(title, figure)
    others = {name: each for name, each in display.edits.items() if name != key}
    untouched = edits == edits_of(title, figure, Display())
    return replace(display, edits=others if untouched else others | {key: edits})


def with_ranges(
    display: Display, title: str, figure: Figure, ranges: Sequence[Sequence[float]] | None
) -> Display:
    """With these ranges of x and y as the figure's own, such as those of a zoom."""
    if ranges is None:
        return display
    edits, sides = edits_of(title, figure, display), []
    for own, (low, high) in zip((edits.x, edits.y), ranges, strict=True):
        digits = 2 - math.floor(math.log10(high - low))
        sides.append(replace(own, low=round(low, digits), high=round(high, digits)))
    return with_edits(display, title, figure, replace(edits, x=sides[0], y=sides[1]))


def edited(title: str, figure: Figure, display: Display) -> Edited:
    edits = edits_of(title, figure, display)
    shown = replace(
        figure,
        x=_axis(figure.x, edits.x),
        y=_axis(figure.y, edits.y),
        layers=[_points(each, edits, display.style.words) for each in figure.layers],
        statistics=figure.statistics if edits.statistics else None,
        legend=edits.legend,
        style=display.style,
    )
    hidden = [name for name in point_names(figure) if name in edits.hidden] if edits.hidden else []
    omissions = [f"Hidden here, though not from the analysis: {listed(hidden)}."] * bool(hidden)
    return Edited(title if edits.title is None else edits.title, shown, [*omissions, *_cut(shown)])


def point_names(figure: Figure) -> list[str]:
    layers = (each for each in figure.layers if isinstance(each, Points) and each.names is not None)
    return list(dict.fromkeys(str(name) for layer in layers for name in layer.names))


def point_key(name: object) -> str:
    """What other words for a point are kept under, apart from those for a class."""
    return f"Point | {name}"


def _axis(axis: Axis, edits: AxisEdits) -> Axis:
    title = axis.title if edits.title is None else edits.title
    return replace(axis, title=title, ends=(edits.low, edits.high))


def _points(points: Layer, edits: PlotEdits, words: Mapping[str, str]) -> Layer:
    if not isinstance(points, Points) or points.names is None:
        return points

    def among(chosen: frozenset[str]) -> Mask:
        if not chosen:
            return np.zeros(len(points.x), bool)
        return np.array([str(name) in chosen for name in points.names], bool)

    x, y = (np.where(among(edits.hidden), np.nan, values) for values in (points.x, points.y))
    labelled = points.labelled and points.legend not in edits.unnamed
    names = [words.get(point_key(name), name) for name in points.names] if words else points.names
    return replace(points, x=x, y=y, names=names, labelled=labelled, named=among(edits.named))


def _cut(figure: Figure) -> Iterator[str]:
    points, others = 0, False
    for layer in figure.layers:
        x, y = layer_values(layer)
        beyond = [
            _beyond(each, axis) for own, axis in ((x, figure.x), (y, figure.y)) for each in own
        ]
        if isinstance(layer, Points):
            points += int((beyond[0] | beyond[1]).sum())
        elif getattr(layer, "names", None) is not None:
            others |= any(each.any() for each in beyond)
    if points:
        yield f"The ranges of the axes leave out {counted(points, 'point')}."
    elif others:
        yield "The ranges of the axes leave out part of the data."


def _beyond(values: Floats, axis: Axis) -> Mask:
    low, high = axis.ends
    return (values < (-np.inf if low is None else low)) | (
        values > (np.inf if high is None else high)
    )
