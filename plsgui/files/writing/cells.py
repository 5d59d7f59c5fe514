"""A value as the text of a cell, for CSV and the clipboard."""

import re
from numbers import Integral, Real

from plsgui.analysis.wording import in_full

_FORMULA_START = re.compile(r"[\t\r]|\s*[=+\-@]")
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)


def cell_text(value: object, decimal: str = ".") -> str:
    """Numbers in full, a gap as nothing, and text that no spreadsheet will run as a formula."""
    if value is None:
        return ""
    if isinstance(value, float):  # the usual case, spared the slow checks below
        return in_full(value).replace(".", decimal)
    if isinstance(value, Integral):
        return str(value)
    if isinstance(value, Real):
        return cell_text(float(value), decimal)
    text = str(value)
    return f"'{text}" if looks_like_formula(text) else text


def looks_like_formula(text: str) -> bool:
    return bool(_FORMULA_START.match(text)) and not _PLAIN_NUMBER.fullmatch(text)
