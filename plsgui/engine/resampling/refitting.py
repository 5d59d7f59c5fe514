"""Fit under many vectors of row weights, by the quickest route that keeps the answer."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

import numpy as np

from plsgui.arrays import Floats, Ints, Mask
from plsgui.engine.model import Model, Recipe, fit_model
from plsgui.engine.preprocessing import Operation, Pipeline, learn
from plsgui.engine.resampling.batched import fit_batch
from plsgui.engine.resampling.refits import Refits, XSide
from plsgui.engine.resampling.weighted_block import SharedBlock
from plsgui.engine.scaling import has_gaps, standardise
from plsgui.progress import report

BATCH_BYTES = 64 << 20
LARGEST_BATCH = 128

_Route = Callable[[Floats, Callable[[int], None]], tuple[Refits, Mask]]


@dataclass(frozen=True, eq=False)
class Problem:
    x: Floats
    y: Floats
    recipe: Recipe
    # What each fit must still do to x, learning from its own rows.
    operations: tuple[Operation, ...] = ()
    fill: bool = False

    @property
    def has_gaps(self) -> bool:
        return has_gaps(self.x)

    @property
    def is_plain(self) -> bool:
        """Whether the fits cannot share one X."""
        return bool(self.operations) or self.has_gaps

    def fit(
        self, rows: Ints, checkpoint: Callable[[int], None] = lambda _: None
    ) -> tuple[Pipeline, Model]:
        pipeline, x = learn(self.operations, self.fill, self.x[rows])
        return pipeline, fit_model(x, self.y[rows], self.recipe, checkpoint)

    def with_components(self, count: int) -> "Problem":
        return replace(self, recipe=replace(self.recipe, components=count))


def refit(
    problem: Problem, weights: Iterable[Floats], total: int, stage: str, with_x_side: bool = False
) -> Iterator[Refits]:
    """Batches of fits, in the order of the `total` vectors of `weights`.

    A weight is 0 for a held-out row, and k for a row drawn k times.
    """
    route = _route(problem, total, with_x_side)
    size, steps = _batch_size(problem), problem.recipe.components
    source = iter(weights)

    def checkpoint(first: int, fits: int, component: int) -> None:
        report(stage, first * steps + fits * component, total * steps)

    for start in range(0, total, size):
        batch = np.array(list(islice(source, size)), float)
        refits, unsafe = route(batch, partial(checkpoint, start, len(batch)))
        for fit in np.flatnonzero(unsafe).tolist():
            rows = np.repeat(np.arange(len(problem.x)), batch[fit].astype(np.intp))
            watch = partial(checkpoint, start + fit, 1)
            pipeline, model = problem.fit(rows, watch)
            refits.put(fit, model, pipeline.apply(problem.x), np.flatnonzero(batch[fit] == 0))
        yield refits


def _batch_size(problem: Problem) -> int:
    (n, p), m = problem.x.shape, problem.y.shape[1]
    floats_in_a_fit = (problem.recipe.components + m + 3) * (2 * n + 3 * p)
    return max(1, min(LARGEST_BATCH, BATCH_BYTES // (8 * floats_in_a_fit)))


def _route(problem: Problem, total: int, with_x_side: bool) -> _Route:
    x, recipe = problem.x, problem.recipe
    (n, p), m = x.shape, problem.y.shape[1]

    def plain(weights: Floats, _: Callable[[int], None]) -> tuple[Refits, Mask]:
        fits = len(weights)
        return Refits.empty(fits, recipe.components, n, p, m, with_x_side), np.ones(fits, bool)

    if recipe.method == "pcr" or problem.is_plain:
        return plain
    # Wide X that is only centred can be turned onto its n × n side once, for all fits.
    turned = recipe.x_scale == "none" and p >= 2 * n and total * recipe.components >= 2 * n
    if turned:
        centred, centring = standardise(x, "none")
        basis, triangle = np.linalg.qr(centred.T)
        basis[centring.constant] = 0
        x = triangle.T
    shared_x, shared_y = SharedBlock(x, recipe.x_scale), SharedBlock(problem.y, recipe.y_scale)

    def batched(weights: Floats, checkpoint: Callable[[int], None]) -> tuple[Refits, Mask]:
        refits, unsafe = fit_batch(shared_x, shared_y, weights, recipe, with_x_side, checkpoint)
        if turned and (side := refits.x_side) is not None:
            means = side.means @ basis.T + centring.means
            side = XSide(means, side.rotations @ basis.T, side.loadings @ basis.T)
            refits = replace(refits, x_side=side)
        return refits, unsafe

    return batched
