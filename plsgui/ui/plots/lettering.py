"""Measuring and shortening the text of a plot."""

from collections import Counter
from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetricsF

_CUTS = (Qt.TextElideMode.ElideMiddle, Qt.TextElideMode.ElideRight, Qt.TextElideMode.ElideLeft)


def shortened_apart(names: Iterable[str], metrics: QFontMetricsF, width: float) -> dict[str, str]:
    """Each name cut to `width`, but never so that two read alike. Those stay whole."""
    whole = list(dict.fromkeys(names))
    long = [name for name in whole if metrics.horizontalAdvance(name) > width]
    short = dict(zip(whole, whole, strict=True))
    for cut in _CUTS:
        tried = {name: metrics.elidedText(name, cut, width) for name in long}
        counts = Counter((short | tried).values())
        short |= {name: text for name, text in tried.items() if counts[text] == 1}
        long = [name for name, text in tried.items() if counts[text] > 1]
    return short
