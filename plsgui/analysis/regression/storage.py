"""Storing a regression in a project: its model, and the resampling that was done for it."""

from dataclasses import replace
from typing import Any

import numpy as np

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.multiblock.x_blocks import XBlocks
from plsgui.analysis.regression.fit import Computed, Fit
from plsgui.analysis.regression.folds import FoldsType
from plsgui.analysis.regression.leakage import Replicates
from plsgui.analysis.regression.methods import METHODS
from plsgui.analysis.regression.problem import problem_of
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.regression.selecting import tuning_of, with_tuning
from plsgui.analysis.regression.settings import RULE_TITLES, SCALES, RegressionSettings
from plsgui.analysis.storage.blocks import BlockReader, rows_record
from plsgui.analysis.storage.fields import Field, Record
from plsgui.analysis.storage.model import (
    read_kernel,
    read_scaling,
    read_x_model,
    scaling_record,
    x_model_record,
)
from plsgui.analysis.storage.pipeline import pipeline_record, read_preprocessed
from plsgui.analysis.transfer.storage import read_standards, standards_record
from plsgui.arrays import Floats
from plsgui.engine.algorithm import Algorithm
from plsgui.engine.model import LocalModel, Model, Recipe
from plsgui.engine.resampling.permutation import Permutation
from plsgui.engine.resampling.splits import Splits, by_label
from plsgui.engine.resampling.validation import FoldModels, HeldOut
from plsgui.engine.scaling import has_gaps
from plsgui.memory import require_memory


def regression_record(result: FittedRegression) -> Record:
    fit = result.fit
    replicates, permutation = fit.replicates, fit.permutation
    return {
        "components": result.wanted,
        "flipped": sorted(fit.flipped),
        "threshold": fit.settings.threshold,
        "test": fit.test and rows_record(fit.test),
        "preprocessing": pipeline_record(fit.preprocessed.pipeline),
        "scale": fit.problem.recipe.x_scale,
        "scale_y": fit.problem.recipe.y_scale,
        "model": {
            "method": fit.method,
            "y_scaling": scaling_record(fit.model.y_scaling),
            "y_sum_of_squares": fit.model.y_total,
            **x_model_record(fit.model),
        },
        "more_components_exist": fit.more_exist,
        "cv": FoldsType().record(fit.folds),
        "validation": _validation_record(fit),
        "replicates": replicates and {"groups": replicates.groups, "evidence": replicates.evidence},
        "x_blocks": fit.x_blocks.record(),
        "copies_of_response": fit.copies,
        **({} if fit.times_chosen is None else {"times_chosen": fit.times_chosen}),
        "permutation": permutation and {"observed": permutation.observed, "null": permutation.null},
        **({"transfer": standards_record(fit.standards)} if fit.standards else {}),
        **_computed_record(fit.computed),
    }


def _validation_record(fit: Fit) -> Record | None:
    if fit.splits is None or fit.held_out is None:
        return None
    models = fit.held_out.models
    return {
        "folds": fit.splits.labels(),
        "predicted": fit.held_out.predictions,
        "components_found": fit.held_out.counts,
        "q": fit.held_out.q,
        "fold_models": models and {"x_scores": models.scores, "y_loadings": models.y_loadings},
    }


def _computed_record(computed: Computed) -> Record:
    def listing(found: dict[Any, Any], key: str, value: str) -> list[Record]:
        # Copied first, since another thread may be adding to it.
        return [{key: each, value: values} for each, values in found.copy().items()]

    return {
        "nested": listing(computed.nested, "rule", "components"),
        "choices": listing(computed.choices, "rule", "components"),
        "jackknife": listing(computed.jackknife, "components", "errors"),
        "bootstrap": listing(computed.bootstrap, "components", "coefficients"),
        "held_out_mse": next(iter(computed.held_out_mse), None),
        "real": next(iter(computed.real), None),
    }


def read_regression(
    field: Field, reader: BlockReader, settings: RegressionSettings
) -> FittedRegression:
    blocks = reader.analysed()
    if "threshold" in field:  # it can be moved after the run
        settings = replace(settings, threshold=field["threshold"].maybe(Field.number))
    n, y = len(blocks.rows), blocks.y.values
    field.require(y.size and np.isfinite(y).all(), "has gaps in its responses")
    dummies = blocks.y.dummies
    field.require(not dummies.any() or (dummies.all() and (y.sum(axis=1) == 1).all()))
    method = field["model"]["method"].known(METHODS, "a method")
    prepared = read_preprocessed(field["preprocessing"], blocks, settings.missing)
    algorithm = METHODS[method].configured(settings)
    field.require(algorithm.fit_with_gaps or not has_gaps(prepared.x))
    model = _read_model(field["model"], algorithm, prepared.x, y)
    most = model.components.count
    scales = (field[key].known(SCALES, "a kind of scaling") for key in ("scale", "scale_y"))
    recipe = Recipe(algorithm, next(scales), next(scales), most)
    folds = FoldsType().read(field["cv"])
    splits, held_out = field["validation"].only_if(
        folds.kind != "none", lambda part: _read_validation(part, blocks, most, settings.repeats)
    ) or (None, None)
    replicates = field["replicates"].maybe(
        lambda found: Replicates(found["groups"].labels(n), found["evidence"].text())
    )
    x_blocks = XBlocks.read(field, blocks.x, settings.block_scale)
    scaling, scaled_blocks = (recipe.x_scale, recipe.y_scale), x_blocks.to_scale_by_name(blocks.x)
    tuning = tuning_of(settings, scaling, folds, splits, replicates, scaled_blocks)
    prepared = with_tuning(prepared, tuning)
    fit = Fit(
        blocks=blocks,
        test=field["test"].only_if(settings.test or settings.split, reader.test),
        settings=settings,
        method=method,
        folds=folds,
        problem=problem_of(prepared, y, recipe, x_blocks),
        x_blocks=x_blocks,
        model=model,
        splits=splits,
        held_out=held_out,
        more_exist=field["more_components_exist"].flag(),
        preprocessed=prepared,
        replicates=replicates,
        times_chosen=field["times_chosen"].positions(len(splits) + 1, most, len(blocks.x.names))
        if splits and "times_chosen" in field
        else None,
        copies=field["copies_of_response"].texts(),
        permutation=field["permutation"].only_if(
            settings.permutations,
            lambda test: Permutation(
                test["observed"].number(), test["null"].floats(settings.permutations)
            ),
        ),
        computed=_read_computed(field, settings, model, splits),
        standards=read_standards(field["transfer"], blocks) if "transfer" in field else None,
        flipped=frozenset(component.whole(1, most) for component in field["flipped"].each()),
    )
    field.require(splits or not settings.nested)
    wanted = field["components"]
    by_rule = isinstance(wanted.value, str)
    wanted.require(not by_rule or _rule(wanted) in fit.rules)
    return FittedRegression(fit, _rule(wanted) if by_rule else wanted.whole())


def _rule(field: Field) -> str:
    return field.known(RULE_TITLES, "a rule for the component count")


def _read_model(field: Field, algorithm: Algorithm, x: Floats, y: Floats) -> Model:
    side = read_x_model(field, len(x), x.shape[1], y.shape[1])
    field.require((total := field["y_sum_of_squares"].number()) > 0, "has no variance")
    y_scaling, found = read_scaling(field["y_scaling"], y.shape[1]), side.components
    if algorithm.curved:
        found = replace(found, kernel=read_kernel(field["kernel"], side, x))
    model = Model(side.x_scaling, found, side.x_total, algorithm, y_scaling, total)
    return LocalModel.of(model, y) if algorithm.local else model


def _read_validation(
    field: Field, blocks: Blocks, most: int, repeats: int
) -> tuple[Splits, HeldOut]:
    n, m = blocks.y.values.shape
    splits = by_label(*field["folds"].labels(repeats, n))
    field["folds"].require(splits.smallest_training >= 2)

    def read_models(part: Field) -> FoldModels:
        return FoldModels(
            part["x_scores"].finite(repeats, most, n),
            part["y_loadings"].finite(len(splits), most, m),
        )

    return splits, HeldOut(
        predictions=field["predicted"].finite(repeats, most + 1, n, m),
        counts=field["components_found"].positions(most + 1, len(splits)),
        q=field["q"].floats(repeats, most, n),
        models=field["fold_models"].maybe(read_models) if "fold_models" in field else None,
    )


def _read_computed(
    field: Field, settings: RegressionSettings, model: Model, splits: Splits | None
) -> Computed:
    """Whatever is not stored is computed when a table asks for it."""
    most, draws = model.components.count, settings.bootstrap
    shape = (1 + len(model.x_scaling.means), len(model.y_scaling.means))
    require_memory(8 * draws * shape[0] * shape[1])
    mse = field["held_out_mse"].maybe(lambda errors: [errors.floats(2, most + 1)])
    return Computed(
        choices={_rule(e["rule"]): e["components"].whole(0, most) for e in field["choices"].each()},
        nested={
            _rule(each["rule"]): each["components"].positions(most + 1, len(splits or ()))
            for each in field["nested"].each()
        },
        jackknife={
            each["components"].whole(1, most): each["errors"].floats(*shape)
            for each in field["jackknife"].each()
        },
        bootstrap={
            each["components"].whole(1, most): each["coefficients"].floats(draws, *shape)
            for each in field["bootstrap"].each()
        },
        held_out_mse=mse or [],
        real=[field["real"].flag()] if "real" in field and field["real"].value is not None else [],
    )
