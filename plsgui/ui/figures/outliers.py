"""Outlier plots: T², Q, leverage, contributions, and the normal plot of residuals."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.contributions import mean_curves, standardised_differences
from plsgui.analysis.pca.result import FittedPca
from plsgui.arrays import Floats
from plsgui.ui.figures.figure import Axis, Figure, Guide, Layer, Points, Tone
from plsgui.ui.figures.rows import outside_points, row_numbers, training_points
from plsgui.ui.figures.scene import NothingToShowError, Scene, exhibit
from plsgui.ui.figures.variables import Variables

_TITLES = {"t2": "Hotelling's T²", "q": "Q, off the model", "leverage": "Leverage"}


def _limits(
    scene: Scene, distance: str, upright: bool = False, others: bool = False
) -> list[Layer]:
    """Guide lines at the training limits of `distance`; `others` adds the 99% new-row limit."""
    shown = [("training_95", "95%", Tone.GREY), ("training_99", "99%", Tone.INK)]
    shown += [("new_99", "99%, rows not fitted", Tone.RED)] * others
    limits = scene.table("limits").loc[distance]
    return [
        Guide(float(limits[key]), "upright" if upright else "level", label, tone)
        for key, label, tone in shown
        if np.isfinite(limits[key])
    ]


def _require_residuals(scene: Scene) -> None:
    if not np.isfinite(scene.table("limits").loc["q", "training_95"]):
        raise NothingToShowError("The components in use leave nothing of X, so Q is zero.")


@exhibit(
    "Influence",
    "To the right, a row is extreme but fits the pattern; towards the top, it does not fit. One "
    "in twenty passes a 95% limit by chance. Double-click a row to see why it differs.",
    "colour labels",
    needs="x_residuals",
)
def influence(scene: Scene) -> Figure:
    _require_residuals(scene)
    others = outside_points(scene, lambda _, rows: (rows.t2, rows.q))
    points = training_points(scene, scene.column("outliers", "t2"), scene.column("outliers", "q"))
    t2, q = scene.table("limits").loc[["t2", "q"], "training_95"]
    points = replace(points, interest=np.maximum(points.x / t2, points.y / q))
    limits = [*_limits(scene, "t2", True, bool(others)), *_limits(scene, "q", False, bool(others))]
    across, up = (Axis(_TITLES[key], include=(0,)) for key in ("t2", "q"))
    return Figure(across, up, [*limits, points, *others])


def _by_row(scene: Scene, distance: str) -> Figure:
    others = outside_points(
        scene,
        lambda part, rows: (
            (rows.blocks.rows + 1).astype(float),
            scene.column(f"{part.key}_outliers", distance),
        ),
        with_new=False,
    )
    points = training_points(scene, row_numbers(scene), scene.column("outliers", distance))
    layers = [*_limits(scene, distance, others=bool(others)), points, *others]
    return Figure(Axis("Row", whole=True), Axis(_TITLES[distance], include=(0,)), layers)


@exhibit("T² by row", "How far out each row lies within the model.", "colour")
def t2_by_row(scene: Scene) -> Figure:
    return _by_row(scene, "t2")


@exhibit("Leverage by row", "How hard each row pulls the fit towards itself.", "colour")
def leverage_by_row(scene: Scene) -> Figure:
    return _by_row(scene, "leverage")


@exhibit(
    "Q by row",
    "How far each row lies off the model. A climb in the order of the sheet suggests a drift or "
    "a fault.",
    "colour",
    needs="x_residuals",
)
def q_by_row(scene: Scene) -> Figure:
    _require_residuals(scene)
    return _by_row(scene, "q")


def _require_rows(scene: Scene) -> None:
    if not scene.rows:
        raise NothingToShowError("Select a row or a group of rows in any plot or table.")


def _is_linear(scene: Scene) -> bool:
    """Whether the scores are sums over the variables. The loadings of a PCA are its rotations."""
    return scene.has("x_rotations") or isinstance(scene.result, FittedPca)


def _contribution(scene: Scene, column: int | str, title: str) -> Figure:
    _require_rows(scene)
    values: Floats = scene.model.contributions(scene.rows)[column].to_numpy()
    variables = Variables.of(scene.model.predictors)
    return variables.figure(title, variables.layers(("", values)))


@exhibit(
    "Contributions to T²",
    "What takes the selection far out within the model.",
    "rows",
    when=_is_linear,
)
def t2_contributions(scene: Scene) -> Figure:
    return _contribution(scene, "t2", "Part of T²")


@exhibit(
    "Contributions to Q",
    "Where the model fails to describe the selection.",
    "rows",
    needs="x_residuals",
)
def q_contributions(scene: Scene) -> Figure:
    _require_residuals(scene)
    return _contribution(scene, "q", "Part of Q")


@exhibit(
    "Contributions to the score",
    "What moves the selection along one component. A group is set against the rest.",
    "rows first",
    when=_is_linear,
)
def score_contributions(scene: Scene) -> Figure:
    if scene.first > scene.model.components:
        raise NothingToShowError(f"Component {scene.first} is not in use. Show an earlier one.")
    return _contribution(scene, scene.first, f"Part of score {scene.first}")


@exhibit(
    "The selection against the rest",
    "The mean of the selected rows, and that of the other training rows.",
    "rows",
)
def against_the_rest(scene: Scene) -> Figure:
    _require_rows(scene)
    space, variables = scene.model.view.space, Variables.of(scene.model.blocks.x)
    if not variables.spectral:
        # Other variables have units of their own, and cannot share an axis as they are.
        differences = standardised_differences(space, scene.rows)
        return variables.figure("Difference, in deviations", variables.layers(("", differences)))
    means = mean_curves(space, scene.rows, preprocessed=False)
    lines = [
        variables.line(means["rest"].to_numpy(), Tone.GREY, "The rest"),
        variables.line(means["selection"].to_numpy(), Tone.RED, "Selected"),
    ]
    return Figure(variables.axis, variables.signal_axis, lines, along=True)


@exhibit(
    "Normal plot of residuals",
    "Normal residuals follow the diagonal. A point far off it at either end is an outlier in Y.",
    "response colour labels",
)
def normal_plot(scene: Scene) -> Figure:
    points: Points = training_points(
        scene, scene.of_response("normal_residuals"), scene.of_response("residuals")
    )
    up = Axis(f"Residual of {scene.response_title}")
    return Figure(Axis("Expected if normal"), up, [Guide(0, "diagonal"), points])


@exhibit(
    "Residual against leverage",
    "Far up or down, a row's response is fitted badly; far to the right, the row pulls the fit "
    "hard. One that is both harms the model most. The level lines are at twice the RMSEC.",
    "response colour labels",
)
def residual_by_leverage(scene: Scene) -> Figure:
    residuals, leverage = scene.of_response("residuals"), scene.column("outliers", "leverage")
    error = float(np.sqrt(np.mean(residuals**2)))
    points = training_points(scene, leverage, residuals)
    points = replace(points, interest=(residuals / (error or 1)) ** 2 + leverage / leverage.mean())
    levels = [Guide(0, dashed=False), Guide(2 * error, label="2 RMSEC"), Guide(-2 * error)]
    return Figure(
        Axis(_TITLES["leverage"], include=(0,)),
        Axis(f"Residual of {scene.response_title}"),
        [*levels, *_limits(scene, "leverage", upright=True), points],
    )
