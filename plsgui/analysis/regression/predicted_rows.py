"""Predictions for rows that the model was not fitted to: test, excluded or new rows."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plsgui.analysis.coding import coded_sources
from plsgui.analysis.latent_space import ProjectedRows
from plsgui.analysis.preprocessing.preprocessed import LARGEST
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.wording import counted, listed, named
from plsgui.arrays import Floats, Mask
from plsgui.engine.resampling.bootstrap import expected_response_interval


@dataclass(frozen=True, eq=False)
class PredictedRows(ProjectedRows):
    """Predictions and their errors for rows outside the training set.

    `blocks` has the model's variables in the model's order, with NaN for unknown responses.
    """

    fit: Fit

    @cached_property
    def predicted(self) -> Floats:
        return self.fit.model.predict_from(self.scores, self.space.count)

    @cached_property
    def disputed(self) -> Mask:
        """The rows on which the members of a blend disagree."""
        return np.zeros(len(self.blocks.rows), bool)

    @cached_property
    def measured(self) -> Floats:
        """Y, with a gap for each value that is too large to compute with."""
        return np.where(np.abs(self.blocks.y.values) > LARGEST, np.nan, self.blocks.y.values)

    @cached_property
    def known(self) -> Mask:
        """A mask (rows × m) of the cells that have both a prediction and a measured value."""
        return ~np.isnan(self.measured) & (self.has_x & ~self._of_unknown_class)[:, None]

    @property
    def _of_unknown_class(self) -> Mask:
        return (self.blocks.y.values.sum(axis=1) == 0) & bool(self.fit.classes)

    @cached_property
    def unseen_levels(self) -> dict[str, Mask]:
        """For each categorical predictor, a mask of the rows with a level not seen in training."""
        x = self.blocks.x
        return {
            source: x.values[:, [each.source == source for each in x.variables]].sum(axis=1) == 0
            for source in coded_sources(x.variables)
        }

    @cached_property
    def squared_errors(self) -> Floats:
        """Squared prediction errors, (A + 1) × m, summed over the measured cells."""
        errors = (each - self.measured for each in self.fit.model.predictions(self.scores))
        return np.array([(error**2).sum(axis=0, where=self.known) for error in errors])

    @cached_property
    def interval(self) -> Floats:
        return expected_response_interval(self.fit.bootstrap_draws(self.space.count), self.x)

    @property
    def as_modelled(self) -> "PredictedRows":
        """The rows as the model itself is given them."""
        return self

    def widened(self, margins: Floats) -> Floats:
        """The half-widths of the model's prediction intervals, as they hold for these rows."""
        return margins

    def notes(self, noun: str) -> list[str]:
        names = self.blocks.observations
        huge_y = (np.abs(self.blocks.y.values) > LARGEST).sum(axis=1) > 0
        remarks = self.x_remarks("prediction") | {
            f"The statistics leave out a value beyond {LARGEST:g} in Y, in {{}}": huge_y,
            "The statistics leave out {} of a class that was not fitted": self._of_unknown_class,
        }
        notes = self.notes_from(remarks, noun)
        for source, rows in self.unseen_levels.items():
            if len(unseen := names[rows]):
                notes.append(
                    f"{named([source])} has a value that was not fitted, and so counts as none of "
                    f"the others, in {counted(len(unseen), noun)}: {listed(unseen)}."
                )
        unmeasured = names[self.has_x & np.isnan(self.blocks.y.values).any(axis=1)]
        if self.known.any() and len(unmeasured):
            notes.append(
                f"Only measured values count in the statistics, and Y has gaps in "
                f"{counted(len(unmeasured), noun)}: {listed(unmeasured)}."
            )
        return notes
