import numpy as np
import pytest

from plsgui.errors import InputError
from tests.files.reading.spectra.binary import made
from tests.files.reading.spectra.binary.made import (
    ABSORBANCE,
    only_scan,
    opus,
    opus_of_blocks,
    opus_spectrum,
    patched,
    read,
)

Y, OTHER = [0.25, 1.5, 0.5], [0.125, 2.0, 0.75]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.0"


def values(path):
    return {name: scans[0].y.tolist() for name, scans in read(path).signals.items()}


def test_one_spectrum(path):
    scan = only_scan(opus(path, Y))
    assert (scan.x.tolist(), scan.y.tolist()) == ([4000, 2200, 400], Y)
    assert (scan.axis, scan.signal, scan.name) == ("Wavenumber (cm⁻¹)", "absorbance", "")


def test_the_names_and_order_of_the_signals(path):
    kinds = {
        "absorbance": ABSORBANCE,
        "absorbance, earlier": ABSORBANCE | made.AS_MEASURED,
        "absorbance, compact": ABSORBANCE | made.COMPACT,
        "absorbance, channel 2": ABSORBANCE | 32 << 10,
        "transmittance": made.TRANSMITTANCE,
        "first derivative of absorbance": ABSORBANCE | made.FIRST_DERIVATIVE,
        "sample counts": made.SAMPLE,
        "sample interferogram": made.SAMPLE_INTERFEROGRAM,
        "reference counts": made.REFERENCE,
    }
    blocks = opus_spectrum(Y, made.MATCH)
    for rank, kind in reversed(list(enumerate(kinds.values()))):
        blocks += opus_spectrum([rank, 20], kind)
    found = values(opus_of_blocks(path, blocks))
    assert list(found.items()) == [(name, [rank, 20]) for rank, name in enumerate(kinds)]


def test_a_corrected_copy_comes_first_wherever_it_is_stored(path):
    blocks = opus_spectrum(Y) + opus_spectrum(OTHER, ABSORBANCE | made.AS_MEASURED)
    assert values(opus_of_blocks(path, blocks)) == {"absorbance": Y, "absorbance, earlier": OTHER}


def test_blocks_of_one_type_find_their_status_by_their_range(path):
    (early, its), (late, other) = opus_spectrum(OTHER, first=900), opus_spectrum(Y)
    found = read(opus_of_blocks(path, [early, other, late, its]))
    assert [(s.x[0], s.y.tolist()) for (s,) in found.signals.values()] == [(4000, Y), (900, OTHER)]
    assert found.notes == ()


def test_identical_copies_are_both_read(path):
    assert list(values(opus_of_blocks(path, opus_spectrum(Y) * 2)).values()) == [Y, Y]


def test_integers_and_the_scale_factor(path):
    assert only_scan(opus(path, [1, -2, 6], DPF=2, CSF=0.25)).y.tolist() == [0.25, -0.5, 1.5]
    assert only_scan(opus(path, Y, CSF=2.0, MNY=0.25, MXY=1.5)).y.tolist() == [0.5, 3, 1]


def test_axes(path):
    assert only_scan(opus(path, Y, kind=made.RAMAN)).axis == "Raman shift (cm⁻¹)"
    assert only_scan(opus(path, Y, DXU="MI")).axis == "Wavelength (µm)"
    assert only_scan(opus(path, Y, DXU=None)).axis == ""


def test_a_series(path):
    (scans,) = read(opus(path, [Y, OTHER], kind=ABSORBANCE | made.SERIES)).signals.values()
    assert [(scan.name, scan.y.tolist()) for scan in scans] == [("1", Y), ("2", OTHER)]
    with pytest.raises(InputError, match="series"):
        read(patched(path, 504, "8i", 0, 2**30, 32, 12, 152, 1, 0, 2**30))


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"MXY": 1.0}, "run from 0.25 to 1.5, but it states 0.25 to 1"),
        ({"NPT": 2**30}, "has room for 4"),
        ({"NPT": -1}, "has room for 4"),
        ({"FXV": None}, "FXV"),
        ({"LXV": 4000.0}, "axis runs from 4000 to 4000"),
        ({"DPF": 3}, "unknown format of numbers"),
    ],
)
def test_no_earlier_spectrum_stands_in_for_a_damaged_one(path, changed, cause):
    with pytest.raises(InputError, match=rf"a\.0 is .*{cause}"):
        read(opus(path, Y, earlier=OTHER, sample=OTHER, **changed))


def test_a_damaged_side_signal_is_left_out(path):
    found = read(opus_of_blocks(path, opus_spectrum(Y) + opus_spectrum(Y, made.SAMPLE, NPT=9)))
    assert list(found.signals) == ["absorbance"]
    assert found.notes == ('The signal "sample counts" is damaged, and is left out.',)


def test_a_range_that_is_absent_or_too_wide_is_borne(path):
    assert read(opus(path, Y, MXY=None, MNY=None)).notes == ()
    assert "spans less" in read(opus(path, Y, MXY=9.0)).notes[0]


def test_infinite_values_become_gaps(path):
    assert np.isnan(only_scan(opus(path, [1, np.inf, 2])).y).tolist() == [False, True, False]
    assert "Infinite" in read(path).notes[0]


def test_a_parameter_of_negative_size_does_not_hang(path):
    with pytest.raises(InputError, match="garbled"):
        read(patched(opus(path, Y), 504 + 16 + 6, "h", -4))


def test_a_directory_that_has_lost_entries_is_refused(path):
    with pytest.raises(InputError, match="lists 3 of its 6 blocks"):
        read(patched(opus(path, Y, sample=OTHER), 24 + 3 * 12, "12x"))


def test_a_file_of_parameters_only(path):
    with pytest.raises(InputError, match="holds no spectrum"):
        read(opus_of_blocks(path, []))
