"""The points of one JCAMP-DX table, checked against its counts and check values."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from plsgui.analysis.wording import quoted
from plsgui.arrays import Floats, Ints, Mask
from plsgui.files.reading.spectra.textual.jcamp_blocks import NumberedLines
from plsgui.files.reading.spectra.textual.jcamp_numbers import (
    DataLine,
    JcampFaultError,
    data_lines,
    last_digit,
    plain_numbers,
    with_points,
)

Labels = Mapping[str, str]

_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?(?!\S)")
_SCALES = ("FIRSTX", "LASTX", "DELTAX", "FIRSTY", "XFACTOR", "YFACTOR")
_FACTOR_INCLUDED = "##XFACTOR is not applied, since the positions already include it."


class JcampPoints(NamedTuple):
    x: Floats
    y: Floats
    notes: list[str]


def stated_points(labels: Labels, evenly_spaced: bool) -> int | None:
    """An evenly spaced table must state its size, if only by its ends and its step."""
    count = _number(labels, "NPOINTS")
    if count is None and evenly_spaced:
        if not (step := _number(labels, "DELTAX")):
            raise JcampFaultError("##NPOINTS is missing")
        count = abs((_required(labels, "LASTX") - _required(labels, "FIRSTX")) / step) + 1
    return None if count is None else round(min(max(count, 0), 1e18))


def read_points(lines: NumberedLines, labels: Labels, evenly_spaced: bool) -> JcampPoints:
    """A comma may part numbers or be their decimal mark; the header and the checks tell which."""
    ways = [lines]
    if not any("." in text for _, text in lines) and (pointed := with_points(lines)) != lines:
        in_header = any("," in labels.get(label, "") for label in _SCALES)
        ways = [pointed, lines] if in_header else [lines, pointed]
    try:
        return _points(ways[0], labels, evenly_spaced)
    except JcampFaultError:
        if ways[1:] and "NPOINTS" in labels:
            with suppress(JcampFaultError):
                return _points(ways[1], labels, evenly_spaced)
        raise


def _points(lines: NumberedLines, labels: Labels, evenly_spaced: bool) -> JcampPoints:
    count = stated_points(labels, evenly_spaced)
    with np.errstate(all="ignore"):
        if count is not None and evenly_spaced:
            x, stored, notes = _even_points(lines, labels, count)
        else:
            x, stored, notes = _pairs(lines, labels, count)
        y = stored * _factor(labels, "YFACTOR")
        if not np.isfinite(x).all() or np.isinf(y).any():
            raise JcampFaultError("a position is missing, or a number is out of range")
        return JcampPoints(x, y, notes + _first_value_notes(y, labels))


def _pairs(lines: NumberedLines, labels: Labels, count: int | None) -> JcampPoints:
    numbers = np.array(plain_numbers(lines))
    if len(numbers) % 2:
        raise JcampFaultError("one of its pairs of numbers is incomplete")
    _require_count(len(numbers) // 2, count)
    x, factor = numbers[::2], _factor(labels, "XFACTOR")
    ends = _number(labels, "FIRSTX"), _number(labels, "LASTX")
    if factor != 1 and None not in ends and np.allclose(x[[0, -1]], np.array(ends), rtol=1e-4):
        return JcampPoints(x, numbers[1::2], [_FACTOR_INCLUDED])
    return JcampPoints(x * factor, numbers[1::2], [])


def _even_points(text: NumberedLines, labels: Labels, count: int) -> JcampPoints:
    lines = list(data_lines(text, count + len(text) + 1))
    notes = []
    if sum(len(line.y) for line in lines) == count:  # some writers leave out the check values
        lines = [line._replace(checks=False) for line in lines]
    y: list[float] = []
    starts = []
    for line in lines:
        starts.append(len(y) - line.checks)
        if line.checks and not math.isclose(line.y[0], y[-1], rel_tol=1e-9, abs_tol=1e-9):
            if line is not lines[-1] or line.y != [0]:
                raise JcampFaultError(f"the check value in line {line.number:,} does not match")
            notes.append("The last check value is 0, as some programs write it, and is ignored.")
        y += line.y[line.checks :]
    _require_count(len(y), count)
    x, decided = _positions(lines, np.array(starts), labels, count)
    return JcampPoints(x, np.array(y), notes + decided)


def _positions(
    lines: Sequence[DataLine], starts: Ints, labels: Labels, count: int
) -> tuple[Floats, list[str]]:
    """The axis, once the position that begins each line has been checked against it."""
    x = np.linspace(_required(labels, "FIRSTX"), _required(labels, "LASTX"), count)
    if count > 1 and x[0] == x[-1]:
        raise JcampFaultError("##FIRSTX and ##LASTX are the same")
    factor = _factor(labels, "XFACTOR")
    written = np.array([line.x for line in lines])
    rounding = np.array([line.x_unit for line in lines])
    step = np.ptp(x) / max(count - 1, 1)

    def misfits(expected: Floats, factor: float, steps: float = 1.5) -> Mask:
        # Writers disagree by one point on which value a line's position belongs to.
        return ~(abs(written * factor - expected) <= steps * step + rounding * abs(factor))

    ends = written[[0, -1]] * factor
    if len(lines) == count > 2 and misfits(x, factor, 0.5).any():
        one_way = abs(np.sign(np.diff(written)).sum()) == count - 1
        if one_way and np.allclose(ends, x[[0, -1]], atol=step):
            return written * factor, ["The positions are uneven, and are taken from the lines."]
    faulty = misfits(x[starts], factor)
    if count == 1 or not faulty.any():
        return x, []
    if not misfits(x[starts], 1).any():
        return x, [_FACTOR_INCLUDED]
    # A writer that adds up a rounded step drifts a little, and steadily.
    steady = not misfits(np.interp(starts, starts[[0, -1]], ends), factor).any()
    if steady and not misfits(x[starts], factor, count / 500).any():
        return x, ["The lines' positions drift slightly; the axis follows ##FIRSTX and ##LASTX."]
    number = lines[int(faulty.argmax())].number
    raise JcampFaultError(f"the position in line {number:,} does not fit ##FIRSTX and ##LASTX")


def _first_value_notes(y: Floats, labels: Labels) -> list[str]:
    """A mismatch is no ground for refusal: PerkinElmer, for one, can put the largest value here."""
    text = _written(labels, "FIRSTY")
    if not text or math.isnan(y[0]):
        return []
    factor = abs(_factor(labels, "YFACTOR"))
    # Writers take it before they round the values to whole multiples of the factor.
    slack = last_digit(text) + 2 * factor * (factor != 1) + 0.001 * np.nanmax(abs(y))
    if abs(float(text) - y[0]) <= slack + (factor == 1 and y[0] % 1 == 0):
        return []
    return ["A spectrum's first value differs from its ##FIRSTY. The values are read as stored."]


def _require_count(found: int, stated: int | None) -> None:
    if stated is not None and found != stated:
        raise JcampFaultError(f"it has {found:,} points where ##NPOINTS states {stated:,}")
    if not found:
        raise JcampFaultError("its table has no points")


def _written(labels: Labels, label: str) -> str:
    text = labels.get(label, "")[:100].replace(",", ".").replace("D", "E")
    found = _NUMBER.match(text.replace("0. ", "0."))
    return found[0] if found else ""


def _number(labels: Labels, label: str) -> float | None:
    if labels.get(label, "") in ("", "?"):
        return None
    text = _written(labels, label)
    if not text or not math.isfinite(float(text)):
        shown = quoted(" ".join(labels[label][:20].split()))
        raise JcampFaultError(f"##{label} is {shown}, which is not a number")
    return float(text)


def _required(labels: Labels, label: str) -> float:
    if (value := _number(labels, label)) is None:
        raise JcampFaultError(f"##{label} is missing")
    return value


def _factor(labels: Labels, label: str) -> float:
    value = _number(labels, label)
    if value == 0:
        raise JcampFaultError(f"##{label} is 0")
    return value or 1.0
