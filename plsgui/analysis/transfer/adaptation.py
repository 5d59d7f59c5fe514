"""A model at one component count, adapted to another instrument by the method that does best."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.distances import FLAG_LEVEL, flag_limits
from plsgui.analysis.preprocessing.binding import filtered_spectra, has_curves
from plsgui.analysis.regression.predicted_rows import PredictedRows
from plsgui.analysis.transfer.methods import SLOPE_AND_BIAS, TRANSFER_METHODS
from plsgui.analysis.transfer.standards import Standards
from plsgui.arrays import Floats, Ints, Mask
from plsgui.engine import transfer
from plsgui.engine.diagnostics import q_limit
from plsgui.engine.intervals import PERCENT
from plsgui.errors import InputError
from plsgui.progress import as_one_step


class HeldOutStandards(NamedTuple):
    """The standards under one method, each as adapted without it."""

    spectra: Floats
    predicted: Floats


@dataclass(frozen=True, eq=False)
class Transfer:
    """`project` applies the model as it is to any rows that are shaped like the `training` rows."""

    standards: Standards
    training: Blocks
    project: Callable[[Blocks], PredictedRows]
    count: int

    @cached_property
    def before(self) -> Floats:
        return self._rows(self.standards.new).predicted

    @cached_property
    def target(self) -> Floats:
        """What the standards should give: the old instrument's predictions have no lab error."""
        old = self.standards.old
        return self.standards.measured if old is None else self._rows(old).predicted

    @cached_property
    def trials(self) -> dict[str, HeldOutStandards]:
        keys, trials = self._methods(), {}
        for done, key in enumerate(keys):
            with as_one_step("Trying each way to transfer", done, len(keys)):
                trials[key] = self._trial(key)
        return trials

    @cached_property
    def key(self) -> str:
        """Of the method in use."""
        return self.choose()

    def choose(self) -> str:
        if (saved := self.standards.chosen.get(self.count)) in self.trials:
            return str(saved)
        spreads = self.training.y.values.std(axis=0)
        units = np.where(spreads > 0, spreads, np.inf)
        scores = {
            k: np.sum((self.errors(t.predicted) / units) ** 2) for k, t in self.trials.items()
        }
        key = self.standards.method or min(
            scores, key=lambda k: np.nan_to_num(scores[k], nan=np.inf)
        )
        if key not in scores or np.isnan(scores[key]):
            raise InputError(
                f"This model cannot be adapted by {TRANSFER_METHODS[key].name}.",
                "Leave the method to be chosen.",
            )
        self.standards.chosen[self.count] = key
        return key

    @property
    def after(self) -> HeldOutStandards:
        return self.trials[self.key]

    def errors(self, predicted: Floats, target: Floats | None = None) -> Floats:
        """For each response, the root mean square over the standards that have a target."""
        target = self.target if target is None else target
        known = ~np.isnan(target)
        squares, counts = ((predicted - target) ** 2).sum(axis=0, where=known), known.sum(axis=0)
        return np.sqrt(squares / np.where(counts > 0, counts, np.nan))

    def combined(self, own: Floats, added: Floats) -> Floats:
        """The model's error with that of the transfer. Against measured values, that has both."""
        return np.maximum(own, added) if self.standards.old is None else np.hypot(own, added)

    @cached_property
    def margins(self) -> Floats:
        """The transfer's own part of an interval, by Student's t, since the standards are few."""
        from scipy.special import stdtrit

        freedom = (~np.isnan(self.target)).sum(axis=0) - 1
        return stdtrit(freedom, 0.5 + PERCENT / 200) * self.errors(self.after.predicted)

    def widened(self, margins: Floats) -> Floats:
        return self.combined(margins, self.margins)

    @cached_property
    def inflation(self) -> tuple[float, float]:
        """How much larger T² and Q run on the new instrument, as the standards show it."""
        adapted, shifted = self._rows(self.after.spectra), self._rows(self._shifted_without_each)
        usual = np.mean(adapted.space.t2 if self._old is None else self._rows(self._old).t2)
        q = shifted.q[np.isfinite(shifted.q)]
        limit = q_limit(q, FLAG_LEVEL) if len(q) > 1 else np.nan
        ratios = np.mean(adapted.t2) / usual, limit / flag_limits(adapted.space).q
        return float(np.fmax(1, ratios[0])), float(np.fmax(1, ratios[1]))

    def adapted(self, rows: Blocks) -> "AdaptedRows":
        def projected(values: Floats) -> PredictedRows:
            return self.project(replace(rows, x=replace(rows.x, values=values)))

        shifted = projected(self._shift(rows.x.values))
        if self.key == SLOPE_AND_BIAS:
            mapped, line = shifted, transfer.line(self.before, self.target)
            predicted = line(self.project(rows).predicted)
        else:
            mapped = projected(self._correction(rows.x.values))
            predicted = mapped.predicted
        return AdaptedRows(
            mapped.space, mapped.blocks, mapped.fit, mapped, shifted, predicted, self
        )

    @property
    def _old(self) -> Floats | None:
        return self.standards.old

    @cached_property
    def _layout(self) -> tuple[Ints, Ints]:
        return _adaptable(self.training.x)

    def _methods(self) -> list[str]:
        if self._old is None:
            return [SLOPE_AND_BIAS]
        classes, curves = self.training.y.dummies.any(), has_curves(self.training.x)
        return [
            key
            for key, method in TRANSFER_METHODS.items()
            if not (classes and method.learn is None) and (curves or not method.needs_axis)
        ]

    def _learn(self, key: str, new: Floats, old: Floats) -> transfer.Correction:
        (columns, stretches), learn = self._layout, TRANSFER_METHODS[key].learn
        assert learn is not None
        correction = learn(new[:, columns], old[:, columns], stretches)

        def corrected(rows: Floats) -> Floats:
            rows = rows.copy()
            rows[:, columns] = correction(rows[:, columns])
            return rows

        return corrected

    @cached_property
    def _reference(self) -> Floats:
        """Without the old instrument's spectra, the standards are taken to be typical samples."""
        if self._old is not None:
            return self._old
        return np.tile(np.nanmean(self.training.x.values, axis=0), (len(self.standards.new), 1))

    @cached_property
    def _correction(self) -> transfer.Correction:
        return self._learn(self.key, self.standards.new, self._reference)

    @cached_property
    def _shift(self) -> transfer.Correction:
        return self._learn("offset", self.standards.new, self._reference)

    @cached_property
    def _shifted_without_each(self) -> Floats:
        return transfer.held_out(
            partial(self._learn, "offset"), self.standards.new, self._reference
        )

    def _trial(self, key: str) -> HeldOutStandards:
        if key == SLOPE_AND_BIAS:
            predicted = transfer.held_out(transfer.line, self.before, self.target)
            return HeldOutStandards(self._shifted_without_each, predicted)
        spectra = transfer.held_out(partial(self._learn, key), self.standards.new, self._reference)
        return HeldOutStandards(spectra, self._rows(spectra).predicted)

    def _rows(self, x: Floats) -> PredictedRows:
        like, names = self.training, pd.Index(self.standards.names)
        blocks = replace(like.x, values=x), replace(like.y, values=self.standards.measured)
        return self.project(Blocks(*blocks, names, np.arange(len(x))))


def _adaptable(x: Block) -> tuple[Ints, Ints]:
    """The columns of the spectra, or else every number, in order; and the stretch of each."""
    if not (spectra := filtered_spectra(x)):
        columns = np.flatnonzero(~x.dummies)
        return columns, np.arange(len(columns))
    starts = [
        np.append(True, (np.diff(each.ranks) > 1) | (np.diff(each.detectors) > 0))
        for each in spectra
    ]
    return np.concatenate([each.columns for each in spectra]), np.concatenate(starts).cumsum()


@dataclass(frozen=True, eq=False)
class AdaptedRows(PredictedRows):
    """Rows from the new instrument. T² and Q are scaled so that the model's own limits apply."""

    mapped: PredictedRows
    # Standardisation makes anything look like the standards, so Q is judged after a mere offset.
    shifted: PredictedRows
    corrected: Floats
    transfer: Transfer

    @property
    def as_modelled(self) -> PredictedRows:
        return self.mapped

    @cached_property
    def predicted(self) -> Floats:
        return np.where(self.has_x[:, None], self.corrected, np.nan)

    @cached_property
    def scores(self) -> Floats:
        return np.where(np.isnan(self.corrected[:, :1]), np.nan, self.mapped.scores)

    @cached_property
    def t2(self) -> Floats:
        return self.space.t2_of(self.scores) / self.transfer.inflation[0]

    @cached_property
    def q(self) -> Floats:
        return np.where(self.has_x, self.shifted.q / self.transfer.inflation[1], np.nan)

    @cached_property
    def squared_errors(self) -> Floats:
        """The transfer is made for the count in use, so the others have none."""
        errors = np.full((self.fit.most + 1, self.measured.shape[1]), np.nan)
        squares = (self.predicted - self.measured) ** 2
        errors[self.space.count] = squares.sum(axis=0, where=self.known)
        return errors

    @cached_property
    def interval(self) -> Floats:
        """The bootstrap's interval about the corrected prediction, widened for the transfer."""
        reach = np.abs(self.mapped.interval - self.mapped.predicted)
        sides = np.array([-1, 1])[:, None, None]
        return self.predicted + sides * np.hypot(reach, self.transfer.margins)

    def widened(self, margins: Floats) -> Floats:
        return self.transfer.widened(margins)


def usable_standards(rows: PredictedRows) -> Mask:
    return rows.has_x & ~np.isnan(rows.blocks.x.values).any(axis=1)
