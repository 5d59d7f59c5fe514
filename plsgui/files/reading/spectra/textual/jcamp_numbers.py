"""The numbers in the lines of a JCAMP-DX table, plain or compressed.

In the compressed forms a letter stands for a number's sign and first digit, and says what the
number is: a value (SQZ), a difference from the one before (DIF), or a count of repeats (DUP).
The forms are defined by McDonald and Wilks (1988), Applied Spectroscopy 42, 151.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from plsgui.analysis.wording import quoted
from plsgui.files.reading.spectra.textual.jcamp_blocks import NumberedLines


class JcampFaultError(Exception):
    """What is wrong with a table, in words that follow "The file is damaged:"."""


class DataLine(NamedTuple):
    number: int  # in the file
    x: float
    x_unit: float  # of the last digit of x
    y: list[float]
    checks: bool  # its first value should repeat the last one of the line above


def _digits(zero: str, positive: str, negative: str) -> dict[str, str]:
    signs = {letter: str(digit) for digit, letter in enumerate(zero + positive)}
    return signs | {letter: str(-digit) for digit, letter in enumerate(negative, 1)}


_SQZ = _digits("@", "ABCDEFGHI", "abcdefghi")
_DIF = _digits("%", "JKLMNOPQR", "jklmnopqr")
_DUP = {letter: str(digit) for digit, letter in enumerate("STUVWXYZs", 1)}

_UNSIGNED = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_PLAIN = re.compile(rf"[+-]?{_UNSIGNED}(?:[eE][+-]?[0-9]+)?|\?|[^\s,;]")
# E is also a digit here, so an exponent needs a decimal point before it and a sign.
_COMPRESSED = re.compile(
    rf"[+-]?[0-9]*\.[0-9]+[eE][+-][0-9]+|[+-]?{_UNSIGNED}|[@%A-Za-s][0-9]*(?:\.[0-9]*)?|\?|[^\s,;]"
)
_LETTER = re.compile(r"[@%A-DF-Za-df-s]|(?<![0-9.])[eE]|[eE][0-9]*[eE]")
_ONE_NUMBER = re.compile(r"[+-]?[0-9.]+[eE][0-9]+")
_GAP = re.compile(r"(?i)(?<![^\s,;])[+-]?(?:nan|inf(?:inity)?)(?![^\s,;])")
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")


def with_points(lines: NumberedLines) -> NumberedLines:
    """The lines with each comma between digits taken for a decimal mark."""
    return [(number, _DECIMAL_COMMA.sub(".", text)) for number, text in lines]


def plain_numbers(lines: NumberedLines) -> list[float]:
    return [
        _plain(token, number)
        for number, text in lines
        for token in _PLAIN.findall(_GAP.sub("?", text.replace("(", " ").replace(")", " ")))
    ]


def data_lines(lines: NumberedLines, most: int) -> Iterator[DataLine]:
    """The lines of an (X++(Y..Y)) table. Repeats may not bring the values to over `most`."""
    lines = [(number, _GAP.sub("?", text)) for number, text in lines]
    compressed = any(_LETTER.search(text) or _ONE_NUMBER.fullmatch(text) for _, text in lines)
    last, difference = math.nan, None
    for number, text in lines:
        first, *tokens = (_COMPRESSED if compressed else _PLAIN).findall(text) or [text]
        checks = difference is not None and bool(tokens) and tokens[0][0] not in _DIF
        y: list[float] = []
        for token in tokens:
            letter = token[0] if compressed else ""
            if letter in _DUP:
                count = _DUP[letter] + token[1:]
                if not y or "." in count:
                    raise _unreadable(token, number)
                if len(count) > 9 or len(y) + int(count) > most:
                    raise JcampFaultError(
                        f"line {number:,} holds more points than ##NPOINTS states"
                    )
                y += [last + (difference or 0) * step for step in range(1, int(count))]
            elif letter in _DIF:
                difference = _plain(_DIF[letter] + token[1:], number)
                if math.isnan(last):
                    raise JcampFaultError(f"line {number:,} has a difference from no value")
                y.append(last + difference)
            else:
                difference = None
                y.append(_plain(_SQZ[letter] + token[1:] if letter in _SQZ else token, number))
            last = y[-1]
        most -= len(y)
        if y:
            yield DataLine(number, _plain(first, number), last_digit(first), y, checks)


def last_digit(number: str) -> float:
    """The size of a unit in the last place of a number as it is written."""
    digits, _, exponent = number.lower().partition("e")
    places = len(digits.partition(".")[2])
    return float(f"1e{-places}") * float(f"1e{exponent or 0}")


def _plain(token: str, line: int) -> float:
    if token == "?":
        return math.nan
    try:
        value = float(token)
    except ValueError:
        raise _unreadable(token, line) from None
    if not math.isfinite(value):
        raise _unreadable(token, line)
    return value


def _unreadable(token: str, line: int) -> JcampFaultError:
    shown = token[:20] if token.isprintable() else "a control character"
    return JcampFaultError(f"line {line:,} has {quoted(shown)} in place of a number")
