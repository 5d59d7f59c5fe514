"""Plots of scores, loadings, weights and explained variance, of a regression or a PCA."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.catalogue import Rows
from plsgui.analysis.latent_space import ProjectedRows
from plsgui.analysis.pca.result import FittedPca
from plsgui.analysis.score_ellipses import group_ellipses, t2_ellipse
from plsgui.arrays import Floats
from plsgui.ui.figures.class_colours import class_colouring
from plsgui.ui.figures.colouring import MOST_CLASSES
from plsgui.ui.figures.figure import Axis, Bars, Figure, Guide, Layer, Line, Points, Tone
from plsgui.ui.figures.rows import Part, outside_points, row_numbers, training_points
from plsgui.ui.figures.scene import NothingToShowError, Scene, exhibit
from plsgui.ui.figures.variables import Variables

CROSS = (Guide(0, dashed=False), Guide(0, "upright", dashed=False))
_MOST_ALL_NAMED, _MOST_RESPONSES_NAMED = 40, 12
_PAIR = "first second colour labels"


def component_title(scene: Scene, component: int, noun: str = "Component") -> str:
    shares = scene.table("variance").loc[component]
    if "y_percent" not in shares:
        return f"{noun} {component} ({shares['x_percent']:.1f}%)"
    return f"{noun} {component} (X {shares['x_percent']:.1f}%, Y {shares['y_percent']:.1f}%)"


def _pair_axes(scene: Scene) -> tuple[Axis, Axis]:
    return Axis(component_title(scene, scene.first)), Axis(component_title(scene, scene.second))


def _pair(scene: Scene, key: str) -> tuple[Floats, Floats]:
    return scene.column(key, scene.first), scene.column(key, scene.second)


def _require_two(scene: Scene) -> None:
    if scene.first == scene.second:
        raise NothingToShowError(
            "Choose two different components above."
            if scene.most_components > 1
            else "This plot needs two components, and the model has only one."
        )


def _variable_points(scene: Scene, key: str, rows: Rows, stretch: float = 1.0) -> Points:
    x, y = _pair(scene, key)
    names, responses = scene.table(key).index, rows is Rows.RESPONSES
    return Points(
        x * stretch,
        y * stretch,
        names,
        scene.link(rows),
        Tone.RED if responses else Tone.GREEN,
        "Responses" if responses else "Predictors" if scene.model.responses else "Variables",
        symbol="t1" if responses else "s",
        size=10 if responses else 7,
        labelled=scene.choices.labels,
        all_named=len(x) <= (_MOST_RESPONSES_NAMED if responses else _MOST_ALL_NAMED),
    )


def outline_line(outline: Floats, tone: int, dashed: bool = False, group: str = "") -> Line:
    return Line(outline[:, 0], outline[:, 1], tone=tone, dashed=dashed, limit=dashed, group=group)


def ellipses_in_words(scene: Scene) -> str:
    """Which ones `ellipses` draws."""
    if isinstance(scene.model, FittedPca) or not scene.model.fit.classes:
        groups = isinstance(scene.model, FittedPca) and _has_groups(scene)
        return "The dashed ellipse holds about 95% of ordinary rows" + (
            ", and a coloured one 95% of its group." if groups else "."
        )
    return "An ellipse holds about 95% of its class."


def ellipses(scene: Scene, scores: Floats) -> list[Layer]:
    """Around two columns of scores: each class's 95% ellipse or, without classes, Hotelling's."""
    result = scene.model
    hotelling = outline_line(t2_ellipse(scores), Tone.GREY, dashed=True)
    if isinstance(result, FittedPca):
        return [hotelling, *_ellipses_by_colour(scene, scores)]
    if not result.fit.classes:
        return [hotelling]
    colouring = class_colouring(scene, np.arange(len(result.fit.classes)))
    of_rows = scene.colouring(result.blocks.rows[:0])
    by_class = of_rows and of_rows.classes and scene.colour_column == result.blocks.y.columns[0]
    members = dict(enumerate(result.fit.problem.y.T == 1))
    return [
        outline_line(outline, int(code := colouring.codes[k]), group=colouring.key_of(code))
        if by_class
        else outline_line(outline, Tone.GREY)
        for k, outline in group_ellipses(scores, members).items()
    ]


def _has_groups(scene: Scene) -> bool:
    colouring = scene.colouring(scene.model.blocks.rows)
    return colouring is not None and 1 < len(colouring.classes or ()) < MOST_CLASSES


def _ellipses_by_colour(scene: Scene, scores: Floats) -> list[Layer]:
    """A PCA knows no classes, so its groups are those of the column that colours the rows."""
    colouring = scene.colouring(scene.model.blocks.rows)
    if colouring is None or not _has_groups(scene):
        return []
    members = {k: colouring.codes == k for k in range(len(colouring.classes or ()))}
    outlines = group_ellipses(scores, members).items()
    return [outline_line(outline, k, group=colouring.key_of(k)) for k, outline in outlines]


@exhibit(
    "Scores",
    "A map of the rows: those that lie close together have similar values of X. Double-click "
    "a row to see why it differs.",
    _PAIR,
    remark=lambda scene: ellipses_in_words(scene) * (scene.first != scene.second),
)
def scores(scene: Scene) -> Figure:
    x, y = _pair(scene, "x_scores")
    if scene.first == scene.second:
        places = row_numbers(scene)
        axis = Axis(component_title(scene, scene.first))
        layers: list[Layer] = [CROSS[0], training_points(scene, places, x)]
        return Figure(Axis("Row", whole=True), axis, layers)

    def place(_: Part, rows: ProjectedRows) -> tuple[Floats, Floats]:
        shown = rows.space.shown(rows.scores)
        return shown[:, scene.first - 1], shown[:, scene.second - 1]

    outside = outside_points(scene, place)
    around = ellipses(scene, np.column_stack([x, y]))
    return Figure(*_pair_axes(scene), [*CROSS, *around, training_points(scene, x, y), *outside])


@exhibit(
    "X scores against Y scores",
    "The inner relation, T against U. The closer the points keep to the line, the better this "
    "component predicts; a bend suggests that the relation is not straight.",
    "first colour labels",
)
def inner_relation(scene: Scene) -> Figure:
    t, u = scene.column("x_scores", scene.first), scene.column("y_scores", scene.first)
    ends = np.array([t.min(), t.max()])
    slope = Line(ends, ends * scene.table("variance").loc[scene.first, "b"], tone=Tone.GREY)
    return Figure(
        Axis(component_title(scene, scene.first, "X score")),
        Axis(f"Y score {scene.first}"),
        [*CROSS, slope, training_points(scene, t, u)],
    )


def _by_variable(scene: Scene, x_key: str, y_key: str, noun: str) -> Figure:
    variables = Variables.of(scene.model.predictors)
    if variables.continuous or scene.first == scene.second:
        shown = dict.fromkeys((scene.first, scene.second))
        series = [(component_title(scene, k), scene.column(x_key, k)) for k in shown]
        return variables.figure(noun, variables.layers(*series))
    points = [_variable_points(scene, x_key, Rows.PREDICTORS)]
    if scene.has(y_key):
        points.append(_variable_points(scene, y_key, Rows.RESPONSES))
    return Figure(*_pair_axes(scene), [*CROSS, *points])


@exhibit(
    "Loadings",
    "How each component shows up in each variable (P). Rows with a high score on a component "
    "have high values where its loading is high.",
    "first second labels",
    needs="x_loadings",
)
def loadings(scene: Scene) -> Figure:
    return _by_variable(scene, "x_loadings", "y_loadings", "Loading")


@exhibit(
    "Weights",
    "How much each variable counts in making each component (W and C). Variables far from zero "
    "carry the link between X and Y.",
    "first second labels",
    needs="x_weights",
)
def weights(scene: Scene) -> Figure:
    # Only NIPALS and PCR give weights of unit length, which can share a plot with C.
    comparable = not scene.regression.fit.model.algorithm.simpls_weights
    return _by_variable(scene, "x_weights", "y_weights" * comparable, "Weight")


@exhibit(
    "Biplot",
    "Rows (T) and predictors (W) on one map: a row has high values of the predictors that lie in "
    "its direction. Weights are stretched to the size of the scores, so only direction counts.",
    _PAIR,
    needs="x_weights",
)
def biplot(scene: Scene) -> Figure:
    return rows_with_variables(scene, "x_weights")


def rows_with_variables(scene: Scene, key: str) -> Figure:
    """A biplot of the scores and the table `key`."""
    _require_two(scene)
    t, w = _pair(scene, "x_scores"), _pair(scene, key)
    stretch = float(np.hypot(*t).max() / np.hypot(*w).max())
    # Use the text colour, since the rows may take any of the others.
    predictors = replace(_variable_points(scene, key, Rows.PREDICTORS, stretch), tone=Tone.INK)
    if len(predictors.x) > _MOST_ALL_NAMED:
        predictors = replace(predictors, size=4)
    else:
        predictors = replace(predictors, spokes=not Variables.of(scene.model.predictors).continuous)
    return Figure(
        *_pair_axes(scene),
        [*CROSS, predictors, training_points(scene, *t, "Rows")],
        same_scale=True,
    )


def has_few_variables(scene: Scene) -> bool:
    """Whether maps of the variables can be read. Those of a spectrum only draw a tangle."""
    return scene.most_components > 1 and not Variables.of(scene.model.predictors).continuous


@exhibit(
    "Correlation circle",
    "Each variable's correlation with the two components. They explain all of one on the outer "
    "circle and half of one on the inner; variables close together near the rim are correlated.",
    "first second labels",
)
def correlation_circle(scene: Scene) -> Figure:
    return _in_circles(scene, [])


@exhibit(
    "Preference map",
    "Rows (products), predictors (attributes) and responses (liking) on one map. A product is high "
    "in what lies in its direction. Variables stand at their correlations with the components, so "
    "those near the rim are well described. The products' scores are scaled to fit.",
    _PAIR,
    needs="y_correlations",
    when=lambda scene: not scene.regression.fit.classes and has_few_variables(scene),
)
def preference_map(scene: Scene) -> Figure:
    # At equal variance, so that a row's projection on a variable's direction is its fitted value.
    x, y = ((each - each.mean()) / each.std() for each in _pair(scene, "x_scores"))
    reach = np.hypot(x, y).max() / 0.95
    rows = training_points(scene, x / reach, y / reach, "Products")
    colouring = None if scene.choices.colour is None else rows.colouring
    named = len(x) <= _MOST_ALL_NAMED
    return _in_circles(scene, [replace(rows, size=10, colouring=colouring, all_named=named)])


def _in_circles(scene: Scene, rows: list[Points]) -> Figure:
    _require_two(scene)
    angles = np.linspace(0, 2 * np.pi, 181)
    circles = [
        Line(radius * np.cos(angles), radius * np.sin(angles), tone=Tone.GREY, dashed=radius < 1)
        for radius in (1.0, 0.5**0.5)
    ]
    blocks = {"x_correlations": Rows.PREDICTORS, "y_correlations": Rows.RESPONSES}
    points = [_variable_points(scene, key, rows) for key, rows in blocks.items() if scene.has(key)]
    if rows:
        points[0] = replace(points[0], legend="Attributes")
        points[1] = replace(points[1], size=8)
    return Figure(*_pair_axes(scene), [*CROSS, *circles, *points, *rows], same_scale=True)


def _explained(scene: Scene, block: str) -> Figure:
    table = scene.table("variance")
    counts, names = table.index.to_numpy(float), [f"Component {k}" for k in table.index]
    each, total = (scene.column("variance", f"{block}_{k}") for k in ("percent", "cumulative"))
    layers: list[Layer] = [
        Bars(counts, each, names, legend="Each"),
        Line(counts, total, tone=Tone.ORANGE),
        Points(counts, total, names, tone=Tone.ORANGE, legend="Cumulative", size=7),
        Guide(scene.model.components, "upright", "in use", Tone.INK),
    ]
    share = Axis(f"Variance of {block.upper()} explained (%)", include=(108,))  # room for a label
    return Figure(Axis("Components", whole=True), share, layers, sets_count=True)


@exhibit(
    "Explained variance of X",
    "How much of the predictors each component accounts for. A small share can still matter for Y.",
)
def explained_x(scene: Scene) -> Figure:
    return _explained(scene, "x")


@exhibit(
    "Explained variance of Y",
    "How much of the responses the fit accounts for. It can only rise with more components, so "
    "choose their number by the held-out error.",
)
def explained_y(scene: Scene) -> Figure:
    return _explained(scene, "y")
