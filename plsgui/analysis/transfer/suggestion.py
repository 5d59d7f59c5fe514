"""Suggesting which of a model's samples to measure on the new instrument."""

from itertools import islice

import numpy as np
import pandas as pd

from plsgui.analysis.checks import require_count
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.transfer.standards import FEWEST_STANDARDS
from plsgui.engine.replicates import group_means
from plsgui.engine.sample_selection import kennard_stone_order
from plsgui.engine.scaling import standardise
from plsgui.errors import InputError

USUAL_COUNT = 10


def suggested_standards(fit: Fit, count: int = USUAL_COUNT) -> list[object]:
    """The training samples that span X before preprocessing, by Kennard-Stone; the best first."""
    require_count("The number of standards", count, FEWEST_STANDARDS)
    blocks = fit.blocks.take(np.isnan(fit.blocks.x.values).sum(axis=1) == 0)
    if len(blocks.rows) < FEWEST_STANDARDS:
        raise InputError(
            f"Fewer than {FEWEST_STANDARDS} of the model's rows are without gaps in X.",
            "Measure other samples on both instruments.",
        )
    groups, names = pd.factorize(blocks.observations if blocks.samples is None else blocks.samples)
    x = standardise(group_means(blocks.x.values, groups), fit.problem.recipe.x_scale)[0]
    return names[list(islice(kennard_stone_order(x), count))].tolist()
