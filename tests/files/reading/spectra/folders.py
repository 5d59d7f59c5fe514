"""Folders of scans whose response is known."""

import numpy as np
import pandas as pd

from tests.files.reading.spectra.binary.made import opus

AXIS = np.linspace(4000, 420, 180)


def spectrum(fat, seed=0, axis=AXIS):
    noise = np.random.default_rng(seed).normal(0, 0.002, len(axis))
    peaks = fat / 20 * np.exp(-(((axis - 2900) / 200) ** 2)) + 0.3 * np.sin(axis / 500) ** 2
    return (0.1 + peaks + noise).astype(np.float32).astype(float)


def fat_of(number):
    return round(2 + 7 * (number * 0.618 % 1), 2)


def scans_in(folder, numbers=range(1, 13), repeats=2, **options):
    """S1.0, S1.1, S2.0 and so on. Returns their values by name."""
    folder.mkdir(parents=True, exist_ok=True)
    made = {
        f"S{number}.{repeat}": spectrum(fat_of(number), 10 * number + repeat)
        for number in numbers
        for repeat in range(repeats)
    }
    for name, values in made.items():
        opus(folder / name, values, AXIS[0], AXIS[-1], **options)
    return made


def lab_sheet(path, numbers=range(1, 13)):
    numbers = list(numbers)[::-1]
    sheet = pd.DataFrame({"Sample": [f"S{n}" for n in numbers], "Fat": map(fat_of, numbers)})
    sheet.to_csv(path, index=False)
    return path
