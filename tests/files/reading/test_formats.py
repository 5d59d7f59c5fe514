"""A toy format, declared here alone, is found wherever files are read."""

import json
import shlex
import subprocess
import sys
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal
from PySide6.QtWidgets import QApplication
from scipy.io import savemat

import plsgui
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.cli.main import main
from plsgui.errors import InputError
from plsgui.files.copy_as_command import as_command, needs_project
from plsgui.files.project.contents import Project
from plsgui.files.project.opening import open_project
from plsgui.files.project.saving import save_project
from plsgui.files.reading.file_format import Format
from plsgui.files.reading.formats import FORMATS
from plsgui.files.reading.grid import grid_from_cells
from plsgui.files.reading.named_tables import NamedTables
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.reader import read_file
from plsgui.files.reading.spectra.scan import Scan, ScanFile
from plsgui.files.reading.workbooks.book import Sheet
from plsgui.files.source import Source
from plsgui.state.preferences import Preferences
from plsgui.ui.layout_dialog import LayoutDialog
from tests.files.project.made import draft_of, run_of
from tests.ui import conftest as window_fixtures

faults, user = window_fixtures.faults, window_fixtures.user

NAMES = [f"S{number:02}" for number in range(1, 13)]
FILES = [f"{name}.toy" for name in NAMES]
AXIS = [str(wavelength) for wavelength in range(900, 1200, 10)]
SPECTRA = np.random.default_rng(0).uniform(size=(12, 30)).round(4)
FAT = (SPECTRA[:, :9].sum(axis=1)).round(3)


def read_scan(path):
    """A file is "TOY" and then one spectrum."""
    values = np.array(path.read_text().split()[1:], float)
    return ScanFile({"toy signal": [Scan(np.array(AXIS, float), values)]})


TOY = Format(
    "a toy scan", (".toy",), lambda _, start: start.startswith(b"TOY "), read_scan, holds_scans=True
)


@pytest.fixture
def scans(tmp_path, monkeypatch):
    """A folder of scans, and beside it a lab sheet in the opposite order."""
    monkeypatch.setitem(FORMATS, "toy", TOY)
    folder, lab = tmp_path / "scans", tmp_path / "lab.csv"
    folder.mkdir()
    files = [folder / f"{name}.toy" for name in NAMES]
    for file, spectrum in zip(files, SPECTRA, strict=True):
        file.write_text(" ".join(["TOY", *map(str, spectrum)]))
    pd.DataFrame({"Scan": NAMES, "Fat": FAT})[::-1].to_csv(lab, index=False)
    return SimpleNamespace(folder=folder, files=files, lab=lab)


def printed(capsys, *words):
    assert main([*map(str, words), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def table(output, key):
    return pd.DataFrame(**output["tables"][key])


def test_one_file_is_read_whatever_its_suffix(scans):
    path = scans.files[0].rename(scans.folder / "S01.csv")
    frame = plsgui.read_table(path)
    assert (list(frame.index), list(frame.columns)) == (["S01.csv"], AXIS)
    assert_array_equal(frame, SPECTRA[:1])


def test_the_suffix_alone_does_not_make_the_format(scans):
    assert plsgui.read_table(scans.lab.rename(scans.lab.with_suffix(".toy"))).shape == (12, 1)


@pytest.mark.parametrize("mark", [b"MATLAB 5.0", b"PK\x03\x04", b"\x00\x01\x02\x03", b"a,b\n1,2"])
def test_a_new_entry_wins_over_refusals_and_earlier_entries(tmp_path, monkeypatch, mark):
    (tmp_path / "data").write_bytes(mark)
    dataset = Dataset("", ("Answer",), (Kind.NUMBER,), np.array([[42.0]]))
    entry = Format("an answer", (), lambda _, start: start == mark, lambda _: dataset)
    monkeypatch.setitem(FORMATS, "answer", entry)
    assert plsgui.read_table(tmp_path / "data").to_dict("list") == {"Answer": [42]}


def test_a_reader_may_give_text_or_a_workbook(scans, monkeypatch):
    class Book:
        sheets = (Sheet("First"), Sheet("Second"))

        def grid(self, index, decimal):
            return grid_from_cells([0, 1, 2], [0, 0, 0], ["Fat", 1.5, 2.5 + index], decimal)

    monkeypatch.setitem(FORMATS, "toy", replace(TOY, read=lambda _: Book()))
    assert plsgui.read_table(scans.files[0], "Second").to_dict("list") == {"Fat": [1.5, 3.5]}
    monkeypatch.setitem(FORMATS, "toy", replace(TOY, read=lambda _: "a;b\n1,5;7\n2,5;4\n"))
    assert plsgui.read_table(scans.files[0]).to_dict("list") == {"a": [1.5, 2.5], "b": [7, 4]}
    with pytest.raises(InputError, match="no encoding to choose"):
        plsgui.read_table(scans.files[0], encoding="cp1252")


def test_the_tables_of_a_file_are_chosen_and_joined_as_sheets_are(scans, monkeypatch):
    def table(name, *values):
        return lambda: Dataset("", (name,), (Kind.NUMBER,), np.array(values)[:, None])

    tables = NamedTables({"X": table("x", 1.0, 2.0), "Y": table("y", 3.0, 5.0)})
    monkeypatch.setitem(FORMATS, "toy", replace(TOY, read=lambda _: tables, holds_scans=False))
    file = scans.files[0]
    assert plsgui.read_table(file).to_dict("list") == {"x": [1, 2]}
    assert plsgui.read_table(file, "y").to_dict("list") == {"y": [3, 5]}
    with pytest.warns(UserWarning, match="by position"):
        assert plsgui.read_table(file, join="Y").to_dict("list") == {"x": [1, 2], "y": [3, 5]}
    with pytest.raises(InputError, match='no variable named "Z"'):
        plsgui.read_table(file, "Z")


def test_a_folder_is_one_data_set_and_its_other_files_are_named(scans, capsys):
    (scans.folder / "notes.txt").write_text("Lamp changed")
    (scans.folder / ".hidden").write_bytes(scans.files[0].read_bytes())
    output = printed(capsys, "inspect", scans.folder)
    assert list(table(output, "data").index) == FILES
    assert_array_equal(table(output, "data")[AXIS], SPECTRA)
    assert output["layout"] == "12 spectra, 900.0 to 1190, from 12 files, each a toy scan"
    assert output["notes"] == ['There is no spectrum in 1 file: "notes.txt".']


def test_a_folder_of_other_files_is_refused(scans, monkeypatch):
    monkeypatch.setitem(FORMATS, "toy", replace(TOY, holds_scans=False))
    with pytest.raises(InputError, match="is a folder with no file from an instrument"):
        read_file(scans.folder)


def test_messages_name_the_file(scans):
    first = scans.files[0]
    first.write_text("TOY 1 2 x")
    with pytest.raises(InputError, match=r"S01\.toy is damaged.*the program that made it"):
        read_file(first)
    first.write_text("%PDF")
    with pytest.raises(InputError, match=r"S01\.toy is a PDF document, which plsgui does not"):
        read_file(first)


@pytest.mark.parametrize(
    "words",
    [
        *("--header-row 0", "--transpose", "--range A1:B2"),
        *("--decimal ,", "--delimiter tab", "--encoding utf-8"),
    ],
)
def test_options_for_cells_are_refused(scans, capsys, words):
    assert main(["inspect", str(scans.folder), *words.split()]) == 2
    error = capsys.readouterr().err
    assert "scans is read as a set of spectra, which has no" in error
    assert words.split()[0] in error


def test_the_id_can_be_chosen(scans):
    assert plsgui.read_table(scans.folder, id=AXIS[0]).index.name == AXIS[0]
    assert list(plsgui.read_table(scans.folder, id="")["File"]) == FILES
    with pytest.raises(InputError, match='no column named "Scam"'):
        plsgui.read_table(scans.folder, id="Scam")


def test_joins_go_by_id_in_both_directions(scans):
    expected = pd.DataFrame(SPECTRA, NAMES, AXIS).assign(Fat=FAT)
    for first, second in ((scans.folder, scans.lab), (scans.lab, scans.folder)):
        frame = plsgui.read_table(first, join=second)
        assert_array_equal(frame.sort_index()[expected.columns], expected)


def test_a_join_without_ids_goes_by_position(scans):
    scans.lab.write_text("\n".join(["Fat", *map(str, FAT)]))
    reading = read_file(scans.folder, ReadOptions(joins=(str(scans.lab),)))
    assert_array_equal(reading.dataset.numbers[:, -1], FAT)
    assert "paired by position" in reading.dataset.notes[-1]


def test_fit_reports_saves_and_predicts(scans, tmp_path, capsys, qapp):
    report, project = tmp_path / "report.html", tmp_path / "toy.plsproj"
    model = ["--join", scans.lab, "--y", "Fat", "--components", 2]
    output = printed(capsys, "fit", scans.folder, *model, "--save", project, "--out", report)
    expected = plsgui.fit(pd.DataFrame(SPECTRA, NAMES, AXIS), FAT, components=2).tables["fitted"]
    np.testing.assert_allclose(table(output, "fitted"), expected)
    assert "scans, joined with" in report.read_text("utf-8")
    predicted = table(printed(capsys, "predict", project, scans.folder), "predictions")
    np.testing.assert_allclose(predicted, expected)


def test_dropped_files_are_combined_and_tables_are_joined(scans):
    options = ReadOptions(joins=(str(scans.lab),))
    together = Source(scans.files[0], options, more_files=tuple(scans.files[1:]))
    assert Source.from_files([scans.lab, *reversed(scans.files)]) == together
    assert Source.from_files([scans.files[0], scans.lab]) == Source(scans.files[0], options)
    assert together.name == "S01.toy and 11 more"


@pytest.mark.parametrize("as_folder", [True, False])
def test_many_files_survive_a_project_and_are_not_overwritten(scans, tmp_path, capsys, as_folder):
    scans.files[5] = scans.files[5].rename(scans.files[5].with_suffix(".xlsx"))
    source = Source.from_files([*([scans.folder] if as_folder else scans.files), scans.lab])
    run, project = run_of(draft_of(source, ["Fat"])), tmp_path / "toy.plsproj"
    save_project(Project(run.draft, (run,), run), project)
    reopened = open_project(project).draft.source
    assert reopened == source
    assert_array_equal(reopened.read().dataset.numbers[:, 1:-2], SPECTRA)

    assert main(["fit", str(project), "--out", str(scans.files[5])]) == 2
    assert "would replace the data" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform == "win32", reason="the line is split as sh would")
@pytest.mark.parametrize("as_folder", [True, False])
def test_copy_as_command_names_the_folder_or_the_project(scans, tmp_path, capsys, as_folder):
    source = Source.from_files([*([scans.folder] if as_folder else scans.files), scans.lab])
    run, project = run_of(draft_of(source, ["Fat"])), tmp_path / "toy.plsproj"
    save_project(Project(run.draft, (run,), run), project)
    words = shlex.split(as_command(run, project))
    assert needs_project(run) is not as_folder
    assert words[2] == str(scans.folder if as_folder else project)
    assert_array_equal(table(printed(capsys, *words[1:]), "fitted"), run.result.tables["fitted"])


def test_many_files_dropped_on_the_window_are_one_data_set(scans, user):
    user.drop([scans.lab, *scans.files])
    assert user.banner == ""
    assert_array_equal(user.document.dataset.numbers[:, [*range(1, 31), -1]], np.c_[SPECTRA, FAT])
    assert user.window.windowTitle().startswith("S01.toy and 11 more")
    assert Preferences().recent_files == []


def test_a_dropped_folder_is_read_and_remembered(scans, user):
    user.drop([scans.folder])
    assert_array_equal(user.document.dataset.numbers[:, 1:], SPECTRA)
    assert Preferences().recent_files == [scans.folder]


def test_dropped_tables_are_still_joined(scans, user, tmp_path):
    pd.DataFrame({"Scan": NAMES, "Water": -FAT}).to_csv(tmp_path / "a.csv", index=False)
    user.drop([scans.lab, tmp_path / "a.csv"])
    assert user.document.dataset.names == ("Scan", "Fat", "Water")
    assert_array_equal(user.document.dataset.numbers[::-1, 1:], np.c_[FAT, -FAT])


def test_the_file_dialog_offers_the_suffix(user, scans):
    user.window.ask_to_open()
    patterns = QApplication.activeModalWidget().nameFilters()[0].partition("(")[2][:-1].split()
    assert {"*.toy", "*.xlsx", "*.xls", "*.csv", "*.plsproj"} <= set(patterns)


def test_the_layout_dialog_offers_only_what_applies(scans, user, qtbot):
    dialog = LayoutDialog(user.window, Source.from_files(scans.files), print)
    dialog.open()
    qtbot.waitUntil(lambda: dialog.decided.text().startswith("12 rows"), timeout=60_000)
    assert [key for key, own in dialog.choices.items() if own.isVisible()] == ["sheet", "id_column"]
    assert not dialog.cell_range.isVisible()
    assert not dialog.header_row.isVisible()


def test_the_table_of_formats_imports_no_reader():
    script = (
        "import sys, plsgui.files.source\n"
        "print(*{'numpy', 'pandas', 'openpyxl', 'xlrd', 'python_calamine'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == []


def test_a_matrix_can_be_transposed(tmp_path):
    savemat(tmp_path / "a.mat", {"X": SPECTRA[:, :3]})
    with pytest.warns(UserWarning, match="transposed"):
        assert_array_equal(plsgui.read_table(tmp_path / "a.mat", transpose=True), SPECTRA[:, :3].T)


def test_text_in_a_format_of_its_own_is_read_as_cells_once_those_are_named(tmp_path):
    (tmp_path / "a.tab").write_text("a\tb\nc\tc\n\tclass\n1.5\t2\n3.5\t4\n")
    assert list(plsgui.read_table(tmp_path / "a.tab", range="A4:B5", header_row=0).columns) == [
        *("Column A", "Column B")
    ]


def test_a_test_set_among_the_variables_is_predicted_with_its_response(tmp_path, capsys):
    sets = {"Xcal": SPECTRA[:8], "ycal": FAT[:8], "Xtest": SPECTRA[8:], "ytest": FAT[8:]}
    savemat(file := tmp_path / "a.mat", sets)
    printed(capsys, "fit", file, "--y", "ycal", "--save", tmp_path / "a.plsproj")
    again = printed(capsys, "predict", tmp_path / "a.plsproj", file)
    assert any("fitted to 8 of these new rows" in line for line in again["summary"])
    output = printed(capsys, "predict", tmp_path / "a.plsproj", file, "--sheet", "Xtest")
    assert_array_equal(table(output, "new_summary")["measured"], FAT[8:])
    assert not any("no test of it" in line for line in output["summary"])
