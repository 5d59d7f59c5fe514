"""Plots of the regression coefficients, VIP and the selectivity ratio."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.regression.interval_captions import coefficient_interval, of_coefficients
from plsgui.arrays import Ints
from plsgui.engine.scaling import present_means
from plsgui.ui.figures.class_colours import class_colouring
from plsgui.ui.figures.figure import Colouring, Figure, Guide, Tone
from plsgui.ui.figures.scene import Scene, exhibit
from plsgui.ui.figures.variables import Variables


def _predictors(scene: Scene) -> Variables:
    """Coloured by block, if X has several."""
    variables, fit = Variables.of(scene.regression.predictors), scene.regression.fit
    if variables.continuous or not fit.x_blocks.several:
        return variables
    codes = fit.x_blocks.labels[_places(scene)]
    return replace(variables, colouring=Colouring("Block", codes, fit.x_blocks.names))


def _places(scene: Scene) -> Ints:
    """Of the model's predictors, among those that it was given."""
    return scene.regression.blocks.x.index.get_indexer(scene.regression.predictors.index)


def _by_highest_class(scene: Scene) -> Variables:
    """Each predictor in the colour of the class that has the most of it."""
    variables, result = _predictors(scene), scene.regression
    if variables.continuous or not result.fit.classes:
        return variables
    x, members = result.view.space.preprocessed.x, result.fit.problem.y == 1
    highest = np.nan_to_num([present_means(x[own]) for own in members.T], nan=-np.inf).argmax(
        axis=0
    )
    return replace(variables, colouring=class_colouring(scene, highest, "Highest in"))


@exhibit(
    "Scaled coefficients",
    "How far the prediction moves with each predictor, after scaling, so that sizes can be "
    "compared. Correlated predictors share an effect, so none of these is a cause on its own.",
    "response",
    needs="scaled_coefficients",
)
def scaled_coefficients(scene: Scene) -> Figure:
    variables = _predictors(scene)
    layers = variables.layers(("", scene.of_response("scaled_coefficients")))
    return variables.figure(f"Scaled coefficient for {scene.response_label}", layers)


@exhibit(
    "Coefficients",
    "The change in the prediction for one unit of each predictor.",
    "response",
    needs="coefficients",
    remark=lambda scene: of_coefficients(scene.regression.view) * scene.has("importance"),
)
def coefficients(scene: Scene) -> Figure:
    variables, values = _predictors(scene), scene.of_response("coefficients")[1:]
    if scene.has("importance") and (kind := coefficient_interval(scene.regression.view)):
        table, several = scene.table("importance"), len(scene.regression.responses) > 1
        suffix = f": {scene.response_name}" * several
        low, high = (table[f"{end}{suffix}"].to_numpy() for end in ("lower", "upper"))
        layers = variables.with_intervals(values, low, high, kind)
    else:
        layers = variables.layers(("", values))
    return variables.figure(f"Coefficient for {scene.response_title}", layers)


@exhibit(
    "Variable importance (VIP)",
    "Each predictor's part in the components that explain Y. Above 1 is more than its share.",
    needs="vip",
)
def vip(scene: Scene) -> Figure:
    variables = _by_highest_class(scene)
    layers = variables.layers(("", scene.column("vip", "vip")))
    return variables.figure("VIP", [*layers, Guide(1, tone=Tone.INK)])


@exhibit(
    "Selectivity ratio",
    "The variance of each predictor that goes with the fitted response, over the rest of it.",
    "response",
)
def selectivity(scene: Scene) -> Figure:
    variables = _by_highest_class(scene)
    layers = variables.layers(("", scene.of_response("selectivity_ratio")))
    return variables.figure(f"Selectivity ratio for {scene.response_label}", layers)
