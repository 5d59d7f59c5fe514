"""Plots of predicted against measured values, with a fitted line and their statistics."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.decimals import column_figures
from plsgui.arrays import Floats
from plsgui.ui.figures.figure import Axis, Figure, Guide, Layer, Line, Points, Statistics, Tone
from plsgui.ui.figures.rows import NEW, outside_points, part_points, training_points
from plsgui.ui.figures.scene import Scene, exhibit

_SETS = {"calibration": "Calibration", "validation": "Validation", "test": "Test", "new": "New"}
_ROUNDING = 1e-9  # of the response's range
_LINE = "The dashed line is perfect agreement, and the solid one is fitted to the points."


def _statistics(scene: Scene) -> Statistics:
    result, k = scene.regression, scene.response
    table = scene.table("response_statistics").loc[[scene.response_name]].set_index("statistic")
    table = table[[key for key in _SETS if key in table and np.isfinite(table.loc["rmse", key])]]
    others = {"test": result.view.test, "new": result.view.new}
    counts = [
        rows.known[:, k].sum() if (rows := others.get(key)) else len(result.blocks.rows)
        for key in table
    ]
    errors, biases = (table.loc[key].to_numpy(float) for key in ("rmse", "bias"))
    # Both to three digits of the smallest error that is more than rounding.
    spread = float(np.ptp(result.blocks.y.values[:, k])) or 1.0
    least = min(errors[errors > _ROUNDING * spread], default=spread)
    decimals = int(np.clip(2 - np.floor(np.log10(least)), 0, 12))
    columns = (
        [f"{count:,}" for count in counts],
        column_figures(errors, f".{decimals}f"),
        column_figures(table.loc["r2"].to_numpy(float), ".3f"),
        column_figures(biases, f".{decimals}f"),
        column_figures(table.loc["slope"].to_numpy(float), ".3f"),
    )
    lines = tuple(zip([_SETS[key] for key in table], *columns, strict=True))
    return Statistics(("n", "RMSE", "R²", "Bias", "Slope"), lines)


def _fitted_line(x: Floats, y: Floats) -> list[Layer]:
    """Least squares, of the predicted on the measured."""
    known = np.isfinite(x + y)
    x, y = x[known], y[known]
    if len(x) < 2 or not np.ptp(x):
        return []
    ends, offsets = np.array([x.min(), x.max()]), x - x.mean()
    slope = offsets @ y / (offsets @ offsets)
    return [Line(ends, y.mean() + slope * (ends - x.mean()), tone=Tone.INK, limit=True)]


def _figure(scene: Scene, points: Points, others: list[Points], title: str) -> Figure:
    points = replace(points, interest=np.abs(points.y - points.x))
    return Figure(
        Axis(f"Measured {scene.response_title}"),
        Axis(f"{title} {scene.response_title}"),
        [Guide(0, "diagonal"), *_fitted_line(points.x, points.y), points, *others],
        square=True,
        statistics=_statistics(scene),
    )


def _of_training_rows(scene: Scene, key: str, title: str, legend: str) -> Figure:
    k = scene.response
    outside = outside_points(scene, lambda _, rows: (rows.measured[:, k], rows.predicted[:, k]))
    known = [rows for rows in outside if isinstance(rows, Points) and np.isfinite(rows.x).any()]
    measured = scene.regression.blocks.y.values[:, k]
    points = training_points(scene, measured, scene.of_response(key), legend * bool(known))
    if scene.choices.colour is None and scene.colour_column == scene.regression.blocks.y.columns[k]:
        points = replace(points, colouring=None)  # which would only repeat the axis
    figure = _figure(scene, points, known, title)
    if key == "cv_predicted" and not known:
        return replace(figure, y=Axis(f"Cross-validated {scene.response_title}"))
    return figure


@exhibit(
    "Predicted against measured",
    f"Each row as predicted by a model that had not seen it. {_LINE}",
    "response colour labels",
    needs="cv_predicted",
)
def held_out(scene: Scene) -> Figure:
    return _of_training_rows(scene, "cv_predicted", "Predicted", "Validation")


@exhibit(
    "Fitted against measured",
    f"Each row as fitted by the model made from it, which flatters the model. {_LINE}",
    "response colour labels",
)
def fitted(scene: Scene) -> Figure:
    return _of_training_rows(scene, "fitted", "Fitted", "Calibration")


@exhibit("New rows against measured", f"The model's predictions. {_LINE}", "response labels")
def new_rows(scene: Scene) -> Figure:
    rows, k = scene.regression.view.new, scene.response
    assert rows is not None
    points = part_points(
        scene, NEW, rows.blocks.observations, rows.measured[:, k], rows.predicted[:, k]
    )
    return _figure(scene, replace(points, legend="", symbol="o", size=8), [], "Predicted")


def _has_no_probabilities(scene: Scene) -> bool:
    return not scene.has("probabilities")


held_out_values = replace(held_out, when=lambda s: held_out.when(s) and _has_no_probabilities(s))
fitted_values = replace(fitted, when=_has_no_probabilities)
fitted_if_unvalidated = replace(fitted, when=lambda scene: not scene.has("cv_predicted"))
