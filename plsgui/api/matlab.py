"""`plsgui.plsregress`: MATLAB's function of that name, on the same engine."""

import warnings
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.checks import require_count
from plsgui.analysis.regression.partition import require_enough_rows, require_training_rows
from plsgui.analysis.regression.result import regress
from plsgui.analysis.regression.settings import Folds, RegressionSettings
from plsgui.api.frames import blocks_from_frames
from plsgui.arrays import Floats, Ints
from plsgui.engine.resampling.splits import Splits, by_label, random_folds
from plsgui.engine.resampling.validation import held_out_squared_errors
from plsgui.errors import InputError

_PARTITION_REMEDY = (
    'Give "resubstitution", a number of folds, a fold label for each row, or pairs of training '
    "and test rows, counted from 0."
)


class Stats(NamedTuple):
    W: Floats  # p × ncomp, so that XS = X0 · W
    T2: Floats  # n
    Xresiduals: Floats  # n × p
    Yresiduals: Floats  # n × m


class PlsRegress(NamedTuple):
    XL: Floats  # p × ncomp
    YL: Floats  # m × ncomp
    XS: Floats  # n × ncomp
    YS: Floats  # n × ncomp
    BETA: Floats  # (1 + p) × m
    PCTVAR: Floats  # 2 × ncomp, as fractions
    MSE: Floats  # 2 × (ncomp + 1)
    stats: Stats


def plsregress(
    x: Any,
    y: Any,
    ncomp: int | None = None,
    *,
    cv: Any = "resubstitution",
    mcreps: int = 1,
    seed: int = 0,
) -> PlsRegress:
    """SIMPLS on centred, unscaled data, with the outputs of MATLAB's plsregress in its order.

    `cv` decides how MSE is estimated: "resubstitution", a number of random folds (drawn `mcreps`
    times from `seed`), a fold label for each row, or pairs of training and test rows. Where fewer
    than `ncomp` components exist, the outputs have fewer columns and a warning says why.
    """
    blocks = blocks_from_frames(x, y)
    rows, predictors = blocks.x.values.shape
    if ncomp is None:
        ncomp = max(1, min(rows - 1, predictors))
    require_count("ncomp", ncomp, 1)
    settings = RegressionSettings(
        "simpls", "none", "none", ncomp, Folds("none"), seed=seed, missing="drop"
    )
    result = regress(blocks, settings, ncomp)
    splits = _splits(cv, mcreps, seed, rows, result.blocks)
    for note in result.blocks.notes:
        warnings.warn(note, stacklevel=2)

    def array(key: str) -> Floats:
        return np.array(result.tables[key])

    fit = result.fit
    return PlsRegress(
        XL=array("x_loadings"),
        YL=array("y_loadings"),
        XS=array("x_scores"),
        YS=array("y_scores"),
        BETA=array("coefficients"),
        PCTVAR=np.vstack([fit.model.x_shares, fit.model.y_shares]),
        MSE=held_out_squared_errors(fit.problem, splits) if splits else fit.mean_squared_errors,
        stats=Stats(array("x_weights"), result.view.t2, array("x_residuals"), array("residuals")),
    )


def _splits(cv: Any, mcreps: int, seed: int, rows: int, kept: Blocks) -> Splits | None:
    """`cv` speaks of all `rows`; the splits speak of those that were `kept`."""
    require_count("mcreps", mcreps, 1)
    if isinstance(cv, Integral):
        require_count("The number of folds", cv, 2)
        require_enough_rows(int(cv), len(kept.rows))
        splits = random_folds(len(kept.rows), int(cv), mcreps, seed)
    elif mcreps > 1:
        raise InputError(
            "Only random folds can be repeated.", "Set mcreps to 1, or cv to a number."
        )
    elif isinstance(cv, str) and cv == "resubstitution":
        return None
    elif isinstance(cv, str) or not np.iterable(cv) or not (parts := list(cv)):
        raise InputError(f"cv cannot be {cv!r}.", _PARTITION_REMEDY)
    elif all(np.isscalar(part) for part in parts):
        if len(parts) != rows or pd.isna(parts).any():
            raise InputError(f"cv does not label each of the {rows:,} rows.", _PARTITION_REMEDY)
        splits = by_label(pd.factorize(np.array(parts, object)[kept.rows])[0])
    else:
        splits = _paired_splits(parts, rows, kept.rows)
    require_training_rows(splits)
    return splits


def _paired_splits(pairs: list[Any], rows: int, kept: Ints) -> Splits:
    place = np.full(rows, -1)
    place[kept] = np.arange(len(kept))

    def among_kept(chosen: Any) -> Ints:
        places = np.atleast_1d(place[np.asarray(chosen)])
        return places[places >= 0]

    try:
        training, held_out = zip(*((among_kept(a), among_kept(b)) for a, b in pairs), strict=True)
    except (IndexError, TypeError, ValueError) as error:
        raise InputError(f"cv is not a partition of {rows:,} rows.", _PARTITION_REMEDY) from error
    if not any(map(len, held_out)):
        raise InputError("cv holds no row out.", _PARTITION_REMEDY)
    return Splits(len(kept), held_out, training=training)
