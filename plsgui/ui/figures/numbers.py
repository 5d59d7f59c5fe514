"""The numbers behind a figure, as rows to paste into a spreadsheet."""

import math
from collections.abc import Iterator

from plsgui.ui.figures.figure import (
    Colouring,
    Curves,
    Figure,
    Heat,
    Intervals,
    Layer,
    Series,
)


def figure_rows(figure: Figure) -> Iterator[list[object]]:
    grids = [layer for layer in figure.layers if isinstance(layer, Curves | Heat)]
    for grid in grids:
        curves = isinstance(grid, Curves)
        names, values = (
            (grid.names, grid.ys) if isinstance(grid, Curves) else (grid.row_names, grid.values)
        )
        on_numbers = curves and figure.x.names is None
        yield [figure.x.title, *(grid.x.tolist() if on_numbers else figure.x.names or grid.names)]
        yield from ([name, *row] for name, row in zip(names, values.tolist(), strict=True))
    if not grids:
        yield from _listed(figure)


def _listed(figure: Figure) -> Iterator[list[object]]:
    """A row for each point, bar or end of an interval, with its class if colour shows one."""
    grouping = next(filter(None, map(_classes, figure.layers)), None)
    yield [
        "Series",
        "Name",
        figure.x.title,
        figure.y.title,
        *([grouping.heading or grouping.title] if grouping else []),
    ]
    # A series without names is an outline, or the line through points that are listed anyway.
    named = [each for each in figure.layers if isinstance(each, Series) and each.names is not None]
    for layer in named:
        colouring = _classes(layer)
        for k, (name, x, y) in enumerate(
            zip(layer.names, layer.x.tolist(), layer.y.tolist(), strict=True)
        ):
            if not math.isnan(y):
                yield [layer.legend, name, x, y, *[_class_of(colouring, k)] * bool(grouping)]
    names = {
        x: name
        for each in reversed(named)
        for x, name in zip(each.x.tolist(), each.names, strict=True)
    }
    for bars in (each for each in figure.layers if isinstance(each, Intervals) and each.legend):
        for end, ends in (("lower", bars.low), ("upper", bars.high)):
            pairs = zip(bars.x.tolist(), ends.tolist(), strict=True)
            yield from ([f"{bars.legend}, {end}", names.get(x, ""), x, y] for x, y in pairs)


def _classes(layer: Layer) -> Colouring | None:
    colouring = layer.colouring if isinstance(layer, Series) else None
    return colouring if colouring is not None and colouring.classes else None


def _class_of(colouring: Colouring | None, item: int) -> str:
    if colouring is None or colouring.classes is None or colouring.codes[item] < 0:
        return ""
    return colouring.classes[colouring.codes[item]]
