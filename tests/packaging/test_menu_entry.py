"""The menu entry, as judged by the desktop's own tools."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from plsgui.cli.menu_entry import menu_command
from tests.packaging.mocks import Programs, linux_only

CHECKOUT = Path(__file__).resolve().parents[2]
TOOLS = ("desktop-file-validate", "update-desktop-database", "update-mime-database", "gio")
pytestmark = [
    linux_only,
    pytest.mark.skipif(
        not all(map(shutil.which, TOOLS)),
        reason="needs desktop-file-utils, shared-mime-info and libglib2.0-bin",
    ),
]


@pytest.fixture
def data():
    return Path(os.environ["XDG_DATA_HOME"])


def output_of(*command):
    return subprocess.check_output(command, stderr=subprocess.STDOUT, text=True)


@pytest.mark.parametrize("name", ["my études", "a\"b'c`d$e\\f;g&(h)\ti", "100%f =sure"])
def test_a_project_opens_with_the_program_wherever_it_is(tmp_path, data, name):
    programs = Programs(tmp_path / name)
    program = programs.add("program")
    assert menu_command(["add"], [str(program), name]) == 0
    assert output_of("desktop-file-validate", data / "applications/plsgui.desktop") == ""
    project = tmp_path / "blé dur.plsproj"
    with ZipFile(project, "w") as archive:
        archive.writestr("any", "")
    subprocess.run(["gio", "open", project], check=True)
    assert programs.arguments_of("program") == [name, str(project)]


def test_a_checkout_adds_and_removes_it_with_nothing_installed(data):
    menu = [sys.executable, "-S", CHECKOUT / "packaging/launch.py", "--menu"]
    assert "is in your menu" in output_of(*menu, "add")
    assert "start-linux.sh" in (data / "applications/plsgui.desktop").read_text("utf-8")
    icon = data / "icons/hicolor/scalable/apps/plsgui.svg"
    assert icon.read_bytes() == (CHECKOUT / "resources/icon.svg").read_bytes()

    assert "no longer" in output_of(*menu, "remove")
    files = [path for path in data.rglob("*") if path.is_file()]
    assert [path for path in files if b"plsgui" in path.name.encode() + path.read_bytes()] == []
    assert "was not in your menu" in output_of(*menu, "remove")


def test_a_desktop_without_the_indexers_is_told_what_to_install(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert menu_command(["add"], ["program"]) == 0
    assert "install shared-mime-info and desktop-file-utils" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "program", "cause"),
    [([], "a", "add or remove"), (["ad"], "a", "add or remove"), (["add"], "\udce9", "UTF-8")],
)
def test_a_refusal_writes_nothing(data, capsys, words, program, cause):
    assert menu_command(words, [program]) == 2
    assert cause in capsys.readouterr().err
    assert not data.exists()


def test_a_folder_that_cannot_be_written_is_named(data, capsys):
    data.touch()
    assert menu_command(["add"], ["program"]) == 2
    assert str(data) in capsys.readouterr().err
