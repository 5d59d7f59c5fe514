"""The log of unexpected faults."""

import platform
import traceback
from datetime import datetime
from pathlib import Path

import platformdirs

from plsgui import __version__

_LARGEST_LOG = 1 << 20


def log_path() -> Path:
    return platformdirs.user_log_path("plsgui", appauthor=False) / "plsgui.log"


def log_fault(error: BaseException) -> str:
    """Write the traceback to the log, and return what to tell the user."""
    if isinstance(error, MemoryError):
        return "There is not enough memory for this. Close other programs, or use less data."
    cause = f"Something went wrong inside plsgui ({type(error).__name__}: {error})."
    path = log_path()
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} plsgui {__version__} on {platform.platform()}\n"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _LARGEST_LOG:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.writelines([heading, *traceback.format_exception(error), "\n"])
    except OSError:
        return f"{cause} The details could not be written to {path}."
    return f"{cause} When you report it, please attach {path}."
