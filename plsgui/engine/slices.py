"""Cutting long work into pieces that stay in the cache, and between which it can be cancelled."""

from collections.abc import Iterator

IN_CACHE = 1 << 16  # numbers


def slices(length: int, cells_each: int, cells: int = IN_CACHE, least: int = 1) -> Iterator[slice]:
    """Even runs of rows or columns that hold about `cells` numbers, or else `least` of them."""
    pieces = -(-length // max(least, cells // max(1, cells_each)))
    return (slice(length * i // pieces, length * (i + 1) // pieces) for i in range(pieces))
