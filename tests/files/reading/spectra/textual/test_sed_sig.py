import numpy as np
import pytest
from numpy.testing import assert_allclose

from plsgui.errors import InputError
from plsgui.files.reading.formats import FORMATS, format_of
from plsgui.files.reading.signatures import first_bytes
from tests.files.reading.spectra.textual.made import X, Y, first, rows, saved, sed, sig


def read(folder, text):
    path = saved(folder, text)
    known = format_of(path, first_bytes(path))
    assert known in (FORMATS["sed"], FORMATS["sig"])
    return known.read(path)


@pytest.mark.parametrize("decimal", ".,")
def test_sed(tmp_path, decimal):
    scans = read(tmp_path, sed(decimal=decimal))
    assert list(scans.signals) == ["reflectance (%)", "sample counts", "reference counts"]
    assert_allclose([each[0].y for each in scans.signals.values()], [100 * Y, 1 + Y, 2 + Y])
    assert_allclose(first(scans).x, X)
    assert (first(scans).axis, scans.notes) == ("Wavelength (nm)", ())


@pytest.mark.parametrize(
    ("names", "signals"),
    [
        (["Irrad. (Ref.)", "Irrad. (Target)"], ["sample irradiance", "reference irradiance"]),
        (["Tgt./Ref. %", "Reflect. [1.0]"], ["reflectance", "sample/reference (%)"]),
        (["Norm. DN (Target)", "Raw Counts (Target)"], ["sample counts", "sample raw counts"]),
    ],
)
def test_other_columns_of_sed(tmp_path, names, signals):
    scans = read(tmp_path, sed({"Chan.#": X / 2, "Wvl": X, **dict.fromkeys(names, Y)}))
    assert list(scans.signals) == signals
    assert_allclose(first(scans).x, X)


def test_sig_keeps_its_steps_back(tmp_path):
    x = np.where(X < 500, X, X - 15)
    scans = read(tmp_path, sig(x))
    assert list(scans.signals) == ["reflectance (%)", "sample radiance", "reference radiance"]
    assert_allclose(first(scans).x, x)
    assert_allclose(first(scans).y, 100 * Y)
    assert_allclose(scans.signals["reference radiance"][0].y, 500 + x)
    assert "1 join" in scans.notes[0]


@pytest.mark.parametrize("columns", [(Y * X, X), (X, Y * X, 100 * Y)])
def test_ger_has_the_sample_first_unless_the_ratio_says_otherwise(tmp_path, columns):
    text = "///GER SIGNATUR FILE///\nname= a\ndata=\n" + rows(X, *columns, between="  ")
    assert_allclose(read(tmp_path, text).signals["sample counts"][0].y, Y * X)


def test_a_sig_that_ends_early_is_noted(tmp_path):
    assert "Check that" in read(tmp_path, sig(X**1.1, "HR-1024i")).notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (sed().replace("Channels: 120", "Channels: 150"), "120 of the 150 points"),
        (sed()[:70], "no spectrum"),
        (sed()[:-15], "middle of a line"),
        (sed()[:-3], "middle of a number"),
        (sed().replace("410.0000", "410.0x00"), "line 14"),
        (sed().replace("\tReflect. %", ""), "names of its columns"),
        (sig()[:60], "no spectrum"),
        (sig()[:-15], "middle of a line"),
        (sig() + "the end\n", "line 127"),
        (sig(X**1.1, "HR-1024i", "Preserve"), "120 of the 1,024 points"),
        (sig(X**1.209, "HR-1024i", "Preserve"), "120 of the 1,024 points"),
        (sig().split("data=")[0] + "data=\n" + rows(X, Y), "2 columns"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(tmp_path, text, cause):
    with pytest.raises(InputError, match=rf"^scan.txt .*{cause}"):
        read(tmp_path, text)
