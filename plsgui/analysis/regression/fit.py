"""A fitted regression with its validation, which every component count shares."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.checks import require_count
from plsgui.analysis.multiblock.x_blocks import XBlocks
from plsgui.analysis.preprocessing.preprocessed import Preprocessed
from plsgui.analysis.regression.cross_validation import CrossValidation
from plsgui.analysis.regression.folds import Folds
from plsgui.analysis.regression.leakage import (
    Replicates,
    replicated_test_rows,
)
from plsgui.analysis.regression.methods import METHODS, Output
from plsgui.analysis.regression.partition import FoldPlan
from plsgui.analysis.regression.problem import with_steps_fixed
from plsgui.analysis.regression.settings import RegressionSettings
from plsgui.analysis.transfer.standards import Standards
from plsgui.arrays import Floats, Ints
from plsgui.engine.model import Model
from plsgui.engine.resampling import validation
from plsgui.engine.resampling.bootstrap import bootstrap_coefficients
from plsgui.engine.resampling.permutation import Permutation
from plsgui.engine.resampling.refitting import Problem
from plsgui.engine.resampling.splits import Splits
from plsgui.errors import InputError

# Without validation, suggest the fewest components that explain this share of what all explain.
UNVALIDATED_SHARE = 0.95


@dataclass(frozen=True, eq=False)
class Computed:
    """A fit's cache of lazy results. It is saved in projects and shared by sign-flipped copies."""

    choices: dict[str, int] = field(default_factory=dict)  # by rule
    nested: dict[str, Ints] = field(default_factory=dict)  # by rule, a count for each split
    jackknife: dict[int, Floats] = field(default_factory=dict)  # by component count
    bootstrap: dict[int, Floats] = field(default_factory=dict)  # by component count
    held_out_mse: list[Floats] = field(default_factory=list)  # empty, or the one array
    real: list[bool] = field(default_factory=list)  # empty, or the verdict without shuffles
    cross_validation: list[CrossValidation] = field(default_factory=list)  # likewise; not saved


@dataclass(frozen=True, eq=False)
class Fit:
    """A fitted and validated regression, for every component count at once."""

    blocks: Blocks  # the training rows, before preprocessing
    test: Blocks | None
    settings: RegressionSettings
    method: str  # the method used; gaps in X can make it differ from the one in the settings
    folds: Folds
    problem: Problem  # its recipe is limited to the number of components found
    model: Model
    splits: Splits | None
    held_out: validation.HeldOut | None
    more_exist: bool  # whether a higher limit might have found more components
    preprocessed: Preprocessed
    replicates: Replicates | None
    copies: tuple[str, ...]  # predictors that are copies of a response
    permutation: Permutation | None
    x_blocks: XBlocks
    flipped: frozenset[int] = frozenset()  # components, from 1, whose standard sign is reversed
    computed: Computed = field(default_factory=Computed)
    times_chosen: Ints | None = None  # A × p: the splits that chose each predictor, if any choose
    standards: Standards | None = None  # of the instrument that new rows come from, if another

    @property
    def most(self) -> int:
        return self.model.components.count

    @property
    def x(self) -> Floats:
        """The preprocessed training rows, which the model was fitted to."""
        return self.preprocessed.x

    @property
    def predictors(self) -> Block:
        """The variables that label the columns of `x`."""
        return self.preprocessed.predictors

    def offers(self, *outputs: Output) -> bool:
        return METHODS[self.method].offers.issuperset(outputs)

    @property
    def classes(self) -> tuple[str, ...]:
        return tuple(variable.level for variable in self.blocks.y.variables if variable.level)

    @property
    def is_orthogonal(self) -> bool:
        return METHODS[self.method].orthogonal

    @property
    def default_rule(self) -> str:
        return self.settings.default_rule(bool(self.classes))

    @property
    def rules(self) -> list[str]:
        return self.settings.rules(bool(self.classes))

    @property
    def threshold(self) -> float | None:
        return self.settings.threshold if len(self.classes) == 2 else None

    @property
    def cross_validation(self) -> CrossValidation:
        assert self.splits is not None
        assert self.held_out is not None
        if not self.computed.cross_validation:
            replicates = self.replicates.groups if self.replicates else None
            plan = FoldPlan(self.folds, 1, self.settings.seed, self.blocks.rows, None, replicates)
            parts = self.settings, self.problem, self.x, self.model, self.splits, self.held_out
            self.computed.cross_validation.append(
                CrossValidation(*parts, plan.groups(self.blocks), bool(self.classes))
            )
        return self.computed.cross_validation[0]

    def place_of(self, component: int) -> int:
        """The column index of a component numbered from 1. Raises if there is no such component."""
        require_count("The component", component, 1)
        if component > self.most:
            raise InputError(
                f"There is no component {component}.", f"Choose from 1 to {self.most}."
            )
        return component - 1

    def with_flipped(self, component: int) -> "Fit":
        signs = np.ones(self.most)
        signs[self.place_of(component)] = -1
        model = replace(self.model, components=self.model.components.with_signs(signs))
        return replace(self, model=model, flipped=self.flipped ^ {component})

    @cached_property
    def ress(self) -> Floats:
        """Residual sums of squares, (A + 1) × m, in original units."""
        return self.model.ress(self.problem.y) * self.model.y_scaling.divisors**2

    @cached_property
    def press(self) -> Floats:
        """PRESS, (A + 1) × m, averaged over repeats; NaN without validation."""
        if self.held_out is None:
            return np.full_like(self.ress, np.nan)
        press, ones = np.zeros_like(self.ress), np.ones(len(self.problem.y))
        for repeat in self.held_out.predictions:
            press += [ones @ (predicted - self.problem.y) ** 2 for predicted in repeat]
        return press / len(self.held_out.predictions)

    @cached_property
    def scaled_press(self) -> Floats:
        """PRESS for each count from 0, pooled over the scaled responses. The rules go by this."""
        return (self.press / self.model.y_scaling.divisors**2).sum(axis=1)

    @property
    def validation(self) -> str:
        """The folds in words, as they came out."""
        if self.folds.kind != "replicates" or self.replicates or self.splits is None:
            return str(self.folds)
        one_each = self.splits.folds == self.splits.rows
        return str(Folds("loo") if one_each else Folds("kfold", self.splits.folds))

    @cached_property
    def leaked_test_rows(self) -> Ints:
        """The positions, among the test rows, of those with a replicate in the training rows."""
        if self.test is None:
            return np.zeros(0, np.intp)
        x = self.preprocessed.prepare(self.test.x.values)
        return replicated_test_rows(self.blocks, self.x, self.test, x, self.problem.recipe.x_scale)

    @cached_property
    def mean_squared_errors(self) -> Floats:
        """The mean squared error of the fit, 2 × (A + 1): for X and for Y."""
        found, scaling = self.model.components, self.model.x_scaling
        loadings = found.x_loadings * scaling.divisors[:, None]
        x_left = validation.squares_left(self.x - scaling.means, found.x_scores, loadings)
        return np.vstack([x_left, self.ress.sum(axis=1)]) / len(self.problem.x)

    @property
    def held_out_squared_errors(self) -> Floats:
        assert self.splits is not None
        if not self.computed.held_out_mse:
            self.computed.held_out_mse.append(
                validation.held_out_squared_errors(self.problem, self.splits)
            )
        return self.computed.held_out_mse[0]

    def choice_of(self, rule: str) -> int:
        """The component count that a rule chooses; 0 when no count meets it."""
        if rule not in self.computed.choices:
            self.computed.choices[rule] = self._choose(rule)
        return self.computed.choices[rule]

    def nested_counts(self, rule: str) -> Ints:
        """The component count that `rule` chooses within each split of nested validation.

        Computed on demand if missing, as a rule may be in an older project.
        """
        if rule not in self.computed.nested:
            found = self.cross_validation.nested_choices(self.rules)
            self.computed.nested.update(found | self.computed.nested)
        return self.computed.nested[rule]

    def jackknife_errors(self, count: int) -> Floats:
        assert self.splits is not None
        if count not in self.computed.jackknife:
            problem = self._for_coefficients(count)
            self.computed.jackknife[count] = validation.jackknife_errors(problem, self.splits)
        return self.computed.jackknife[count]

    def bootstrap_draws(self, count: int) -> Floats:
        """Bootstrap coefficients. Only the latest count's are kept, since they are large."""
        draws = self.computed.bootstrap.get(count)
        if draws is None:
            self.computed.bootstrap.clear()
            draws = self.computed.bootstrap[count] = bootstrap_coefficients(
                self._for_coefficients(count), self.settings.bootstrap, self.settings.seed
            )
        return draws

    def _for_coefficients(self, count: int) -> Problem:
        """The problem with preprocessing fixed, so that resampled coefficients are comparable."""
        problem = self.problem.with_components(count)
        return with_steps_fixed(problem, self.preprocessed, self.x_blocks)

    def _choose(self, rule: str) -> int:
        if self.held_out is None:
            explained = self.model.y_shares.cumsum()
            return 1 + int(np.argmax(explained >= UNVALIDATED_SHARE * explained[-1]))
        return self.cross_validation.choices([rule])[rule]
