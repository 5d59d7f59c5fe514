"""Fitting and validating a regression."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.multiblock.x_blocks import XBlocks, block_notes
from plsgui.analysis.preprocessing.preprocessed import Preprocessed, preprocess
from plsgui.analysis.preprocessing.steps.selection import before_selection
from plsgui.analysis.regression.advice import class_code_notes
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.regression.fit_notes import (
    fit_notes,
    swamped_spectrum_notes,
    unbalanced_folds_notes,
)
from plsgui.analysis.regression.leakage import (
    Replicates,
    copies_of_response,
    notice_replicates,
)
from plsgui.analysis.regression.memory_estimate import require_memory_to_fit
from plsgui.analysis.regression.methods import METHODS
from plsgui.analysis.regression.partition import FoldPlan, make_splits
from plsgui.analysis.regression.problem import problem_of
from plsgui.analysis.regression.selecting import tuning_of, validate, with_selection
from plsgui.analysis.regression.settings import DEFAULT_MOST_COMPONENTS, RegressionSettings
from plsgui.analysis.regression.training import Training, choose_training
from plsgui.analysis.spectrum import spectrum_columns
from plsgui.analysis.wording import named
from plsgui.engine.model import Model, Recipe, fit_model
from plsgui.engine.resampling import tall
from plsgui.engine.resampling.permutation import Permutation, permutation_test
from plsgui.engine.resampling.refitting import Problem
from plsgui.engine.resampling.splits import Splits
from plsgui.engine.scaling import has_gaps
from plsgui.errors import InputError
from plsgui.progress import report


class Settled(NamedTuple):
    """The rows and folds that several fits share."""

    training: Training
    replicates: Replicates | None
    splits: Splits | None


class FirstLook(NamedTuple):
    prepared: Preprocessed  # by the steps before any that chooses predictors
    scales: tuple[str, str]
    replicates: Replicates | None


def training_for(blocks: Blocks, settings: RegressionSettings) -> Training:
    report("Checking the data")
    if not blocks.y.names:
        raise InputError(
            "No response is chosen.", "Choose the column or columns to predict.", "--y COL"
        )
    training = choose_training(blocks, settings)
    blocks = training.blocks
    notes = (note for note in class_code_notes(blocks.y) if note not in blocks.notes)
    return replace(training, blocks=blocks.noting(*notes))


def look_at(
    blocks: Blocks, as_chosen: Blocks, settings: RegressionSettings, settled: Settled | None = None
) -> FirstLook:
    steps = before_selection(settings.preprocess)
    prepared = preprocess(blocks, steps, settings.missing, as_chosen)
    # A narrow range of a spectrum is still one.
    spectral = np.isin(prepared.outputs, spectrum_columns(blocks.x.names)).all()
    spectral |= len(spectrum_columns(prepared.predictors.names)) == len(prepared.outputs)
    scales = settings.scales(bool(spectral))
    report("Checking the data")
    replicates = settled.replicates if settled else notice_replicates(blocks, prepared.x, scales[0])
    return FirstLook(prepared, scales, replicates)


def run_fit(
    as_chosen: Blocks,
    settings: RegressionSettings,
    at_least: int = 1,
    settled: Settled | None = None,
) -> Fit:
    """Fit and validate a regression. `at_least` is a floor on the default component limit."""
    training = settled.training if settled else training_for(as_chosen, settings)
    blocks = training.blocks
    require_memory_to_fit(blocks, settings, at_least)
    prepared, scales, replicates = look_at(blocks, as_chosen, settings, settled)
    x, y = prepared.x, blocks.y.values
    scans = replicates is not None and blocks.samples is not None
    folds = settings.folds_for(len(x), training.strata is not None, scans)
    groups = replicates.groups if replicates else None
    plan = FoldPlan(
        folds, settings.repeats, settings.seed, training.candidates, training.strata, groups
    )
    splits = settled.splits if settled else make_splits(blocks, plan)
    copies = copies_of_response(blocks)
    gaps = has_gaps(x)  # before selection, since a fold may choose other columns than the model
    x_blocks = XBlocks.of(blocks.x, settings.block, settings.block_scale)
    asked = settings.block, settings.block_scale
    blocks = blocks.noting(*block_notes(x_blocks, blocks.x, as_chosen, *asked))
    scaled_blocks = x_blocks.to_scale_by_name(blocks.x)
    tuning = tuning_of(settings, scales, folds, splits, replicates, scaled_blocks)
    prepared = with_selection(prepared, blocks, as_chosen, settings, tuning)
    x = prepared.x
    usual = min(DEFAULT_MOST_COMPONENTS, (splits.smallest_training if splits else len(x)) - 1)
    method, method_notes = _method(settings.chosen_method, gaps)
    _require_one_direction(method, blocks.y)
    algorithm = METHODS[method].configured(settings)
    room = algorithm.most_components(*x.shape)
    wanted = settings.max_components or max(at_least, min(usual, room))
    recipe = Recipe(algorithm, *scales, wanted, x_blocks.to_scale(prepared.outputs))
    problem = problem_of(prepared, y, recipe, x_blocks)
    sums = tall.cross_products(problem, splits, "Summing products")
    model = tall.model_from(sums, recipe, "Fitting") if sums else None
    model = model or fit_model(x, y, recipe, lambda component: report("Fitting", component, wanted))
    _require_a_component(blocks, model)
    if settings.conventions.rising:
        model = replace(model, components=model.components.rising_with_first_response())
    problem = problem.with_components(model.components.count)
    keep_models = training.strata is not None or settings.intervals_by_leverage
    held_out, times_chosen = (
        validate(problem, prepared, x_blocks, splits, sums, keep_models) if splits else (None, None)
    )
    blocks = blocks.noting(
        *prepared.notes, *fit_notes(prepared.predictors, blocks.y, model, wanted, held_out)
    )
    if not x_blocks.scaled:
        blocks = blocks.noting(*swamped_spectrum_notes(prepared.predictors, x, recipe.x_scale))
    if splits and held_out:
        blocks = blocks.noting(*unbalanced_folds_notes(problem, model, wanted, splits, held_out))
    fit = Fit(
        blocks=blocks.noting(*method_notes),
        test=training.test,
        settings=settings,
        method=method,
        folds=folds,
        problem=problem,
        model=model,
        splits=splits,
        held_out=held_out,
        more_exist=model.components.count == wanted < min(len(x) - 2, room),
        preprocessed=prepared,
        replicates=replicates,
        copies=copies,
        x_blocks=x_blocks,
        times_chosen=times_chosen,
        permutation=shuffle_test(blocks, problem, plan, settings.permutations),
    )
    if splits and settings.nested:
        fit.nested_counts(fit.default_rule)
    return fit


def _require_one_direction(method: str, y: Block) -> None:
    classes = y.dummies.any()
    if METHODS[method].orthogonal and len(y.names) > 1 + classes:
        raise InputError(
            f"Orthogonal PLS needs one response or two classes, and there are {len(y.names):,} "
            f"{'classes' if classes else 'responses'}.",
            ("Exclude the rows of all but two classes" if classes else "Choose one response")
            + ", or use the method PLS (NIPALS), which predicts just as well.",
        )


def _method(chosen: str, gaps: bool) -> tuple[str, list[str]]:
    """The method to use, with a note if gaps in X force a change from the chosen one."""
    method = METHODS[chosen]
    if not gaps or method.algorithm.fit_with_gaps:
        return chosen, []
    if not method.with_gaps:
        raise InputError(
            f"{method.title} cannot work around gaps in X.",
            "Fill them with the training mean, or leave out the rows that have them.",
            "--missing mean",
        )
    names = chosen.upper(), method.with_gaps.upper()
    return method.with_gaps, [
        "{} cannot work around gaps, so the model is fitted by {}.".format(*names)
    ]


def shuffle_test(
    blocks: Blocks, problem: Problem, plan: FoldPlan, shuffles: int
) -> Permutation | None:
    # No stratification: folds stratified by the true classes would favour the unpermuted Y.
    splits = make_splits(blocks, replace(plan, strata=None)) if shuffles else None
    if splits is None:
        return None
    return permutation_test(problem, splits, shuffles, plan.seed, plan.groups(blocks))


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
