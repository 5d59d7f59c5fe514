"""Real files, against values that were established without our readers."""

import json

import numpy as np
import pytest

from plsgui.files.reading.formats import FORMATS, format_of
from plsgui.files.reading.signatures import first_bytes
from plsgui.files.reading.spectra.textual.export import one_spectrum
from tests.data import shared

AXES = {
    "nm": "Wavelength (nm)",
    "cm-1": "Wavenumber (cm⁻¹)",
    "cm-1 (Raman shift)": "Raman shift (cm⁻¹)",
}
SIGNALS = {
    "absorbance": "absorbance",
    "transmittance 0-1": "transmittance",
    "reflectance %": "reflectance (%)",
    "arbitrary": "Raman intensity",
    "normalised counts (target)": "counts",
}


@pytest.mark.parametrize(
    "start",
    ["jcamp/", "sed_sig/", "text/", "opus/peach_juice.dpt", "folder_powders_nirscan/spectra"],
)
def test_expected_values(start):
    files = json.loads(shared("data", "instruments", "expected.json").read_bytes())["files"]
    names = [name for name in files if name.startswith(start)]
    assert names
    for name in names:
        path, expected = shared("data", "instruments", name), files[name]
        known = format_of(path, first_bytes(path))
        read = one_spectrum if known is FORMATS["text"] else known.read
        scans = next(iter(read(path).signals.values()))
        assert len(scans) == expected["n_spectra"]
        for scan, each in zip(scans, expected.get("each_spectrum", [expected]), strict=True):
            x, y = scan.x, scan.y
            assert len(x) == len(y) == each["n_points"]
            ends = [each["x_first"], each["x_last"]]
            assert [x[0], x[-1]] == pytest.approx(ends, abs=np.ptp(x) / len(x) / 10)
            values = [each[f"y_{which}"] for which in ("first", "middle", "last", "sum")]
            assert [y[0], y[len(y) // 2], y[-1], np.nansum(y)] == pytest.approx(values, rel=1e-5)
            assert np.isnan(y).sum() == each.get("n_missing", 0)
            for found, unit, words in [
                (scan.axis, expected["x_unit"], AXES),
                (scan.signal, expected["y_unit"], SIGNALS),
            ]:
                assert found == ("" if "not stated" in unit else words[unit])


def test_no_shared_table_is_taken_for_a_spectrum():
    folders = [shared("cases"), *(f for f in shared("data").iterdir() if f.name != "instruments")]
    paths = [path for folder in folders for path in folder.rglob("*") if path.is_file()]
    paths += shared("data", "instruments").glob("folder_*/*.*")
    for path in paths:
        if format_of(path, first_bytes(path)) is FORMATS["text"]:
            assert one_spectrum(path) is one_spectrum(path, among_others=True) is None, path
