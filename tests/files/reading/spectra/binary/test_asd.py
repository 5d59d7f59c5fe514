import numpy as np
import pytest

from plsgui.errors import InputError
from tests.files.reading.spectra.binary.made import asd, only_scan, patched, read

TARGET, WHITE, RATIO = [100, 300, 200], [400, 400, 400], [0.25, 0.75, 0.5]


def values(path):
    return [(name, scan.y.tolist()) for name, (scan,) in read(path).signals.items()]


@pytest.mark.parametrize("version", ["as2", "as5", "as6", "as7", "as8"])
@pytest.mark.parametrize(("data_type", "kind"), [(0, "f4"), (1, "f8")])
def test_counts_are_divided_by_the_white_reference(tmp_path, version, data_type, kind):
    path = asd(tmp_path / "a", TARGET, WHITE, version=version, data_type=data_type, kind=kind)
    counts = [("sample counts", TARGET), ("reference counts", WHITE)]
    assert values(path) == [("reflectance", RATIO), *counts]
    assert "divided" in read(path).notes[0]


@pytest.mark.parametrize(("data_type", "first"), [(6, "transmittance"), (4, "sample counts")])
def test_other_types_of_data(tmp_path, data_type, first):
    assert values(asd(tmp_path / "a", TARGET, WHITE, data_type=data_type))[0][0] == first


@pytest.mark.parametrize(("white", "taken"), [(WHITE, False), ([0, 0, 0], True)])
def test_without_a_white_reference_there_are_counts(tmp_path, white, taken):
    assert values(asd(tmp_path / "a", TARGET, white, taken=taken)) == [("sample counts", TARGET)]
    assert "No white reference" in read(tmp_path / "a").notes[0]


@pytest.mark.parametrize("version", ["ASD", "asd", "as3"])
def test_old_files_hold_the_finished_spectrum(tmp_path, version):
    scan = only_scan(asd(tmp_path / "a", RATIO, version=version, kind="f4", step=1.4))
    assert (scan.signal, scan.axis, scan.y.tolist()) == ("reflectance", "Wavelength (nm)", RATIO)
    assert scan.x == pytest.approx([350, 351.4, 352.8], rel=1e-12)


def test_a_white_reference_of_zero_leaves_a_gap(tmp_path):
    found = read(asd(tmp_path / "a", TARGET, [400, 0, 400]))
    np.testing.assert_array_equal(found.signals["reflectance"][0].y, [0.25, np.nan, 0.5])
    assert "is 0" in found.notes[1]


def test_refusals(tmp_path):
    with pytest.raises(InputError, match="integers"):
        read(asd(tmp_path / "a", TARGET, version="ASD", kind="i2"))
    with pytest.raises(InputError, match="does not start where"):
        read(patched(asd(tmp_path / "a", [0.1, 0.2, 0.3], WHITE), 204, "H", 2))
