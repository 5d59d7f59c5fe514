"""A regression with its validation: all that the component counts share."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from plsgui.analysis.blocks import Blocks, complete_rows
from plsgui.analysis.regression.partition import make_splits, set_test_rows_aside
from plsgui.analysis.regression.settings import DEFAULT_MOST_COMPONENTS, Folds, RegressionSettings
from plsgui.analysis.spectrum import spectrum_columns
from plsgui.analysis.wording import counted, named
from plsgui.arrays import Floats
from plsgui.engine import choice
from plsgui.engine.model import Model, Recipe, fit_model
from plsgui.engine.resampling import validation
from plsgui.engine.resampling.bootstrap import bootstrap_coefficients
from plsgui.engine.resampling.refitting import Problem
from plsgui.engine.resampling.splits import Splits
from plsgui.errors import InputError
from plsgui.progress import report

FEWEST_ROWS = 3
# Without validation, the suggestion is the fewest components that reach this share of the fit.
UNVALIDATED_SHARE = 0.95
_MOST_BOOTSTRAP_CELLS = 100_000_000


@dataclass(frozen=True, eq=False)
class Fit:
    blocks: Blocks  # the training rows
    test: Blocks | None
    settings: RegressionSettings
    folds: Folds
    problem: Problem  # its recipe asks for just the components that exist
    model: Model
    splits: Splits | None
    held_out: validation.HeldOut | None
    more_exist: bool  # whether a higher limit might have found more components
    _choices: dict[str, int] = field(default_factory=dict)
    _jackknives: dict[int, Floats] = field(default_factory=dict)
    _draws: dict[int, Floats] = field(default_factory=dict)

    @property
    def most(self) -> int:
        return self.model.components.count

    @cached_property
    def ress(self) -> Floats:
        """(A + 1) × m. Summed up from the last residual, so a small one keeps its digits."""
        found = self.model.components
        residuals = self.model.y_scaling.apply(self.problem.y) - found.x_scores @ found.y_loadings.T
        steps = np.vstack([found.y_loadings.T**2, (residuals**2).sum(axis=0)])
        return steps[::-1].cumsum(axis=0)[::-1] * self.model.y_scaling.divisors**2

    @cached_property
    def press(self) -> Floats:
        """(A + 1) × m, averaged over repeats; NaN without validation."""
        if self.held_out is None:
            return np.full_like(self.ress, np.nan)
        return ((self.held_out.predictions - self.problem.y) ** 2).sum(axis=2).mean(axis=0)

    @cached_property
    def mean_squared_errors(self) -> Floats:
        """2 × (A + 1), for X and Y."""
        found, scaling = self.model.components, self.model.x_scaling
        loadings = found.x_loadings * scaling.divisors[:, None]
        x_left = validation.squares_left(self.problem.x - scaling.means, found.x_scores, loadings)
        return np.vstack([x_left, self.ress.sum(axis=1)]) / len(self.problem.x)

    @cached_property
    def held_out_squared_errors(self) -> Floats:
        assert self.splits is not None
        return validation.held_out_squared_errors(self.problem, self.splits)

    def choice_of(self, rule: str) -> int:
        """What a rule chooses; 0 when no count beats the mean."""
        if rule not in self._choices:
            self._choices[rule] = self._choose(rule)
        return self._choices[rule]

    def jackknife_errors(self, count: int) -> Floats:
        assert self.splits is not None
        if count not in self._jackknives:
            problem = self.problem.with_components(count)
            self._jackknives[count] = validation.jackknife_errors(problem, self.splits)
        return self._jackknives[count]

    def bootstrap_draws(self, count: int) -> Floats:
        """Only the latest count's draws are kept, since they are large."""
        draws = self._draws.get(count)
        if draws is None:
            self._draws.clear()
            draws = self._draws[count] = bootstrap_coefficients(
                self.problem.with_components(count), self.settings.bootstrap, self.settings.seed
            )
        return draws

    def _choose(self, rule: str) -> int:
        if self.held_out is None:
            explained = self.model.y_shares.cumsum()
            return 1 + int(np.argmax(explained >= UNVALIDATED_SHARE * explained[-1]))
        divisors = self.model.y_scaling.divisors
        residuals = (self.held_out.predictions - self.problem.y) / divisors
        ress = (self.ress / divisors**2).sum(axis=1)
        return choice.RULES[rule](choice.Errors(residuals, ress, self.settings.seed))


def run_fit(blocks: Blocks, settings: RegressionSettings, at_least: int = 1) -> Fit:
    """Fit and validate. By default, no fewer than `at_least` components are examined."""
    if not blocks.y.names:
        raise InputError(
            "No response is chosen.", "Choose the column or columns to predict.", "--y COL"
        )
    blocks, test = set_test_rows_aside(blocks, settings)
    blocks = complete_rows(blocks, FEWEST_ROWS)
    x, y = blocks.x.values, blocks.y.values
    _require_room_for_bootstrap(settings.bootstrap, (x.shape[1] + 1) * y.shape[1])
    folds = settings.folds_for(len(x))
    splits = make_splits(blocks, folds, settings.repeats, settings.seed)
    usual = min(DEFAULT_MOST_COMPONENTS, (splits.smallest_training if splits else len(x)) - 1)
    wanted = settings.max_components or max(at_least, min(usual, x.shape[1]))
    spectrum = len(spectrum_columns(blocks.x.names)) == x.shape[1]
    recipe = Recipe(settings.method, *settings.scales(spectrum), wanted)
    model = fit_model(x, y, recipe, lambda component: report("Fitting", component, wanted))
    _require_a_component(blocks, model)
    problem = Problem(x, y, recipe).with_components(model.components.count)
    held_out = validation.cross_validate(problem, splits) if splits else None
    blocks = blocks.noting(*_notes(blocks, model, wanted, held_out))
    more_exist = model.components.count == wanted < min(len(x) - 2, x.shape[1])
    return Fit(blocks, test, settings, folds, problem, model, splits, held_out, more_exist)


def _require_room_for_bootstrap(draws: int, coefficients: int) -> None:
    if draws * coefficients > _MOST_BOOTSTRAP_CELLS:
        raise InputError(
            f"{draws:,} bootstrap draws of {coefficients:,} coefficients need too much memory.",
            f"Use at most {_MOST_BOOTSTRAP_CELLS // coefficients:,} draws, or fewer columns.",
        )


def _require_a_component(blocks: Blocks, model: Model) -> None:
    if model.y_scaling.constant.all():
        raise InputError(
            f"There is nothing to predict: {named(blocks.y.names)} is constant, the same in every "
            "row.",
            "Choose a response that varies.",
        )
    if model.x_scaling.constant.all():
        raise InputError(
            "Every predictor is constant, the same in every row.", "Choose predictors that vary."
        )
    if model.components.count == 0:
        raise InputError(
            "No predictor has any correlation with Y, so there is no component to find.",
            "Choose other predictors.",
        )


def _notes(
    blocks: Blocks, model: Model, wanted: int, held_out: validation.HeldOut | None
) -> list[str]:
    notes = []
    if constant := np.compress(model.x_scaling.constant, blocks.x.names).tolist():
        notes.append(f"A constant predictor gets the coefficient 0: {named(constant)}.")
    if constant := np.compress(model.y_scaling.constant, blocks.y.names).tolist():
        notes.append(
            f"A constant response is predicted as that constant, and has no R²: {named(constant)}."
        )
    found = model.components.count
    if found < wanted:
        if model.x_shares.sum() > 1 - 1e-12:
            reason = f"X is used up (its rank is {found})"
        elif model.y_shares.sum() > 1 - 1e-12:
            reason = "Y is explained exactly"
        else:
            reason = "what is left of X has no covariance with Y"
        notes.append(f"The model stops at {counted(found, 'component')}, since {reason}.")
    if held_out is not None and (short := int((held_out.counts < found).sum())):
        notes.append(
            f"{short:,} of {len(held_out.counts):,} folds ran out of components early, the first "
            f"after {held_out.counts.min()}. There, higher counts predict as the last one does."
        )
    return notes
