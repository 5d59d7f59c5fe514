"""Two simulated instruments, and the same samples on each."""

import numpy as np
import pandas as pd

AXIS = np.arange(1000, 1200, 2)
SHARES = np.random.default_rng(0).uniform(1, 3, (70, 3))
IDS = pd.Index([f"S{number}" for number in range(1, 71)], name="Sample")
FAT = pd.Series(SHARES[:, 0] + np.random.default_rng(1).normal(0, 0.03, 70), IDS, name="Fat")


def spectra(shift=0.0, gain=1.0, offset=0.0, seed=2):
    peaks = np.exp(-(((AXIS + shift - np.array([[1070], [1100], [1135]])) / 22) ** 2))
    noise = np.random.default_rng(seed).normal(0, 0.002, (70, len(AXIS)))
    values = gain * SHARES @ peaks + offset * (1 + np.sin(AXIS / 15)) + noise
    return pd.DataFrame(values, IDS, AXIS.astype(str))


OLD, NEW = spectra(), spectra(5, 1.1, 0.3, seed=3)


def rmsep(model, rows=NEW[50:]):
    return np.sqrt(((model.predict(rows)["Fat"] - FAT[rows.index]) ** 2).mean())
