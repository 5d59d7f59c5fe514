import os
import shutil
import subprocess

from tests.data import example
from tests.packaging.installed.contract import CHECKOUT
from tests.packaging.installed.desktop import Desktop, x_server
from tests.packaging.mocks import linux_only


@linux_only
def test_the_launcher_ends_and_leaves_the_window_open(tmp_path):
    file = shutil.copy(example("wine.csv"), tmp_path / "mes rosés.csv")
    with x_server() as display:
        variables = os.environ | {"DISPLAY": display, "QT_QPA_PLATFORM": "xcb"}
        # Reading its output to the end shows that the window holds on to no console.
        command = [CHECKOUT / "packaging/start-linux.sh", file]
        subprocess.run(
            command, env=variables, cwd="/", capture_output=True, check=True, timeout=600
        )
        desktop = Desktop(display)
        desktop.turn_to("^mes ros")
        desktop.press("ctrl+q")
