"""The numbers behind a figure, as rows to paste into a spreadsheet."""

from collections.abc import Iterator
from itertools import repeat

from plsgui.ui.figures.figure import Curves, Figure, Heat, Intervals, Series


def figure_rows(figure: Figure) -> Iterator[list[object]]:
    grids = [layer for layer in figure.layers if isinstance(layer, Curves | Heat)]
    for grid in grids:
        curves = isinstance(grid, Curves)
        names, values = (
            (grid.names, grid.ys) if isinstance(grid, Curves) else (grid.row_names, grid.values)
        )
        yield [figure.x.title, *(grid.x.tolist() if curves else grid.names)]
        yield from ([name, *row] for name, row in zip(names, values.tolist(), strict=True))
    if grids:
        return
    yield ["Series", "Name", figure.x.title, figure.y.title]
    for layer in figure.layers:
        # A series without names is an outline, or the line through points that are listed anyway.
        if isinstance(layer, Series) and layer.names is not None:
            yield from map(
                list, zip(repeat(layer.legend), layer.names, layer.x.tolist(), layer.y.tolist())
            )
        elif isinstance(layer, Intervals):
            for end, ends in (("lower", layer.low), ("upper", layer.high)):
                pairs = zip(layer.x.tolist(), ends.tolist(), strict=True)
                yield from ([f"{layer.legend}, {end}", "", x, y] for x, y in pairs)
