"""Feed the binary readers damaged files.

`python -m tests.benchmarks.fuzz_binary_spectra SECONDS [FIRST_SEED]`

A file must be read or refused by name: soon, in little memory, and without a warning or any
output. Real files are damaged too, where ../shared holds them. Each kind of failure is printed
once, with its seed.
"""

import contextlib
import io
import math
import struct
import time
import tracemalloc
from functools import cache

import numpy as np

from plsgui.errors import InputError
from plsgui.files.reading.signatures import first_bytes
from plsgui.files.reading.spectra.binary.formats import BINARY_FORMATS
from tests.benchmarks.fuzzing import SLOW, fuzz
from tests.data import SHARED
from tests.files.reading.spectra.binary.made import ole, one_of_each

REALS = [0, -1, 0.5, 3e38, -3e38, 1e-44, 16e6, math.inf, math.nan]
PIECES = [
    *(bytes([value]) for value in (0, 1, 2, 3, 4, 0x40, 0x4B, 0x4D, 0x7F, 0x80, 0xC4, 0xFF)),
    *(struct.pack("<h", value) for value in (0, 1, -1, -4, 32, 33, 128, 32767)),
    *(struct.pack("<i", value) for value in (0, 1, -1, 24, 512, 10**5, 4 * 10**7, 2**31 - 1)),
    *(struct.pack("<f", value) for value in REALS),
    *(struct.pack("<d", value) for value in [*REALS, 1.7e308, -1.7e308, 5e-324]),
    struct.pack("<I", 0x7F800001),  # signalling NaNs
    struct.pack("<Q", 0x7FF0000000000001),
    bytes(40),
]
REAL_FOLDERS = ["spc", "opus", "omnic", "perkinelmer", "asd", "lookalike"]
MOST_MEMORY = 30_000_000  # bytes


@cache
def originals(folder):
    """Each file's bytes, and the early places that are not zero, where damage tells most."""
    paths = [*one_of_each(folder), ole(folder / "a.jws", [*"abcd", "DataInfo", "Y-Data"])] * 8
    paths += [p for name in REAL_FOLDERS for p in sorted(SHARED.glob(f"data/instruments/{name}/*"))]
    contents = [path.read_bytes() for path in paths if path.stat().st_size < 200_000]
    return [(each, np.flatnonzero(np.frombuffer(each[:2000], "u1"))) for each in contents]


def damaged(content, filled, draw):
    content = bytearray(content)
    for _ in range(draw.choice([1, 1, 2, 3, 6])):
        at = draw.choice([draw.randrange(len(content)), *draw.choices(filled, k=2)])
        at -= at % draw.choice([1, 2, 4, 4])
        piece = draw.choice(PIECES) if draw.random() < 0.8 else draw.randbytes(draw.randint(1, 8))
        content[at : at + len(piece) * (draw.random() < 0.97)] = piece
    return content[: draw.randrange(len(content))] if draw.random() < 0.1 else content


def check_scans(found):
    assert found.signals
    for name, scans in found.signals.items():
        assert name
        assert scans
        for scan in scans:
            assert scan.x.dtype == scan.y.dtype == np.float64
            assert scan.x.shape == scan.y.shape == (scan.x.size or 1,)
            assert np.isfinite(scan.x).all()
            assert not np.isinf(scan.y).any()
            assert (scan.axis + scan.signal + scan.name).isprintable()
            assert not any(value in (math.inf, -math.inf) for value in scan.values.values())


def check(path):
    start = time.process_time()
    tracemalloc.reset_peak()
    with contextlib.redirect_stdout(io.StringIO()) as output:
        head = first_bytes(path)
        for known in BINARY_FORMATS.values():
            if known.recognises(path, head):
                try:
                    found = known.read(path)
                except InputError as refusal:
                    if path.name not in refusal.cause or not refusal.remedy:
                        raise
                else:
                    check_scans(found)
    assert not output.getvalue()
    assert time.process_time() - start < SLOW
    assert tracemalloc.get_traced_memory()[1] < MOST_MEMORY


def attempt(draw, folder):
    path = folder / "damaged.bin"
    path.write_bytes(damaged(*draw.choice(originals(folder)), draw))
    check(path)


if __name__ == "__main__":
    tracemalloc.start()
    fuzz(attempt)
