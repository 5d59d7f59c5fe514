"""Time the opening of 1,000 OPUS files against brukeropus: `python -m tests.benchmarks folders`."""

import shutil
import tempfile
from pathlib import Path

import numpy as np
from brukeropus import read_opus

from plsgui.files.reading.options import any_sheet
from plsgui.files.source import Source
from plsgui.progress import watching
from tests.benchmarks import measuring
from tests.data import SHARED
from tests.files.reading.spectra.binary.made import opus

FILES = 1000
REAL = SHARED / "data" / "instruments" / "folder_soil_opus" / "spectra"


def fill(folder, originals, sheet):
    paths = [folder / f"S{number // 2}.{number % 2}" for number in range(FILES)]
    for number, path in enumerate(paths):
        shutil.copy(originals[number % len(originals)], path)
    rows = (f"S{number},{number / 7}\n" for number in range(FILES // 2))
    if sheet:
        (folder / "lab.csv").write_text("Sample,Fat\n" + "".join(rows))
    return paths


def race(title, originals, sheet=False):
    with tempfile.TemporaryDirectory() as folder, watching(lambda *_: None):
        paths = fill(Path(folder), originals, sheet)
        theirs, expected = measuring.best(lambda: [read_opus(path).a.y for path in paths])
        ours, reading = measuring.best(lambda: Source(Path(folder)).read(any_sheet))
    np.testing.assert_array_equal(reading.dataset.numbers[:, 1 : -2 if sheet else None], expected)
    measuring.row(title, f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.2f}")


def main():
    measuring.heading(f"{FILES:,} OPUS files", "plsgui", "brukeropus", "Times as long")
    with tempfile.TemporaryDirectory() as folder:
        y = np.random.default_rng(0).uniform(size=1716)
        race("Made, with two blocks", [opus(Path(folder, "made.0"), y, sample=y)])
    if REAL.exists():
        race("Copies of real soil spectra", sorted(REAL.iterdir()))
        race("The same, with a lab sheet found and joined", sorted(REAL.iterdir()), sheet=True)
