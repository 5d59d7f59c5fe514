import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

CHECKOUT = Path(__file__).resolve().parents[2]


def test_the_wheel_holds_the_resources_inside_the_package(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=CHECKOUT, check=True)
    (wheel,) = tmp_path.glob("*.whl")
    with ZipFile(wheel) as archive:
        archive.extractall(tmp_path)
        names = set(archive.namelist())
    resources = [path for path in (CHECKOUT / "resources").rglob("[!.]*") if path.is_file()]
    assert {f"plsgui/{path.relative_to(CHECKOUT).as_posix()}" for path in resources} <= names

    # -S keeps the checkout's own copy of the package out of reach.
    script = "from plsgui.shipped import resource; print(resource('examples', 'iris.csv'))"
    found = subprocess.check_output([sys.executable, "-S", "-c", script], cwd=tmp_path, text=True)
    assert (tmp_path / "plsgui/resources/examples/iris.csv").samefile(found.strip())
