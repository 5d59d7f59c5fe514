"""The spectra in a report, before and after preprocessing."""

from collections.abc import Iterator

from plsgui.analysis.report.document import Plot
from plsgui.ui.figures.figure import Axis, Figure
from plsgui.ui.figures.scene import Scene
from plsgui.ui.figures.variables import Variables
from plsgui.ui.report.plots import plot_of


def spectra_plots(scene: Scene) -> Iterator[Plot]:
    blocks, done = scene.model.blocks, scene.model.view.space.preprocessed
    if not Variables.of(blocks.x).spectral:
        return
    stages = [("Spectra", "One curve for each training row.", blocks.x, blocks.x.values)]
    if scene.model.settings.preprocess:
        caption = "The same rows, as the model saw them."
        stages.append(("Preprocessed spectra", caption, done.predictors, done.x))
    colouring = scene.colouring(blocks.rows)
    for title, caption, block, values in stages:
        variables = Variables.of(block)
        curves = variables.curves(values, blocks.observations, None, colouring)
        y = variables.signal_axis if title == "Spectra" else Axis("Value")
        figure = Figure(variables.axis, y, [curves], excluded=variables.left_out)
        yield plot_of(scene, title, caption, figure, wide=True)
