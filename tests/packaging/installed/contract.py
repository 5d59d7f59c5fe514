"""What plsgui must do however it was installed, far from the checkout and its environment."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from sklearn.cross_decomposition import PLSRegression

from tests.data import example
from tests.packaging.installed.desktop import Desktop, running, x_server
from tests.packaging.mocks import Programs, linux_only
from tests.references.figures import figures

CHECKOUT = Path(__file__).resolve().parents[3]
AWKWARD_NAME = "my études"
GASOLINE_RMSECV = figures("r-pls.json")["gasoline_centred_loo"]["rmsecv_by_response"][0]
# Any row of the list of columns will do, so that the test outlasts changes of layout.
IN_THE_LIST_OF_COLUMNS = (60, 250)


@dataclass(frozen=True)
class Installation:
    programs: Path
    package: Path


def pip_install(requirement, folder):
    """Into a new environment, with the dependencies that the package itself declares."""
    venv = folder / AWKWARD_NAME
    subprocess.run([sys.executable, "-m", "venv", venv], check=True)
    pip = [venv / "bin/python", "-I", "-m", "pip", "install", "--quiet", "--no-compile"]
    subprocess.run([*pip, requirement], cwd=folder, check=True)
    (package,) = venv.glob("lib/python*/site-packages/plsgui")
    return Installation(venv / "bin", package)


class User:
    """Has an empty home, and no Python on PATH."""

    def __init__(self, installation, home):
        self._programs = installation.programs
        self.home = home
        self.path = Programs(home / "bin")
        self._variables = {"HOME": str(home), "PATH": str(self.path.folder), "LANG": "C.UTF-8"}
        self._variables["OPENBLAS_NUM_THREADS"] = os.environ.get("OPENBLAS_NUM_THREADS", "1")

    def run(self, program, *words, status=0):
        ended = subprocess.run(
            [self._programs / program, *words],
            env=self._variables,
            cwd=self.home,
            capture_output=True,
            encoding="utf-8",
        )
        assert ended.returncode == status, ended.stderr
        return ended.stdout

    @contextmanager
    def window(self, *words):
        command = [self._programs / "plsgui-window", *words]
        with x_server() as display:
            variables = self._variables | {"DISPLAY": display}
            with running(command, env=variables, cwd=self.home) as program:
                try:
                    yield Desktop(display, program)
                finally:
                    # A fault inside the window, such as a missing module, goes only to the log.
                    assert [log.read_text() for log in self.home.rglob("plsgui.log")] == []

    def run_and_export(self, desktop):
        workbook = self.home / "exported.xlsx"
        desktop.press("ctrl+r")
        desktop.turn_to("^Export", pressing="ctrl+e")
        desktop.press("ctrl+a")
        desktop.type(str(workbook))
        desktop.press("Return")
        desktop.wait_for(workbook.exists, "the exported workbook")
        return pd.read_excel(workbook, sheet_name=None, index_col=0, engine="openpyxl")


@linux_only
class Contract:
    """A subclass's module supplies the fixture `installation`."""

    @pytest.fixture
    def user(self, installation, tmp_path):
        return User(installation, tmp_path)

    def test_the_window_opens_a_workbook_fits_and_exports(self, user):
        random = np.random.default_rng(0)
        numbers = random.normal(size=(40, 3)) @ random.normal(size=(3, 26))
        names = [f"Property {letter}" for letter in "abcdefghijklmnopqrstuvwxyz"]
        data = pd.DataFrame(numbers + 0.3 * random.normal(size=(40, 26)), columns=names)
        data.to_excel(user.home / "blé dur.xlsx", index=False)

        with user.window("blé dur.xlsx") as desktop:
            desktop.turn_to("dur.xlsx")
            desktop.click(*IN_THE_LIST_OF_COLUMNS)
            desktop.press("ctrl+2")  # makes it the response
            tables = user.run_and_export(desktop)

        (response,) = tables["fitted"].columns
        x, y = data.drop(columns=response), data[response]
        errors = [y - PLSRegression(count).fit(x, y).predict(x) for count in (1, 2, 3)]
        expected = np.sqrt(np.square(errors).mean(axis=1))
        assert_allclose(tables["validation"]["rmsec"].loc[1:3], expected, rtol=1e-9)

    def test_the_window_opens_an_example_and_the_manual(self, user):
        with user.window() as desktop:
            desktop.turn_to("^plsgui$")
            desktop.press("alt+f", "x", "Return")
            desktop.turn_to("gasoline.csv")
            tables = user.run_and_export(desktop)
            desktop.turn_to("gasoline.csv")
            desktop.turn_to("Manual", pressing="F1")
        assert_allclose(tables["validation"]["rmsecv"].loc[1:10], GASOLINE_RMSECV, rtol=1e-9)

    def test_the_command_line_fits(self, user):
        shutil.copy(example("gasoline.csv"), user.home)
        fit = ["plsgui", "fit", "gasoline.csv", "--y", "Octane"]
        table = json.loads(user.run(*fit, "--json"))["tables"]["validation"]
        assert_allclose(pd.DataFrame(**table)["rmsecv"].iloc[1:11], GASOLINE_RMSECV, rtol=1e-9)
        user.run(*fit[:-1], "Cetane", status=2)

    def test_the_command_line_reports_saves_and_predicts(self, user):
        shutil.copy(example("gasoline.csv"), user.home)
        reference = figures("r-pls.json")["gasoline_centred_loo"]
        model = ["--y", "Octane", "--components", str(reference["components"])]
        user.run("plsgui", "fit", "gasoline.csv", *model, "--out", "a.pdf", "--save", "a.plsproj")
        assert b"Octane" in subprocess.check_output(["pdftotext", user.home / "a.pdf", "-"])
        printed = user.run("plsgui", "predict", "a.plsproj", "gasoline.csv", "--json")
        predicted = json.loads(printed)["tables"]["predictions"]["data"]
        assert_allclose(predicted[:3], reference["fitted_first_rows"], rtol=1e-9)

    def test_a_failure_to_start_is_shown(self, user):
        user.path.add("zenity")
        user.run("plsgui-window", status=2)
        assert "There is no display" in user.path.arguments_of("zenity")[-1]

    def test_the_menu_entry_starts_this_installation(self, user, installation):
        user.run("plsgui-window", "--menu", "add")
        entry = user.home / ".local/share/applications/plsgui.desktop"
        assert subprocess.check_output(["desktop-file-validate", entry]) == b""
        assert f'Exec="{installation.programs}/' in entry.read_text("utf-8")
        user.run("plsgui-window", "--menu", "remove")
        assert not entry.exists()

    @pytest.mark.parametrize("name", ["docs", "resources"])
    def test_every_shipped_file_is_there(self, installation, name):
        def listing(parent):
            return {path.relative_to(parent) for path in (parent / name).rglob("[!.]*")}

        assert listing(installation.package) == listing(CHECKOUT)
