import json
import lzma
import re
import shutil
import subprocess
import sys
import tomllib

import pandas as pd
import pyreadstat
import pytest
from numpy.testing import assert_allclose

from plsgui.cli.system_packages import QT_LIBRARIES
from tests.data import example
from tests.files.reading.exchange import saved
from tests.files.reading.spectra.binary.made import opus
from tests.packaging.installed.contract import (
    AWKWARD_NAME,
    CHECKOUT,
    GASOLINE_RMSECV,
    Contract,
    Installation,
)

BUILD = [sys.executable, CHECKOUT / "packaging/launch.py", "--bundle"]
# Those that Qt offers under the GPL but not the LGPL, and two such libraries that Python can link.
GPL_ONLY = re.compile(
    "Qt6?(CanvasPainter|Charts|Coap|DataVisualization|Graphs|Grpc|HttpServer|Lottie|Mqtt"
    "|NetworkAuth|QmlCompiler|Quick3D|QuickTimeline|VirtualKeyboard|WaylandCompositor)"
    "|virtualkeyboard|libreadline|libgdbm"
)
# Qt does without these where the desktop lacks GTK or OpenGL drivers.
OPTIONAL_PLUGINS = {"libqgtk3.so", "xcbglintegrations", "wayland-graphics-integration-client"}
C_RUNTIME = re.compile(r"ld-linux|lib(c|m|dl|rt|util|pthread|gcc_s|stdc\+\+)\.so")


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bundle")
    subprocess.run([*BUILD, folder], check=True)
    moved = (folder / "plsgui").rename(folder / AWKWARD_NAME)
    yield Installation(moved, moved / "_internal/plsgui")
    shutil.rmtree(folder)


class TestBundle(Contract):
    def test_it_reads_the_files_of_matlab_r_and_spss(self, user):
        table = pd.read_csv(example("gasoline.csv"), index_col=0)
        y, x = table.pop("Octane"), table.to_numpy()
        saved.mat(user.home, True, X=x, Octane=y.to_numpy())
        # Raw bytes need the parser that is imported last of all.
        workspace = saved.rda(X=saved.r_numbers(x), Octane=saved.r_numbers(y), r=saved.ints(24, 0))
        saved.written(user.home, lzma.compress(workspace), "data.RData")
        pyreadstat.write_sav(table.add_prefix("X").join(y), user.home / "data.sav")
        for name in ("data.mat", "data.RData", "data.sav"):
            printed = user.run("plsgui", "fit", name, "--y", "Octane", "--json")
            errors = pd.DataFrame(**json.loads(printed)["tables"]["validation"])["rmsecv"]
            assert_allclose(errors.iloc[1:11], GASOLINE_RMSECV, rtol=1e-9)

    def test_it_reads_opus_files(self, user):
        (user.home / "scans").mkdir()
        for k, spectrum in enumerate(saved.spectra(3)):
            opus(user.home / f"scans/s{k}.0", spectrum)
        assert "3 spectra of absorbance" in user.run("plsgui", "inspect", "scans")

    def test_every_dependency_has_its_licence(self, installation):
        project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
        names = {re.match(r"[\w-]+", requirement)[0] for requirement in project["dependencies"]}
        licences = installation.programs / "licences"
        for name in names - {"PySide6-Essentials"} | {
            "Python",
            "narwhals",
            "pyinstaller",
            "xarray",
            "libxcb-cursor",
        }:
            texts = [path.read_bytes() for path in (licences / name).rglob("*") if path.is_file()]
            assert b"copyright" in b"".join(texts).lower(), name
        assert "LESSER GENERAL PUBLIC" in (licences / "Qt/LGPL-3.0.txt").read_text()
        assert "GNU GENERAL PUBLIC" in (licences / "Qt/GPL-3.0.txt").read_text()

    def test_qt_can_be_replaced_and_nothing_is_under_the_gpl_alone(self, installation):
        names = {path.name for path in installation.programs.rglob("*")}
        assert {"libQt6Widgets.so.6", "QtWidgets.abi3.so"} <= names
        assert list(filter(GPL_ONLY.search, names)) == []

    def test_it_needs_only_the_system_libraries_that_plsgui_can_name(self, installation):
        libraries = list(installation.programs.rglob("*.so*"))
        essential = [path for path in libraries if OPTIONAL_PLUGINS.isdisjoint(path.parts)]
        headers = subprocess.check_output(["objdump", "-p", *essential], text=True)
        needed = set(re.findall(r"NEEDED\s+(\S+)", headers)) - {path.name for path in libraries}
        assert {name for name in needed if not C_RUNTIME.match(name)} <= QT_LIBRARIES.keys()

    def test_a_folder_that_is_no_bundle_is_never_replaced(self, installation, tmp_path):
        (tmp_path / "plsgui").mkdir()
        (tmp_path / "plsgui/mine.csv").touch()
        ended = subprocess.run([*BUILD, tmp_path], capture_output=True, text=True)
        assert "is not an earlier bundle" in ended.stderr
        assert (tmp_path / "plsgui/mine.csv").exists()
