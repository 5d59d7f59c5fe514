"""Blocks for the tests of symmetric PLS."""

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.symmetric.result import correlate
from plsgui.analysis.symmetric.settings import SymmetricSettings

QUICK = {"permutations": 99, "bootstrap": 40, "splits": 4}


def run(x, y=None, group=None, condition=None, subject=None, **settings):
    """Variables are named x1, x2, … and y1, y2, …; each factor's column is named after it."""
    y = np.empty((len(x), 0)) if y is None else y
    factors = {"group": group, "condition": condition, "subject": subject}
    factors = {
        name: np.array([str(cell) for cell in cells], object)
        for name, cells in factors.items()
        if cells is not None
    }

    def block(letter, values, first):
        names = tuple(f"{letter}{j + 1}" for j in range(values.shape[1]))
        return Block(np.array(values, float), names, first + np.arange(len(names)))

    rows = pd.RangeIndex(1, len(x) + 1, name="Row")
    blocks = Blocks(block("x", x, 0), block("y", y, x.shape[1]), rows, np.arange(len(x)), factors)
    named = {name: name for name in factors}
    return correlate(blocks, SymmetricSettings(**QUICK | named | settings))


def noise(rows, *widths):
    random = np.random.default_rng(5)
    return [random.normal(size=(rows, width)) for width in widths]


def crossed(subjects=12):
    """Two groups of subjects, each seen before and after."""
    subject = np.repeat(np.arange(2 * subjects), 2)
    return {
        "group": np.where(subject < subjects, "young", "old"),
        "condition": np.tile(["before", "after"], 2 * subjects),
        "subject": subject,
    }
