import numpy as np
import pytest

from plsgui.errors import InputError
from tests.files.reading.spectra.binary.made import old_spc, only_scan, patched, read, spc

Y = [0.25, -1.5, 3.0]
ROWS = [Y, [40.0, 0.0, -0.125]]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.spc"


def scans(path):
    (found,) = read(path).signals.values()
    return found


def rows(path):
    return [scan.y.tolist() for scan in scans(path)]


@pytest.mark.parametrize(
    "options", [{}, {"exponent": 4}, {"exponent": 4, "bits": 16}, {"bits": 16}]
)
def test_one_spectrum(path, options):
    scan = only_scan(spc(path, Y, 2500, 1100, **options))
    assert (scan.x.tolist(), scan.y.tolist()) == ([2500, 1800, 1100], Y)
    assert (scan.axis, scan.signal, scan.name) == ("Wavelength (nm)", "absorbance", "")


def test_the_example_of_the_specification(path):
    patched(spc(path, [0, 0], exponent=2), 544, "2I", 0x40000000, 0xC0000000)
    assert rows(path) == [[1, -1]]
    patched(old_spc(path, [[0, 0]], exponents=[2]), 256, "4H", 0x4000, 0x8000, 0xC000, 0)
    assert rows(path) == [[1 + 2**-15, -1]]


@pytest.mark.parametrize("exponents", [(3, 8), (-128, 8)])
@pytest.mark.parametrize("bits", [16, 32])
def test_each_of_many_spectra_has_its_own_exponent(path, exponents, bits):
    assert rows(spc(path, ROWS, exponent=0, own_exponents=exponents, bits=bits)) == ROWS


def test_the_header_decides_for_one_spectrum_and_for_floats(path):
    assert rows(patched(spc(path, Y, exponent=4), 513, "b", 9)) == [Y]
    spc(path, ROWS)
    assert rows(patched(path, 513, "b", 0)) == ROWS


def test_an_array_of_x_values_keeps_its_order(path):
    assert [scan.x.tolist() for scan in scans(spc(path, ROWS, x=[5, 9, 7]))] == [[5, 9, 7]] * 2


@pytest.mark.parametrize("directory", [False, True])
def test_spectra_with_their_own_axes(path, directory):
    axes, values = [[1, 2], [], [4, 6, 9]], [[7, 8], [], Y]
    spc(path, values, own_x=axes, directory=directory, exponent=8, bits=16)
    found = [(scan.name, scan.x.tolist(), scan.y.tolist()) for scan in scans(path)]
    assert found == [("1", axes[0], values[0]), ("3", axes[2], Y)]
    assert read(path).notes == ("Spectra without points are left out.",)


@pytest.mark.parametrize("bits", [16, 32])
def test_the_old_format(path, bits):
    assert rows(old_spc(path, ROWS, exponents=(3, 8), bits=bits)) == ROWS
    assert scans(path)[0].x.tolist() == [4000, 2200, 400]
    path.write_bytes(path.read_bytes() + bytes(100))
    assert rows(path) == ROWS


def test_an_old_file_that_ends_inside_a_spectrum_is_refused(path):
    path.write_bytes(old_spc(path, ROWS, exponents=(3, 8)).read_bytes()[:-5])
    with pytest.raises(InputError, match="cut short"):
        read(path)


def test_a_missing_flag_or_count_is_borne(path):
    assert rows(patched(spc(path, ROWS), 0, "B", 0)) == ROWS
    for count in 0, 2, 500:
        assert rows(patched(spc(path, Y, x=[1, 2, 3]), 24, "I", count)) == [Y]


@pytest.mark.parametrize(
    ("labels", "axis", "signal"),
    [
        (b"Wavenumber (cm-1)\0(arb)", "Wavenumber (cm⁻¹)", "absorbance"),
        (b"\0% Transmittance", "Wavelength (nm)", "transmittance (%)"),
        (b"Field (G)\0Abundance", "Field (G)", "abundance"),
    ],
)
def test_labels_prevail_over_codes(path, labels, axis, signal):
    scan = only_scan(spc(path, Y, labels=labels))
    assert (scan.axis, scan.signal) == (axis, signal)


def test_units_that_are_not_stated(path):
    assert list(read(spc(path, Y, units=(0, 0, 0))).signals) == ["spectrum"]
    assert only_scan(path).axis == only_scan(path).signal == ""


@pytest.mark.parametrize(("times", "expected"), [(None, [0, 0.5]), ([0.1, 7], [0.1, 7])])
def test_the_times_of_many_spectra(path, times, expected):
    found = scans(spc(path, ROWS, units=(3, 2, 5), times=times))
    assert [scan.values for scan in found] == [{"Time (min)": time} for time in expected]


def test_the_log_names_the_spectra_and_may_be_cut(path):
    spc(path, ROWS, log=b'SCANS = 4\r\nSUBFILE2 = 5/3/1995, 9:29:44, "wheat 7   " \r\n\0')
    assert [scan.name for scan in scans(path)] == ["1", "wheat 7"]
    path.write_bytes(path.read_bytes()[:-9])
    assert rows(path) == ROWS
    assert "log" in read(path).notes[0]


def test_big_endian_is_refused(path):
    header = b"\0\x4c\0\x80" + np.array((3, 400, 500, 1), ">u4,>f8,>f8,>u4").tobytes()
    path.write_bytes(header.ljust(556, b"\0"))
    with pytest.raises(InputError, match=r"a\.spc is an SPC file in big-endian.*export"):
        read(path)


@pytest.mark.parametrize("at", [4, 24])
def test_a_huge_count_is_refused_before_it_is_allocated(path, at):
    with pytest.raises(InputError, match="cut short"):
        read(patched(spc(path, ROWS), at, "I", 100_000_000))


def test_a_directory_may_not_repeat_a_large_subfile(path):
    long = np.arange(1000)
    spc(path, [long, [1], [1]], own_x=[long, [1], [1]], directory=True)
    end = path.stat().st_size
    with pytest.raises(InputError, match="overlap"):
        read(patched(path, end - 12, "I", 512 + 2 * 40))
