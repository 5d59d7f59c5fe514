"""The standards of a transfer: samples that the new instrument measured, and what they should give.

That is the old instrument's spectrum of each, or else its measured response.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.checks import require_choice
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.names import partners
from plsgui.analysis.regression.leakage import without_replicate_mark
from plsgui.analysis.transfer.methods import SLOPE_AND_BIAS, TRANSFER_METHODS
from plsgui.analysis.wording import counted, listed, named, quoted
from plsgui.arrays import Floats, Mask
from plsgui.engine.replicates import group_means
from plsgui.errors import InputError

FEWEST_STANDARDS = 4
_OTHER_SAMPLE = 0.5  # a difference between two measured values, in deviations of the response


@dataclass(frozen=True)
class StandardTables:
    """The standards as they were read, from which any model of the project can be adapted."""

    new: Dataset
    old: Dataset | None = None  # by default, the project's own rows
    method: str | None = None  # by default, the best


@dataclass(frozen=True, eq=False)
class Standards:
    """A row for each sample, in the variables of one model."""

    names: tuple[str, ...]
    new: Floats
    old: Floats | None
    measured: Floats  # with gaps
    source: str
    notes: tuple[str, ...]
    method: str | None  # the one that the user asked for
    chosen: dict[int, str] = field(default_factory=dict)  # by component count; saved in projects


@dataclass(frozen=True, eq=False)
class _Samples:
    """Rows with the scans of each sample averaged."""

    names: list[str]
    x: Floats
    y: Floats
    named: bool

    @classmethod
    def of(cls, parts: Sequence[Blocks], names: Sequence[str] = ()) -> "_Samples":
        groups, distinct = pd.factorize(np.array(names or _sample_names(parts), object))
        x, y = (np.vstack([getattr(each, side).values for each in parts]) for side in "xy")
        index = parts[0].observations
        numbered = isinstance(index, pd.RangeIndex) and index.name in (None, "Row")
        named = not (numbered and index.step == 1 and index.start in (0, 1))
        return cls(list(distinct), group_means(x, groups), group_means(y, groups), named)


def _sample_names(parts: Sequence[Blocks]) -> list[str]:
    names = (each.observations if each.samples is None else each.samples for each in parts)
    return [str(name) for part in names for name in part]


def pair_standards(
    new: Blocks, old: Blocks | None, own: Sequence[Blocks], usable: Mask, method: str | None
) -> Standards:
    """`own` are the model's rows, which stand in for `old`. `usable` marks the sound new rows."""
    if method is not None:
        require_choice("a way to transfer", method, TRANSFER_METHODS)
    notes = [f"Standards: {note}" for each in (new, old) if each for note in each.notes]
    if not usable.all():
        notes.append(
            f"Left out {counted(int((~usable).sum()), 'standard')} with gaps, or that the model "
            f"cannot predict: {listed(new.observations[~usable])}."
        )
    ours, theirs = _Samples.of([new]), _Samples.of([old] if old else own)
    if ours.named:
        partner = _partners(ours.names, theirs.names)
    elif len(ours.names) == len(theirs.names):
        partner = dict(zip(ours.names, theirs.names, strict=True))
        notes.append("The standards have no IDs, so they were paired by position.")
    else:
        partner = {}
    if old is not None and not theirs.named and ours.named:
        partner = {}
    names = [partner.get(name, name) for name in _sample_names([new.take(usable)])]
    if not names:
        raise InputError(notes[-1], "Give complete spectra.")
    samples = _Samples.of([new.take(usable)], names)
    if len(samples.names) < len(names):
        notes.append("The scans of each standard were averaged.")
    complete = np.isnan(theirs.x).sum(axis=1) == 0
    row_of = {name: row for row, name in enumerate(theirs.names) if complete[row]}
    matched = set(partner.values())
    rows = np.array([row_of.get(name, -1) if name in matched else -1 for name in samples.names])
    paired = rows >= 0
    if paired.sum() < FEWEST_STANDARDS:
        why = _why_unpaired(ours, theirs, int(paired.sum()), old)
        _require_measured(samples, new, why, method, old is not None)
        notes.append(f"{why} So the predictions are corrected to the measured values.")
        parts = samples.names, samples.x, None, samples.y
    else:
        y, known = samples.y[paired], theirs.y[rows[paired]]
        kept = [name for name, taken in zip(samples.names, paired, strict=True) if taken]
        _require_same_samples(kept, y, known, own[0])
        notes += _unpaired_note(samples.names, paired)
        parts = kept, samples.x[paired], theirs.x[rows[paired]], np.where(np.isnan(y), known, y)
    return Standards(tuple(parts[0]), *parts[1:], new.source, tuple(notes), method)


def _partners(ours: Sequence[str], theirs: Sequence[str]) -> dict[str, str]:
    """By ID; or else without a mark such as `_a` on the new scan."""
    found = partners(ours, theirs)
    stems = {name: without_replicate_mark(name) for name in ours if name not in found}
    by_stem = partners(list(stems.values()), theirs)
    return found | {name: by_stem[stem] for name, stem in stems.items() if stem in by_stem}


def _why_unpaired(ours: _Samples, theirs: _Samples, count: int, old: Blocks | None) -> str:
    where = quoted(old.source) if old else "the model's rows"
    if not ours.named:
        return f"The standards have no IDs by which to find them in {where}."
    some = f"Only {count} of the standards" if count else "None of the standards"
    return (
        f"{some} ({named(ours.names, 2)}) {'are' if count > 1 else 'is'} among "
        f"{where} ({named(theirs.names, 2)})."
    )


def _require_measured(
    samples: _Samples, new: Blocks, why: str, method: str | None, old_is_given: bool
) -> None:
    remedy = f"Give at least {FEWEST_STANDARDS} standards the IDs that they have there"
    if old_is_given:
        raise InputError(why, f"{remedy}.")
    if new.y.dummies.any() or method not in (None, SLOPE_AND_BIAS):
        raise InputError(why, f"{remedy}, or give the old instrument's spectra too.", "--old FILE")
    counts = (~np.isnan(samples.y)).sum(axis=0)
    if lacking := new.y.keep(counts < FEWEST_STANDARDS).names:
        raise InputError(
            why,
            f"{remedy}; or give the old instrument's spectra of them; or give {FEWEST_STANDARDS} "
            f"measured values of {named(lacking)}.",
        )


def _require_same_samples(names: Sequence[str], one: Floats, other: Floats, model: Blocks) -> None:
    """IDs such as 1, 2, 3 match whether or not the samples do."""
    limits = _OTHER_SAMPLE * model.y.values.std(axis=0)
    differ, compared = (np.abs(one - other) > limits).any(axis=1), np.isfinite(one - other).any(1)
    if 2 * differ.sum() > compared.sum():
        odd = [name for name, differs in zip(names, differ, strict=True) if differs]
        raise InputError(
            f"The standards {named(odd)} have other measured values than the rows with their IDs, "
            "so they seem to be other samples.",
            "Give them their right IDs. If they are new samples, give them new IDs or none.",
        )


def _unpaired_note(names: Sequence[str], paired: Mask) -> Iterator[str]:
    if alone := [name for name, taken in zip(names, paired, strict=True) if not taken]:
        yield (
            f"Left out {counted(len(alone), 'standard')} with no complete spectrum from the old "
            f"instrument: {listed(alone)}."
        )
