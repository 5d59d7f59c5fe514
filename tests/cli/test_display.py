import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import PySide6
import pytest

from plsgui.cli import display, system_packages
from plsgui.errors import InputError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="about X11 and Wayland")

OPEN_QT = """
from plsgui.cli.display import require_display
require_display()
from PySide6.QtGui import QGuiApplication
print(QGuiApplication([]).platformName())
"""
needs_xvfb = pytest.mark.skipif(not shutil.which("xvfb-run"), reason="needs Xvfb")


@pytest.fixture(autouse=True)
def no_display(monkeypatch, tmp_path):
    for variable in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.setenv(variable, "")  # so that what a test sets is undone too
        monkeypatch.delenv(variable)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))


@pytest.mark.parametrize(
    ("variable", "value", "message"),
    [
        ("DISPLAY", "", "no display.*plsgui fit"),
        ("QT_QPA_PLATFORM", "xcb", "no display.*plsgui fit"),
        ("DISPLAY", "nonsense", "named by DISPLAY, cannot be reached.*plsgui fit"),
        ("WAYLAND_DISPLAY", "gone", "named by WAYLAND_DISPLAY, cannot be reached"),
        ("QT_QPA_PLATFORM", "cocoa", 'names "cocoa".*xcb'),
        ("QT_QPA_PLATFORM", "eglfs", 'names "eglfs"'),
        ("QT_QPA_PLATFORM", ";", 'names ";"'),
    ],
)
def test_what_would_abort_qt_is_refused(monkeypatch, variable, value, message):
    monkeypatch.setenv(variable, value)
    with pytest.raises(InputError, match=message):
        display.require_display()


@pytest.mark.parametrize("platform", ["offscreen", "Offscreen:option", "xcb;eglfs;offscreen"])
def test_offscreen_needs_no_display(monkeypatch, platform):
    monkeypatch.setenv("QT_QPA_PLATFORM", platform)
    display.require_display()
    assert os.environ["QT_QPA_PLATFORM"] == platform.split(";")[-1]


@needs_xvfb
def test_an_x_server_that_turns_us_away_is_reported(tmp_path):
    command = [
        "xvfb-run",
        "-a",
        "env",
        f"XAUTHORITY={tmp_path}/none",
        sys.executable,
        "-c",
        OPEN_QT,
    ]
    run = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert "named by DISPLAY, cannot be reached" in run.stdout


@needs_xvfb
def test_a_live_x_server_is_used_when_wayland_is_gone(monkeypatch):
    monkeypatch.setenv("WAYLAND_DISPLAY", "gone")
    command = ["xvfb-run", "-a", sys.executable, "-c", OPEN_QT]
    assert subprocess.check_output(command, text=True).split()[-1] == "xcb"


@pytest.mark.parametrize(
    ("has_apt", "remedy"),
    [
        (True, "sudo apt-get update && sudo apt-get install -y --no-install-recommends libegl1"),
        (False, "these Debian packages: libegl1"),
    ],
)
def test_a_missing_library_is_named_with_its_remedy(monkeypatch, has_apt, remedy):
    def load_without_egl(name):
        if "libEGL" in name or "libqoffscreen" in name:
            raise OSError("libEGL.so.1: cannot open shared object file")

    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    monkeypatch.setattr("ctypes.CDLL", load_without_egl)
    monkeypatch.setattr(system_packages, "is_root", lambda: False)
    monkeypatch.setattr(system_packages, "has_apt", lambda: has_apt)
    with pytest.raises(InputError, match="system libraries") as refusal:
        display.require_display()
    assert refusal.value.remedy.endswith(remedy)


def test_the_listed_libraries_bring_in_all_that_qt_links():
    def linked(*files):
        report = subprocess.check_output(["ldd", *files], text=True)
        return dict(re.findall(r"(\S+) => (.+?)(?: \(0x\w+\))?$", report, re.MULTILINE))

    qt = Path(PySide6.__file__).parent / "Qt"
    needed = linked(*(qt / f"plugins/platforms/libq{name}.so" for name in ("xcb", "wayland")))
    listed = {name: path for name, path in needed.items() if name in system_packages.QT_LIBRARIES}
    from_system = {name for name, path in needed.items() if not path.startswith(str(qt))}
    runtimes = {"libstdc++", "libgcc_s", "libm", "libdl", "libpthread", "librt"}
    unlisted = from_system - listed.keys() - linked(*listed.values()).keys()
    assert {name.partition(".")[0] for name in unlisted} <= runtimes
