import pytest

from plsgui.errors import InputError
from tests.files.reading.spectra.binary.made import only_scan, patched, perkinelmer, read

Y = [0.1, 1.7, 0.3]


@pytest.mark.parametrize(
    ("units", "axis", "signal"),
    [
        (("cm-1", "A"), "Wavenumber (cm⁻¹)", "absorbance"),
        (("nm", "%R"), "Wavelength (nm)", "reflectance (%)"),
        (("µm", "K-M"), "Wavelength (µm)", "Kubelka-Munk"),
        (("", "mdeg"), "", "mdeg"),
    ],
)
def test_a_spectrum_and_its_units(tmp_path, units, axis, signal):
    scan = only_scan(perkinelmer(tmp_path / "a", Y, units=units))
    assert (scan.x.tolist(), scan.y.tolist()) == ([4000, 2200, 400], Y)
    assert (scan.axis, scan.signal) == (axis, signal)


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"y_range": (0.1, 1.6)}, "states 0.1 to 1.6"),
        ({"points": 4}, "4 points has 3 values"),
        ({"step": -2}, "steps of 2"),
    ],
)
def test_the_file_is_held_to_what_it_states(tmp_path, changed, cause):
    with pytest.raises(InputError, match=f"a is damaged: .*{cause}"):
        read(perkinelmer(tmp_path / "a", Y, **changed))


@pytest.mark.parametrize("y_range", [(0, 0), (0.100001, 1.69999), (1.7, 0.1)])
def test_a_range_may_be_unset_rounded_or_reversed(tmp_path, y_range):
    assert read(perkinelmer(tmp_path / "a", Y, y_range=y_range)).notes == ()


def test_another_kind_of_data_set_is_refused(tmp_path):
    with pytest.raises(InputError, match="another kind"):
        read(patched(perkinelmer(tmp_path / "a", Y), 44, "H", 130))
