"""A fit at one component count: the cached arrays that its tables and findings are built from."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.latent_space import LatentSpace
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.regression.methods import Output
from plsgui.analysis.regression.predicted_rows import PredictedRows
from plsgui.analysis.transfer.adaptation import Transfer
from plsgui.arrays import Floats, Ints
from plsgui.engine.classification import Memberships
from plsgui.engine.discriminant import Discriminant
from plsgui.engine.resampling.bootstrap import percentile_interval
from plsgui.engine.resampling.nested import nested_predictions


@dataclass(frozen=True, eq=False)
class FitView:
    fit: Fit
    count: int
    new_rows: Blocks | None = None
    rule: str = ""  # the rule that chose the count, if one did

    count_is_open: ClassVar[bool] = True  # whether the user can choose another

    @property
    def nested_counts(self) -> Ints:
        return self.fit.nested_counts(self.rule or self.fit.default_rule)

    @property
    def blocks(self) -> Blocks:
        return self.fit.blocks

    @property
    def validated(self) -> bool:
        return self.fit.held_out is not None

    @cached_property
    def members(self) -> "list[FitView]":
        """The models whose mean it predicts. Only a blend has more than itself."""
        return [FitView(self.fit, self.count)]

    @cached_property
    def space(self) -> LatentSpace:
        fit = self.fit
        q = None if fit.held_out is None else fit.held_out.q[:, self.count - 1]
        has_q = fit.offers(Output.Q)
        return LatentSpace(fit.blocks, fit.preprocessed, fit.model, self.count, fit.test, q, has_q)

    @cached_property
    def test(self) -> PredictedRows | None:
        return self.project(self.fit.test) if self.fit.test else None

    @cached_property
    def excluded(self) -> PredictedRows | None:
        return self.project(self.blocks.excluded) if self.blocks.excluded else None

    @cached_property
    def nested(self) -> Floats:
        """The predictions of nested validation, repeats × n × m."""
        assert self.fit.held_out is not None
        assert self.fit.splits is not None
        return nested_predictions(
            self.fit.held_out.predictions, self.fit.splits, self.nested_counts
        )

    @cached_property
    def new(self) -> PredictedRows | None:
        if self.new_rows is None:
            return None
        return (self.transfer.adapted if self.transfer else self.project)(self.new_rows)

    @cached_property
    def transfer(self) -> Transfer | None:
        standards = self.fit.standards
        return Transfer(standards, self.blocks, self.project, self.count) if standards else None

    @cached_property
    def fitted(self) -> Floats:
        return self.fit.model.predict_from(self.fit.model.components.x_scores, self.count)

    @property
    def held_out(self) -> Floats:
        """Cross-validated predictions, repeats × n × m."""
        assert self.fit.held_out is not None
        return self.fit.held_out.predictions[:, self.count]

    @cached_property
    def discriminant(self) -> Discriminant | None:
        fit = self.fit
        if not (fit.classes and fit.settings.is_discriminant):
            return None
        sums = (
            fit.model.components.y_loadings[:, : self.count] * fit.model.y_scaling.divisors[:, None]
        )
        return Discriminant.of(sums, fit.problem.y.sum(axis=0), fit.settings.equal_priors)

    def _classify(self, scores: Floats) -> Memberships:
        """The classes of any rows, from their scores."""
        if self.discriminant is None:
            found = Memberships(self.fit.model.predict_from(scores, self.count))
        else:
            found = Memberships.from_logs(
                self.discriminant.log_probabilities(scores[:, : self.count])
            )
        return replace(found, threshold=self.fit.threshold)

    def classes_of(self, rows: PredictedRows) -> Memberships:
        return self._classify(rows.scores)

    @cached_property
    def fitted_classes(self) -> Memberships:
        return self._classify(self.fit.model.components.x_scores)

    @cached_property
    def held_out_classes(self) -> Memberships:
        return self._held_out_classes(self.count)

    @property
    def nested_classes(self) -> Memberships:
        return self._held_out_classes(self.nested_counts)

    def _held_out_classes(self, count: int | Ints) -> Memberships:
        return replace(self.fit.cross_validation.memberships(count), threshold=self.fit.threshold)

    @cached_property
    def coefficient_limits(self) -> Floats:
        """The lower and upper bootstrap limits of the coefficients, 2 × (1 + p) × m."""
        return percentile_interval(self.fit.bootstrap_draws(self.count))

    def project(self, rows: Blocks) -> PredictedRows:
        """Rows from the instrument that the model was fitted on."""
        return PredictedRows(self.space, rows, self.fit)
