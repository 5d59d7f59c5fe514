"""Whether there is memory for what a project declares."""

import re
from contextlib import suppress
from pathlib import Path

from plsgui.files.reading.limits import require_memory


def require_free_memory(size: int) -> None:
    """Raise MemoryError now. Linux would promise the memory, and kill the process on its use."""
    if size > _free_bytes():
        raise MemoryError
    require_memory(size)


def _free_bytes() -> int:
    """Where the system does not say, the trial allocation must tell."""
    with suppress(OSError):
        listing = Path("/proc/meminfo").read_text()
        if len(sizes := re.findall(r"(?:MemAvailable|SwapFree): *(\d+) kB", listing)) == 2:
            return 1024 * sum(map(int, sizes))
    return 1 << 40
