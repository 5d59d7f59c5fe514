"""Plots of the predictors that a model chose, and of the intervals that it tried."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.regression.selection import STEADY, interval_searches
from plsgui.engine.scaling import present_means
from plsgui.state.links import Link, Side
from plsgui.ui.figures.figure import Bars, Figure, Guide, Layer, Points, Tone
from plsgui.ui.figures.scene import Scene, exhibit
from plsgui.ui.figures.variables import Variables

_KINDS = ((True, Tone.BLUE, "In the model"), (False, Tone.GREY, "Left out"))


@exhibit(
    "How often each predictor was chosen",
    "Each validation fold chooses from its own rows. Trust the predictors that nearly all folds "
    "take. Leave-one-out folds are much alike, and so agree more than new samples would.",
    needs="selection",
    when=lambda scene: scene.regression.view.validated,
)
def how_often(scene: Scene) -> Figure:
    block = scene.regression.blocks.x
    variables, chosen = Variables.of(block), scene.column("selection", "chosen") > 0
    percent = 100 * scene.column("selection", "share")
    layers: list[Layer] = [variables.line(percent, Tone.GREY)] if variables.continuous else []
    for used, tone, legend in _KINDS[: 1 if variables.continuous else 2]:
        if (own := chosen == used).any():
            link = Link(Side.COLUMNS, block.columns[own])
            series = variables.x[own], percent[own], block.index[own], link, tone, legend
            layers.append(Points(*series, size=5) if variables.continuous else Bars(*series))
    return variables.figure("Folds (%)", [*layers, Guide(100 * STEADY)])


@exhibit(
    "Intervals",
    "The error of a model of each interval alone. A poor interval can still "
    "be chosen, if it corrects the others.",
    needs="intervals",
)
def intervals(scene: Scene) -> Figure:
    fit = scene.regression.fit
    # Intervals are runs of columns, so here their order counts whatever they are.
    variables, layers = replace(Variables.of(fit.blocks.x), designed=True), list[Layer]()
    # After a second search, the first one's bars would lie over its own.
    drawn, legends = np.zeros(len(variables.x), bool), {used: legend for used, _, legend in _KINDS}
    tones, number = {used: tone for used, tone, _ in _KINDS}, len(scene.table("intervals"))
    for spans, search in interval_searches(fit)[::-1]:
        number -= len(spans)
        if drawn[np.concatenate(spans)].any():
            continue
        for k, span in enumerate(spans):
            places, used = variables.x[span], bool(search.order[k])
            middle = np.array([places.max() + places.min()]) / 2
            width = float(np.ptp(places)) or 0.5 * float(np.ptp(variables.x)) / len(variables.x)
            name, error = [f"Interval {number + k + 1}"], search.rmsecv_alone[k : k + 1]
            layers.append(
                Bars(middle, error, name, None, tones[used], legends.pop(used, ""), width)
            )
            drawn[span] = True
    mean, top = present_means(fit.blocks.x.values), scene.column("intervals", "rmsecv_alone").max()
    outline = top * (mean - mean.min()) / (np.ptp(mean) or 1)
    layers += [variables.line(outline, Tone.INK, "Mean of X")] * variables.continuous
    return variables.figure("RMSECV alone", layers)
