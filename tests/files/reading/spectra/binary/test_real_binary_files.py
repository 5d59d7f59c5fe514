"""Files from real instruments, against values that were established without our readers."""

import json

import numpy as np
import pytest

from plsgui.errors import InputError
from plsgui.files.reading.signatures import first_bytes
from plsgui.files.reading.spectra.binary.formats import BINARY_FORMATS
from tests.data import shared
from tests.files.reading.spectra.binary.made import read

FOLDERS = {
    "spc": "SPC",
    "opus": "OPUS",
    "folder_soil_opus/spectra": "OPUS",
    "omnic": "OMNIC",
    "perkinelmer": "PerkinElmer",
    "asd": "ASD",
    "foss": "Foss",
    "lookalike": "Shimadzu UVProbe",
}
AXES = {
    "nm": "Wavelength (nm)",
    "cm-1": "Wavenumber (cm⁻¹)",
    "cm-1 (Raman shift)": "Raman shift (cm⁻¹)",
}
SIGNALS = {
    "A": "absorbance",
    "%T": "transmittance (%)",
    "reflectance %": "reflectance (%)",
    "Kubelka-Munk (header code 3)": "Kubelka-Munk",
    "reflectance 0-1 = target/white reference, no splice correction": "reflectance",
    "stored counts (calibration not applied)": "counts",
    "not stated (by convention log 1/R)": "",
}


def instrument_file(name):
    return shared("data", "instruments", name)


def expected_files():
    return json.loads(instrument_file("expected.json").read_text("utf-8"))["files"]


def format_name(name):
    return None if name.endswith(".dpt") else FOLDERS.get(name.rpartition("/")[0])


def close(expected):
    return pytest.approx(expected, rel=1e-5, abs=0)


def check(scan, expected):
    points = expected["n_points"]
    assert scan.x.shape == scan.y.shape == (points,)
    ends = [expected["x_first"], expected["x_last"]]
    assert scan.x[[0, -1]] == pytest.approx(ends, rel=0, abs=np.ptp(ends) / (points - 1) / 10)
    found = [*scan.y[[0, points // 2, -1]], np.nansum(scan.y)]
    assert found == close([expected[f"y_{key}"] for key in ("first", "middle", "last", "sum")])


@pytest.mark.parametrize("folder", [folder for folder in FOLDERS if folder != "lookalike"])
def test_each_file_gives_its_known_values(folder):
    files = {n: e for n, e in expected_files().items() if n.startswith(folder) and format_name(n)}
    assert files
    for name, expected in files.items():
        found = read(instrument_file(name))
        (signal, scans), *_ = found.signals.items()
        assert len(scans) == expected["n_spectra"], name
        assert all(bool(scan.name) == (len(scans) > 1) for scan in scans)
        assert scans[0].axis == AXES[expected["x_unit"]]
        assert scans[0].signal == SIGNALS.get(expected["y_unit"], expected["y_unit"])
        for scan, each in zip(scans, expected.get("each_spectrum", [expected]), strict=False):
            check(scan, each)
        total = sum(np.nansum(scan.y) for scan in scans)
        assert total == close(expected.get("y_sum_all", expected["y_sum"]))
        if earlier := expected.get("earlier_block_not_wanted"):
            check(*found.signals[f"{signal}, earlier"], earlier)
        if counts := expected.get("stored_target_counts"):
            check(*found.signals["sample counts"], counts)
        if folder not in ("asd", "foss"):
            assert found.notes == ()


@pytest.mark.parametrize("name", ["foss/VALK10.NIR", "foss/CALK10.CAL"])
def test_foss_files_give_their_names_and_reference_values(name):
    expected = expected_files()[name]
    (scans,) = read(instrument_file(name)).signals.values()
    assert (scans[0].name, scans[-1].name) == (expected["first_id"], expected["last_id"])
    references = expected.get("reference_values", {})
    assert list(scans[0].values) == list(references)
    for title, known in references.items():
        column = np.array([scan.values[title] for scan in scans])
        assert [column[0], np.nansum(column)] == close([known["first"], known["sum"]])
        assert np.isnan(column).sum() == known["n_zero"]


def test_the_finished_opus_spectrum_is_the_one_that_opus_exports():
    x, y = np.loadtxt(instrument_file("opus/peach_juice.dpt"), max_rows=1816).T
    (scan,), *_ = read(instrument_file("opus/peach_juice.0")).signals.values()
    assert scan.x == pytest.approx(x, rel=0, abs=1e-4)
    assert scan.y == pytest.approx(y, rel=0, abs=5.1e-6)  # five decimals are printed


def test_the_shimadzu_file_is_refused_by_name():
    with pytest.raises(InputError, match=r"DNA\.spc is a Shimadzu UVProbe file.* as text"):
        read(instrument_file("lookalike/UV-2600_labeled_DNA.spc"))


def test_no_format_claims_a_file_of_another():
    root = instrument_file("")
    others = [
        path for folder in ("formats", "workbooks") for path in shared("data", folder).glob("*")
    ]
    for path in filter(lambda path: path.is_file(), [*root.rglob("*"), *others]):
        start = first_bytes(path)
        claims = [name for name, each in BINARY_FORMATS.items() if each.recognises(path, start)]
        own = path.is_relative_to(root) and format_name(path.relative_to(root).as_posix())
        assert claims == ([own] if own else []), path
