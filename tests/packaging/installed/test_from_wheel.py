import shutil
import subprocess
import sys

import pytest

from tests.packaging.installed.contract import CHECKOUT, Contract, pip_install


class TestFromWheel(Contract):
    @pytest.fixture(scope="class")
    def installation(self, tmp_path_factory):
        folder = tmp_path_factory.mktemp("wheel")
        build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
        subprocess.run(build, cwd=CHECKOUT, check=True)
        yield pip_install(*folder.glob("*.whl"), folder)
        shutil.rmtree(folder)
