"""Plots of a regression's errors, predictions, residuals and permutation test."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.catalogue import Rows
from plsgui.analysis.findings import Remedy
from plsgui.analysis.regression import interval_captions, reliability
from plsgui.analysis.regression.settings import RULE_TITLES
from plsgui.analysis.wording import counted, rounded
from plsgui.arrays import Floats
from plsgui.ui.figures.figure import Axis, Bars, Figure, Guide, Intervals, Layer, Line, Points, Tone
from plsgui.ui.figures.rows import row_numbers, training_points
from plsgui.ui.figures.scene import Obstacle, Scene, exhibit

_ERRORS = (
    ("rmsec", "Fitted (RMSEC)", Tone.GREY, "s"),
    ("rmsep", "Test set (RMSEP)", Tone.RED, "d"),
    ("rmsecv", "Held out (RMSECV)", Tone.BLUE, "o"),
)


_QUALITIES = {"r2x": ("R²X", Tone.GREY), "r2y": ("R²Y", Tone.ORANGE), "q2": ("Q²", Tone.BLUE)}
_FEWEST_BARS = 6  # counts; the rest would only crowd the chart


def error_curve(errors: Floats, legend: str, tone: int, symbol: str = "o") -> list[Layer]:
    counts = np.arange(float(len(errors)))
    names = [counted(count, "component") for count in range(len(errors))]
    points = Points(counts, errors, names, None, tone, legend, symbol=symbol, size=6)
    return [Line(counts, errors, tone=tone), points]


def _pools_responses(scene: Scene) -> bool:
    return scene.has("component_choice") and len(scene.regression.responses) > 1


def _of_one_response(scene: Scene) -> Figure:
    layers: list[Layer] = [Guide(scene.regression.components, "upright", "in use", Tone.INK)]
    for key, legend, tone, symbol in _ERRORS:
        if scene.has(key):
            layers += error_curve(scene.of_response(key), legend, tone, symbol)
    up = Axis(f"Error in {scene.response_title}", include=(0,))
    return Figure(Axis("Components", whole=True), up, layers, sets_count=True)


def _chosen_by(scene: Scene) -> tuple[Floats, bool]:
    """The held-out errors from which the rules choose, and whether they are of scaled responses."""
    scaled = "rmsecv_scaled" in scene.table("validation")
    return scene.column("validation", "rmsecv_scaled" if scaled else "rmsecv"), scaled


def _errors_in_words(scene: Scene) -> str:
    if not scene.has("rmsecv"):
        return "The fitted error can only fall, so it cannot tell how many to use."
    pooled = "It is of all responses together, as the count is. " * _pools_responses(scene)
    return f"{pooled}Where the held-out error stops falling, more components fit only noise."


@exhibit(
    "Error by component count",
    "The typical error with each number of components. Click to set the count.",
    "response",
    remark=_errors_in_words,
)
def errors(scene: Scene) -> Figure:
    figure = _of_one_response(scene)
    if not _pools_responses(scene):
        return figure
    pooled, scaled = _chosen_by(scene)
    up = Axis(f"Error of all responses{', scaled' * scaled}", include=(0,))
    return replace(figure, y=up, layers=[figure.layers[0], *error_curve(pooled, *_ERRORS[-1][1:])])


@exhibit(
    "Error of one response",
    "Its best count may differ from that of all responses together. Click to set the count.",
    "response",
    when=_pools_responses,
)
def errors_of_one_response(scene: Scene) -> Figure:
    return _of_one_response(scene)


@exhibit(
    errors.title,
    errors.help,
    "response",
    remark=lambda scene: (
        _errors_in_words(scene)
        + " The marks show what each rule chooses." * scene.has("component_choice")
    ),
)
def errors_with_rules(scene: Scene) -> Figure:
    figure = errors.build(scene)
    assert isinstance(figure, Figure)
    if not scene.has("component_choice"):
        return figure
    choices = scene.table("component_choice")["components"].iloc[::-1]
    # Each rule has a height of its own, above the curves, so no mark hides another.
    heights = figure.extent[1][1] * (1.025 + 0.06 * np.arange(len(choices)))
    names = [f"{RULE_TITLES[rule]}: {count}" for rule, count in choices.items()]
    marks = Points(
        choices.to_numpy(float),
        heights,
        names,
        None,
        Tone.ORANGE,
        symbol="t",
        size=11,
        labelled=True,
    )
    return replace(figure, layers=[*figure.layers, marks])


@exhibit(
    "Model quality",
    "How much of X and of Y the model accounts for (R²X, R²Y). Click to set the count.",
    remark=lambda scene: (
        "Q² is how much of Y it predicts. Where R²Y rises and Q² does not, it fits noise."
        * scene.regression.view.validated
    ),
)
def quality(scene: Scene) -> Figure:
    count = scene.regression.components
    table = scene.table("model_quality").iloc[: max(count + 2, _FEWEST_BARS)].dropna(axis=1)
    counts, names = table.index.to_numpy(float), [counted(k, "component") for k in table.index]
    layers: list[Layer] = []
    for k, key in enumerate(table):
        places, (legend, tone) = counts + 0.26 * (k - (table.shape[1] - 1) / 2), _QUALITIES[key]
        layers.append(Bars(places, table[key].to_numpy(), names, None, tone, legend, 0.24))
    layers += [Guide(0, dashed=False), Guide(count, "upright", "in use", Tone.INK)]
    up = Axis("Cumulative share", include=(1.12,))  # with room for the label of the count
    return Figure(Axis("Components", whole=True), up, layers, sets_count=True)


@exhibit(
    "Residuals by row",
    "Measured less fitted, in the order of the sheet. Runs of one sign suggest a drift or a batch "
    "effect.",
    "response colour",
)
def residual_stems(scene: Scene) -> Figure:
    places, residuals = row_numbers(scene), scene.of_response("residuals")
    heads = replace(training_points(scene, places, residuals), labelled=False, size=7)
    return Figure(
        Axis("Row", whole=True),
        Axis(f"Residual of {scene.response_title}"),
        [Guide(0, dashed=False), Bars(places, residuals, tone=Tone.GREY, width=0), heads],
    )


@exhibit(
    "Residuals against fitted values",
    "They should form an even band about zero. A bend suggests a curved relation, and a funnel "
    "an error that grows with the response.",
    "response colour labels",
)
def residuals_by_fit(scene: Scene) -> Figure:
    points = training_points(scene, scene.of_response("fitted"), scene.of_response("residuals"))
    return Figure(
        Axis(f"Fitted {scene.response_title}"),
        Axis(f"Residual of {scene.response_title}"),
        [Guide(0, dashed=False), points],
    )


def predictions_by_row(scene: Scene, key: str, prefix: str, rows: Rows) -> Figure:
    names = [str(name) for name in scene.table(key).index]
    places, link = np.arange(float(len(names))), scene.link(rows)
    view, title = scene.regression.view, scene.response_title
    if view.discriminant is not None:
        key, title = f"{prefix}_probabilities", f"Probability of {title}"
    predicted, own = scene.of_response(key), getattr(view, prefix)
    layers: list[Layer] = []
    if scene.has("prediction_intervals"):
        margin = reliability.row_margins(view, own)[:, scene.response]
        low, high = predicted - margin, predicted + margin
        layers.append(
            Intervals(places, low, high, tone=Tone.GREY, legend=interval_captions.PREDICTION)
        )
    if scene.has(f"{prefix}_expected_lower"):
        low, high = (scene.of_response(f"{prefix}_expected_{end}") for end in ("lower", "upper"))
        layers.append(Intervals(places, low, high, legend=interval_captions.BOOTSTRAP))
    layers.append(Points(places, predicted, names, link, legend="Predicted"))
    outside = reliability.is_outside(view, own)
    if outside.any():
        ringed = np.where(outside, predicted, np.nan)
        legend = "Outside the model"
        layers.append(Points(places, ringed, names, link, Tone.RED, legend, hollow=True, size=15))
    measured = own.measured[:, scene.response]
    if np.isfinite(measured).any():
        layers.append(Points(places, measured, names, link, Tone.ORANGE, "Measured", symbol="x"))
    across = Axis("Row", names, include=(-0.6, len(names) - 0.4))
    return Figure(across, Axis(title), layers)


def _intervals_in_words(scene: Scene, prefix: str) -> str:
    view = scene.regression.view
    rows = getattr(view, prefix)
    text = interval_captions.of_measurements(view, rows)
    if scene.has(f"{prefix}_expected_lower"):
        text += f" {interval_captions.of_expected_responses(rows)}"
    return text


@exhibit(
    "Test set",
    "The rows that were kept out of the fit. Do not rely on a ringed row: it is outside the model.",
    "response",
    needs="test_predicted",
    remark=lambda scene: _intervals_in_words(scene, "test"),
)
def test_predictions(scene: Scene) -> Figure:
    return predictions_by_row(scene, "test_predicted", "test", Rows.TEST_ROWS)


@exhibit(
    "Predictions",
    "What the model predicts for the new rows. Do not rely on a ringed row: it is outside the "
    "model.",
    "response",
    needs="predictions",
    remark=lambda scene: _intervals_in_words(scene, "new"),
)
def new_predictions(scene: Scene) -> Figure:
    return predictions_by_row(scene, "predictions", "new", Rows.OTHER)


@exhibit(
    "Permutation test",
    "What the same validation gives when Y is shuffled, so that there is nothing to find. A real "
    "model lies well to the right of the histogram.",
    when=lambda scene: scene.regression.view.validated,
)
def permutation(scene: Scene) -> Figure | Obstacle:
    if not scene.has("permutation"):
        return Obstacle(
            "A permutation test sets the model beside shuffled responses, and gives a p-value.",
            (Remedy("Run a permutation test", (("permutations", 200),)),),
            runs=True,
        )
    bins, test = scene.table("permutation_histogram"), scene.table("permutation").iloc[0]
    low, high, counts = (bins[key].to_numpy(float) for key in ("from", "to", "shuffles"))
    names = [f"{rounded(start)} to {rounded(end)}" for start, end in zip(low, high, strict=True)]
    bars = Bars(
        (low + high) / 2, counts, names, None, Tone.GREY, "Shuffled Y", 0.94 * (high - low)[0]
    )
    observed = Guide(
        test["observed"],
        "upright",
        f"real Y, p = {rounded(test['p'], 2)}",
        Tone.RED,
    )
    scaled = ", of the scaled responses" * bool(
        np.ptp(scene.regression.fit.model.y_scaling.divisors)
    )
    return Figure(
        Axis(f"Best cross-validated R² (Q²){scaled}"),
        Axis("Permutations", whole=True),
        [bars, observed],
    )
