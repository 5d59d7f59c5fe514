"""The plots of symmetric PLS."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.names import find_name
from plsgui.analysis.symmetric.contrast_summary import compared
from plsgui.analysis.symmetric.result import SymmetricResult
from plsgui.analysis.symmetric.summary import RELIABLE_RATIO
from plsgui.analysis.wording import counted, p_value
from plsgui.ui.figures.colouring import colouring_by
from plsgui.ui.figures.figure import (
    Axis,
    Bars,
    Colouring,
    Figure,
    Guide,
    Heat,
    Intervals,
    Layer,
    Points,
    Tone,
)
from plsgui.ui.figures.latent import CROSS, outline_line
from plsgui.ui.figures.rows import row_numbers, training_points
from plsgui.ui.figures.scene import Scene, exhibit
from plsgui.ui.figures.variables import Variables

_INTERVAL = "95% bootstrap confidence interval"


def _result(scene: Scene) -> SymmetricResult:
    assert isinstance(scene.result, SymmetricResult)
    return scene.result


def _each_contrast(scene: Scene) -> bool:
    return _result(scene).settings.each_contrast


def _decomposed(scene: Scene) -> bool:
    return not _each_contrast(scene)


def _is_tested(scene: Scene) -> bool:
    return _result(scene).p_judged is not None


def _title(scene: Scene, noun: str, latent: int) -> str:
    if _each_contrast(scene):
        return f"{noun}, contrast {latent}{' (flipped)' * (latent in _result(scene).flipped)}"
    return f"{noun} {latent} ({scene.table('singular_values').loc[latent, 'percent']:.1f}%)"


def _x_side(scene: Scene) -> Variables:
    return Variables.of(_result(scene).blocks.x, "X variable")


def _y_side(scene: Scene) -> Variables:
    result = _result(scene)
    title = "Y variable" if result.settings.uses_y else str(result.y_side.name)
    variables = Variables(tuple(result.y_side), result.y_side_columns, title=title)
    if result.settings.uses_contrasts:
        return replace(variables, designed=True)
    if len(result.cells) == 1:
        return variables
    cells = np.arange(len(result.cells)).repeat(len(result.y_side) // len(result.cells))
    return replace(variables, designed=True, colouring=_by_design(scene).take(cells))


def _by_design(scene: Scene) -> Colouring:
    """The cells by their group or condition: that which colours the rows, if either does."""
    result, names = _result(scene), scene.dataset.names
    given = (result.settings.group, result.settings.condition)
    factors = [find_name(name, names) for name in given if name is not None]
    column = scene.colour_column if scene.colour_column in factors else factors[0]
    assert column is not None
    members = result.blocks.rows[[rows[0] for rows in result.design.layout.cell_rows]]
    return colouring_by(scene.dataset, column).take(members)


def _limits_in_words(scene: Scene) -> str:
    if scene.has("x_saliences_lower"):
        return f"Where the {_INTERVAL} spans zero, the sign is in doubt."
    return "There are no confidence intervals: they need bootstrap draws."


def _saliences_in_words(scene: Scene) -> str:
    stricter = f" To count as reliable takes more: a bootstrap ratio beyond ±{RELIABLE_RATIO:g}."
    return _limits_in_words(scene) + stricter * scene.has("x_saliences_lower")


def _with_limits(scene: Scene, variables: Variables, key: str, noun: str) -> Figure:
    values = scene.column(key, scene.first)
    if scene.has(f"{key}_lower"):
        low, high = (scene.column(f"{key}_{end}", scene.first) for end in ("lower", "upper"))
        layers = variables.with_intervals(values, low, high, _INTERVAL)
    else:
        layers = variables.layers(("", values))
    return variables.figure(_title(scene, noun, scene.first), layers)


@exhibit(
    "Singular values",
    "How much covariance each latent variable holds.",
    when=_decomposed,
    remark=lambda scene: (
        "The first is more than chance if it rises above the shuffled range. Later ones are tested "
        "with the earlier taken out: go by the colour." * _is_tested(scene)
    ),
)
def singular_values(scene: Scene) -> Figure:
    return _against_chance(scene, "Singular value", "stepwise p")


@exhibit(
    "Strength of each contrast",
    "How strongly X follows each contrast.",
    when=_each_contrast,
    remark=lambda scene: (
        "One that rises above its own shuffled range is more than chance, before any correction "
        "for the number of tests." * _is_tested(scene)
    ),
)
def strengths(scene: Scene) -> Figure:
    return _against_chance(scene, "Strength", "p")


def _against_chance(scene: Scene, size: str, test: str) -> Figure:
    result, table = _result(scene), scene.table("singular_values")
    places, values = table.index.to_numpy(float), table["value"].to_numpy()
    names = [f"{table.index.name} {k}" for k in table.index]
    if _each_contrast(scene):
        names = [f"{name}, {compared(result, k)}" for k, name in enumerate(names)]
    layers: list[Layer] = [Bars(places, values, names, legend="Observed")]
    if result.p_judged is not None:
        names = [f"{n}, {test} = {p_value(p)}" for n, p in zip(names, result.p_judged, strict=True)]
        others = [k for k in range(len(names)) if k not in result.significant]
        layers = [
            Bars(places[part], values[part], [names[k] for k in part], tone=tone, legend=legend)
            for part, tone, legend in (
                (result.significant, Tone.BLUE, "Stands out"),
                (others, Tone.GREY, "Could be chance"),
            )
            if part
        ]
    if "null_lower" in table:
        low, median, high = (table[f"null_{k}"].to_numpy() for k in ("lower", "median", "upper"))
        layers += [
            Intervals(places, low, high, legend="Shuffled, 5% to 95%"),
            Points(places, median, [f"Shuffled {k}" for k in table.index], tone=Tone.INK, size=6),
        ]
    return Figure(Axis(str(table.index.name), whole=True), Axis(size), layers)


@exhibit(
    "X scores against Y scores",
    "Each row on the two sides of one latent variable. With many X variables they correlate even "
    "for noise, so judge the latent variable by its p.",
    "first colour labels",
)
def score_pairs(scene: Scene) -> Figure:
    x, y = (scene.column(f"{side}_scores", scene.first) for side in "xy")
    across, up = (Axis(_title(scene, f"{side} score", scene.first)) for side in "XY")
    return Figure(across, up, [*CROSS, training_points(scene, x, y)])


@exhibit(
    "X scores",
    "A map of the rows on the X side.",
    "first second colour labels",
    remark=lambda scene: (
        "Each ellipse is where a centre lies in 95% of bootstrap draws, with the saliences held "
        "fixed; it does not enclose the rows."
        * (scene.first != scene.second and bool(_result(scene).ellipses(scene.first, scene.second)))
    ),
)
def score_map(scene: Scene) -> Figure:
    result, x = _result(scene), scene.column("x_scores", scene.first)
    across = Axis(_title(scene, "X score", scene.first))
    if scene.first == scene.second:
        points = training_points(scene, row_numbers(scene), x)
        return Figure(Axis("Row", whole=True), across, [CROSS[0], points])
    layers: list[Layer] = [
        *CROSS,
        training_points(scene, x, scene.column("x_scores", scene.second)),
    ]
    for outline in result.ellipses(scene.first, scene.second).values():
        layers.append(outline_line(outline, Tone.INK))
    if scene.has("group_centres"):
        u, v = (scene.column("group_centres", k) for k in (scene.first, scene.second))
        layers.append(
            Points(
                u, v, result.cells, None, Tone.INK, "Centres", symbol="+", size=11, labelled=True
            )
        )
    return Figure(across, Axis(_title(scene, "X score", scene.second)), layers)


@exhibit(
    "X saliences",
    "The weight of each X variable in the latent variable.",
    "first",
    remark=_saliences_in_words,
)
def x_saliences(scene: Scene) -> Figure:
    return _with_limits(scene, _x_side(scene), "x_saliences", "Salience")


@exhibit(
    "Y saliences",
    "The weight of each Y variable, contrast or group. Those with the sign of an X variable's "
    "salience go up with it.",
    "first colour",
    when=_decomposed,
    remark=_saliences_in_words,
)
def y_saliences(scene: Scene) -> Figure:
    return _with_limits(scene, _y_side(scene), "y_saliences", "Salience")


@exhibit(
    "Bootstrap ratios",
    "Each X salience over its standard error. Beyond about ±3 it is reliable, if the latent "
    "variable stands out from chance. Drag a dashed line to move the threshold.",
    "first threshold",
    needs="x_bootstrap_ratios",
)
def bootstrap_ratios(scene: Scene) -> Figure:
    variables, ratios = _x_side(scene), scene.column("x_bootstrap_ratios", scene.first)
    threshold = round(scene.choices.threshold or RELIABLE_RATIO, 1)
    beyond = np.abs(ratios) >= threshold
    legend = f"{counted(int(beyond.sum()), 'variable')} beyond ±{threshold:g}"
    reliable, x, names = np.where(beyond, ratios, np.nan), variables.x, variables.names
    layers: list[Layer]
    if variables.continuous:
        marks = Points(x, reliable, names, None, Tone.ORANGE, legend, size=5)
        layers = [variables.line(ratios), marks]
    else:
        rest = Bars(x, np.where(beyond, np.nan, ratios), names, variables.link, Tone.GREY)
        layers = [rest, Bars(x, reliable, names, variables.link, Tone.ORANGE, legend)]
    layers += [Guide(at, tone=Tone.RED, sets="threshold") for at in (threshold, -threshold)]
    return variables.figure(_title(scene, "Bootstrap ratio", scene.first), layers)


@exhibit(
    "Correlations of Y with the X scores",
    "How closely each Y variable follows the X scores. The saliences are held "
    "fixed, so with many X variables even noise looks clear here.",
    "first colour",
    needs="y_correlations",
    remark=_limits_in_words,
)
def y_correlations(scene: Scene) -> Figure:
    return _with_limits(scene, _y_side(scene), "y_correlations", "Correlation with X score")


@exhibit(
    "Group centres",
    "The mean X score of each group. The saliences are held fixed, so with many X variables even "
    "noise looks clear here.",
    "first colour",
    needs="group_centres",
    remark=_limits_in_words,
)
def group_centres(scene: Scene) -> Figure:
    result = _result(scene)
    title = result.design.noun.capitalize()
    groups = Variables(result.cells, None, (), title, designed=True, colouring=_by_design(scene))
    return _with_limits(scene, groups, "group_centres", "Mean X score")


# A contrast's Y side is only its weights, so the Overview and report show other plots there.
latent_pairs = replace(score_pairs, when=_decomposed)
contrast_map = replace(score_map, when=_each_contrast)
contrast_centres = replace(group_centres, when=_each_contrast)


@exhibit(
    "Cross-product",
    "The matrix behind the saliences. Blocks of one colour are the patterns that the latent "
    "variables pick out. A flip leaves it as it is.",
)
def cross_product(scene: Scene) -> Figure:
    result, across, down = _result(scene), _x_side(scene), _y_side(scene)
    title = "Difference from the mean" if result.settings.kind == "mean-centred" else "Correlation"
    places, values = across.in_order(across.x), across.in_order(result.cross_product)
    heat = Heat(places, values, title, across.ordered_names, down.names, across.ordered_link)
    x = across.axis if across.spectrum else Axis(across.title, across.ordered_names)
    return Figure(x, Axis(down.title, down.names, reverse=True), [heat], along=True)
