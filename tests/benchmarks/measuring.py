"""Made data, clocks and tables for the benchmarks."""

import time
import tracemalloc

import numpy as np

from plsgui.engine.slices import slices

_ENOUGH_SECONDS = 3
# Processor time, with one thread and one job, is the fairer clock on a busy machine.
settings = {"clock": time.perf_counter, "jobs": (1, 2)}


def made(rows, columns, responses=1):
    """Forty factors of falling strength and some noise, so that every component has work to do."""
    random = np.random.default_rng(0)
    factors = random.normal(size=(rows, 40)) * 0.9 ** np.arange(40)
    x = random.normal(5, 0.3, size=(rows, columns))
    loadings = random.normal(size=(40, columns))
    for some in slices(rows, columns):  # so that making them is not the peak of memory
        x[some] += factors[some] @ loadings
    y = factors @ random.normal(size=(40, responses)) + random.normal(size=(rows, responses))
    return x, y


def once(work):
    """The seconds that `work` takes, and its answer."""
    start = settings["clock"]()
    answer = work()
    return settings["clock"]() - start, answer


def best(work):
    """The quickest of five runs, or of as many as fit in a few seconds."""
    runs = [once(work)]
    while len(runs) < 5 and sum(seconds for seconds, _ in runs) < _ENOUGH_SECONDS:
        runs.append(once(work))
    return min(runs, key=lambda run: run[0])


def peak_megabytes(work):
    """The most that Python and NumPy hold at once, beyond what they held before."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def product_rate():
    """Floating-point operations a second in a large matrix product."""
    square = np.random.default_rng(0).normal(size=(2000, 2000))
    return 2 * len(square) ** 3 / best(lambda: square @ square)[0]


def difference(ours, theirs, tolerance):
    """The largest difference, against the largest value. Stops the run if it is too large."""
    found = np.abs(np.asarray(ours) - theirs).max() / np.abs(theirs).max()
    if not found <= tolerance:
        raise SystemExit(f"The answers differ by {found:.1e}, which is over {tolerance:.0e}.")
    return found


def heading(*columns):
    print()
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)
