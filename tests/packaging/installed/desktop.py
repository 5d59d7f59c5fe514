"""A screen of our own, worked from outside with mouse and keys, as a user would."""

import os
import subprocess
from contextlib import contextmanager

from tests.packaging.mocks import eventually


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def x_server():
    """Yields the name of the display, once it is ready."""
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1400x900x24"]
    with running(command, stdout=subprocess.PIPE, text=True) as server:
        yield f":{int(server.stdout.readline())}"


class Desktop:
    def __init__(self, display, program=None):
        self._variables = os.environ | {"DISPLAY": display, "LC_ALL": "C.UTF-8"}
        self._program = program

    def wait_for(self, condition, what):
        def holds():
            if self._program is not None:
                assert self._program.poll() is None, f"the program ended before {what} appeared"
            return condition()

        return eventually(holds, what)

    def turn_to(self, title, pressing=None):
        """Give the keyboard to this window. `pressing` is a key that opens it, once it is able."""

        def window():
            if found := self._xdotool("search", "--onlyvisible", "--name", title).split():
                return found[0]
            if pressing:
                self.press(pressing)
            return None

        def has_keyboard():
            self._xdotool("windowfocus", self._window)  # there is no window manager to do it
            return self._xdotool("getwindowfocus", "-f").strip() == self._window

        self._window = self.wait_for(window, f"the window {title!r}")
        self.wait_for(has_keyboard, f"the focus in {title!r}")

    def press(self, *keys):
        self._xdotool("key", "--delay", "100", *keys)

    def type(self, text):
        self._xdotool("type", text)

    def click(self, x, y):
        self._xdotool("mousemove", "--window", self._window, str(x), str(y), "click", "1")

    def _xdotool(self, *words):
        command = ["xdotool", *words]
        return subprocess.run(
            command, env=self._variables, stdout=subprocess.PIPE, text=True
        ).stdout
