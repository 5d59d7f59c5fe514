"""This installs the last commit, without any changes made since."""

import shutil

import pytest

from tests.packaging.installed.contract import CHECKOUT, Contract, pip_install


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    folder = tmp_path_factory.mktemp("git")
    yield pip_install(f"git+{CHECKOUT.as_uri()}", folder)
    shutil.rmtree(folder)


@pytest.mark.skipif(not (CHECKOUT / ".git").exists(), reason="needs a git checkout")
class TestFromGit(Contract):
    pass
