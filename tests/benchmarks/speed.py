"""The public calls against their peers: one row of the table for each kind of work."""

from dataclasses import dataclass
from functools import cache, partial
from itertools import islice

import numpy as np

import plsgui
from plsgui.engine.resampling.bootstrap import bootstrap_weights
from plsgui.engine.resampling.permutation import shuffled_orders
from plsgui.engine.resampling.splits import random_folds
from tests.benchmarks import measuring, peers
from tests.benchmarks.measuring import best, difference, made, once

_AGREEMENT = 1e-8
_AGREEMENT_WHERE_ITERATED = 1e-2  # scikit-learn stops early with several responses
_FITS_BY_SCIKIT_LEARN = 10
COLUMNS = (
    *("Work", "plsgui", "Peer", "Ratio", "Goal", "scikit-learn", "Difference", "Peak memory"),
    *("Share of product rate", "Peer's best configuration"),
)


@dataclass
class Race:
    title: str
    goal: float
    ours: object  # gives an answer
    theirs: dict  # configurations, each of which gives the same answer
    operations: float  # in the matrix products that our route needs
    scikit_learn: object = None  # gives seconds


def leave_one_out(n, p, m, components, goal):
    x, y = made(n, p, m)
    return _validation("Leave-one-out", x, y, "loo", np.arange(n), components, goal)


def tall():
    x, y = made(100_000, 200, 3)
    labels = random_folds(len(x), 10, 1, 0).labels()[0]
    race = _validation("10 folds", x, y, 10, labels, 20, 1.2)
    race.operations = x.size * (x.shape[1] + 6 * 20)
    return race


def bootstrap(draws=1000, components=10):
    x, y = made(200, 1000)
    counts = np.array(list(bootstrap_weights(len(x), draws, 0)))

    def ours():
        tables = _fit(x, y, components, cv="none", components=components, bootstrap=draws).tables
        return [tables[f"coefficients_{side}"].to_numpy()[1:] for side in ("lower", "upper")]

    def limits(work, check):
        return np.quantile(work(check), [0.025, 0.975], axis=0)

    ways = peers.bootstraps(x, y, counts, components)
    rows = [np.repeat(np.arange(len(x)), own.astype(int)) for own in counts[:_FITS_BY_SCIKIT_LEARN]]
    return Race(
        f"{draws:,} bootstrap fits, {_shape(x, y, components)}",
        5,
        ours,
        {name: partial(limits, work) for name, work in ways.items()},
        4 * x.size * components * draws,
        partial(_scikit_learn, x, y, rows, draws, components),
    )


def shuffles(count=200, components=10):
    x, y = made(200, 1000)
    labels = random_folds(len(x), 10, 1, 0).labels()[0]
    orders = np.array(list(islice(shuffled_orders(y, None, 0), count)))

    def ours():
        result = _fit(x, y, components, cv=10, permutations=count)
        result.tables["validation"]
        return result._inner.fit.permutation.null

    rows = [np.flatnonzero(labels != fold) for fold in range(10)]
    return Race(
        f"{count} shuffles of 10 folds, {_shape(x, y, components)}",
        30,
        ours,
        peers.shuffles(x, y, labels, orders, components),
        10 * len(x) * (x.size + 2 * len(x) * components * count),
        partial(_scikit_learn, x, y, rows, 10 * count, components),
    )


def symmetric(count=1000):
    x, y = made(100, 50_000, 10)

    def ours():
        result = plsgui.correlate(x, y, permutations=count, bootstrap=0, splits=0)
        result.tables["singular_values"]
        return result._inner.null

    def loop(_):
        random = np.random.default_rng(0).spawn(3)[0]
        z, codes = ((b - b.mean(axis=0)) / b.std(axis=0) / np.sqrt(len(b)) for b in (x, y))
        products = (codes[random.permutation(len(x))].T @ z for _ in range(count))
        return np.array([np.linalg.svd(each.T, full_matrices=False).S for each in products])

    title = f"Symmetric PLS, {count:,} shuffles, 100 × 50,000, 10 Y columns"
    return Race(title, 100, ours, {"a plain SVD loop": loop}, x.size * (len(x) + 4 * y.shape[1]))


RACES = {
    "loo": partial(leave_one_out, 500, 1000, 1, 20, 5),
    "loo-responses": partial(leave_one_out, 300, 700, 4, 15, 3),
    "loo-wide": partial(leave_one_out, 100, 20_000, 1, 10, 3),
    "tall": tall,
    "bootstrap": bootstrap,
    "shuffles": shuffles,
    "symmetric": symmetric,
}


def run(name):
    race = RACES[name]()
    seconds, answer = best(race.ours)
    if len(race.theirs) > 1:
        their_seconds, their_answer, configuration = peers.quickest(race.theirs)
    else:
        [(configuration, work)] = race.theirs.items()
        their_seconds, their_answer = once(partial(work, lambda: None))
    measuring.row(
        race.title,
        f"{seconds:.3f} s",
        f"{their_seconds:.2f} s",
        f"{their_seconds / seconds:.1f}×",
        f"{race.goal:g}×",
        f"{race.scikit_learn():.1f} s" if race.scikit_learn else "",
        f"{difference(answer, their_answer, _AGREEMENT):.0e}",
        f"{measuring.peak_megabytes(race.ours):.0f} MB",
        f"{race.operations / seconds / product_rate():.0%}",
        configuration,
    )


product_rate = cache(measuring.product_rate)


def _fit(x, y, most, **options):
    return plsgui.fit(x, y, scale="unit", max_components=most, **options)


def _validation(kind, x, y, cv, labels, components, goal):
    folds = int(labels.max()) + 1
    sampled = range(_FITS_BY_SCIKIT_LEARN if folds > _FITS_BY_SCIKIT_LEARN else 1)
    rows = [np.flatnonzero(labels != fold) for fold in sampled]
    return Race(
        f"{kind}, {_shape(x, y, components)}",
        goal,
        lambda: _fit(x, y, components, cv=cv).tables["validation"]["press"].to_numpy()[1:],
        peers.validations(x, y, labels, components),
        4 * x.size * components * folds,
        partial(_scikit_learn, x, y, rows, folds, components),
    )


def _scikit_learn(x, y, some_rows, fits, components):
    seconds, fitted = peers.scikit_learn(x, y, some_rows, fits, components)
    rows = some_rows[0]
    ours = _fit(x[rows], y[rows], components, cv="none", components=components).tables["fitted"]
    difference(ours, fitted, _AGREEMENT if y.shape[1] == 1 else _AGREEMENT_WHERE_ITERATED)
    return seconds


def _shape(x, y, components):
    responses = f"{y.shape[1]} response{'s' * (y.shape[1] > 1)}"
    return f"{len(x):,} × {x.shape[1]:,}, {responses}, {components} components"
