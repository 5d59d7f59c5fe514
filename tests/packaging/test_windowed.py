"""The entry point for icons, with no standard streams, as Windows starts it."""

import ctypes
import sys
import tempfile
from pathlib import Path
from unittest.mock import MagicMock

import pytest

from plsgui.cli import windowed
from plsgui.cli.alert import alert
from tests.data import example
from tests.packaging.mocks import Programs, posix_only


@pytest.fixture
def start(monkeypatch):
    def start(*words):
        shown = []
        with monkeypatch.context() as patch:
            patch.setattr(windowed, "alert", shown.append)
            patch.setattr(sys, "stdout", None)
            patch.setattr(sys, "stderr", None)
            return windowed.main(list(map(str, words))), shown

    return start


def test_work_that_prints_succeeds_in_silence(start, tmp_path):
    out = tmp_path / "out.xlsx"
    assert start("fit", example("wine.csv"), "--y", "Hedonic", "--out", out) == (0, [])
    assert out.exists()
    assert start("--version") == (0, [])


@pytest.mark.parametrize(("words", "cause"), [([], '"nothing"'), (["--wrong"], "--wrong")])
def test_a_refusal_is_shown(start, monkeypatch, words, cause):
    monkeypatch.setenv("QT_QPA_PLATFORM", "nothing")
    status, (message,) = start(*words)
    assert status == 2
    assert cause in message


@pytest.mark.parametrize(
    ("module", "remedy"),
    [("plsgui.cli.main", "Install it again."), ("plsgui.cli.display", "plsgui.log.")],
)
def test_a_damaged_installation_is_shown(start, monkeypatch, module, remedy):
    monkeypatch.setitem(sys.modules, module, None)
    status, (message,) = start()
    assert status == 1
    assert module in message
    assert message.endswith(remedy)


MESSAGE = 'The folder "<b>Zoë</b>" & $HOME cannot be read.'


@posix_only
@pytest.mark.parametrize(
    ("platform", "program"),
    [
        *(("linux", name) for name in ("zenity", "kdialog", "xmessage", "xdg-open")),
        ("darwin", "osascript"),
    ],
)
def test_an_alert_uses_what_the_desktop_has(tmp_path, monkeypatch, platform, program):
    programs = Programs(tmp_path / "bin")
    programs.add(program)
    monkeypatch.setenv("PATH", str(programs.folder))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(sys, "platform", platform)
    alert(MESSAGE)
    shown = programs.arguments_of(program)[-1]
    assert MESSAGE in (Path(shown).read_text("utf-8") if program == "xdg-open" else shown)


def test_an_alert_on_windows_is_a_message_box(monkeypatch):
    monkeypatch.setattr(ctypes, "windll", MagicMock(), raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    alert(MESSAGE)
    assert ctypes.windll.user32.MessageBoxW.call_args.args[1] == MESSAGE
