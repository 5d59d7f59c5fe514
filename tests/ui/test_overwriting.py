"""Nothing is written over a file that data or new rows came from."""

import pytest
from PySide6.QtWidgets import QApplication, QFileDialog

from plsgui.cli.main import main
from tests.data import example, example_frame


def new_rows(path):
    frame = example_frame("gasoline.csv")[:5]
    frame.to_excel(path) if path.suffix == ".xlsx" else frame.to_csv(path)
    return path.read_bytes()


def predict(user, path):
    user.go("Predict")
    user.space.results.widget.open_paths([path])
    user.wait()


def write(user, command, path, form=None):
    user.command(command)
    if command == "save_plot":
        user.click(user.control("Save as…", QApplication.activeModalWidget()))
    QApplication.activeModalWidget().setOption(QFileDialog.Option.DontConfirmOverwrite)
    user.name_file(path, form)


def test_no_command_writes_over_the_new_rows_of_any_run(user, faults, tmp_path):
    """The content decides how a file is read, so rows can lie in a file of any name."""
    cases = [
        ("export", "a.xlsx", None),
        ("calculator", "b.xlsx", None),
        ("report", "c.html", "Web"),
        ("save_plot", "d.svg", "SVG"),
        ("save_as", "e.plsproj", None),
    ]
    user.open_example("Gasoline")
    user.run()
    before = {name: new_rows(tmp_path / name) for _, name, _ in cases}
    for count, name in enumerate(before, 3):
        predict(user, tmp_path / name)
        user.type_in_cell(user.control("New rows"), 0, 2, "0.5")
        user.document.run_with("change of settings", {"max_components": count})
        user.wait()
    write(user, "save_as", tmp_path / "work.plsproj")
    user.open(tmp_path / "work.plsproj")
    user.go("Predict", "Plot")
    for command, name, form in cases:
        user.window.workers.messages.clear()
        write(user, command, tmp_path / name, form)
        assert f'"{name}" would replace your data' in user.banner
        assert (tmp_path / name).read_bytes() == before[name]


def test_nor_over_new_rows_that_undo_brings_back(user, tmp_path):
    before = new_rows(path := tmp_path / "new.xlsx")
    user.open_example("Gasoline")
    user.run()
    predict(user, path)
    user.click(user.control("Clear", user.space.results.widget))
    write(user, "export", path)
    assert "would replace your data" in user.banner
    assert path.read_bytes() == before


@pytest.mark.parametrize("name", ["new.xlsx", "out/predictions.csv"])
def test_the_command_line_remembers_the_new_rows_of_a_project(tmp_path, monkeypatch, capsys, name):
    (tmp_path / "out").mkdir()
    before = new_rows(path := tmp_path / name)
    data, project = str(example("gasoline.csv")), str(tmp_path / "a.plsproj")
    monkeypatch.chdir(tmp_path)
    assert main(["fit", data, "--y", "Octane", "--predict", name, "--save", project]) == 0
    monkeypatch.chdir(tmp_path / "out")
    out = str(path if path.suffix == ".xlsx" else path.parent)
    for words in (
        ["fit", project, "--out", out],
        ["fit", project, "--calculator", str(path)],
        ["predict", project, data, "--out", out],
    ):
        assert main(words) != 0
        assert "would replace the data" in capsys.readouterr().err
    assert path.read_bytes() == before
