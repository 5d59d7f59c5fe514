"""Vectorised scanning of the cells in a chunk of .xlsx XML, as Excel writes it."""

import re
from typing import NamedTuple

import numpy as np

from plsgui.arrays import Floats, Ints, Mask
from plsgui.files.reading.decimals import short_decimals

_PREFIXED = re.compile(rb":c\s*>")
_MARGIN = b" " * 40  # so that looking ahead of any tag stays inside


class ScannedCells(NamedTuple):
    """Parallel arrays with one element for each non-empty cell."""

    rows: Ints
    columns: Ints
    numbers: Floats  # NaN unless the cell is a plain number
    starts: Ints  # of what follows the address
    ends: Ints  # of the content
    formulas: Mask  # for a plain number, whether a formula gave it


def scan(chunk: bytes, plain_styles: Mask) -> ScannedCells | None:
    """The cells, or None unless each starts `<c r="A1"`. `plain_styles` masks non-date styles."""
    text = np.frombuffer(chunk + _MARGIN, np.uint8)
    if b":" in chunk and _PREFIXED.search(chunk):
        return None
    tags = np.flatnonzero(text == ord("<"))
    second, third = text[1:].take(tags), text[2:].take(tags)
    if (second == ord("!")).any():  # a comment may hold what looks like cells
        return None
    opening = (second == ord("c")) & _ends_name(third)
    closing = (second == ord("/")) & (third == ord("c")) & _ends_name(text[3:].take(tags))
    marks = np.flatnonzero(opening | closing)
    # A cell has content if a closing tag comes before the next cell.
    closed = np.flatnonzero(closing[marks])
    first, last = marks[closed - 1], marks[closed]
    at = tags[first]
    if (first >= last).any() or not _spells(text, at, b'<c r="').all():
        return None
    columns, at = _leading_number(text, at + 6, ord("A"), 26, 4)
    rows, at = _leading_number(text, at, ord("0"), 10, 8)
    if not _spells(text, at, b'"').all():
        return None
    starts, before, after = at + 1, tags[last - 2], tags[last - 1]
    plain = _is_numeric(text, starts, plain_styles) & (last - first >= 3)
    plain &= _spells(text, before, b"<v>") & _spells(text, after, b"</v>")
    numbers = np.full(len(rows), np.nan)
    numbers[plain] = _values(chunk, text, before[plain] + 3, after[plain])
    return ScannedCells(rows - 1, columns - 1, numbers, starts, tags[last], last - first > 3)


def _ends_name(signs: np.ndarray) -> Mask:
    ends: Mask = (signs <= ord(" ")) | (signs == ord(">")) | (signs == ord("/"))
    return ends


def _spells(text: np.ndarray, at: Ints, word: bytes) -> Mask:
    found = np.ones(len(at), bool)
    for place, sign in enumerate(word):
        found &= text[place:].take(at) == sign
    return found


def _is_numeric(text: np.ndarray, at: Ints, plain_styles: Mask) -> Mask:
    """Whether the attributes from `at` are at most a plain style and the type of numbers."""
    typed = b' t="n"'
    at = at + len(typed) * _spells(text, at, typed)
    styles = np.zeros(len(at), np.intp)
    styled = _spells(text, at, b' s="')
    styles[styled], ends = _leading_number(text, at[styled] + 4, ord("0"), 10, 6)
    at[styled] = ends + 1
    at += len(typed) * _spells(text, at, typed)
    return _spells(text, at, b">") & np.append(plain_styles, False).take(styles, mode="clip")


def _values(chunk: bytes, text: np.ndarray, starts: Ints, ends: Ints) -> Floats:
    numbers = short_decimals(text, starts, ends, ".")
    long = np.isnan(numbers) & (ends > starts)
    spans = zip(starts[long].tolist(), ends[long].tolist(), strict=True)
    try:
        numbers[long] = [float(chunk[start:end]) for start, end in spans]
    except ValueError:
        return numbers  # these cells are left to calamine
    return np.where(np.isfinite(numbers), numbers, np.nan)


def _leading_number(
    text: np.ndarray, at: Ints, first: int, base: int, most: int
) -> tuple[Ints, Ints]:
    """Parse the column letters or digits at each position; return the values and their ends."""
    values = np.zeros(len(at), np.int32)
    for _ in range(most):
        digits = text.take(at) - np.uint8(first)
        going = digits < base
        if not going.any():
            break
        values = np.where(going, values * base + digits + (base == 26), values)
        at = at + going
    return values.astype(np.intp), at
