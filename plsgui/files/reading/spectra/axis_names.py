"""The headers of a spectrum's columns."""

from collections import Counter

import numpy as np

from plsgui.arrays import Floats

_DIGITS = 10  # more than any instrument resolves, and fewer than arithmetic disturbs


def axis_names(x: Floats) -> tuple[str, ...]:
    """Bare numbers. A position that recurs, as where detectors overlap, gets a further zero."""
    seen: Counter[str] = Counter()
    names = []
    for value in (x + 0.0).tolist():
        name = np.format_float_positional(value, _DIGITS, fractional=False, trim="-")
        copies = seen[name]
        seen[name] += 1
        names.append(name + "." * (copies > 0 and "." not in name) + "0" * copies)
    return tuple(names)
