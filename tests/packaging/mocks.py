"""Stand-ins for the system's programs, in a folder that is the whole of PATH."""

import json
import shlex
import shutil
import sys
import time

import pytest

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs sh")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")

RECORD = """
import json, os, sys
with open(sys.argv[1] + ".part", "w") as file:
    json.dump(sys.argv[2:], file)
os.rename(file.name, sys.argv[1])
"""


def eventually(condition, what, seconds=300):
    """The first true value of `condition`. The limit is long, for slow and busy machines."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return value


class Programs:
    def __init__(self, folder, real=()):
        self.folder = folder
        folder.mkdir()
        for name in real:
            (folder / name).symlink_to(shutil.which(name))

    def add(self, name, then=""):
        """A program that notes its arguments, and then runs this shell text."""
        record = shlex.join([sys.executable, "-S", "-c", RECORD, str(self._record(name))])
        (self.folder / name).write_text(f'#!/bin/sh\n{record} "$@" </dev/null\n{then}\n')
        (self.folder / name).chmod(0o755)
        return self.folder / name

    def was_run(self, name):
        return self._record(name).exists()

    def arguments_of(self, name):
        eventually(lambda: self.was_run(name), name, 60)
        return json.loads(self._record(name).read_text())

    def _record(self, name):
        return self.folder / f"{name}.json"
