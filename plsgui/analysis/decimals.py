"""How many decimals a column of figures is shown with, in tables, reports and workbooks."""

import math

import numpy as np

from plsgui.arrays import Floats

_MOST_DECIMALS = 7
_LARGEST_PLAIN = 1e10
_ROUNDING = 1e-11


def decimals_for(values: Floats) -> int:
    """The number of decimals for a whole column, so that its decimal points line up."""
    sizes = np.abs(values[np.isfinite(values)])
    if (sizes == np.floor(sizes)).all():
        return 0
    sizes = sizes[sizes > 0]
    power = math.floor(math.log10(sizes.max()))
    # Four digits of the largest value, or three after leading zeros.
    for_largest = max(1, 3 - power if power >= -1 else 2 - power)
    # A few more, so that the small values of a wide range keep three digits.
    for_small = 2 - math.floor(math.log10(np.quantile(sizes, 0.1, method="lower")))
    return min(
        _MOST_DECIMALS, max(for_largest, min(for_small, for_largest + 2, max(for_largest, 5)))
    )


def format_for(values: Floats) -> str:
    """One format for a whole column: with an exponent if more than the odd value needs one."""
    sizes = np.abs(values[np.isfinite(values)])
    # What is left of a zero by rounding, such as the bias of a fit, has no say.
    sizes = sizes[sizes > _ROUNDING * sizes.max(initial=0)]
    low, high = plain_range(decimals := decimals_for(sizes))
    small = decimals > 0 and (np.mean(sizes < 10 * low) > 0.25 or np.mean(sizes < low) > 0.03)
    return ".2e" if small or sizes.max(initial=0) >= high else f".{decimals}f"


def format_as_typed(values: Floats) -> str:
    """For a column of data: the fewest decimals that show it whole, or about six digits."""
    known = values[np.isfinite(values)]
    power = math.floor(math.log10(np.abs(known).max(initial=0) or 1))
    if not -4 <= power < 15:
        return ".4e"
    most = max(3, 5 - power, decimals_for(known))
    return f".{next((k for k in range(most) if (known.round(k) == known).all()), most)}f"


def plain_range(decimals: int) -> tuple[float, float]:
    """The range of magnitudes shown in fixed-point notation; others need an exponent."""
    return 10.0**-decimals, _LARGEST_PLAIN


def column_figures(values: Floats, form: str) -> list[str]:
    return [figure_text(value, form) for value in values.tolist()]


def figure_text(value: float, form: str) -> str:
    return "" if math.isnan(value) else f"{value:z{form}}".replace("-", "−").replace("inf", "∞")
