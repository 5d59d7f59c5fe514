"""How much memory is free."""

import os
from contextlib import suppress
from pathlib import Path

import numpy as np

_CONTAINER = Path("/sys/fs/cgroup")


def free_bytes() -> float:
    """Infinite where the system does not say. On macOS, all the memory that there is."""
    limits = [np.inf]
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with suppress(KeyError, ValueError, OSError):
        kilobytes = _figures(Path("/proc/meminfo"))
        limits.append(1024 * (kilobytes["MemAvailable:"] + kilobytes["SwapFree:"]))
    with suppress(KeyError, ValueError, OSError):
        most = int((_CONTAINER / "memory.max").read_text())
        limits.append(most - _figures(_CONTAINER / "memory.stat")["anon"])
    return min(limits)


def require_memory(size: int) -> None:
    """Raise MemoryError now, where the process would later be ended for want of `size` bytes."""
    if size > min(free_bytes(), np.iinfo(np.intp).max):
        raise MemoryError
    np.empty(size, np.uint8)  # Windows, and a limit on this process, refuse it here


def _figures(path: Path) -> dict[str, int]:
    return {words[0]: int(words[1]) for words in map(str.split, path.read_text().splitlines())}
