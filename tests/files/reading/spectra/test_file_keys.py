"""How a lab sheet names files."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import plsgui
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.errors import InputError
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.reader import read_file
from plsgui.files.reading.spectra.file_keys import match_files
from plsgui.files.reading.spectra.scan_table import RowOrigin
from tests.files.reading.spectra.folders import fat_of, lab_sheet, scans_in

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

CASES = {
    "stem": ("a.0 a.1 b.0 c.0", "b a", "a a b -"),
    "whole name": ("a.0 a.1", "a.1 a.0", "a.0 a.1"),
    "case and zeros": ("s001.spc S2.SPC", "S1 s02", "S1 s02"),
    "an exact spelling wins": ("S1.spc S01.spc", "S01 S1", "S1 S01"),
    "the original of an export": ("a.csv b.csv", "a.SPA b.spa", "a.SPA b.spa"),
    "start": ("S1_a.sp S1_b.sp S10_a.sp S12_a.sp", "S1 S10", "S1 S1 S10 -"),
    "start without a separator": ("S1a.sp S1b.sp oat2.sp", "S1 oat", "S1 S1 oat"),
    "not inside a number": ("1.5_a.sp 1_a.sp 2_a.sp", "1 2", "- 1 2"),
    "the longest start": ("a_1.sp a_b_1.sp", "a a_b", "a a_b"),
    "another sample's longer name": ("tea_1.sp tea_green_1.sp oat_1.sp", "tea oat", "tea - oat"),
    "a word that all have": ("a_Column_1.csv b_Column_1.csv", "a b", "a b"),
    "a word for each": ("1_wheat.sp 2_barley.sp", "1 2", "1 2"),
    "a counter of ASD": ("leaf100000.asd leaf1000000.asd", "leaf1 leaf10", "leaf1 leaf10"),
    "a folder for each sample": ("A/1.sp A/2.sp B/1.sp", "B A", "A A B"),
    "path": ("x/a.sp y/a.sp", "y/a.sp ./x/a.sp z/a.sp", "./x/a.sp y/a.sp"),
    "another computer": (
        "x/a.sp x/b.sp",
        r"C:\x\a.sp C:\y\a.sp C:\x\b",
        r"C:\x\a.sp C:\x\b",
    ),
    "a namesake elsewhere": ("x/a.sp x/b.sp x/c.sp", "x/a.sp x/b.sp y/c.sp", "x/a.sp x/b.sp -"),
    "moved files": ("a.sp b.sp", "old/a.sp old/b.sp", "old/a.sp old/b.sp"),
    "unclear": ("a.sp b.sp c.sp", "x/a.sp y/a.sp x/b.sp x/c.sp", "- x/b.sp x/c.sp"),
}


@pytest.mark.parametrize(("files", "keys", "expected"), CASES.values(), ids=CASES)
def test_files_find_their_keys(files, keys, expected):
    origins = [RowOrigin(Path("/data", name), name, "") for name in files.split()]
    cells = np.array(keys.split(), object)
    sheet = Dataset("", ("Key",), (Kind.TEXT,), np.full((len(cells), 1), np.nan), {0: cells})
    assert [key or "-" for key in match_files(origins, sheet, False).keys] == expected.split()


def test_either_table_may_come_first_and_what_has_no_match_is_listed(tmp_path):
    scans_in(tmp_path / "scans", range(1, 6))
    lab = lab_sheet(tmp_path / "lab.csv", range(2, 8))
    reading = read_file(tmp_path / "scans", ReadOptions(joins=(str(lab),)))
    assert reading.matches[1:3] == (("S1.1", ""), ("S2.0", "S2"))
    notes = " ".join(reading.dataset.notes)
    assert "8 of 10 spectra were matched" in notes
    assert 'left with gaps: "S1.0" and "S1.1"' in notes
    assert 'no file in "scans" for 2 rows of "lab.csv": "S7" and "S6"' in notes
    one = plsgui.read_table(tmp_path / "scans", join=lab).dropna()
    other = plsgui.read_table(lab, join=tmp_path / "scans").dropna().reset_index()
    assert list(one["Fat"]) == [fat_of(n) for n in range(2, 6) for _ in "ab"]
    pd.testing.assert_frame_equal(one, other.set_index("File").loc[one.index, one.columns])


def test_the_key_is_the_column_that_tells_the_files_apart_unless_one_is_given(tmp_path):
    for folder in "AB":
        scans_in(tmp_path / "scans" / folder, [1, 2], 1)
    lab = tmp_path / "lab.csv"
    lab.write_text("Lot,Path,Fat\nB,B/S2.0,4\nA,A/S1.0,1\nA,A/S2.0,2\nB,B/S1.0,3\n")
    assert list(plsgui.read_table(tmp_path / "scans", join=lab)["Fat"]) == [1, 2, 3, 4]
    with pytest.raises(InputError, match="Both tables repeat"):
        plsgui.read_table(tmp_path / "scans", join=lab, join_id="Lot")


def test_a_sheet_of_other_samples_is_refused_though_it_is_as_long(tmp_path):
    scans_in(tmp_path / "scans", range(1, 6), 1)
    with pytest.raises(InputError, match="No ID of"):
        plsgui.read_table(tmp_path / "scans", join=lab_sheet(tmp_path / "lab.csv", range(21, 26)))
