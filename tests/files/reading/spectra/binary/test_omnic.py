import numpy as np
import pytest

from plsgui.errors import InputError
from tests.files.reading.spectra.binary.made import omnic, only_scan, patched, read

Y = [0.25, 1.5, 0.5]


def test_one_spectrum_with_a_blanked_point(tmp_path):
    scan = only_scan(omnic(tmp_path / "a", [[1, np.nan, 2]], x_unit=32, y_units=[31], titles=["t"]))
    assert scan.x.tolist() == [4000, 2200, 400]
    np.testing.assert_array_equal(scan.y, [1, np.nan, 2])
    assert (scan.axis, scan.signal, scan.name) == ("Raman shift (cm⁻¹)", "Raman intensity", "")


def test_a_group_names_its_spectra(tmp_path):
    scans = read(omnic(tmp_path / "a", [Y, [1, 2]], titles=["blé", ""])).signals["absorbance"]
    assert [(scan.name, scan.y.tolist()) for scan in scans] == [("blé", Y), ("2", [1, 2])]


def test_a_background_in_a_group_is_a_signal_of_its_own(tmp_path):
    found = read(omnic(tmp_path / "a", [Y] * 3, y_units=[15, 16, 16]))
    sizes = [(name, len(scans)) for name, scans in found.signals.items()]
    assert sizes == [("transmittance (%)", 2), ("counts", 1)]
    assert "mixes" in found.notes[0]


def test_interferograms_are_offered(tmp_path):
    found = read(omnic(tmp_path / "a", [Y], others=[(103, bytes(16)), (102, bytes(16))]))
    assert list(found.signals) == ["absorbance", "sample interferogram", "reference interferogram"]


def test_a_key_without_a_place_is_passed_over(tmp_path):
    path = omnic(tmp_path / "a", [Y], others=[(83, b"")])
    assert only_scan(patched(path, 304 + 32 + 2, "I", 2**31)).y.tolist() == Y


def test_refusals(tmp_path):
    with pytest.raises(InputError, match="a is an OMNIC map"):
        read(omnic(tmp_path / "a", [Y], others=[(148, bytes(96))]))
    with pytest.raises(InputError, match="4 points has 3 values"):
        read(patched(omnic(tmp_path / "a", [Y]), 304 + 32 + 4, "I", 4))
    with pytest.raises(InputError, match="differ in number"):
        read(patched(omnic(tmp_path / "a", [Y, Y]), 294, "H", 3))
