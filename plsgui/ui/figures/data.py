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
from plsgui.analysis.wording import quoted, rounded
from plsgui.arrays import Floats, Ints
from plsgui.state.links import Link, Side
from plsgui.ui.figures.colouring import colouring_by
from plsgui.ui.figures.figure import Axis, Bars, Figure
from plsgui.ui.figures.noted_figure import NotedFigure
from plsgui.ui.figures.scene import Listing, NothingToShowError, Obstacle, Scene, exhibit
from plsgui.ui.figures.variables import Variables


@exhibit("Descriptive statistics", descriptives.HELP)
def statistics(scene: Scene) -> Listing:
    table = descriptives.describe_dataset(scene.dataset).rename(columns=descriptives.HEADINGS)
    return Listing(table, link=Link(Side.COLUMNS, np.arange(len(table))))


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
    return Figure(Axis(name), rows, [bars])


def _has_spectrum(scene: Scene) -> bool:
    return any(scene.dataset.kinds[j] is Kind.NUMBER for j in spectrum_columns(scene.dataset.names))


def _curve_columns(scene: Scene) -> list[int]:
    """The predictors that lie on a spectrum, or else the whole spectrum."""
    dataset, roles = scene.dataset, scene.request.roles
    spectrum = [j for j in spectrum_columns(dataset.names) if dataset.kinds[j] is Kind.NUMBER]
    return [j for j in spectrum if roles[j] is Role.PREDICTOR] or spectrum


@exhibit(
    "Spectra",
    "One curve for each row. Offsets and slopes between curves usually come from scatter, not "
    "from chemistry. Click a curve to select its row; drag along the axis to select variables.",
    "colour",
    when=_has_spectrum,
)
def spectra(scene: Scene) -> Figure:
    dataset, columns = scene.dataset, np.array(_curve_columns(scene))
    variables = Variables.among(Headers.of(dataset), columns)
    return _curves_figure(
        scene, variables, dataset.numbers[:, columns], np.arange(dataset.row_count)
    )


def _curves_figure(scene: Scene, variables: Variables, values: Floats, rows: Ints) -> Figure:
    link, colouring = Link(Side.ROWS, rows), scene.colouring(rows)
    curves = variables.curves(values, scene.row_names[rows], link, colouring)
    # An invisible line ties the axis to the variables, so that dragging along it selects them.
    handle = variables.line(np.full(len(variables.x), np.nan))
    return Figure(variables.axis, variables.signal_axis, [curves, handle], along=True)


def _block_figure(scene: Scene, block: Block, rows: Ints) -> Figure:
    return _curves_figure(scene, Variables.of(block, "Variable"), block.values, rows)


@exhibit("Before", "The predictors as read, for up to 200 training rows.", "colour")
def before_preprocessing(scene: Scene) -> Figure:
    # Without the steps, so that the data stay in view where a step refuses them.
    settings = scene.request.settings.with_values({"preprocess": ()})
    seen = preview(replace(scene.request, settings=settings))
    return _block_figure(scene, seen.before, seen.rows)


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
    figure = replace(_block_figure(scene, seen.after, seen.rows), y=Axis("Value"))
    return NotedFigure(**vars(figure), notes=seen.notes)
