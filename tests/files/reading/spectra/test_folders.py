"""A folder of an instrument's files as one table."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import plsgui
from plsgui.analysis.spectrum import Headers
from plsgui.cli.main import main
from plsgui.errors import InputError
from plsgui.files.project.opening import open_project
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.reader import read_file
from plsgui.files.reading.spectra.axis_names import axis_names
from plsgui.files.source import Source
from plsgui.progress import Cancelled, watching
from tests.files.reading.spectra.binary.made import asd, opus, perkinelmer
from tests.files.reading.spectra.folders import AXIS, fat_of, lab_sheet, scans_in, spectrum

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def printed(capsys, *words):
    assert main([*map(str, words), "--json"]) == 0
    output = json.loads(capsys.readouterr().out)
    return output | {key: pd.DataFrame(**own) for key, own in output["tables"].items()}


def notes_of(path, **options):
    return " ".join(read_file(path, ReadOptions(**options)).dataset.notes)


def test_each_file_is_a_row_in_counting_order_under_the_axis(tmp_path):
    made = scans_in(tmp_path)
    frame = plsgui.read_table(tmp_path)
    assert list(frame.index) == list(made)
    assert_array_equal(frame, list(made.values()))
    assert_allclose(frame.columns.astype(float), AXIS, rtol=1e-9)
    (found,) = Headers.of(read_file(tmp_path).dataset).spectra
    assert (found.title, found.signal) == ("Wavenumber (cm⁻¹)", "absorbance")


def test_rows_from_inner_folders_are_named_by_their_paths(tmp_path):
    for day in "ab":
        scans_in(tmp_path / "raw" / day, [1], 1)
    scans_in(tmp_path / ".trash", [2], 1)
    assert list(plsgui.read_table(tmp_path).index) == ["a/S1.0", "b/S1.0"]


def test_damaged_and_other_files_are_listed_and_stop_nothing(tmp_path):
    made = scans_in(tmp_path, repeats=1)
    (tmp_path / "S3.0").write_bytes((tmp_path / "S3.0").read_bytes()[:700])
    (tmp_path / "S4.0").write_bytes(b"")
    (tmp_path / "photo.png").write_bytes(b"\x89PNG....")
    assert list(plsgui.read_table(tmp_path).index) == [
        n for n in made if n[1:] not in ("3.0", "4.0")
    ]
    notes = notes_of(tmp_path)
    assert 'Left out 2 files that cannot be read: "S3.0" and "S4.0".' in notes
    assert "S4.0 is empty." in notes
    assert 'There is no spectrum in 1 file: "photo.png".' in notes


def test_a_folder_of_damaged_files_gives_the_cause(tmp_path):
    (tmp_path / "a.0").write_bytes(b"")
    with pytest.raises(InputError, match=r"No spectrum in .* can be read\. a\.0 is empty"):
        read_file(tmp_path)


def test_formats_may_be_mixed(tmp_path):
    opus(tmp_path / "a.0", spectrum(2), AXIS[0], AXIS[-1])
    perkinelmer(tmp_path / "b.sp", spectrum(3), AXIS[0], AXIS[-1])
    assert_array_equal(plsgui.read_table(tmp_path), [spectrum(2), spectrum(3)])


def test_other_axes_are_interpolated_onto_the_commonest_over_the_overlap(tmp_path):
    scans_in(tmp_path, [1, 2], 1)
    other = np.linspace(507, 3803, 300)  # rising, finer and shorter
    opus(tmp_path / "S3.0", spectrum(5, axis=other), other[0], other[-1])
    frame, kept = plsgui.read_table(tmp_path), (AXIS > 507) & (AXIS < 3803)
    assert_allclose(frame.columns.astype(float), AXIS[kept])
    assert_array_equal(frame.loc["S1.0"], spectrum(fat_of(1), 10)[kept])
    assert_allclose(frame.loc["S3.0"], np.interp(AXIS[kept], other, spectrum(5, axis=other)))
    notes = notes_of(tmp_path)
    assert '1 spectrum was interpolated linearly onto that of "S1.0": "S3.0"' in notes
    assert 'is kept, 3800 to 520.0. It is limited by "S3.0".' in notes


def test_axes_that_do_not_overlap_or_differ_in_unit_are_refused_by_name(tmp_path):
    opus(tmp_path / "a.0", spectrum(2), 4000, 420)
    opus(tmp_path / "b.0", spectrum(2), 12000, 4100)
    with pytest.raises(InputError, match=r'no range in common: "b\.0" runs from 12000 to 4100'):
        read_file(tmp_path)
    opus(tmp_path / "b.0", spectrum(2), 2500, 1100, DXU="MI")
    with pytest.raises(InputError, match=r'Wavenumber .* in "a\.0"; Wavelength .* in "b\.0"'):
        read_file(tmp_path)


def test_mixed_signals_are_refused_by_name_and_the_remedy_works(tmp_path):
    white = np.full(50, 4.0)
    for name in "ab":
        asd(tmp_path / f"{name}.asd", np.arange(50.0), white)
    asd(tmp_path / "c.asd", np.arange(50.0), white, taken=False, data_type=0)
    with pytest.raises(InputError, match=r'reflectance in "a\.asd" and "b\.asd"; counts in "c'):
        read_file(tmp_path)
    assert_array_equal(plsgui.read_table(tmp_path, "Reflectance"), [np.arange(50) / 4] * 2)
    assert 'no signal "reflectance": "c.asd"' in notes_of(tmp_path, sheet="reflectance")
    assert_array_equal(plsgui.read_table(tmp_path, "sample counts"), [np.arange(50)] * 3)
    with pytest.raises(InputError, match='no signal named "dark"'):
        plsgui.read_table(tmp_path, "dark")


def test_reading_again_as_decided_gives_the_same(tmp_path):
    scans_in(tmp_path, sample=np.arange(180))
    lab_sheet(tmp_path / "lab.csv")
    first = read_file(tmp_path, wants_sheet=lambda *_: True)
    again = read_file(tmp_path, first.decided).dataset
    assert again.names == first.dataset.names
    assert_array_equal(again.numbers, first.dataset.numbers)


def test_bare_columns_are_spectra_only_among_their_like(tmp_path):
    x = np.linspace(100, 160, 30)
    for number in range(3):
        np.savetxt(tmp_path / f"{number}.txt", np.c_[x, np.sin(x + number)])
    assert_allclose(plsgui.read_table(tmp_path), np.sin(x + np.arange(3)[:, None]))
    assert Source.from_files(sorted(tmp_path.iterdir())).options.joins == ()
    assert len(Source.from_files(sorted(tmp_path.iterdir())[:2]).options.joins) == 1
    made = scans_in(tmp_path, repeats=1)
    assert list(plsgui.read_table(tmp_path).index) == list(made)


def test_a_lone_export_is_a_table_for_a_command_that_names_its_columns(tmp_path, capsys):
    np.savetxt(tmp_path / "scan.csv", np.c_[AXIS, spectrum(3)], delimiter=",")
    assert plsgui.read_table(tmp_path / "scan.csv").shape == (1, 180)
    assert plsgui.read_table(tmp_path / "scan.csv", transpose=False).shape == (180, 2)
    assert len(printed(capsys, "fit", tmp_path / "scan.csv", "--y", "Column B")["fitted"]) == 180


def test_a_position_that_recurs_keeps_its_value_under_a_name_of_its_own():
    assert axis_names(np.array([970, 970.5, 970, 970.5, 970, -0.0])) == (
        *("970", "970.5", "970.0", "970.50", "970.00", "0"),
    )


def test_reading_reports_each_file_and_can_be_cancelled(tmp_path):
    scans_in(tmp_path)
    seen = []

    def watcher(stage, done, total):
        seen.append((done, total))
        if done == 5:
            raise Cancelled

    with watching(watcher), pytest.raises(Cancelled):
        read_file(tmp_path)
    assert seen[-1] == (5, 24)


def test_a_sheet_in_the_folder_is_offered_and_joined_for_a_response(tmp_path, capsys):
    scans_in(tmp_path / "spectra")
    lab_sheet(tmp_path / "lab.csv", range(1, 20))
    assert '"lab.csv" lies in the folder, and has rows for 24 of 24' in notes_of(tmp_path)
    assert "Fat" not in plsgui.read_table(tmp_path)
    for out in ("results", "results.xlsx"):  # which name every file too
        assert main(["pca", str(tmp_path), "--out", str(tmp_path / out)]) == 0
    capsys.readouterr()
    assert '"lab.csv" lies in the folder' in notes_of(tmp_path)
    output = printed(capsys, "fit", tmp_path, "--y", "Fat")
    assert_allclose(
        output["fitted"]["Fat"], np.repeat(list(map(fat_of, range(1, 13))), 2), atol=0.1
    )


def test_scans_of_a_sample_stay_in_one_fold_unless_told(tmp_path, capsys):
    scans_in(tmp_path)
    fit = ("fit", tmp_path, "--join", lab_sheet(tmp_path / "lab.csv"), "--y", "Fat")
    by_default = printed(capsys, *fit)
    assert_allclose(
        by_default["validation"], printed(capsys, *fit, "--cv", "group:Sample")["validation"]
    )
    assert any("24 rows are repeated scans of 12 samples" in note for note in by_default["notes"])
    assert any("The folds split them" in n for n in printed(capsys, *fit, "--cv", "loo")["notes"])
    tested = printed(capsys, *fit, "--split", "random:0.3")["test_predicted"].index
    assert set(pd.Series([name[:-2] for name in tested]).value_counts()) == {2}


def test_endings_that_count_through_all_samples_mark_no_repeats(tmp_path):
    scans_in(tmp_path, [1], 20)
    assert not read_file(tmp_path).dataset.has_repeated_scans


def test_scans_can_be_averaged(tmp_path):
    made = np.array(list(scans_in(tmp_path, repeats=3).values()))
    frame = plsgui.read_table(tmp_path, join=lab_sheet(tmp_path / "lab.csv"), average_scans=True)
    assert list(frame.index) == [f"S{number}" for number in range(1, 13)]
    assert_allclose(frame.iloc[:, :180], made.reshape(12, 3, -1).mean(axis=1), rtol=1e-14)
    assert list(frame["Fat"]) == list(map(fat_of, range(1, 13)))


def test_rows_that_share_an_id_are_averaged_and_nothing_is_passed_over(tmp_path):
    path = tmp_path / "t.csv"
    path.write_text("ID,a,b,Day\nA,1,,Mon\nA,2,4,Tue\nB,5,<1,Mon\nB,7,3,Mon\nC,9,8,Tue\n")
    data = read_file(path, ReadOptions(id_column="ID", average_scans=True)).dataset
    assert_array_equal(data.numbers[:, 1:3], [[1.5, 4], [6, np.nan], [9, 8]])
    assert list(data.texts[3]) == ["", "Mon", "Tue"]
    assert [(place, cell.text) for place, cell in data.unreadable.items()] == [((1, 2), "<1")]
    assert 'differ in "Day"' in " ".join(data.notes)


def test_a_model_predicts_a_folder_from_its_own_signal_and_refuses_another(tmp_path, capsys):
    for folder, numbers in (("old", range(1, 13)), ("new", [20, 21, 22])):
        (tmp_path / folder).mkdir()
        for n in numbers:
            opus(
                tmp_path / folder / f"S{n}.0",
                spectrum(9),
                4000,
                420,
                earlier=spectrum(fat_of(n), n),
            )
        lab_sheet(tmp_path / folder / "lab.csv", numbers)
    project = tmp_path / "m.plsproj"
    printed(
        capsys,
        "fit",
        tmp_path / "old",
        "--y",
        "Fat",
        "--sheet",
        "absorbance, earlier",
        "--save",
        project,
    )
    output = printed(capsys, "predict", project, tmp_path / "new")
    assert_allclose(output["predictions"]["Fat"], list(map(fat_of, [20, 21, 22])), atol=0.1)
    assert "response_statistics" in output  # from the sheet in the folder
    perkinelmer(tmp_path / "t.sp", spectrum(3) * 100, 4000, 420, units=("cm-1", "%T"))
    perkinelmer(tmp_path / "nm.sp", spectrum(3), 4000, 420, units=("nm", "A"))
    for file, cause in (("t.sp", "transmittance (%), not of absorbance"), ("nm.sp", "new axis")):
        assert main(["predict", str(project), str(tmp_path / file)]) == 2
        assert cause in " ".join(capsys.readouterr().err.split())


def test_a_project_keeps_the_axis_the_signal_and_the_samples(tmp_path, capsys):
    scans_in(tmp_path / "a", sample=np.arange(180))
    lab_sheet(tmp_path / "a" / "lab.csv")
    printed(capsys, "fit", tmp_path / "a", "--y", "Fat", "--save", tmp_path / "m.plsproj")
    draft = open_project(tmp_path / "m.plsproj").draft
    saved, fresh = draft.request.dataset, draft.source.read().dataset
    assert (saved.names, saved.recordings) == (fresh.names, fresh.recordings)
    assert list(saved.samples) == [f"S{n}" for n in range(1, 13) for _ in "ab"]
    assert draft.reading.signal == "absorbance"


def test_absorbance_is_offered_for_reflectance_and_never_applied_unasked(tmp_path, capsys):
    for n in range(1, 13):
        asd(tmp_path / f"S{n}.asd", 10 ** -spectrum(fat_of(n), n), np.ones(180))
    fit = ("fit", tmp_path, "--join", lab_sheet(tmp_path / "lab.csv"), "--y", "Fat")

    def offers(*more):
        return [n for n in printed(capsys, *fit, *more)["notes"] if "are used as stored" in n]

    assert "--preprocess absorbance" in offers()[0]
    assert offers("--preprocess", "absorbance") == []
    assert_array_equal(plsgui.read_table(tmp_path).iloc[0], 10 ** -spectrum(fat_of(1), 1))


def test_few_samples_are_counted_as_samples_and_not_as_scans(tmp_path, capsys):
    def summary(samples):
        scans_in(tmp_path, range(1, samples + 1))
        lab_sheet(tmp_path / "lab.csv", range(1, samples + 1))
        fit = ("fit", tmp_path, "--y", "Fat")
        return " ".join(printed(capsys, *fit)["summary"])

    assert "With only 12 samples" in summary(12)
    assert "With only" not in summary(20)
