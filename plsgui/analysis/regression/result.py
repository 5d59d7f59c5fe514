"""The result of a regression: one fit, at one component count."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from plsgui.analysis import contributions
from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.catalogue import Catalogue, Entry, Rows, Tables
from plsgui.analysis.checks import require_choice
from plsgui.analysis.findings import Finding
from plsgui.analysis.new_rows import new_rows_from
from plsgui.analysis.preprocessing.settings import MISSING
from plsgui.analysis.projection import Projection, require_count_within
from plsgui.analysis.regression import nonlinear
from plsgui.analysis.regression.cautions import leak_notes
from plsgui.analysis.regression.findings import find
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.regression.fitting import run_fit
from plsgui.analysis.regression.folds import GIVEN
from plsgui.analysis.regression.methods import METHODS, Output
from plsgui.analysis.regression.selection import keep_fact, selection_notes
from plsgui.analysis.regression.setting_notes import setting_notes
from plsgui.analysis.regression.settings import (
    CLASS_RULES,
    DEFAULT_MOST_COMPONENTS,
    INTERVALS,
    PRIORS,
    RULE_TITLES,
    SCALES,
    RegressionSettings,
)
from plsgui.analysis.regression.split_wording import split_fact
from plsgui.analysis.regression.tables import CATALOGUE
from plsgui.analysis.regression.verdict import verdict
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.result import Fact
from plsgui.analysis.transfer.adaptation import usable_standards
from plsgui.analysis.transfer.findings import transfer_fact, transfer_notes
from plsgui.analysis.transfer.standards import StandardTables, pair_standards
from plsgui.analysis.transfer.tables import transfer_of
from plsgui.analysis.wording import counted, listed, named
from plsgui.arrays import Floats, Ints
from plsgui.engine.agreement import ratio
from plsgui.engine.classification import threshold_near
from plsgui.engine.scaling import has_gaps
from plsgui.errors import InputError


class FittedRegression(Projection):
    """A fit, shown at a component count or at the count that a rule chooses."""

    RULES: ClassVar[Mapping[str, str]] = RULE_TITLES
    CATALOGUE: ClassVar[Catalogue[Any]] = CATALOGUE
    settings: RegressionSettings
    _more_tables: Sequence[Entry[FitView]] = ()
    _more_notes: Sequence[str] = ()

    def __init__(self, fit: Fit, wanted: int | str, new_rows: Blocks | None = None) -> None:
        if isinstance(wanted, str):
            _require_rule(wanted, fit.settings, bool(fit.classes))
        count = fit.choice_of(wanted) if isinstance(wanted, str) else int(wanted)
        self.fit = fit
        self.wanted = wanted
        self.blocks, self.settings = fit.blocks, fit.settings
        rule = wanted if isinstance(wanted, str) else ""
        self.view = FitView(fit, min(max(count, 1), fit.most), new_rows, rule)

    def with_components(self, wanted: int | str) -> Self:
        return self._like(self.fit, wanted, self.view.new_rows)

    def with_new_rows(self, new_rows: Blocks | None) -> Self:
        return self._like(self.fit, self.wanted, new_rows)

    def with_flipped(self, component: int) -> Self:
        return self._like(self.fit.with_flipped(component), self.wanted, self.view.new_rows)

    def with_sensitivity(self, sensitivity: float) -> Self:
        """Of two classes, move the threshold to where about this share of the second is found."""
        curve = self.view.held_out_classes.roc(self.fit.problem.y[:, 1] == 1, 1)
        settings = replace(self.settings, threshold=threshold_near(curve, sensitivity))
        return self._like(replace(self.fit, settings=settings), self.wanted, self.view.new_rows)

    def transferred(
        self, new: Blocks, old: Blocks | None = None, method: str | None = None
    ) -> Self:
        """For the instrument that measured the standards `new`. Any earlier transfer is dropped."""
        own = [self.blocks, *filter(None, [self.fit.test])]
        usable = usable_standards(self.view.project(new))
        fit = replace(self.fit, standards=pair_standards(new, old, own, usable, method))
        adapted = self._like(fit, self.wanted, self.view.new_rows)
        transfer_of(adapted.view).choose()
        return adapted

    def adapted_to(self, tables: StandardTables, unreadable_as_gaps: bool) -> Self:
        rows = partial(new_rows_from, model=self.blocks, unreadable_as_gaps=unreadable_as_gaps)
        old = rows(tables.old) if tables.old else None
        return self.transferred(rows(tables.new), old, tables.method)

    def with_more(self, tables: Sequence[Entry[FitView]], notes: Sequence[str]) -> Self:
        """With further tables and notes, for export."""
        other = self._like(self.fit, self.wanted, self.view.new_rows)
        other._more_tables, other._more_notes = tables, notes
        return other

    def _like(self, fit: Fit, wanted: int | str, new_rows: Blocks | None) -> Self:
        return type(self)(fit, wanted, new_rows)

    @property
    def flipped(self) -> frozenset[int]:
        return self.fit.flipped

    @property
    def rules(self) -> Mapping[str, str]:
        others = self.fit.rules if self.view.validated else []
        return {rule: RULE_TITLES[rule] for rule in (self.fit.default_rule, *others)}

    @property
    def most_components(self) -> int:
        return self.fit.most

    @property
    def predictors(self) -> Block:
        return self.fit.predictors

    def judge(self) -> None:
        if self.view.validated:
            verdict(self.view)

    def precompute(self) -> None:
        self.judge()
        if self.settings.bootstrap and self.fit.offers(Output.COEFFICIENTS):
            self.fit.bootstrap_draws(self.components)

    def to_repeat(self) -> tuple[RegressionSettings, int | str | None]:
        # The count can be changed after fitting, so it need not be the one that was asked for.
        fit, settings, wanted = self.fit, self.fit.settings, self.wanted
        components: int | str | None
        if isinstance(wanted, str):
            components = None if wanted == fit.default_rule or fit.held_out is None else wanted
        else:
            components = min(wanted, settings.max_components or wanted)
        rows = fit.splits.smallest_training if fit.splits else len(fit.blocks.rows)
        examined = max(
            min(DEFAULT_MOST_COMPONENTS, rows - 1), 1 if isinstance(wanted, str) else wanted
        )
        if settings.max_components is None and fit.most > examined:
            settings = replace(settings, max_components=fit.most)
        return settings, components

    @property
    def errors(self) -> dict[str, float]:
        """The figures by which runs are compared, pooled over the responses."""
        tables = (
            self.tables[key] for key in ("validation", "classification") if key in self.tables
        )
        return {
            str(key): value for each in tables for key, value in each.loc[self.components].items()
        }

    def when_compared(self, name: str) -> list[str]:
        """What to know about those figures."""
        adapted = (
            f"{named([name])} is adapted to another instrument; these errors are for the first."
        )
        return [adapted] * (self.fit.standards is not None)

    def why_no(self, table: str) -> str:
        """Why the model lacks this table of coefficients, loadings or VIP."""
        method = METHODS[self.fit.method]
        return method.lacks or f"{method} does not give this."

    def contributions(self, rows: Iterable[int]) -> pd.DataFrame:
        """Each predictor's contribution to the scores, T² and Q: predictors × (1, 2, …, "t2", "q").

        `rows` are the data set positions of training, test or excluded rows.
        """
        if not self.fit.offers(Output.LOADINGS, Output.Q):
            raise InputError(
                f"{METHODS[self.fit.method]} gives no contributions.",
                "Choose another method, or search among linear models only.",
            )
        return contributions.contributions(self.view.space, rows)

    def mean_curves(self, rows: Iterable[int], preprocessed: bool = False) -> pd.DataFrame:
        """The means of `rows` and of the other training rows, and their difference.

        The table is predictors × ("selection", "rest", "difference").
        """
        return contributions.mean_curves(self.view.space, rows, preprocessed)

    def standardised_differences(self, rows: Iterable[int]) -> Floats:
        """The mean of `rows` minus that of the other training rows, in standard deviations."""
        deviations = np.nanstd(self.blocks.x.values, axis=0, ddof=1)
        return ratio(self.mean_curves(rows)["difference"].to_numpy(), deviations)

    @property
    def catalogue(self) -> Catalogue[FitView]:
        catalogue = Catalogue(self.CATALOGUE)
        catalogue.entries |= {entry.key: entry for entry in self._more_tables}
        return catalogue

    @cached_property
    def tables(self) -> Tables:
        return Tables(self.catalogue, self.view)

    @property
    def components(self) -> int:
        return self.view.count

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return find(self.view, self.wanted if isinstance(self.wanted, str) else None)

    @property
    def summary(self) -> tuple[str, ...]:
        return tuple(finding.text for finding in self.findings)

    @property
    def notes(self) -> tuple[str, ...]:
        notes = [*self.blocks.notes, *leak_notes(self.fit), *setting_notes(self.fit)]
        notes += [*selection_notes(self.fit), *nonlinear.notes(self.fit.model)]
        if self.fit.permutation is not None and has_gaps(self.fit.x):
            notes.append(
                "In the permutation test, gaps take each fold's mean, for the real Y and the "
                "shuffles alike."
            )
        if self.fit.permutation is not None and self.fit.folds.kind == GIVEN:
            notes.append(
                "The permutation test shuffles single rows and keeps the given folds. If those "
                "folds were made from Y or from groups, its p-value may be too small."
            )
        if supervised := [step.name for step in self.settings.preprocess if step.uses_y]:
            notes.append(
                f"Validation learns {listed(supervised)} again in each fold. The jackknife and the "
                "bootstrap hold it fixed, so their confidence intervals are too narrow."
            )
        if not self.view.validated:
            notes.append("The model is not validated, so held-out figures such as PRESS are blank.")
        if not isinstance(self.wanted, str) and self.wanted > self.components:
            notes.append(
                f"{self.wanted} components were asked for, and the model has {self.components}."
            )
        if isinstance(self.wanted, str) and self.fit.choice_of(self.wanted) == 0:
            notes.append("Where the rule for the count chooses 0 components, 1 is used.")
        notes += transfer_notes(self.view)
        for rows, noun in ((self.view.test, "test row"), (self.view.new, "new row")):
            notes += rows.notes(noun) if rows else []
        return (*notes, *self._more_notes)

    def describe(self) -> dict[str, Fact | None]:
        fit, settings, recipe, x = self.fit, self.settings, self.fit.problem.recipe, self.blocks.x
        method, folds, count = str(METHODS[fit.method]), fit.validation, str(self.components)
        if isinstance(self.wanted, str) and self.view.validated:
            count += f" ({RULE_TITLES[self.wanted]})"
        folds += f", repeated {settings.repeats} times" * (settings.repeats > 1)
        if fit.classes:
            method += f", on the classes in {named([self.blocks.y.variables[0].source])}"
            folds += ", stratified" * (fit.folds.kind == "kfold")
        span = x.axis and "{:,}, from {} to {}".format(len(x.names), *x.axis.ends(x.names))
        gaps = settings.missing != "keep" or has_gaps(fit.x)
        chosen = f"where {settings.test}" if not settings.picked_rows else "chosen one by one"
        chosen = split_fact(fit) or chosen
        test = f"{counted(len(fit.test.rows), 'row')}, {chosen}" if fit.test else ""
        new_rows, by_leverage = (
            self.view.new_rows,
            settings.intervals_by_leverage and not fit.classes,
        )
        return {
            "rows": Fact("Rows", f"{len(self.blocks.rows):,}"),
            "predictors": Fact("Predictors", span or listed(x.names, 20)),
            "responses": Fact("Responses", listed(self.responses, 20)),
            "method": Fact("Method", method),
            "preset": Fact("Preset", settings.conventions.title),
            "keep": keep_fact(fit),
            **nonlinear.facts(fit.model, settings),
            "scale": Fact("Scaling of X", SCALES[recipe.x_scale]),
            "scale_y": Fact("Scaling of Y", SCALES[recipe.y_scale]),
            **fit.x_blocks.facts(),
            "cv": Fact("Validation", folds),
            "repeats": None,
            "classes": None,
            **self._class_facts(),
            "intervals": Fact("Prediction intervals", INTERVALS["leverage"] * by_leverage),
            "components": Fact("Components", count),
            "max_components": Fact("Components examined", str(fit.most)),
            "seed": Fact("Seed", str(settings.seed)),
            "preprocess": self.stated("preprocess"),
            "missing": Fact("Gaps", MISSING[settings.missing]) if gaps else None,
            "permutations": self.stated("permutations"),
            "flipped": Fact("Flipped components", listed(sorted(self.flipped), fit.most)),
            "test": Fact("Test set", test),
            "split": None,
            "bootstrap": self.stated("bootstrap"),
            "transfer": transfer_fact(self.view),
            "new_rows": Fact("New rows", new_rows.source if new_rows else ""),
        }

    def _class_facts(self) -> dict[str, Fact | None]:
        fit, rule = self.fit, CLASS_RULES["largest"] * bool(self.fit.classes)
        if self.view.discriminant is not None:
            priors = PRIORS[self.settings.in_force("priors")].lower()
            rule = f"{CLASS_RULES['discriminant']}, with priors {priors}"
        threshold = "" if fit.threshold is None else f"{fit.threshold:g} for {fit.classes[1]}"
        return {
            "class_rule": Fact("Class rule", rule),
            "priors": None,
            "threshold": Fact("Threshold", threshold),
        }

    def positions(self, rows: Rows) -> Ints | None:
        if rows is Rows.TEST_ROWS and self.fit.test is not None:
            return self.fit.test.rows
        if rows is Rows.EXCLUDED_ROWS and self.blocks.excluded is not None:
            return self.blocks.excluded.rows
        return super().positions(rows)


def regress(
    blocks: Blocks, settings: RegressionSettings, components: int | str | None = None
) -> FittedRegression:
    if components is None:
        fit = run_fit(blocks, settings)
        return FittedRegression(fit, fit.default_rule)
    wanted = components
    if isinstance(wanted, str):
        _require_rule(wanted, settings, settings.classes or bool(blocks.y.dummies.any()))
        if settings.folds and settings.folds.kind == "none":
            raise InputError(
                "A rule chooses components from held-out errors, and validation is off.",
                "Turn validation on, or give a number of components.",
            )
        return FittedRegression(run_fit(blocks, settings), wanted)
    require_count_within(wanted, settings.max_components)
    return FittedRegression(run_fit(blocks, settings, at_least=wanted), wanted)


def _require_rule(rule: str, settings: RegressionSettings, classes: bool) -> None:
    require_choice("a number of components or a rule", rule, RULE_TITLES)
    if rule not in settings.rules(classes):
        needs = "a response of classes" if rule == "accuracy" else "the preset ropls"
        raise InputError(
            f"The rule {named([rule])} needs {needs}.", "Choose another rule for the count."
        )
