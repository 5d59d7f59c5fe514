"""Dates and times, brought to ISO form."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

_TIME = r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AaPp][Mm])?(?:Z| ?[+-]\d\d:?\d\d)?"
_NUMERIC = re.compile(
    rf"(?:(\d{{4}})([-/.])(\d\d?)\2(\d\d?)|(\d\d?)([-/.])(\d\d?)\6((?:19|20)\d\d))"
    rf"(?:[T ]+({_TIME}))?"
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = f"(?ai:{'|'.join(_MONTHS)})[a-z]{{0,6}}"
_NAMED = re.compile(rf"(?:(\d\d?)[- ]({_MONTH})|({_MONTH}) (\d\d?),)[- ](\d{{4}})( {_TIME})?")
_OTHER = re.compile(
    rf"{_TIME}|(?:\d\d?/\d\d?/\d\d|\d\d\.\d\d\.\d\d|\d\d?[- ]{_MONTH}[- ]\d\d(?:\d\d)?"
    rf"|{_MONTH} \d\d?, \d{{4}})(?: {_TIME})?"
)


def is_date(text: str) -> bool:
    if _NUMERIC.fullmatch(text):
        return bool(_iso(text, day_first=True) or _iso(text, day_first=False))
    return _OTHER.fullmatch(text) is not None


def iso_dates(cells: Sequence[str]) -> Sequence[str]:
    """A column in ISO form; as it was written if days cannot be told from months."""
    cells = [_without_month_name(cell) for cell in cells]
    dates = [cell for cell in set(cells) if _NUMERIC.fullmatch(cell)]
    readings = [{cell: _iso(cell, day_first) for cell in dates} for day_first in (True, False)]
    sound = [reading for reading in readings if all(reading.values())]
    dotted = all("." in cell[:3] for cell in dates)
    if not sound or (sound[0] != sound[-1] and not dotted):
        return cells
    return [sound[0].get(cell, cell) for cell in cells]


def moment_text(moment: date | time | timedelta) -> str:
    if isinstance(moment, timedelta):
        minutes, seconds = divmod(round(abs(moment.total_seconds())), 60)
        return f"{'-' * (moment.days < 0)}{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(moment, datetime):
        return moment.isoformat(" ").removesuffix(" 00:00:00")
    return moment.isoformat()


def _without_month_name(text: str) -> str:
    match = _NAMED.fullmatch(text)
    if match is None:
        return text
    day, name = match.group(1, 2) if match[1] else match.group(4, 3)
    month = _MONTHS.index(name[:3].lower()) + 1
    return _iso(f"{match[5]}-{month}-{day}{match[6] or ''}", day_first=True) or text


def _iso(text: str, day_first: bool) -> str:
    match = _NUMERIC.fullmatch(text)
    assert match is not None
    parts = match.group(1, 3, 4) if match[1] else match.group(8, *((7, 5) if day_first else (5, 7)))
    try:
        return f"{date(*map(int, parts))} {match[9] or ''}".strip()
    except ValueError:
        return ""
