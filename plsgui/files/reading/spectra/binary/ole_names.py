"""The names inside an OLE container, which tell an instrument's file from a workbook. Light."""

import struct
from contextlib import suppress
from pathlib import Path

_MARK = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_MOST_SECTORS = 64  # the telling names come early, and a damaged chain may form a ring


def ole_names(path: Path, start: bytes) -> set[str]:
    """The first names of streams and storages; none for any other kind of file."""
    names: set[str] = set()
    if not start.startswith(_MARK):
        return names
    with suppress(OSError, IndexError, struct.error), path.open("rb") as file:
        shift, sector = struct.unpack_from("<H16xI", start, 30)
        size = 4096 if shift == 12 else 512
        tables = struct.unpack_from("<109I", start, 76)  # the sectors that hold the chains
        for _ in range(_MOST_SECTORS):
            table = tables[sector // (size // 4)]  # the mark of a chain's end is out of range
            file.seek((sector + 1) * size)
            for (name,) in struct.iter_unpack("64s64x", file.read(size)):
                names.add(name.decode("utf-16-le", "replace").partition("\0")[0])
            file.seek((table + 1) * size + 4 * sector % size)
            (sector,) = struct.unpack("<I", file.read(4))
    return names
