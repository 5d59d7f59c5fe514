"""The cross-products of many draws with one X, a few columns at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from plsgui.arrays import Floats, Ints
from plsgui.engine.slices import IN_CACHE, slices
from plsgui.engine.symmetric.columns import lengths, reciprocal
from plsgui.progress import keep_alive


@dataclass(frozen=True, eq=False)
class Coded:
    """Some rows of R in each draw: codes · X[rows].

    The codes sum to zero, so X needs no centring for each draw.
    """

    rows: Ints | slice
    codes: Floats  # draws × k × rows, with the counts multiplied in
    counts: Floats | None  # draws × rows; if given, columns of X take unit length in each draw


def joined(batches: Sequence[list[Coded]]) -> list[Coded]:
    """Several batches of draws as one."""
    return [
        Coded(
            alike[0].rows,
            np.concatenate([part.codes for part in alike]),
            np.concatenate(counts) if (counts := _counts(alike)) else None,
        )
        for alike in zip(*batches, strict=True)
    ]


def products_in_pieces(parts: list[Coded], values: Floats) -> Iterator[tuple[slice, Floats]]:
    """Runs of columns, each with its draws × k × columns of R."""
    draws = len(parts[0].codes)
    flats = [np.ascontiguousarray(part.codes).reshape(-1, part.codes.shape[2]) for part in parts]
    height = max(sum(map(len, flats)), len(values))
    for columns in slices(values.shape[1], height, 2 * IN_CACHE, least=16):
        keep_alive()
        pieces = []
        for part, flat in zip(parts, flats, strict=True):
            some = values[part.rows, columns]
            pieces.append((flat @ some).reshape(draws, -1, some.shape[1]))
            if part.counts is not None:
                pieces[-1] *= reciprocal(lengths(some, part.counts))[:, None, :]
        yield columns, pieces[0] if len(pieces) == 1 else np.concatenate(pieces, axis=1)


def whole_products(parts: list[Coded], values: Floats) -> Floats:
    k = sum(part.codes.shape[1] for part in parts)
    whole = np.empty((len(parts[0].codes), k, values.shape[1]))
    for columns, piece in products_in_pieces(parts, values):
        whole[:, :, columns] = piece
    return whole


def _counts(parts: Sequence[Coded]) -> list[Floats]:
    return [part.counts for part in parts if part.counts is not None]
