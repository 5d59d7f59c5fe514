"""The rows and the variables that are selected, by position in the data set, and the runs."""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QObject, Signal

from plsgui.arrays import Ints, Mask
from plsgui.state.links import Link, Side

Combine = Callable[[Mask, Mask], Mask]


def replacing(_: Mask, picked: Mask) -> Mask:
    return picked


def adding(selected: Mask, picked: Mask) -> Mask:
    return selected | picked


def subtracting(selected: Mask, picked: Mask) -> Mask:
    return selected & ~picked


class Selection(QObject):
    changed = Signal()

    def __init__(self, shape: tuple[int, ...], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.reset(shape)

    def reset(self, shape: tuple[int, ...]) -> None:
        """Clear and resize for a data set of this shape, with no signal: views refresh anyway."""
        # An extra last element, always false, is what position -1 reads.
        self._masks = {side: np.zeros(shape[side.value] + 1, bool) for side in Side}
        self.runs: frozenset[int] = frozenset()  # by number
        self._displaced_rows: Ints = np.zeros(0, np.intp)

    @property
    def is_empty(self) -> bool:
        return not any(mask.any() for mask in self._masks.values())

    @property
    def rows(self) -> Ints:
        return np.flatnonzero(self._masks[Side.ROWS])

    @property
    def columns(self) -> Ints:
        return np.flatnonzero(self._masks[Side.COLUMNS])

    @property
    def rows_to_explain(self) -> Ints:
        """The selected rows, or those that a selection of columns has just replaced.

        So the plots of a row's contributions stay on show while a band is picked in them.
        """
        return rows if (rows := self.rows).size else self._displaced_rows

    def has(self, side: Side, position: int) -> bool:
        mask = self._masks[side]
        return position < len(mask) and bool(mask[position])

    def among(self, link: Link) -> Mask:
        return self._masks[link.side].take(np.minimum(link.positions, self._spare(link.side)))

    def select(self, side: Side, positions: ArrayLike, combine: Combine = replacing) -> None:
        self.select_links([Link(side, np.asarray(positions, np.intp))], combine)

    def select_links(self, links: Iterable[Link], combine: Combine = replacing) -> None:
        """A new selection replaces both rows and columns, so that Exclude takes only that."""
        picked = {link.side: self._mask_of(link) for link in links}
        if combine is replacing and any(mask.any() for mask in picked.values()):
            picked = {side: np.zeros_like(mask) for side, mask in self._masks.items()} | picked
        masks = self._masks | {side: combine(self._masks[side], picked[side]) for side in picked}
        if any(not np.array_equal(masks[side], self._masks[side]) for side in Side):
            only_columns = masks[Side.COLUMNS].any() and not masks[Side.ROWS].any()
            self._displaced_rows = self.rows_to_explain if only_columns else self.rows[:0]
            self._masks = masks
            self.changed.emit()

    def _mask_of(self, link: Link) -> Mask:
        mask = np.zeros_like(self._masks[link.side])
        mask[np.minimum(link.positions, self._spare(link.side))] = True
        mask[-1] = False
        return mask

    def select_runs(self, numbers: Iterable[int]) -> None:
        if (runs := frozenset(numbers)) != self.runs:
            self.runs = runs
            self.changed.emit()

    def clear(self) -> None:
        self.select_runs(())
        self.select_links(Link(side, self.rows[:0]) for side in Side)

    def _spare(self, side: Side) -> int:
        # A plot may show the last data set for a moment after a smaller one was read.
        return len(self._masks[side]) - 1
