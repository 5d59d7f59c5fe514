"""Whether columns of numbers look like a spectrum, where no words say so."""

import numpy as np

from plsgui.arrays import Floats

_LOWEST_WAVELENGTH = 150  # in nm; counters, times and doses start lower
_HIGHEST_POSITION = 60_000  # in cm⁻¹


def runs_one_way(x: Floats) -> bool:
    """Steps back are allowed where detectors join, but not a fresh start."""
    steps = np.diff(x) * np.sign(x[-1] - x[0])
    return bool((steps > 0).mean() >= 0.98 and -steps.min() < np.ptp(x) / 4)


def is_regular(x: Floats) -> bool:
    """Whether the steps are even or change slowly, as an instrument's do."""
    steps = np.diff(x)
    return bool((abs(np.diff(steps)) <= 0.5 * abs(steps[1:])).mean() >= 0.95)


def is_whole(x: Floats) -> bool:
    return bool((x % 1 == 0).all())


def may_number_samples(x: Floats) -> bool:
    return is_whole(x) and (x.min() < _LOWEST_WAVELENGTH or not is_regular(x))


def starts_like_spectrum(x: Floats) -> bool:
    """Whether the first positions are wavelengths or wavenumbers, rather than times or counts."""
    if not is_regular(x) or abs(x).max() > _HIGHEST_POSITION:
        return False
    step = abs(x[1] - x[0])
    # A Raman shift can start anywhere, but hardly on a round number or in tiny steps.
    return bool(x[0] >= _LOWEST_WAVELENGTH or (x[0] * 10 % 1 and abs(x[0]) > 5 * step > 1))


def is_like_spectrum(x: Floats, y: Floats) -> bool:
    years = 1000 <= x[0] < x[-1] and 1900 <= x[-1] <= 2100 and np.median(np.diff(x)) <= 1
    reach = x.max() >= (2 if x.min() >= _LOWEST_WAVELENGTH else 6) * _LOWEST_WAVELENGTH
    return bool(reach and not years) and starts_like_spectrum(x) and is_smooth(y)


def is_smooth(y: Floats) -> bool:
    """Whether the usual step between neighbours is small beside the spread of the values."""
    known = y[np.isfinite(y)]
    if len(known) < max(3, len(y) / 2):
        return False
    spread = np.mean(abs(known - np.median(known)))
    # The ratio is about 1.2 for unrelated values.
    return bool(np.median(abs(np.diff(known))) < 0.5 * spread)
