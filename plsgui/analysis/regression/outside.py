"""Rows that the model was not fitted to: a test set, or new rows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from plsgui.analysis.blocks import Block, Blocks, blocks_from_dataset
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import folded
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.roles import Role, with_role
from plsgui.analysis.spectrum import axis_value, spectrum_columns
from plsgui.analysis.wording import counted, listed, named
from plsgui.arrays import Floats, Mask
from plsgui.engine.resampling.bootstrap import prediction_interval
from plsgui.errors import InputError


@dataclass(frozen=True, eq=False)
class Outside:
    """`blocks` has the model's variables in the model's order, with NaN for unknown responses."""

    fit: Fit
    count: int
    blocks: Blocks

    @cached_property
    def scores(self) -> Floats:
        return self.fit.model.project(self.blocks.x.values)

    @cached_property
    def predicted(self) -> Floats:
        return self.fit.model.predict_from(self.scores, self.count)

    @cached_property
    def has_x(self) -> Mask:
        return ~np.isnan(self.blocks.x.values.sum(axis=1))

    @cached_property
    def known(self) -> Mask:
        """rows × m: where a prediction can be set against a measured value."""
        return ~np.isnan(self.blocks.y.values) & self.has_x[:, None]

    @cached_property
    def squared_errors(self) -> Floats:
        """(A + 1) × m, summed over the known cells."""
        model, measured = self.fit.model, self.blocks.y.values
        errors = (model.predict_from(self.scores, a) - measured for a in range(self.fit.most + 1))
        return np.array([(error**2).sum(axis=0, where=self.known) for error in errors])

    @cached_property
    def interval(self) -> Floats:
        return prediction_interval(self.fit.bootstrap_draws(self.count), self.blocks.x.values)

    def notes(self, noun: str) -> list[str]:
        notes, names = [], self.blocks.observations
        if not self.has_x.all():
            rows = names[~self.has_x]
            notes.append(
                f"No prediction for {counted(len(rows), noun)} with gaps in X: {listed(rows)}."
            )
        unmeasured = names[self.has_x & ~self.known.all(axis=1)]
        if self.known.any() and len(unmeasured):
            notes.append(
                f"Only measured values count in the statistics, and Y has gaps in "
                f"{counted(len(unmeasured), noun)}: {listed(unmeasured)}."
            )
        return [*self.blocks.notes, *notes]


def match_columns(wanted: Sequence[str], names: Sequence[str]) -> list[int | None]:
    """Where each wanted name stands: as typed, or folded, or for a spectrum by its value."""
    found: list[int | None] = [None] * len(wanted)
    on_axis = set(spectrum_columns(wanted))
    for key in (str, folded, axis_value):
        places: dict[object, list[int]] = {}
        for position in set(range(len(names))) - set(found):
            places.setdefault(key(names[position]), []).append(position)
        for i, name in enumerate(wanted):
            if found[i] is None and (key is not axis_value or i in on_axis):
                candidates = places.pop(key(name), [])
                found[i] = candidates[0] if len(candidates) == 1 else None
        if None not in found:
            break
    return found


def match_predictors(model: Blocks, names: Sequence[str]) -> list[int]:
    found = match_columns(model.x.names, names)
    if missing := [name for name, at in zip(model.x.names, found, strict=True) if at is None]:
        raise InputError(
            f"The new rows lack {counted(len(missing), 'predictor')}: {named(missing)}.",
            "Give them every column that the model uses, under the same names.",
        )
    return [at for at in found if at is not None]


def new_rows_from(dataset: Dataset, model: Blocks, unreadable_as_gaps: bool = False) -> Blocks:
    """The model's variables, found by name in any order. Responses may be absent or empty."""
    predictors = match_predictors(model, dataset.names)
    responses = {
        k: at
        for k, at in enumerate(match_columns(model.y.names, dataset.names))
        if at is not None and dataset.kinds[at] is not Kind.EMPTY
    }
    roles = (Role.UNUSED,) * len(dataset.names)
    if dataset.id_column is not None:
        roles = with_role(roles, [dataset.id_column], Role.ID)
    roles = with_role(
        with_role(roles, predictors, Role.PREDICTOR), responses.values(), Role.RESPONSE
    )
    checked = blocks_from_dataset(dataset, roles, unreadable_as_gaps=unreadable_as_gaps)
    y = np.full((dataset.row_count, len(model.y.names)), np.nan)
    y[:, list(responses)] = dataset.numbers[:, list(responses.values())]
    return replace(
        checked,
        x=Block(dataset.numbers[:, predictors], model.x.names, model.x.columns),
        y=Block(y, model.y.names, model.y.columns),
    )
