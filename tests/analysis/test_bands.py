import numpy as np
import pytest

from plsgui.analysis.bands import bands_in_words, columns_in_bands
from plsgui.analysis.spectrum import Headers
from plsgui.errors import InputError

NIR = ("ID", *map(str, range(900, 1301, 50)), *map(str, range(1350, 1701, 50)))
NMR = tuple(f"{shift:g} ppm" for shift in np.arange(5, -1.1, -0.5))


def found(text, names):
    return [names[j] for j in columns_in_bands(text, Headers(names).spectra)]


@pytest.mark.parametrize(
    "text",
    [
        "900-1000, 1100-1200",
        "900-1000,1100-1200",
        "1200 – 1100 nm; 900 to 1000",
        "900..1000, 1100:1200,",
        "880-1010, 1100, 1140, 1210",
    ],
)
def test_the_ways_of_typing_two_bands(text):
    assert found(text, NIR) == ["900", "950", "1000", "1100", "1150", "1200"]


def test_decimal_commas_and_negative_shifts():
    assert found("3,5-4,5", NMR) == ["4.5 ppm", "4 ppm", "3.5 ppm"]
    assert found("-1 to -0.5; 0,5", NMR) == ["0.5 ppm", "-0.5 ppm", "-1 ppm"]


@pytest.mark.parametrize(
    ("text", "cause"), [("900-1000, 2000-2100", '"2000-2100".*900 to 1700'), ("red", "not a range")]
)
def test_what_selects_nothing_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        found(text, NIR)


@pytest.mark.parametrize("names", [NIR, NMR])
def test_any_selection_reads_back_as_itself(names):
    (spectrum,) = spectra = Headers(names).spectra
    for seed in range(20):
        chosen = np.sort(np.random.default_rng(seed).choice(spectrum.columns, 7, replace=False))
        assert np.array_equal(
            columns_in_bands(bands_in_words(chosen, Headers(names)), spectra), chosen
        )
