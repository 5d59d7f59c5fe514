"""Reading the files of R's save() and saveRDS()."""

import warnings
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from rdata.parser import parse_data

from plsgui.errors import InputError
from plsgui.files.reading.exchange.pairing import paired_tables
from plsgui.files.reading.exchange.r_objects import RValue, pairs
from plsgui.files.reading.exchange.r_values import as_variable
from plsgui.files.reading.exchange.signatures import DAMAGED_PACKING, R_WORKSPACE, unpacking
from plsgui.files.reading.limits import require_bytes
from plsgui.files.reading.named_tables import NamedTables
from plsgui.files.reading.signatures import first_bytes
from plsgui.progress import report

_BLOCK = 1 << 24
_REMEDY = 'In R, save the data frame or matrix by itself, with saveRDS(data, "data.rds").'


def read(path: Path) -> NamedTables:
    content = _unpacked(path)
    is_workspace = R_WORKSPACE.match(content) is not None
    parsed = _parsed(path, content if is_workspace else _as_workspace(content))
    encoding = parsed.extra.encoding or "utf-8"
    variables = [
        as_variable(name if is_workspace else path.stem, value)
        for name, value in pairs(RValue(parsed.object, encoding))
        if name != ".Random.seed"
    ]
    return paired_tables(variables, path, _REMEDY)


def _unpacked(path: Path) -> bytes:
    """Measured first, since no header can be trusted for the size."""
    start, size = first_bytes(path), 0
    try:
        with unpacking(path, start) as file:
            for block in iter(partial(file.read, _BLOCK), b""):
                size += len(block)
                require_bytes(size)
                report("Unpacking")
                if size < _BLOCK:
                    return block
        with unpacking(path, start) as file:
            return file.read()
    except DAMAGED_PACKING as error:
        raise ValueError("the compressed data are damaged") from error


def _as_workspace(stream: bytes) -> bytes:
    """A single object as a list of one. Without an end mark, rdata would miss a lost ending."""
    if stream.startswith(b"A"):
        head = stream.split(b"\n", 6 if stream.split(None, 2)[1] == b"3" else 4)
        return b"RDA3\n" + b"\n".join([*head[:-1], b"2", head[-1] + b"254\n"])
    # Version 3 adds the name of the encoding.
    end = 18 + int.from_bytes(stream[14:18]) if stream[5] == 3 else 14
    return b"".join([b"RDX3\n", stream[:end], (2).to_bytes(4), stream[end:], (254).to_bytes(4)])


def _parsed(path: Path, content: bytes) -> Any:
    if not content.rstrip(b"\r\n").endswith((b"\0\0\0\xfe", b"\n254")):
        raise ValueError("the list of objects has no end")
    with warnings.catch_warnings(action="ignore"):
        with suppress(Exception):
            # rdata would expand compact sequences unchecked, and falling ones wrongly.
            return parse_data(content, expand_altrep=False)
        with suppress(Exception):
            from plsgui.files.reading.exchange.r_skipping import parse_skipping

            return parse_skipping(content.removeprefix(b"RDX3\nX\n").removeprefix(b"RDX2\nX\n"))
    raise InputError(f"{path.name} is damaged, or holds objects that cannot be read.", _REMEDY)
