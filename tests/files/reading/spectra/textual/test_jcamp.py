import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from plsgui.errors import InputError
from plsgui.files.reading.formats import FORMATS, format_of
from plsgui.files.reading.signatures import first_bytes
from tests.files.reading.spectra.textual import made
from tests.files.reading.spectra.textual.made import STORED, first, jcamp, linked, saved

FORMS = ["AFFN", "PAC", "SQZ", "SQZDUP", "DIF", "DIFDUP"]


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        path = saved(tmp_path, text, encoding)
        known = format_of(path, first_bytes(path))
        assert known is FORMATS["jcamp"]
        return known.read(path)

    return read


def is_the_usual(scan):
    assert_allclose(scan.x, 400 + 2 * np.arange(len(STORED)))
    assert_allclose(scan.y, np.array(STORED) / 1000)


@pytest.mark.parametrize("form", FORMS)
def test_each_compression(read, form):
    scans = read(jcamp(form, FIRSTY=0))
    scan = first(scans)
    is_the_usual(scan)
    assert (scan.axis, scan.signal, scan.name) == ("Wavenumber (cm⁻¹)", "absorbance", "")
    assert (list(scans.signals), scans.notes) == (["absorbance"], ())


@pytest.mark.parametrize(
    ("table", "values"),
    [
        ("400A0JUj2T\n410a1%T\n414a1", [10, 11, 12, 13, 1, -11, -11, -11]),
        ("400AJ\n402BU", [1, 2, 2, 2]),  # the count of repeats includes the check value
        ("400E54\n402E17", [554, 517]),
        ("400 1.5E2 2e-1\n404 -3E+00", [150, 0.2, -3]),
        ("400 1 ? 3\n406 NaN", [1, np.nan, 3, np.nan]),
        ("400A?TB", [1, np.nan, np.nan, 2]),
        ("400,1,2\n404,3", [1, 2, 3]),
        ("400,0 1,5 2,5\n404,0 3", [1.5, 2.5, 3]),
        ("400AJJ\n406DJ", [1, 2, 3, 4, 5]),  # no check values
        ("400AJJ\n404@", [1, 2, 3]),  # a last check value of 0
    ],
)
def test_lines_worked_by_hand(read, table, values):
    assert_array_equal(first(read(jcamp(values=values, table=table, YFACTOR=1))).y, values)


@pytest.mark.parametrize(
    "table",
    [
        "401,1\n405,2\n420,3",
        "401, 1; 405, 2; 420, 3",
        "401,1 405,2 420,3",
        "401,0, 1,0\n405,0, 2\n420, 3",
    ],
)
@pytest.mark.parametrize("label", ["XYDATA", "XYPOINTS"])
def test_pairs(read, table, label):
    text = jcamp(table=table, variables="(XY..XY)", NPOINTS=3, XFACTOR=2, YFACTOR=10)
    scan = first(read(text.replace("XYDATA", label)))
    assert (list(scan.x), list(scan.y)) == ([802, 810, 840], [10, 20, 30])


@pytest.mark.parametrize(
    "quirk",
    [
        lambda text: "\ufeff" + text.replace("\n", "\r\n") + "\x1a",
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", " $$ ##END= no\n\n"),
        lambda text: text.replace("##", " ##").replace("= ", " =\t"),
        lambda text: text.replace("NPOINTS", "n_points").replace("XYDATA", "XY Data"),
        lambda text: text.replace("0.001", "0,001"),
        lambda text: text.replace("NPOINTS= 40", "DELTAX= 2"),
        lambda text: text.replace("XFACTOR= 1", "XFACTOR= 0.25"),
        lambda text: text.replace("(Y..Y))", "(Y..Y)").replace("##END=\n", "##END"),
        lambda text: "Sent by mail\n" + text + "\0\0\0",
    ],
)
def test_harmless_quirks(read, quirk):
    is_the_usual(first(read(quirk(jcamp("DIFDUP")))))


def test_utf16_and_code_pages(read):
    is_the_usual(first(read(jcamp(), "utf-16")))
    scans = read(jcamp(TITLE="Öl") + jcamp(), "cp1252")
    assert first(scans).name == "Öl"
    assert scans.notes == ("The text is not UTF-8, and was read as cp1252.",)


def test_a_falling_axis_keeps_its_order(read):
    table = made.jcamp_table("DIF", first_x=1000, step=-2)
    scan = first(read(jcamp(table=table, FIRSTX=500, LASTX=461, XFACTOR=0.5)))
    assert_array_equal(scan.x, 500 - np.arange(40))


def test_uneven_positions_are_taken_from_lines_of_one_point(read):
    scans = read(jcamp(table="400.0 1\n401.0 2\n402.0 3\n430.0 4", NPOINTS=4, LASTX=430))
    assert list(first(scans).x) == [400, 401, 402, 430]
    assert "uneven" in scans.notes[0]


def test_a_first_value_that_differs_is_noted(read):
    assert "##FIRSTY" in read(jcamp(FIRSTY=0.554)).notes[0]


@pytest.mark.parametrize(("factor", "kind"), [(0.001, "transmittance"), (0.1, "transmittance (%)")])
def test_the_values_tell_per_cent_from_fractions(read, factor, kind):
    scans = read(jcamp(values=[800, 900, 950], YUNITS="TRANSMITTANCE", YFACTOR=factor, MAXY=95))
    assert (list(scans.signals), first(scans).signal, len(scans.notes)) == ([kind], kind, 1)


def test_linked_blocks_of_several_kinds(read):
    blocks = [jcamp(YUNITS="COUNTS"), jcamp(TITLE="rye"), made.PEAKS, jcamp(), jcamp()]
    scans = read(linked(*blocks))
    assert list(scans.signals) == ["absorbance", "counts"]
    assert [scan.name for scan in scans.signals["absorbance"]] == ["rye", "wheat 2", "wheat 3"]
    assert scans.notes == ("Left out: 1 block with a table of peaks.",)


def test_the_count_of_blocks_serves_for_a_missing_last_end(read):
    text = linked(jcamp(), jcamp()).removesuffix("##END=\n")
    assert len(read(text).signals["absorbance"]) == 2


def test_pages(read):
    scans = read(made.ntuples())
    (real,), (imaginary,) = scans.signals["spectrum"], scans.signals["imaginary part"]
    assert (real.axis, real.name) == ("Frequency (Hz)", "")
    assert_array_equal(real.x, 200 + np.arange(40))
    assert_array_equal([real.y / 2, imaginary.y / 3], [STORED, STORED])
    series = read(made.ntuples("RR")).signals["spectrum"]
    assert [scan.name for scan in series] == ["oil N=1", "oil N=2"]


def test_ocean_optics_stores_three_scans_of_counts(read):
    scans = read(made.ocean_jcamp())
    assert list(scans.signals) == [*made.COUNTS, "transmittance (%)"]
    assert (first(scans).signal, first(scans).name) == ("counts", "")
    assert_allclose(first(scans).y, 1000 + 20_000 * made.Y)
    assert_allclose(scans.signals["transmittance (%)"][0].y, 100 * made.Y)


def test_shimadzu_borrows_four_labels(read):
    header = "##TITLE=oil\n##DATA TYPE=INFRARED SPECTRUM\n##XUNITS=1/CM\n##YUNITS=%T\n"
    scan = first(read(header + made.rows(made.X, made.Y)))
    assert (scan.axis, scan.signal) == ("Wavenumber (cm⁻¹)", "transmittance (%)")
    assert_array_equal(scan.y, made.Y)


def test_reference_values(read):
    entries = (
        "(NCU)\n(Protein, 12.5, %)\n(<Fat, crude>, 3,25, <%>) (2,4-D, 7, ppm)\n(Ash (dry), ?, )\n"
        "(Lead, <0.05, ppm)\n(Brix, 11)\nsee the lab book"
    )
    scans = read(jcamp(CONCENTRATIONS=entries))
    values = dict(first(scans).values)
    assert np.isnan(values.pop("Ash (dry)"))
    assert values == {"Protein": 12.5, "Fat, crude": 3.25, "2,4-D": 7, "Lead": "<0.05", "Brix": 11}
    assert "Protein in %" in scans.notes[0]
    assert "see the lab book" in scans.notes[1]


def test_values_in_different_units_do_not_share_a_column(read):
    text = jcamp(CONCENTRATIONS="(Zn, 1, mg/L)") + jcamp(CONCENTRATIONS="(Zn, 900, µg/L)")
    values = [scan.values for scan in read(text).signals["absorbance"]]
    assert values == [{"Zn (mg/L)": 1}, {"Zn (µg/L)": 900}]


def without_line(text, at):
    lines = text.split("\n")
    del lines[at]
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (made.PEAKS, "a table of peaks and no spectrum"),
        (jcamp(table="15,3", variables="(XY..XY)", DATA_TYPE="Mass Spectrum"), "peaks"),
        ("##TITLE= x\n##JCAMP-CS= 3.7\n##ATOMLIST=\n1 C\n##END=\n", "a chemical structure"),
        (made.ntuples(data_type="nD NMR SPECTRUM"), "two-dimensional"),
        (jcamp(variables="(XYZ..XYZ)"), "a table of the form"),
        (jcamp(NPOINTS=41), "40 points where ##NPOINTS states 41"),
        (jcamp(LASTX=900), "position in line 13"),
        (jcamp(FIRSTX=None), "##FIRSTX is missing"),
        (jcamp(YFACTOR="0.0x1"), "##YFACTOR"),
        (jcamp("DIF").replace("400@%", "400@J"), "check value in line 13"),
        (without_line(jcamp("SQZ"), -4), "30 points"),
        (jcamp().replace(" 554", " 5#4"), 'line 12 has "#"'),
        (jcamp().replace("##XYDATA", "##XYDTA"), "##XYDATA"),
        (jcamp()[-120:], "first lines are missing"),
        (linked(jcamp(), jcamp(TITLE="rye", NPOINTS=4)), 'in "rye"'),
        (linked(jcamp()).replace("BLOCKS= 1", "BLOCKS= 5"), "1 of its 5 blocks"),
        (jcamp(table="400As99999999"), "more points than ##NPOINTS"),
        (jcamp(table="400As99999999", NPOINTS=999_999_999), "claims 999,999,999 points"),
        (20 * jcamp(table="400As99999", NPOINTS=999_999), "claims 19,999,980 points"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert cause in refusal.value.cause
    assert refusal.value.cause.startswith("scan.txt is ")
    assert refusal.value.remedy


def test_a_file_cut_anywhere_is_refused(read):
    text = linked(jcamp("DIFDUP"), jcamp())
    for end in range(len("##TITLE="), len(text) - len("\n##END=\n") - 1, 3):
        with pytest.raises(InputError):
            read(text[:end])


@pytest.mark.parametrize(
    "text",
    [
        "##TITLE=my table\n" + 5 * "1,2,3\n",
        "##fileformat=VCFv4.2\n#CHROM\tPOS\n",
        made.EXPORTS["RRUFF"][0],
        made.EXPORTS["JASCO"][0],
    ],
    ids=lambda text: text[:10],
)
def test_other_files_with_such_lines_stay_text(tmp_path, text):
    path = saved(tmp_path, text, name="table.jdx")
    assert format_of(path, first_bytes(path)) is FORMATS["text"]


def test_the_recognisers_are_light():
    code = "import sys, plsgui.files.reading.spectra.textual.formats; exit('numpy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
