"""Stretches of a spectrum as people type them, such as `900-1000, 1100-1200`."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from plsgui.analysis.preprocessing.parameters import ranges_of
from plsgui.analysis.spectrum import Headers, Spectrum
from plsgui.analysis.wording import in_full, quoted
from plsgui.arrays import Ints
from plsgui.errors import InputError

EXAMPLE = "900-1000, 1100-1200"
_NUMBER = r"[-−]?(?:\d+(?:[.,]\d+)?|\.\d+)"
_BAND = re.compile(rf"({_NUMBER})(?:\s*(?:[-–—:]|\.\.|to)\s*({_NUMBER}))?(?:\s*(?:nm|cm-1|ppm))?")


def columns_in_bands(text: str, spectra: Sequence[Spectrum]) -> Ints:
    """The ends of a band belong to it. A single number stands for the nearest point."""
    columns = np.concatenate([each.columns for each in spectra])
    values = np.concatenate([each.values for each in spectra])
    steps = np.concatenate([np.full(len(each.values), abs(each.step)) for each in spectra])
    chosen = np.zeros(len(columns), bool)
    for part, low, high in _bands(text):
        slack = steps * (0.5 if low == high else 1e-6)
        if not (inside := (values >= low - slack) & (values <= high + slack)).any():
            raise InputError(
                f"The spectra have no point in {quoted(part)}.",
                f"They run from {values.min():g} to {values.max():g}.",
            )
        chosen |= inside
    return np.sort(columns[chosen])


def bands_in_words(columns: Ints, table: Headers) -> str:
    """The text that `columns_in_bands` reads as those of these columns that are on a spectrum."""
    return ", ".join(
        ("-" if low >= 0 else " to ").join(map(in_full, dict.fromkeys((low, high))))
        for low, high in ranges_of(table, columns.tolist())
    )


def _bands(text: str) -> Iterator[tuple[str, float, float]]:
    for stretch in filter(None, re.split(r"\s*(?:;|,\s|,$)\s*", text.strip())):
        # A comma with no space is a decimal mark, unless it stands between whole bands.
        parts = stretch.split(",")
        if not all((found := _BAND.fullmatch(part)) and found[2] for part in parts):
            parts = [stretch]
        for part in parts:
            if (found := _BAND.fullmatch(part)) is None:
                raise InputError(f"{quoted(part)} is not a range.", f"Type them as in {EXAMPLE}.")
            ends = [float(end.replace(",", ".").replace("−", "-")) for end in found.groups() if end]
            yield part, min(ends), max(ends)
