import os

from PySide6.QtTest import QTest

from plsgui.shipped import manual_folder
from tests.docs.tutorial import follow
from tests.ui.conftest import faults, user  # noqa: F401


def test_the_tutorial_can_be_followed(user, tmp_path):  # noqa: F811
    taken = []

    def picture(name):
        taken.append(path := manual_folder() / "images" / f"{name}.png")
        if os.environ.get("REMAKE_SCREENSHOTS"):
            QTest.mouseMove(user.window.statusBar())
            assert user.window.grab().save(str(path))

    user.window.resize(1280, 720)
    follow(user, tmp_path, picture)
    assert sorted(taken) == sorted(manual_folder().glob("images/*"))
