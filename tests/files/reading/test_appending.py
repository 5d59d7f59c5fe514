"""Adding rows to a table or to a project."""

import shlex
import shutil
import sys

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import plsgui
from plsgui.errors import InputError
from plsgui.files.copy_as_command import as_command
from plsgui.files.project.opening import open_project
from plsgui.files.reading.options import ReadOptions
from plsgui.files.source import Source
from tests.files.reading.spectra.binary.made import opus, perkinelmer
from tests.files.reading.spectra.folders import AXIS, fat_of, lab_sheet, scans_in, spectrum
from tests.files.reading.spectra.test_folders import printed

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def together(tmp_path, first, second, **options):
    for name, text in (("a.csv", first), ("b.csv", second)):
        (tmp_path / name).write_text(text)
    more = (Source(tmp_path / "b.csv"),)
    return Source(tmp_path / "a.csv", ReadOptions(**options), appended=more).read().dataset


def test_columns_are_matched_by_name_and_each_difference_is_noted(tmp_path):
    data = together(
        tmp_path,
        "ID,Fat,Salt,Ash,Site\n1,1.5,2,7,N\n2,2.5,-1,8,S\n",
        "Sample;salt;Fat;Extra;Site\nA3;-1;3,5;0;4\nA4;<1;4,5;0;5\nA5;6;5,5;0;6\n",
        gap_codes=("-1",),
    )
    assert data.names == ("ID", "Fat", "Salt", "Ash", "Site")
    assert list(data.column_text(0)) == ["1", "2", "A3", "A4", "A5"]
    assert list(data.column_text(4)) == ["N", "S", "4", "5", "6"]
    gap = np.nan
    assert_array_equal(
        data.numbers[:, 1:4].T,
        [[1.5, 2.5, 3.5, 4.5, 5.5], [2, gap, gap, gap, 6], [7, 8, *[gap] * 3]],
    )
    assert [(at, cell.address) for at, cell in data.unreadable.items()] == [((3, 2), "b.csv!B3")]
    notes = " ".join(data.notes)
    assert 'have gaps in "Ash"' in notes
    assert 'only "b.csv" has: "Extra"' in notes


def test_other_data_and_rows_that_are_all_there_are_refused(tmp_path):
    table = "ID,Fat,Salt\nA,1.5,2\nB,2.5,3\n"
    with pytest.raises(InputError, match="lacks most of the columns"):
        together(tmp_path, table, "ID,Age,Height\nC,1,2\nD,3,4\n")
    with pytest.raises(InputError, match="in the data already"):
        together(tmp_path, table, table)
    assert together(tmp_path, table, table.replace("2.5", "2.6")).row_count == 3


def test_a_workbook_is_read_from_the_same_sheets(tmp_path):
    for name, start in (("a.xlsx", 0), ("b.xlsx", 5)):
        ids = pd.Index([f"S{n}" for n in range(start, start + 5)], name="Sample")
        values = np.arange(start, start + 5.0) + 0.5
        with pd.ExcelWriter(tmp_path / name) as book:
            pd.DataFrame({"p": values, "q": values}, ids).to_excel(book, sheet_name="Other")
            pd.DataFrame({"x": values, "z": -values}, ids).to_excel(book, sheet_name="X")
            pd.DataFrame({"Fat": 2 * values}, ids)[::-1].to_excel(book, sheet_name="Lab")
    frame = plsgui.read_table(tmp_path / "a.xlsx", "X", join="Lab", append=tmp_path / "b.xlsx")
    assert_array_equal(frame, np.outer(np.arange(10) + 0.5, [1, -1, 2]))


def test_the_old_sheet_is_not_paired_with_new_rows_by_position(tmp_path):
    (tmp_path / "y.csv").write_text("Fat\n1.5\n2.5\n")
    data = together(tmp_path, "a,b\n1.1,2\n3,4\n", "a,b\n5.1,6\n7,8\n", joins=("y.csv",))
    assert_array_equal(data.numbers[:, 2], [1.5, 2.5, np.nan, np.nan])


def test_a_spectrum_is_interpolated_and_another_signal_is_refused(tmp_path):
    scans_in(tmp_path / "old")
    finer = np.linspace(4100, 400, 500)
    opus(tmp_path / "S30.0", spectrum(4, axis=finer), 4100, 400)
    frame = plsgui.read_table(tmp_path / "old", append=tmp_path / "S30.0")
    assert_allclose(frame.loc["S30.0"], np.interp(AXIS, finer[::-1], spectrum(4, axis=finer)[::-1]))
    perkinelmer(tmp_path / "t.sp", spectrum(3) * 100, 4000, 420, units=("cm-1", "%T"))
    with pytest.raises(InputError, match="not of absorbance"):
        plsgui.read_table(tmp_path / "old", append=tmp_path / "t.sp")


@pytest.mark.parametrize("sheet", ["in the folder", "given", "the old one, longer"])
def test_next_months_samples_are_added_to_a_project(tmp_path, capsys, sheet):
    old, new, project = tmp_path / "old", tmp_path / "new", tmp_path / "m.plsproj"
    made = scans_in(old) | scans_in(new, range(13, 17))
    lab = lab_sheet(tmp_path / "lab.csv")
    fit = ["--y", "Fat", "--components", 2, "--exclude-row", "S2.1"]
    printed(capsys, "fit", old, "--join", lab, *fit, "--save", project)
    shutil.rmtree(old)
    path = {"in the folder": new / "lab.csv", "given": tmp_path / "more.csv"}.get(sheet, lab)
    lab_sheet(path, range(1 if path == lab else 13, 17))
    more = ["--join", path] * (sheet == "given")
    output = printed(capsys, "fit", project, "--append", new, *more, "--save", project)

    del made["S2.1"]
    y = [fat_of(int(name[1:-2])) for name in made]
    expected = plsgui.fit(np.array(list(made.values())), y, components=2, scale="none")
    assert list(output["fitted"].index) == list(made)
    assert_allclose(output["fitted"], expected.tables["fitted"])
    assert any("30 rows are repeated scans of 15 samples" in note for note in output["notes"])
    saved = open_project(project)
    assert [run.request.dataset.row_count for run in saved.runs] == [24, 32]
    assert [more.path for more in saved.draft.source.appended] == [new]


def test_a_folder_that_has_grown_adds_only_its_new_files(tmp_path, capsys):
    scans_in(tmp_path / "a")
    lab_sheet(tmp_path / "a" / "lab.csv", range(1, 20))
    project = tmp_path / "m.plsproj"
    printed(capsys, "fit", tmp_path / "a", "--y", "Fat", "--save", project)
    scans_in(tmp_path / "a", [13])
    output = printed(capsys, "inspect", project, "--append", tmp_path / "a")
    assert list(output["data"].index[-3:]) == ["S12.1", "S13.0", "S13.1"]
    assert any("24 rows that the data have already" in note for note in output["notes"])


@pytest.mark.skipif(sys.platform == "win32", reason="the line is split as sh would")
def test_copy_as_command_repeats_adding_and_averaging(tmp_path, capsys):
    scans_in(tmp_path / "a"), scans_in(tmp_path / "b", [13, 14])
    lab, project = lab_sheet(tmp_path / "lab.csv", range(1, 15)), tmp_path / "m.plsproj"
    reading = ["--join", lab, "--append", tmp_path / "b", "--average-scans"]
    first = printed(capsys, "fit", tmp_path / "a", *reading, "--y", "Fat", "--save", project)
    words = shlex.split(as_command(open_project(project).shown, None))
    assert len(first["fitted"]) == 14
    assert_array_equal(printed(capsys, *words[1:])["fitted"], first["fitted"])
