import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QLocale

from plsgui.files import log
from plsgui.ui.application import report_faults_in
from plsgui.ui.theme import apply_theme
from plsgui.ui.window import Window
from tests.ui.user import User


@pytest.fixture
def faults(monkeypatch):
    """Every unexpected exception ends in the log. A test that expects one takes it from here."""
    found = []
    real = log.log_fault
    monkeypatch.setattr(log, "log_fault", lambda error: (found.append(error), real(error))[1])
    yield found
    if found:
        raise found[0]


@pytest.fixture
def user(qapp, qtbot, qtlog, faults, monkeypatch):
    """Fails on a logged fault, a Qt warning, or a thread left running."""
    gc.disable()  # as in the program: never on a worker thread
    QLocale.setDefault(QLocale.c())
    apply_theme("light")
    window = Window()
    monkeypatch.setattr("sys.excepthook", None)
    report_faults_in(window)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    acting = User(window, qtbot)
    yield acting
    acting.leave()
    acting.window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)
    gc.enable()
    for thread in threading.enumerate():
        if thread.name.startswith("plsgui"):
            thread.join(10)
            assert not thread.is_alive()
    # The offscreen platform remarks on what it cannot do.
    assert [r.message for r in qtlog.records if "This plugin does not" not in r.message] == []
