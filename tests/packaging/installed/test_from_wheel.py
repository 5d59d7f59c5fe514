import shutil
import subprocess
import sys

import pytest

from tests.packaging.installed.contract import CHECKOUT, Contract, pip_install


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=CHECKOUT, check=True)
    yield pip_install(*folder.glob("*.whl"), folder)
    shutil.rmtree(folder)


class TestFromWheel(Contract):
    pass
