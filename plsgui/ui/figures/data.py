"""Views of the data that need no model: statistics, histograms, spectra and preprocessing."""

from dataclasses import replace

import numpy as np

from plsgui.analysis import descriptives
from plsgui.analysis.blocks import Block
from plsgui.analysis.dataset import Kind
from plsgui.analysis.mendable import MendableError
from plsgui.analysis.preprocessing.preview import preview
from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.spectrum import Headers, spectrum_columns
from plsgui.analysis.units import with_unit
from plsgui.analysis.wording import quoted, rounded
from plsgui.arrays import Floats, Ints, Mask
from plsgui.engine.scaling import present_means
from plsgui.state.links import Link, Side
from plsgui.ui.figures.colouring import colouring_by
from plsgui.ui.figures.figure import Axis, Bars, Figure, Intervals, Layer, Points, Tone
from plsgui.ui.figures.noted_figure import NotedFigure
from plsgui.ui.figures.scene import Listing, NothingToShowError, Obstacle, Scene, exhibit
from plsgui.ui.figures.variables import Variables


@exhibit("Descriptive statistics", descriptives.HELP)
def statistics(scene: Scene) -> Listing:
    table = descriptives.describe_dataset(scene.dataset).rename(columns=descriptives.HEADINGS)
    return Listing(table, link=Link(Side.COLUMNS, np.arange(len(table))), row_units=scene.units)


@exhibit(
    "Histogram",
    "How the values of the selected column are spread. A long tail or a lone bar can pull a model.",
    "columns",
)
def histogram(scene: Scene) -> Figure:
    dataset, roles = scene.dataset, scene.request.roles
    likeliest = [*columns_with(roles, Role.RESPONSE), *columns_with(roles, Role.PREDICTOR), 0]
    column = (scene.columns or likeliest)[0]
    name, rows = dataset.names[column], Axis("Rows", whole=True)
    if dataset.gaps[column] == dataset.row_count:
        raise NothingToShowError(f"{quoted(name)} has no values. Select another column.")
    if dataset.kinds[column] is not Kind.NUMBER:
        colouring = colouring_by(dataset, column)
        counts = np.bincount(colouring.codes[colouring.codes >= 0]).astype(float)
        bars = Bars(np.arange(float(len(counts))), counts, colouring.classes)
        return Figure(Axis(name, colouring.classes), rows, [bars])
    edges, counts = descriptives.histogram(dataset.numbers[:, column])
    names = [f"{rounded(edges[k], 4)} to {rounded(edges[k + 1], 4)}" for k in range(len(counts))]
    bars = Bars((edges[:-1] + edges[1:]) / 2, counts, names, width=0.94 * (edges[1] - edges[0]))
    return Figure(Axis(with_unit(name, scene.units)), rows, [bars])


def has_spectrum(scene: Scene) -> bool:
    return any(scene.dataset.kinds[j] is Kind.NUMBER for j in spectrum_columns(scene.dataset.names))


def curve_columns(scene: Scene) -> list[int]:
    """The predictors that lie on a spectrum, or else the whole spectrum."""
    dataset, roles = scene.dataset, scene.request.roles
    spectrum = [j for j in spectrum_columns(dataset.names) if dataset.kinds[j] is Kind.NUMBER]
    return [j for j in spectrum if roles[j] is Role.PREDICTOR] or spectrum


@exhibit(
    "Spectra",
    "One curve for each row. Offsets and slopes between curves usually come from scatter, not "
    "from chemistry. Click a curve to select its row; drag along the axis to select variables.",
    "colour",
    when=has_spectrum,
)
def spectra(scene: Scene) -> Figure:
    dataset, columns = scene.dataset, np.array(curve_columns(scene))
    variables, rows = Variables.among(Headers.of(dataset), columns), np.arange(dataset.row_count)
    out = scene.request.exclusions
    idle = np.isin(rows, list(dict(out.rows)))
    figure = _curves_figure(scene, variables, dataset.numbers[:, columns], rows, idle)
    return replace(
        figure, excluded=variables.stretches_of(np.isin(columns, list(dict(out.columns))))
    )


def _curves_figure(
    scene: Scene, variables: Variables, values: Floats, rows: Ints, idle: Mask | None = None
) -> Figure:
    link, colouring = Link(Side.ROWS, rows), scene.colouring(rows)
    curves = variables.curves(values, scene.row_names[rows], link, colouring, idle)
    # An invisible line ties the axis to the variables, so that dragging along it selects them.
    handle = variables.line(np.full(len(variables.x), np.nan))
    layers: list[Layer] = [curves, handle]
    return Figure(
        variables.axis, variables.signal_axis, layers, along=True, excluded=variables.left_out
    )


def _block_figure(scene: Scene, block: Block, rows: Ints, as_curves: bool) -> Figure:
    variables = Variables.of(block, "Variable")
    if as_curves:
        along = replace(variables, smooth=not variables.spectra)
        return _curves_figure(scene, along, block.values, rows)
    low, high = np.fmin.reduce(block.values), np.fmax.reduce(block.values)
    means = present_means(block.values)
    layers: list[Layer] = [
        Intervals(variables.x, low, high, tone=Tone.GREY, legend="Range"),
        Points(variables.x, means, variables.names, variables.link, legend="Mean", size=6),
    ]
    return Figure(variables.axis, Axis("Value"), layers, along=True)


@exhibit("Before", "The predictors of the training rows, as read.", "colour")
def before_preprocessing(scene: Scene) -> Figure:
    # Without the steps, so that the data stay in view where a step refuses them.
    settings = scene.request.settings.with_values({"preprocess": ()})
    seen = preview(replace(scene.request, settings=settings))
    return _block_figure(scene, seen.before, seen.rows, Variables.of(seen.before).continuous)


@exhibit(
    "After",
    "What the model will be given. In validation, whatever a step learns is learned again in "
    "each fold.",
    "colour",
)
def after_preprocessing(scene: Scene) -> Figure | Obstacle:
    if not scene.request.settings.get("preprocess"):
        raise NothingToShowError("Add a step above to see what it does.")
    try:
        seen = preview(scene.request)
    except MendableError as error:
        return Obstacle(str(error), error.remedies)
    as_curves = Variables.of(seen.before).continuous
    figure = replace(_block_figure(scene, seen.after, seen.rows, as_curves), y=Axis("Value"))
    return NotedFigure(**vars(figure), notes=seen.notes)
