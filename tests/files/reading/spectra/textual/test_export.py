import numpy as np
import pytest
from numpy.testing import assert_array_equal

from plsgui.errors import InputError
from plsgui.files.reading.spectra.textual import export
from plsgui.shipped import resource
from tests.files.reading.spectra.textual.made import EXPORTS, X, Y, first, rows, saved

NOISE = np.random.default_rng(0).normal(10, 1, len(X))
COUNTER = np.arange(1, len(X) + 1)


@pytest.fixture
def read(tmp_path):
    def read(text, among_others=False, encoding="utf-8"):
        return export.one_spectrum(saved(tmp_path, text, encoding), among_others)

    return read


@pytest.mark.parametrize("among_others", [False, True])
@pytest.mark.parametrize("program", EXPORTS)
def test_each_program(read, program, among_others):
    text, axis, signals = EXPORTS[program]
    scans = read(text.replace("\n", "\r\n"), among_others)
    assert (first(scans).axis, list(scans.signals), first(scans).name) == (axis, signals, "")
    assert_array_equal([first(scans).x, first(scans).y], [X, Y])


@pytest.mark.parametrize("between", ["\t", ";", " ", ", ", "|", " ; "])
@pytest.mark.parametrize("decimal", ".,")
def test_any_delimiter(read, between, decimal):
    scans = read(rows(X[::-1], Y, between=between, decimal=decimal))
    assert_array_equal([first(scans).x, first(scans).y], [X[::-1], Y])
    assert "taken for the axis" in scans.notes[0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman"])
def test_any_encoding(read, encoding):
    scan = first(read("Öl\nWavelength [µm]\tAbs\n" + rows(X, Y), encoding=encoding))
    assert (scan.axis, scan.signal) == ("Wavelength (µm)", "absorbance")


def test_quoted_cells(read):
    text = '"nm","%R"\n' + "".join(
        f'"{x}","{y}"\n'.replace(".", ",") for x, y in zip(X, Y, strict=True)
    )
    assert_array_equal(first(read(text)).y, Y)


@pytest.mark.parametrize("gap", ["NaN", "", "-Infinity", "1.#INF00", "#NaN"])
def test_gaps(read, gap):
    scan = first(read(rows(X, Y, between=",").replace(f"402.0000,{Y[1]:.4f}", f"402.0000,{gap}")))
    assert_array_equal(scan.y, np.where(X == 402, np.nan, Y))


@pytest.mark.parametrize(("scale", "kind"), [(1, "reflectance"), (100, "reflectance (%)")])
def test_the_values_tell_per_cent_from_fractions(read, scale, kind):
    assert first(read("Wavelength\tReflectance\n" + rows(X, scale * Y))).signal == kind


NEVER_SPECTRA = {
    "several samples": "Wavelength (nm)\tA\tB\n" + rows(X, Y, Y / 2),
    "samples with a signal's name": "nm\tAbsorbance 1\tAbsorbance 2\n" + rows(X, Y, Y / 2),
    "the same signal twice": "nm\tAbs\tAbs\n" + rows(X, Y, Y / 2),
    "a sample and a reference": "nm\tSample\tReference\n" + rows(X, Y, Y / 2),
    "kinds of chocolate": "nm\tDark\tWhite\tRaw\n" + rows(X, Y, Y / 2, Y / 3),
    "several samples of ASD": "Text conversion of header file\nWavelength\ta\tb\n" + rows(X, Y, Y),
    "several scans of Cary": "nm\tAbs\tnm\t%T\n" + rows(X, Y, X, Y),
    "no names": rows(X, Y, Y / 2),
    "stacked spectra": "nm\tAbs\n" + 2 * rows(X, Y),
    "a lab sheet": "Sample\tProtein\n" + rows(COUNTER, Y),
    "a lab sheet with another key": "Bottle\tProtein\n" + rows(1000 + COUNTER, NOISE),
    "a lab sheet with a remark": "Bottle\tFat\n" + rows(COUNTER, NOISE) + "121\tlost\n122\t4\n",
    "a lab sheet without names": rows(COUNTER, NOISE),
    "sorted measurements": "Moisture\tFat\n" + rows(np.sort(NOISE), NOISE),
    "one column": rows(Y, decimal=","),
    "notes": "Measured on 3 May\n1 2\nby the spectrometer\n",
    "empty": "",
    "a series of OceanView": ">>>>>Begin Spectral Data<<<<<\n\t" + rows(*np.tile(X, (9, 1)).T),
}


@pytest.mark.parametrize("among_others", [False, True])
@pytest.mark.parametrize("case", NEVER_SPECTRA)
def test_tables(read, case, among_others):
    assert read(NEVER_SPECTRA[case], among_others) is None


ONLY_AMONG_OTHERS = {
    "x and y": "x\ty\n" + rows(X, Y),
    "a named sample": "Wavelength\tS12\n" + rows(X, Y),
    "times": rows(COUNTER / 4, Y),
    "named times": "Time (s)\tAbsorbance\n" + rows(X / 3, Y),
    "a time course of JASCO": "XUNITS\tTime[sec]\nYUNITS\tABSORBANCE\nXYDATA\n" + rows(X, Y),
    "concentrations": "Conc (ppm)\tAbsorbance\n" + rows(X / 3, Y),
    "years": rows(1900 + COUNTER, Y),
    "months": rows(1990 + COUNTER / 12, Y),
    "pixels": rows(COUNTER, Y),
    "unrelated values": rows(X, NOISE),
    "a title": "Rainfall by altitude\n" + rows(X, Y),
    "few points": rows(X[:12], Y[:12]),
}


@pytest.mark.parametrize("case", ONLY_AMONG_OTHERS)
def test_a_doubtful_file_is_a_table_alone_and_a_spectrum_among_others(read, case):
    assert read(ONLY_AMONG_OTHERS[case]) is None
    assert read(ONLY_AMONG_OTHERS[case], among_others=True) is not None


def test_the_examples_are_tables():
    for path in resource("examples").glob("*.csv"):
        assert export.one_spectrum(path) is export.one_spectrum(path, among_others=True) is None


@pytest.mark.parametrize(
    "text",
    [
        "x\ty\n" + 100 * rows(X, Y),
        rows(np.arange(9000) / 10, np.arange(9000)),
        rows(*np.ones((900, 9))),
    ],
    ids=["long", "times", "wide"],
)
def test_the_first_lines_settle_a_large_table(read, monkeypatch, text):
    monkeypatch.delattr(export, "read_lines")
    assert read(text) is None


@pytest.mark.parametrize(
    "program", ["JASCO CD", "SpectraSuite", "OOIBase32", "OceanView", "NIRscan", "PerkinElmer .asc"]
)
def test_a_file_that_is_cut_short_is_refused(read, program):
    text = EXPORTS[program][0]
    start, end = text.index("400.0000" if "400.0000" in text else "400,0000"), text.rindex("638")
    for cut in [*range(start, start + 90, 7), *range(end - 30, end + 14)]:
        with pytest.raises(InputError, match=r"scan\.txt is cut short"):
            read(text[:cut])


def test_more_points_than_stated_are_noted(read):
    scans = read(EXPORTS["JASCO"][0].replace("NPOINTS\t120", "NPOINTS\t119"))
    assert scans.notes == ("The header states 119 points; all 120 were read.",)


@pytest.mark.parametrize("x", [400, 402, 500, 638])
@pytest.mark.parametrize("fault", ["{}.0x00\t", "{}.0000\tx", "{}.0000\t1\t"])
def test_a_faulty_line_is_never_dropped(read, x, fault):
    def spoiled(text):
        return text.replace(f"{x}.0000\t", fault.format(x))

    with pytest.raises(InputError, match=rf"line {(x - 400) // 2 + 7}\b"):
        read(spoiled(EXPORTS["JASCO"][0]))
    with pytest.raises(InputError, match=rf"line {(x - 400) // 2 + 1}\b"):
        read(spoiled(rows(X, Y)), among_others=True)
    assert read(spoiled(rows(X, Y))) is None
