import shlex
import sys
from types import SimpleNamespace

import pytest
from numpy.testing import assert_allclose

import plsgui
from plsgui.cli.main import main
from plsgui.files.copy_as_command import as_command
from plsgui.files.project.opening import open_project
from tests.analysis.transfer.instruments import FAT, NEW, OLD
from tests.files.project.made import assert_same_tables
from tests.files.reading.spectra.binary.made import spc
from tests.files.reading.spectra.test_folders import printed


@pytest.fixture
def files(tmp_path, capsys):
    tables = {"old": OLD.join(FAT)[:50], "standards": NEW[:12], "rows": NEW[50:]}
    for name, table in tables.items():
        table.to_csv(tmp_path / f"{name}.csv")
    paths = SimpleNamespace(**{name: tmp_path / f"{name}.csv" for name in tables})
    paths.project, paths.adapted = tmp_path / "m.plsproj", tmp_path / "adapted.plsproj"
    printed(capsys, "fit", paths.old, "--y", "Fat", "--components", 3, "--save", paths.project)
    return paths


def expected(components=3):
    return plsgui.fit(OLD[:50], FAT[:50], components=components).transfer(NEW[:12])


def test_the_adapted_run_is_saved_beside_the_original_and_predicts(files, capsys):
    output = printed(capsys, "transfer", files.project, files.standards, "--save", files.adapted)
    assert_allclose(output["transfer_errors"], expected().tables["transfer_errors"], rtol=1e-7)
    files.standards.unlink()
    predicted = printed(capsys, "predict", files.adapted, files.rows)
    assert_allclose(predicted["predictions"], expected().predict(NEW[50:]))
    assert "adapted to the instrument of" in predicted["summary"][0]
    assert_allclose(plsgui.load_project(files.adapted).predict(NEW[50:]), predicted["predictions"])
    first = printed(capsys, "predict", files.adapted, files.rows, "--run", 1)
    assert_allclose(
        first["predictions"], printed(capsys, "predict", files.project, files.rows)["predictions"]
    )
    assert_same_tables(
        open_project(files.adapted).runs[0].result, open_project(files.project).shown.result
    )


def test_another_count_or_a_refit_is_adapted_afresh(files, capsys):
    printed(capsys, "transfer", files.project, files.standards, "--save", files.project)
    at_two = expected(2).predict(NEW[50:])
    output = printed(capsys, "predict", files.project, files.rows, "--components", 2)
    assert_allclose(output["predictions"], at_two)
    output = printed(capsys, "fit", files.project, "--components", 2, "--predict", files.rows)
    assert_allclose(output["predictions"], at_two)


@pytest.mark.skipif(sys.platform == "win32", reason="the line is split as sh would")
def test_copy_as_command_repeats_the_transfer(files, capsys):
    first = printed(capsys, "transfer", files.project, files.standards, "--save", files.project)
    words = shlex.split(as_command(open_project(files.project).shown, files.project))
    assert_allclose(printed(capsys, *words[1:])["transfer_errors"], first["transfer_errors"])


def test_standards_may_be_folders_from_both_instruments(files, capsys, tmp_path):
    for folder, table in (("a", OLD), ("b", NEW)):
        (tmp_path / folder).mkdir()
        for name, row in table[55:65].iterrows():
            spc(tmp_path / folder / f"{name}.spc", [row.to_numpy()], 1000, 1198)
    output = printed(capsys, "transfer", files.project, tmp_path / "b", "--old", tmp_path / "a")
    model = plsgui.load_project(files.project)
    assert_allclose(output["transfer_standards"]["old"], model.predict(OLD[55:65])["Fat"], 1e-5)
    assert_allclose(output["transfer_standards"]["before"], model.predict(NEW[55:65])["Fat"], 1e-5)


def test_standards_are_suggested(files, capsys):
    assert main(["transfer", str(files.project), "--suggest", "6"]) == 0
    names = capsys.readouterr().out.split()
    assert names == plsgui.load_project(files.project).suggest_standards(6)
    assert len(set(names) & set(OLD.index[:50])) == 6


def test_the_report_tells_of_the_transfer(files, capsys, tmp_path, qapp):
    printed(capsys, "transfer", files.project, files.standards, "--out", tmp_path / "r.html")
    text = (tmp_path / "r.html").read_text("utf-8")
    assert "Differences between the instruments" in text
    assert "transferred to a second instrument" in text


def test_refusals(files, capsys, tmp_path):
    printed(capsys, "pca", files.old, "--save", tmp_path / "pca.plsproj")
    printed(capsys, "transfer", files.project, files.standards, "--save", files.adapted)
    for words, cause in (
        (["transfer", files.project], "either a file of standards or --suggest"),
        (["transfer", tmp_path / "pca.plsproj", files.standards], "has no regression"),
        (["transfer", files.project, files.rows], "None of the standards"),
        (["fit", files.adapted, "--y", "1000", "--x", "Fat"], "with the project's standards"),
        (["fit", files.adapted, "--calculator", tmp_path / "c.xlsx"], "cannot hold the transfer"),
        (["fit", files.adapted, "--out", files.standards, "--table", "fitted"], "replace the data"),
    ):
        assert main(list(map(str, words))) == 2
        assert cause in " ".join(capsys.readouterr().err.split())
