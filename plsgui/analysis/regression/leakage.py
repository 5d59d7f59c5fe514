"""Detecting data leakage: replicate rows, and predictors that are copies of a response."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.coding import sources
from plsgui.analysis.wording import counted, listed
from plsgui.arrays import Floats, Ints, Mask
from plsgui.engine.agreement import correlations
from plsgui.engine.replicates import MOST_REPLICATES, group_sums, near_copies, within_share
from plsgui.engine.resampling.splits import Splits
from plsgui.engine.scaling import column_norms, standardise, sum_of_squares

# "S12_a", "S12-2", "S12 rep 3", "S12 (2)", "S12b" and "S12r2", but not "S12".
_REPLICATE_MARK = re.compile(
    r"(?i)(?:[\s_.#/-]+(?:r|rep|replicate|scan)?[\s_.-]*(?:\d{1,3}|[a-z])|\s*\(\d+\)"
    r"|(?<=\d)(?:[a-z]|(?:r|rep)\d{1,2}))$"
)
_ALIKE = 0.05  # the largest within-group share of the variance that counts as alike
_ALIKE_IN_X, _RELATED_IN_X = 0.2, 0.5  # the same for X; unrelated rows have about 1
_FEWEST_COLUMNS_FOR_A_TWIN, _COLUMNS_COMPARED = 10, 40
_COPY = 0.9999  # the squared correlation above which a predictor is a copy
_FEWEST_ROWS_FOR_A_COPY = 8
_AS_NAMED = "are named so"  # by the files or the lab sheet, and so no guess from the values


@dataclass(frozen=True, eq=False)
class Replicates:
    groups: Ints  # for each training row
    evidence: str

    def split_by(self, splits: Splits) -> Mask:
        """A mask of the rows whose replicate group is split across folds in any repeat."""
        firsts = np.unique(self.groups, return_index=True)[1][self.groups]
        labels = splits.labels()
        return np.isin(self.groups, self.groups[(labels != labels[:, firsts]).any(axis=0)])

    def in_words(self, blocks: Blocks) -> str:
        sizes = np.bincount(self.groups)
        names = blocks.observations[self.groups == np.argmax(sizes > 1)].unique()
        example = listed(names, 4) if len(names) > 1 else f"named {names[0]}"
        rows, samples = counted(int(sizes[sizes > 1].sum()), "row"), int((sizes > 1).sum())
        if self.evidence == _AS_NAMED:
            return f"{rows} are repeated scans of {counted(samples, 'sample')}, such as {example}"
        return (
            f"{rows} look like replicates of {counted(samples, 'sample')}, since they "
            f"{self.evidence}; rows {example} are an example"
        )


def without_replicate_mark(name: str) -> str:
    return _REPLICATE_MARK.sub("", name)


def notice_replicates(blocks: Blocks, x: Floats, scale: str) -> Replicates | None:
    """Detect groups of replicate rows, or return None. `x` is the preprocessed X."""
    classes = bool(blocks.y.dummies.any())
    ids = blocks.observations if blocks.samples is None else pd.Index(blocks.samples)
    if blocks.samples is not None:
        known = Replicates(pd.factorize(ids)[0], _AS_NAMED)
        if 3 <= known.groups.max() + 1 < len(x) and not _are_classes(known, blocks):
            return known
    found = _candidates(ids, blocks.y.values, classes, cache(lambda: _scaled(x, scale)))
    return None if found is None or _are_classes(found, blocks) else found


def replicated_test_rows(
    training: Blocks, x: Floats, test: Blocks, test_x: Floats, scale: str
) -> Ints:
    """The positions of the test rows that repeat a training sample. Both X are preprocessed."""
    usable = np.flatnonzero(~np.isnan(test_x).all(axis=1) & np.isfinite(test.y.values).all(axis=1))
    count = len(x)
    y = np.vstack([training.y.values, test.y.values[usable]])
    ids = training.observations.append(test.observations[usable])
    alike = twins(y, x, test_x[usable])
    leaked = np.isin(alike[count:], alike[:count])
    if training.samples is not None and test.samples is not None:
        leaked |= np.isin(test.samples[usable], training.samples)
    both = cache(lambda: _scaled(np.vstack([x, test_x[usable]]), scale))
    found = _candidates(ids, y, bool(training.y.dummies.any()), both)
    if found is not None and not _are_classes(found, training):
        scaled = both()
        sizes = np.bincount(found.groups[:count], minlength=found.groups.max() + 1)
        sums = group_sums(scaled[:count], found.groups[:count], at_least=len(sizes))
        own = found.groups[count:]
        apart = scaled[count:] - sums[own] / sizes[own, None].clip(1)
        # A test set may number its samples from 1 again, so a shared name alone proves nothing.
        near = np.vecdot(apart, apart) < _ALIKE_IN_X * 2 * sum_of_squares(scaled) / len(scaled)
        leaked |= (sizes[own] > 0) & near
    return usable[leaked]


def twins(y: Floats, *parts_of_x: Floats) -> Ints:
    """A label for each row, which only exact repeats share. The parts stand one below another."""
    # With few columns, different samples can be equal in every cell.
    if (width := parts_of_x[0].shape[1]) < _FEWEST_COLUMNS_FOR_A_TWIN:
        return np.arange(len(y))
    x = np.vstack([part[:, :: 1 + width // _COLUMNS_COMPARED] for part in parts_of_x])
    return pd.factorize(pd.util.hash_pandas_object(pd.DataFrame(np.hstack([x, y])), index=False))[0]


def _are_classes(found: Replicates, blocks: Blocks) -> bool:
    """Small, tight classes look like replicates, but holding out a whole class tests nothing."""
    if found.groups.max() + 1 < 2 * blocks.y.dummies.sum():
        return True
    # Scans are kept together unasked, so there a guess may not swallow even one class.
    guessed = blocks.samples is not None and found.evidence != _AS_NAMED
    members = blocks.y.values[:, blocks.y.dummies].T == 1
    own = found.groups[: len(blocks.rows)]
    return guessed and any(rows.sum() > 1 == len(set(own[rows])) for rows in members)


def _scaled(x: Floats, scale: str) -> Floats:
    values = standardise(x, scale)[0]
    values[np.isnan(values)] = 0
    return values


def _candidates(
    ids: pd.Index, y: Floats, classes: bool, scaled: Callable[[], Floats]
) -> Replicates | None:
    """Replicates by a shared ID, by like names with like X, or as near copies."""
    if ids.has_duplicates:
        named = pd.factorize(ids.map(str))[0]
        groups = _without_restarts(named, y, classes, scaled())
        within = " within a class" if classes else " and stand together"
        if _is_plausible(groups):
            return Replicates(groups, "share an ID" + within * bool(groups.max() > named.max()))
    if ids.dtype.kind not in "iuf":
        stems = np.array([without_replicate_mark(str(name)) for name in ids], object)
        groups = pd.factorize(stems)[0]
        groups = _split(groups, y.argmax(axis=1)) if classes else groups
        if _is_plausible(groups):
            # Rows of one class share their response without being one sample.
            measured = len(np.unique(y, axis=0)) > groups.max() / 2 and not classes
            same_y = measured and not (within_share(y, groups) >= _ALIKE).any()
            if _within(scaled(), groups) < (_RELATED_IN_X if same_y else _ALIKE_IN_X):
                return Replicates(groups, "share the stem of an ID and are alike")
    if (copies := near_copies(scaled, y)) is not None:
        return Replicates(copies, "have the same response and nearly the same predictors")
    return None


def _without_restarts(groups: Ints, y: Floats, classes: bool, x: Floats) -> Ints:
    """Split the IDs that start again in each class or batch, and so name different samples.

    They stay together if their parts resemble one another, as when each subject is in each class.
    """
    if classes:
        batch = y.argmax(axis=1)
    else:
        # How often the ID has come before, in an earlier stretch of rows.
        starts = np.diff(groups, prepend=-1) != 0
        batch = pd.Series(starts).groupby(groups).cumsum().to_numpy() - 1
    parts = _split(groups, batch)
    if parts.max() == groups.max() or (not classes and parts.max() + 1 == len(parts)):
        return groups
    if not classes and (within_share(y, groups) < _ALIKE).any():
        return groups
    first = np.unique(parts, return_index=True)[1]
    centred = x[first] - pd.DataFrame(x[first]).groupby(batch[first]).transform("mean").to_numpy()
    return groups if _within(centred, groups[first]) < _RELATED_IN_X else parts


def _split(groups: Ints, by: Ints) -> Ints:
    return pd.factorize(groups * (by.max() + 1) + by)[0]


def copies_of_response(blocks: Blocks) -> tuple[str, ...]:
    """The predictors that are a linear function of a response, or of the class dummies."""
    x, y = blocks.x.values, blocks.y.values
    if len(x) < _FEWEST_ROWS_FOR_A_COPY:
        return ()
    classes = blocks.y.dummies.any()
    centred = standardise(y, "unit")[0] / np.sqrt(len(y) - 1)
    shares = correlations(x, np.linalg.qr(centred[:, 1:]).Q if classes else centred) ** 2
    shares = shares.sum(axis=1) if classes else shares.max(axis=1)
    copies = shares > _COPY
    return tuple(sources(blocks.x.keep(copies).variables)) if copies.any() else ()


def _is_plausible(groups: Ints) -> bool:
    sizes = np.bincount(groups)
    return len(sizes) >= 3 and sizes.max() > 1 and bool(np.median(sizes) <= 2 * MOST_REPLICATES)


def _within(centred: Floats, groups: Ints) -> float:
    """The share of the variance of X that lies inside the groups."""
    variances = column_norms(centred) ** 2  # but for a factor
    return float(np.nansum(within_share(centred, groups) * variances) / (variances.sum() or 1))
