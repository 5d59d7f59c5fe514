"""The launcher as a user runs it, on a small checkout whose one dependency is a local wheel."""

import ast
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

CHECKOUT = Path(__file__).resolve().parents[2]
LAUNCHER = CHECKOUT / "packaging" / "launch.py"
ECHO = """
import json, os, sys, tiny
print(json.dumps([sys.argv[1:], os.getcwd(), sys.stdin.read()]))
sys.exit(3)
"""


def make_checkout(folder):
    shutil.copytree(CHECKOUT / "packaging", folder / "packaging")
    shutil.copytree(CHECKOUT / "plsgui", folder / "plsgui")
    (folder / "plsgui" / "__main__.py").write_text(ECHO)
    (folder / "pyproject.toml").write_text(
        '[project]\ndependencies = ["tiny"]\noptional-dependencies = {}\n'
    )


def make_wheel(folder):
    with ZipFile(folder / "tiny-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("tiny.py", "")
        wheel.writestr("tiny-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: tiny\nVersion: 1")
        wheel.writestr("tiny-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        wheel.writestr("tiny-1.dist-info/RECORD", "")


def test_two_first_launches_install_once_and_later_ones_say_nothing(tmp_path):
    checkout = tmp_path / "my études"
    make_checkout(checkout)
    make_wheel(tmp_path)
    (tmp_path / "tiny.py").write_text("raise SystemExit('imported from the working folder')")
    arguments = ["fit", "a b.csv", "--test", "set=1"]

    def start():
        return subprocess.Popen(
            # -S hides installed packages, which the launcher must do without.
            [sys.executable, "-S", checkout / "packaging" / "launch.py", *arguments],
            cwd=tmp_path,
            env={**os.environ, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": tmp_path.as_uri()},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )

    def progress_of(process):
        output, progress = process.communicate(b"typed")
        assert process.returncode == 3, progress
        assert json.loads(output) == [arguments, str(tmp_path), "typed"]
        return progress

    assert b"".join(map(progress_of, [start(), start()])).count(b"Setting up") == 1
    assert progress_of(start()) == b""


def test_an_old_python_gets_a_plain_message():
    ast.parse(LAUNCHER.read_bytes(), feature_version=(3, 6))
    script = (
        "import runpy, sys; sys.version_info = (3, 8, 0); "
        "runpy.run_path(sys.argv[1], run_name='__main__')"
    )
    run = subprocess.run([sys.executable, "-c", script, LAUNCHER], capture_output=True, text=True)
    assert run.returncode == 1
    assert run.stderr.startswith("plsgui needs Python 3.11 or later, and this is Python 3.8.")
