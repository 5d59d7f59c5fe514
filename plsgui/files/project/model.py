"""What a regression learned: its preprocessing, scaling and components."""

import numpy as np

from plsgui.analysis.regression.settings import METHODS, STEP_TITLES, Step
from plsgui.engine.components import Components
from plsgui.engine.model import Model
from plsgui.engine.preprocessing import Operation, Pipeline
from plsgui.engine.scaling import Scaling
from plsgui.files.project.archive import Record
from plsgui.files.project.fields import Field


def model_record(model: Model) -> Record:
    found = model.components
    return {
        "method": model.method,
        "x_scaling": _scaling_record(model.x_scaling),
        "y_scaling": _scaling_record(model.y_scaling),
        "x_sum_of_squares": model.x_total,
        "y_sum_of_squares": model.y_total,
        "x_scores": found.x_scores,
        "x_weights": found.x_weights,
        "x_loadings": found.x_loadings,
        "y_loadings": found.y_loadings,
        "x_rotations": found.rotations,
        "gap_mixing": found.mixing,
        "gap_x_explained": found.x_squares,
    }


def read_model(field: Field, n: int, p: int, m: int) -> Model:
    scores = field["x_scores"].finite(n, None)
    count = scores.shape[1]
    field["x_scores"].require(1 <= count <= min(n - 1, p), "has the wrong shape")
    totals = field["x_sum_of_squares"].number(), field["y_sum_of_squares"].number()
    field.require(min(totals) > 0, "has no variance")
    return Model(
        method=field["method"].word(METHODS),
        x_scaling=_read_scaling(field["x_scaling"], p),
        y_scaling=_read_scaling(field["y_scaling"], m),
        components=Components(
            x_scores=scores,
            x_weights=field["x_weights"].finite(p, count),
            x_loadings=field["x_loadings"].finite(p, count),
            y_loadings=field["y_loadings"].finite(m, count),
            rotations=field["x_rotations"].finite(p, count),
            mixing=field["gap_mixing"].maybe(lambda mixing: mixing.finite(count, count)),
            x_squares=field["gap_x_explained"].maybe(lambda squares: squares.finite(count)),
        ),
        x_total=totals[0],
        y_total=totals[1],
    )


def pipeline_record(pipeline: Pipeline) -> Record:
    steps = [
        {
            "step": operation.kind,
            "variables": operation.columns,
            "axis": operation.axis,
            "breaks": operation.cuts,
            "window": operation.window,
            "order": operation.order,
            "derivative": operation.derivative,
            "reference": operation.reference,
        }
        for operation in pipeline.operations
    ]
    return {"steps": steps, "fill": pipeline.fill}


def read_pipeline(field: Field, p: int, fills: bool) -> Pipeline:
    operations = tuple(_read_operation(step, p) for step in field["steps"].each())
    return Pipeline(operations, field["fill"].only_if(fills, lambda fill: fill.finite(p)))


def _read_operation(field: Field, p: int) -> Operation:
    kind, columns = field["step"].word(STEP_TITLES), field["variables"].rising_positions(p)
    width = len(columns)
    operation = Operation(
        kind=kind,
        columns=columns,
        axis=field["axis"].finite(0 if kind == "log" else width),
        cuts=field["breaks"].rising_positions(width),
        window=field["window"].whole(),
        order=field["order"].whole(),
        derivative=field["derivative"].whole(),
        reference=field["reference"].only_if(kind == "msc", lambda mean: mean.finite(width)),
    )
    shortest = min(map(len, np.split(columns, operation.cuts)))
    field.require(shortest >= (operation.window if kind == "savgol" else 1))
    field["axis"].require(kind != "detrend" or np.ptp(operation.axis) > 0, "has no extent")
    if kind == "savgol":
        Step(kind, operation.window, operation.order, operation.derivative)  # checks the three
    return operation


def _scaling_record(scaling: Scaling) -> Record:
    return {"means": scaling.means, "divisors": scaling.divisors, "constant": scaling.constant}


def _read_scaling(field: Field, width: int) -> Scaling:
    divisors = field["divisors"].finite(width)
    field["divisors"].require((divisors > 0).all(), "is out of range")
    return Scaling(field["means"].finite(width), divisors, field["constant"].mask(width))
