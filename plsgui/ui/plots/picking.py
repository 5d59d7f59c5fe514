"""Which items of a figure lie under the pointer, or inside a drawn shape."""

from typing import NamedTuple

import numpy as np

from plsgui.analysis.wording import rounded
from plsgui.arrays import Floats, Mask
from plsgui.state.links import Link
from plsgui.ui.figures.figure import Bars, Curves, Figure, Heat, Layer, Line, Points, Series

_REACH = 9  # pixels


class Hit(NamedTuple):
    """An item near the pointer, with its distance in pixels and its tooltip."""

    distance: float
    link: Link | None  # of the one item
    text: str


def item_at(figure: Figure, x: float, y: float, pixel: tuple[float, float]) -> Hit | None:
    """The item nearest (x, y), if any is in reach. `pixel` is one pixel's size in data units."""
    hits = [hit for layer in reversed(figure.layers) if (hit := _nearest(layer, x, y, pixel))]
    return min(hits, key=lambda hit: hit.distance, default=None)


def items_inside(figure: Figure, outline: Floats) -> list[Link]:
    """The items inside `outline`, as one link for the rows and one for the columns, if shown."""
    found: dict[object, Link] = {}
    for layer in figure.layers:
        if isinstance(layer, Series | Heat) and layer.link is not None:
            if figure.along or isinstance(layer, Heat):
                inside = (layer.x >= outline[:, 0].min()) & (layer.x <= outline[:, 0].max())
            else:
                inside = enclosed(layer.x, layer.y, outline)
            side, positions = layer.link
            earlier = found[side].positions if side in found else positions[:0]
            found[side] = Link(side, np.concatenate([earlier, positions[inside]]))
    return list(found.values())


def enclosed(x: Floats, y: Floats, outline: Floats) -> Mask:
    """A mask of the points inside a polygon (corners × 2, auto-closed), by the even-odd rule."""
    (left, low), (right, high) = outline.min(axis=0), outline.max(axis=0)
    inside = (x >= left) & (x <= right) & (y >= low) & (y <= high)
    near = np.flatnonzero(inside)
    near = near[np.argsort(y[near])]
    x, y, odd = x[near], y[near], np.zeros(len(near), bool)
    for (x0, y0), (x1, y1) in zip(outline, np.roll(outline, 1, axis=0), strict=True):
        # With the points sorted by y, those level with an edge form one slice.
        span = slice(*np.searchsorted(y, sorted((y0, y1))))
        if y0 != y1:
            odd[span] ^= x[span] < x0 + (y[span] - y0) * (x1 - x0) / (y1 - y0)
    inside[near] = odd
    return inside


def _nearest(layer: Layer, x: float, y: float, pixel: tuple[float, float]) -> Hit | None:
    if not isinstance(layer, Series | Curves | Heat) or layer.names is None or not len(layer.x):
        return None
    across = np.abs(layer.x - x) / pixel[0]
    if isinstance(layer, Heat):
        row, item = round(y), int(across.argmin())
        if not 0 <= row < len(layer.values):
            return None
        text = f"{layer.names[item]}\n{layer.row_names[row]}: {rounded(layer.values[row, item], 4)}"
        return Hit(0, _one(layer.link, item), text)
    if isinstance(layer, Curves):
        place = int(across.argmin())
        xs, ys = np.full(len(layer.ys), layer.x[place]), layer.ys[:, place]
        beyond = not layer.x.min() <= x <= layer.x.max()
        distances = np.abs(ys - y) / pixel[1] + across[place] * beyond
    elif isinstance(layer, Bars):
        xs, ys = layer.x, layer.y
        outside = np.maximum(np.minimum(ys, 0) - y, y - np.maximum(ys, 0)).clip(0) / pixel[1]
        distances = np.hypot((across - layer.width / 2 / pixel[0]).clip(0), outside) + 2
    else:
        xs, ys = layer.x, layer.y
        distances = np.hypot(across, (ys - y) / pixel[1])
    item = int(np.nan_to_num(distances, nan=np.inf).argmin())
    if not distances[item] <= _REACH * (2 if isinstance(layer, Line) else 1):
        return None
    return Hit(distances[item], _one(layer.link, item), _about(layer, item, xs[item], ys[item]))


def _one(link: Link | None, item: int) -> Link | None:
    return None if link is None else Link(link.side, link.positions[item : item + 1])


def _about(layer: Points | Line | Bars | Curves, item: int, x: float, y: float) -> str:
    lines = [str(layer.names[item])]
    if isinstance(layer, Series) and layer.legend:
        lines.append(layer.legend)
    colouring = layer.colouring
    if colouring and colouring.classes and colouring.codes[item] >= 0:
        lines.append(
            f"{colouring.heading or colouring.title}: {colouring.classes[colouring.codes[item]]}"
        )
    both = isinstance(layer, Points | Curves) and not float(x).is_integer()
    return "\n".join([*lines, f"{rounded(x, 4)}, {rounded(y, 4)}" if both else rounded(y, 4)])
