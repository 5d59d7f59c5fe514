"""The loop that the fuzzers share."""

import faulthandler
import itertools
import random
import sys
import tempfile
import time
import traceback
import warnings
from pathlib import Path

SLOW = 2  # seconds of processor time


def fuzz(attempt):
    """Call `attempt(draw, folder)` for SECONDS from FIRST_SEED; print each kind of failure once."""
    seconds, first_seed = [*map(int, sys.argv[1:]), *(60, 0)[len(sys.argv) - 1 :]]
    warnings.simplefilter("error")
    faulthandler.enable()
    end, seen = time.monotonic() + seconds, set()
    with tempfile.TemporaryDirectory() as folder:
        for seed in itertools.count(first_seed):
            try:
                attempt(random.Random(seed), Path(folder))
            except Exception as error:
                frames = traceback.extract_tb(error.__traceback__)
                place = next(f for f in frames[::-1] if "site-packages" not in f.filename)[:2]
                if place not in seen:
                    seen.add(place)
                    print(f"Seed {seed}: {error!r:.200} at {place}", flush=True)
            if time.monotonic() > end:
                break
    print(f"{seed - first_seed + 1:,} files, {len(seen)} kinds of failure")
    sys.exit(bool(seen))
