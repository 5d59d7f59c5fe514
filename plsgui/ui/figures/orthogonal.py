"""Orthogonal PLS plots: the scores, and each predictor's covariance and correlation."""

from plsgui.analysis.catalogue import Rows
from plsgui.analysis.latent_space import ProjectedRows
from plsgui.analysis.regression.orthogonal import OrthogonalView
from plsgui.arrays import Floats
from plsgui.ui.figures.figure import Axis, Figure, Points, Tone
from plsgui.ui.figures.latent import CROSS, ellipses, ellipses_in_words
from plsgui.ui.figures.rows import Part, outside_points, row_numbers, training_points
from plsgui.ui.figures.scene import Scene, exhibit


@exhibit(
    "Orthogonal PLS scores",
    "All that predicts the response lies across. The split looks clean even for a poor model, so "
    "go by the validation.",
    "colour labels",
    needs="orthogonal_scores",
    remark=lambda scene: (
        f"Upwards is variation in X that has nothing to do with it. {ellipses_in_words(scene)}"
        * (scene.regression.components > 1)
    ),
)
def scores(scene: Scene) -> Figure:
    shown, shares = scene.table("orthogonal_scores").to_numpy(), scene.table("orthogonal_variance")
    x_shares, y_share = shares["x_percent"].to_numpy(), shares["y_percent"].iloc[0]
    across = Axis(f"Predictive score (X {x_shares[0]:.1f}%, Y {y_share:.1f}%)")
    if scene.regression.components == 1:
        points = training_points(scene, shown[:, 0], row_numbers(scene))
        return Figure(across, Axis("Row", whole=True), [CROSS[1], points])
    turned = OrthogonalView.of(scene.regression.view)

    def place(_: Part, rows: ProjectedRows) -> tuple[Floats, Floats]:
        own = turned.scores(rows.scores)
        return own[:, 0], own[:, 1]

    points = training_points(scene, shown[:, 0], shown[:, 1])
    return Figure(
        across,
        Axis(f"Orthogonal score 1 (X {x_shares[1]:.1f}%)"),
        [*CROSS, *ellipses(scene, shown[:, :2]), points, *outside_points(scene, place)],
    )


@exhibit(
    "Covariance-correlation plot",
    "Each predictor against the predictive score. Those in the far corners have an effect that "
    "is both large and reliable.",
    "labels",
    needs="covariance_correlation",
    remark=lambda scene: (
        "At unit variance the two are the same; Pareto scaling gives the S shape."
        * (scene.regression.fit.problem.recipe.x_scale == "unit")
    ),
)
def covariance_correlation(scene: Scene) -> Figure:
    table = scene.table("covariance_correlation")
    points = Points(
        table["covariance"].to_numpy(),
        table["correlation"].to_numpy(),
        table.index,
        scene.link(Rows.PREDICTORS),
        Tone.GREEN,
        symbol="s",
        size=7,
        labelled=scene.choices.labels,
        interest=(table["covariance"] * table["correlation"]).to_numpy(),
    )
    return Figure(Axis("Covariance"), Axis("Correlation", include=(-1, 1)), [*CROSS, points])
