"""Plots of classification performance: accuracy, ROC curves and probabilities."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.wording import counted
from plsgui.ui.figures.class_colours import class_colouring
from plsgui.ui.figures.figure import Axis, Figure, Guide, Layer, Line, Points, Tone
from plsgui.ui.figures.rows import row_numbers, training_points
from plsgui.ui.figures.scene import Scene, exhibit

SENSITIVITY = "sensitivity"  # what dragging the line of an ROC curve sets
_ACCURACIES = (
    ("balanced_accuracy", "Fitted", Tone.GREY, "s"),
    ("balanced_accuracy_cv", "Held out", Tone.BLUE, "o"),
)


@exhibit(
    "Accuracy by component count",
    "The share of each class that is recognised, on average. Click to set the count.",
    needs="classification",
)
def accuracy(scene: Scene) -> Figure:
    table = scene.table("classification")
    counts, names = table.index.to_numpy(float), [counted(k, "component") for k in table.index]
    layers: list[Layer] = [
        Guide(100 / len(scene.regression.responses), label="chance"),
        Guide(scene.regression.components, "upright", "in use", Tone.INK),
    ]
    for key, legend, tone, symbol in _ACCURACIES:
        if key in table:
            shares = 100 * table[key].to_numpy()
            layers.append(Line(counts, shares, tone=tone))
            layers.append(Points(counts, shares, names, None, tone, legend, symbol=symbol, size=6))
    up = Axis("Balanced accuracy (%)", include=(100,))
    return Figure(Axis("Components", whole=True), up, layers, sets_count=True)


def _has_two_classes(scene: Scene) -> bool:
    return len(scene.regression.fit.classes) == 2


def _threshold(scene: Scene) -> float:
    given = scene.regression.fit.threshold
    return 0.5 if given is None else given


def _operating_point(scene: Scene) -> list[Layer]:
    second = scene.table("class_statistics").iloc[1:]
    x, y = 1 - second["specificity"].to_numpy(), second["sensitivity"].to_numpy()
    name = f"Threshold {_threshold(scene):.3g}"
    return [
        Guide(y[0], tone=Tone.RED, sets=SENSITIVITY),
        Points(x, y, [name], None, Tone.RED, name, size=11),
    ]


@exhibit(
    "ROC curves",
    "Each class against the rest, from held-out predictions. The nearer a curve comes to the top "
    "left corner, the better; the diagonal is chance.",
    needs="roc",
    remark=lambda scene: "Drag the red line to move the threshold." * _has_two_classes(scene),
)
def roc(scene: Scene) -> Figure:
    table, areas = scene.table("roc"), scene.table("class_statistics")["auc"]
    layers: list[Layer] = [Guide(0, "diagonal")]
    two = _has_two_classes(scene)  # whose curves mirror each other
    colouring = class_colouring(scene, np.arange(len(scene.regression.responses)))
    for k, name in list(enumerate(scene.regression.responses))[two:]:
        tone = int(colouring.codes[k])
        curve = table[table.index == name]
        x, y = (curve[f"{kind}_positive_rate"].to_numpy() for kind in ("false", "true"))
        legend = f"{name} (area {areas.iloc[k]:.3f})"
        names, group = np.full(len(x), name, object), colouring.key_of(tone)
        layers.append(Line(x, y, names, None, tone, legend, dashed=tone >= 7, group=group))
    across, up = (Axis(f"{kind} positive rate", include=(0, 1)) for kind in ("False", "True"))
    return Figure(across, up, layers + (_operating_point(scene) if two else []), square=True)


@exhibit(
    "Class probability by row",
    "The probability of one class. Its own rows should lie at the top, and the others at the "
    "bottom.",
    "response colour labels",
    needs="probabilities",
)
def probabilities(scene: Scene) -> Figure:
    chances, layers = scene.of_response("probabilities"), list[Layer]()
    if _has_two_classes(scene):
        at = _threshold(scene) if scene.response else 1 - _threshold(scene)
        layers.append(Guide(at, label="threshold"))
    misses = np.abs(chances - scene.regression.blocks.y.values[:, scene.response])
    points = replace(training_points(scene, row_numbers(scene), chances), interest=misses)
    how = "Held-out" if scene.regression.view.validated else "Fitted"
    up = Axis(f"{how} probability of {scene.response_label}", include=(0, 1))
    return Figure(Axis("Row", whole=True), up, [*layers, points])
