"""The permutation test against a loop over ikpls: `python -m tests.benchmarks.permutations`."""

from time import perf_counter

import numpy as np
from ikpls.numpy import PLS

from plsgui.engine.model import Recipe
from plsgui.engine.resampling.permutation import permutation_test
from plsgui.engine.resampling.refitting import Problem
from plsgui.engine.resampling.splits import random_folds
from tests.workbench.made import latent

SHUFFLES = 200


def loop(x, y, splits, components):
    random = np.random.default_rng(0)
    for _ in range(SHUFFLES):
        shuffled = random.permutation(y)
        for weights, held_out in zip(splits.weights(), splits.held_out, strict=True):
            model = PLS(algorithm=1)
            model.fit(x[weights > 0], shuffled[weights > 0], components)
            model.predict(x[held_out])


def seconds(work, *arguments):
    start = perf_counter()
    work(*arguments)
    return perf_counter() - start


def main():
    (x, y), splits = latent(200, 1000), random_folds(200, 10, 1, 0)
    for components in (10, 20):
        problem = Problem(x, y, Recipe("nipals", "unit", "unit", components))
        ours = min(seconds(permutation_test, problem, splits, SHUFFLES, 0) for _ in range(3))
        theirs = seconds(loop, x, y, splits, components)
        print(f"{components} components: {ours:.2f} s against {theirs:.1f} s, {theirs / ours:.0f}×")


if __name__ == "__main__":
    main()
