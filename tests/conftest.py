import os

import platformdirs
import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def private_folders(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own preferences, log or autosaves."""
    home = tmp_path_factory.mktemp("home")
    for kind in ("config", "log", "data", "state"):
        monkeypatch.setattr(
            platformdirs, f"user_{kind}_path", lambda *_, kind=kind, **__: home / kind
        )
        monkeypatch.setenv(f"XDG_{kind.upper()}_HOME", str(home / kind))
