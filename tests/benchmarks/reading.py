"""Time the reader against pandas: `python -m tests.benchmarks.reading`."""

import tempfile
import time
import timeit
from pathlib import Path

import numpy as np
import pandas as pd

from plsgui.files.reading.reader import read_file


def seconds(read, path, **options):
    """Processor time, the best of three."""
    return min(
        timeit.repeat(lambda: read(path, **options), timer=time.process_time, repeat=3, number=1)
    )


def main():
    for name, rows, columns in [
        ("a.xlsx", 2000, 500),
        ("b.csv", 100_000, 200),
        ("c.csv", 100, 20_000),
    ]:
        numbers = np.random.default_rng(0).normal(size=(rows, columns)).round(6)
        frame = pd.DataFrame(numbers, [f"S{row}" for row in range(rows)], 900 + np.arange(columns))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, name)
            if path.suffix == ".xlsx":
                frame.to_excel(path)
                theirs = seconds(pd.read_excel, path, engine="openpyxl")
            else:
                frame.to_csv(path)
                theirs = seconds(pd.read_csv, path)
            ours = seconds(read_file, path)
        print(f"{path.suffix} {rows:,} × {columns:,}: plsgui {ours:.1f} s, pandas {theirs:.1f} s")


if __name__ == "__main__":
    main()
