"""The chosen model as its tables see it: the leader's components, and the members' predictions."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.regression.predicted_rows import PredictedRows
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.search.record import Search
from plsgui.arrays import Floats, Mask
from plsgui.engine.classification import Memberships
from plsgui.engine.diagnostics import q_limit
from plsgui.engine.scaling import ROUNDING

_DISAGREEMENT_LEVEL = 0.999


@dataclass(frozen=True, eq=False)
class SearchView(FitView):
    """Its held-out predictions are those of the outer folds, which no choice has flattered."""

    search: Search = field(kw_only=True)

    count_is_open = False

    @cached_property
    def members(self) -> list[FitView]:
        others = (FitView(each.fit, each.components) for each in self.search.members[1:])
        return [FitView(self.fit, self.count), *others]

    @cached_property
    def fitted(self) -> Floats:
        return np.mean([each.fitted for each in self.members], axis=0)

    @property
    def held_out(self) -> Floats:
        return self.search.outer.search[None]

    @cached_property
    def fitted_classes(self) -> Memberships:
        return self._mean([each.fitted_classes for each in self.members])

    @cached_property
    def held_out_classes(self) -> Memberships:
        return Memberships(self.search.outer.search, threshold=self.fit.threshold)

    def classes_of(self, rows: PredictedRows) -> Memberships:
        if not isinstance(rows := rows.as_modelled, BlendedRows):
            return super().classes_of(rows)
        pairs = zip(self.members, rows.members, strict=True)
        return self._mean([view.classes_of(own) for view, own in pairs])

    @cached_property
    def disagreement_limit(self) -> float:
        """Never below what the members showed on a held-out row."""
        seen = self.search.disagreement
        return max(q_limit(seen, _DISAGREEMENT_LEVEL), seen.max(), ROUNDING)

    def _mean(self, found: list[Memberships]) -> Memberships:
        if len(found) == 1:
            return found[0]
        values = np.mean([each.values for each in found], axis=0)
        return Memberships(values, threshold=self.fit.threshold)

    def project(self, rows: Blocks) -> PredictedRows:
        if not self.search.is_blend:
            return super().project(rows)
        members = [PredictedRows(each.space, rows, each.fit) for each in self.members]
        # Probabilities are bounded, and a row between classes is no stranger.
        limit = np.inf if self.fit.classes else self.disagreement_limit
        return BlendedRows(self.space, rows, self.fit, members, self.search.judge.units, limit)


@dataclass(frozen=True, eq=False)
class BlendedRows(PredictedRows):
    """A row that any member cannot predict gets no prediction."""

    members: list[PredictedRows]
    units: Floats
    limit: float

    @cached_property
    def predicted(self) -> Floats:
        return np.mean([each.predicted for each in self.members], axis=0)

    @cached_property
    def scores(self) -> Floats:
        return np.where(np.isnan(self.predicted[:, :1]), np.nan, self.members[0].scores)

    @cached_property
    def q(self) -> Floats:
        return np.where(self.has_x, self.members[0].q, np.nan)

    @cached_property
    def disputed(self) -> Mask:
        """T² and Q see only the leader's columns. A fault elsewhere sets the members apart."""
        scaled = np.array([each.predicted for each in self.members]) / self.units
        return scaled.var(axis=0).sum(axis=1) > self.limit
