import numpy as np
import pytest

from plsgui.errors import InputError
from tests.files.reading.spectra.binary.made import foss, only_scan, patched, read

SAMPLES = [("007", [1, 2, 3]), ("blé", [4, 5, 6]), ("007", [7, 8, 9])]


def scans(path):
    return read(path).signals["spectrum"]


def test_names_spectra_and_segments(tmp_path):
    found = scans(foss(tmp_path / "a", SAMPLES, segments=[(400, 0.5, 2), (1100, 2, 1)]))
    assert [(scan.name, scan.y.tolist()) for scan in found] == SAMPLES
    assert (found[0].x.tolist(), found[0].axis) == ([400, 400.5, 1100], "Wavelength (nm)")
    assert (found[0].signal, found[0].values, read(tmp_path / "a").notes) == ("", {}, ())


def test_a_zero_is_a_gap_and_hides_no_later_value(tmp_path):
    path = foss(tmp_path / "a", SAMPLES, [("Fat", [0, 1.19, 2]), ("Ash", [3.3, 0, -1])])
    found = [[scan.values["Fat"], scan.values["Ash"]] for scan in scans(path)]
    np.testing.assert_array_equal(found, [[np.nan, 3.3], [1.19, np.nan], [2, -1]])
    assert "not measured" in read(path).notes[0]


def test_labels_and_titles_that_are_blank_or_repeated(tmp_path):
    references = [(title, [1, 2, 3]) for title in ("Fat", "Fat", "")]
    values = scans(foss(tmp_path / "a", SAMPLES, references, ids=["", "farm", ""]))[1].values
    assert values == {"Sample ID 1": "farm", "Fat": 2, "Fat (2)": 2, "Constituent 3": 2}


def test_deleted_samples_are_left_out(tmp_path):
    path = foss(tmp_path / "a", SAMPLES, [("Fat", [1, 2, 3])], deleted=[1])
    assert [(scan.y[0], scan.values["Fat"]) for scan in scans(path)] == [(1, 1), (7, 3)]
    assert "deleted" in read(path).notes[0]


def test_a_lone_sample_keeps_its_number_as_a_label(tmp_path):
    scan = only_scan(foss(tmp_path / "a", SAMPLES[:1]))
    assert (scan.name, scan.values) == ("", {"Sample number": "007"})


def test_the_points_of_a_filter_instrument_are_numbered(tmp_path):
    path = foss(tmp_path / "a", SAMPLES, spacing=2)
    assert (scans(path)[0].x.tolist(), scans(path)[0].axis) == ([1, 2, 3], "Point")
    assert "numbered" in read(path).notes[0]


def test_the_index_must_confirm_a_file_of_another_length(tmp_path):
    path = foss(tmp_path / "a", SAMPLES)
    path.write_bytes(path.read_bytes() + bytes(80))
    assert len(scans(path)) == 3
    with pytest.raises(InputError, match="unknown layout"):
        read(patched(path, 2, "H", 2))


def test_the_count_of_deleted_samples_is_checked(tmp_path):
    with pytest.raises(InputError, match="holds 3 samples, but states 2"):
        read(patched(foss(tmp_path / "a", SAMPLES), 2, "2H", 2, 1))
