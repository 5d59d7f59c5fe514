"""From an instrument's files to a model, and on to a second instrument, in the window."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtWidgets import QApplication

import plsgui
from plsgui.analysis.preprocessing.steps.absorbance import Absorbance
from plsgui.files.project.opening import open_project
from plsgui.files.project.saving import save_project
from tests.analysis.transfer.instruments import FAT, NEW, OLD
from tests.files.reading.spectra.binary.made import asd, opus
from tests.files.reading.spectra.folders import AXIS, fat_of, lab_sheet, scans_in, spectrum
from tests.ui.user import cell


@pytest.fixture
def folder(user, tmp_path):
    scans_in(tmp_path / "soil" / "spectra", sample=np.arange(1, 181))
    lab_sheet(tmp_path / "soil" / "lab.csv", range(2, 20))
    user.drop([tmp_path / "soil"])
    user.choose("Response", "Fat")
    return tmp_path / "soil"


def test_a_dropped_folder_needs_only_its_response(user, folder):
    user.run()
    assert len(user.result.blocks.rows) == 22
    assert "In validation (replicates kept together)" in user.summary
    user.go("Data", "Spectra")
    figure = user.shown("Spectra").figure
    assert (figure.x.title, figure.x.reverse) == ("Wavenumber (cm⁻¹)", True)
    assert figure.y.title == "Absorbance"


def test_wavenumbers_run_downwards_whatever_the_files_order(user, tmp_path):
    opus(tmp_path / "a.0", spectrum(3), AXIS[-1], AXIS[0])
    user.open(tmp_path / "a.0")
    user.go("Data", "Spectra")
    assert user.shown("Spectra").figure.x.reverse


def test_another_signal_keeps_the_sheet_and_the_response(user, folder):
    user.choose("Sheet", "Signal: sample counts")
    assert_allclose(user.document.dataset.numbers[0, 1:181], np.arange(1, 181))
    assert user.document.request.blocks().y.names == ("Fat",)


def test_the_layout_dialog_shows_what_matched_with_the_misses_first(user, folder, qtbot):
    user.command("layout")
    dialog = QApplication.activeModalWidget()
    qtbot.waitUntil(lambda: dialog.decided.text().startswith("24 rows"), timeout=60_000)
    shown = [[cell(dialog.sheet_grid, row, k) for k in (0, 1)] for row in (1, 2)]
    assert shown == [["S1.1", "(no match)"], ["S2.0", "S2"]]


def test_scans_are_averaged_and_taken_apart_again(user, folder):
    user.command("average_scans")
    user.run()
    assert list(user.result.blocks.observations) == [f"S{n}" for n in range(2, 13)]
    user.command("average_scans")
    assert user.document.dataset.row_count == 24


def test_rows_are_added_from_a_folder_and_survive_a_reload(user, folder, tmp_path):
    user.run()
    scans_in(tmp_path / "june", [13, 14])
    user.command("add_folder")
    user.name_file(tmp_path / "june")
    assert user.banner.startswith('Added 4 rows from "june"')
    user.click(user.control("Run", user.window.banner))
    assert_allclose(user.result.blocks.y.values[-4:, 0], np.repeat([fat_of(13), fat_of(14)], 2))
    user.command("reload")
    assert user.document.dataset.row_count == 28


def test_files_dropped_on_the_predict_page_are_new_rows(user, folder, tmp_path):
    user.run()
    user.go("Predict")
    made = scans_in(tmp_path / "new", [30, 31], 1)
    user.drop([tmp_path / "new" / name for name in made])
    assert_allclose(user.result.tables["predictions"]["Fat"], [fat_of(30), fat_of(31)], atol=0.1)
    user.click(user.control("Add row"))
    save_project(user.document.project, tmp_path / "a.plsproj")
    assert open_project(tmp_path / "a.plsproj").draft.new_rows.row_count == 3


def test_the_absorbance_step_is_one_click(user, tmp_path):
    for n in range(1, 6):
        asd(tmp_path / f"S{n}.asd", 10 ** -spectrum(fat_of(n), n), np.ones(180))
    user.open(tmp_path)
    user.click(user.control("Add the absorbance step"))
    assert user.document.request.settings.preprocess == (Absorbance(),)


def test_a_model_is_adapted_as_a_new_run_and_the_first_is_a_click_away(user, tmp_path, qtbot):
    for name, table in (("old", OLD.join(FAT)[:50]), ("new", NEW[:12]), ("rows", NEW[50:])):
        table.to_csv(tmp_path / f"{name}.csv")
    user.open(tmp_path / "old.csv")
    user.choose("Response", "Fat")
    user.run()
    model = plsgui.fit(OLD[:50], FAT[:50], preset="recommended")
    user.go("Predict")
    user.click(user.control("Adapt to another instrument…"))
    dialog = QApplication.activeModalWidget()
    qtbot.waitUntil(lambda: dialog.suggested.toPlainText() == ", ".join(model.suggest_standards()))
    for name in ("rows", "new"):
        user.click(user.control("New instrument: Files…", dialog))
        user.name_file(tmp_path / f"{name}.csv")
        user.click(dialog.adapt)
        assert name == "new" or dialog.problem.text().startswith("None of the standards")
    assert [run.number for run in user.document.runs] == [1, 2]
    assert "adapted to the instrument" in user.shown("The transfer").toPlainText()
    assert user.shown("Predictions of the standards")
    user.go("Predict", "Standards' spectra")
    assert user.shown("Differences between the instruments")
    user.go("Predict", "Predictions")
    user.drop([tmp_path / "rows.csv"])
    assert_allclose(user.result.tables["predictions"], model.transfer(NEW[:12]).predict(NEW[50:]))
    user.choose("Instrument", "The model's own")
    assert user.document.run.number == 1
    assert "transfer_errors" not in user.result.tables
    user.choose("Instrument", "The instrument of new.csv")
    assert user.document.run.number == 2
