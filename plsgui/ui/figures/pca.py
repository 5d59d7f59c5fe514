"""The plots that a PCA has beside those of `latent` and `outliers`, or words differently."""

from dataclasses import replace

import numpy as np

from plsgui.ui.figures import latent
from plsgui.ui.figures.figure import Axis, Figure, Guide, Tone
from plsgui.ui.figures.scene import Findings, NothingToShowError, Scene, exhibit
from plsgui.ui.figures.validation import error_curve

scree = replace(
    latent.explained_x,
    title="Scree",
    help="The share of the variance that each component accounts for. Those after the bars level "
    "off are mostly noise. Click to set the count.",
)


@exhibit(
    "Biplot",
    "Rows and variables on one map: a row has high values of the variables that lie in its "
    "direction. Loadings are stretched to the size of the scores, so only direction counts.",
    "first second colour labels",
)
def biplot(scene: Scene) -> Figure:
    return latent.rows_with_variables(scene, "x_loadings")


@exhibit(
    "Fitted and predicted variance",
    "R²X can only rise. Where Q², from held-out rows, stops rising, more components fit "
    "noise, or what one variable alone holds. Click to set the count.",
)
def quality(scene: Scene) -> Figure:
    fitted, held_out = (np.append(0, scene.column("model_quality", key)) for key in ("r2x", "q2"))
    layers = [
        Guide(scene.model.components, "upright", "in use", Tone.INK),
        *error_curve(fitted, "R²X", Tone.ORANGE, "s"),
        # Near the rank of X it plunges, which would flatten the rest.
        *error_curve(np.where(held_out < -1, np.nan, held_out), "Q²", Tone.BLUE),
    ]
    up = Axis("Cumulative share", include=(1.12,))  # with room for the label of the count
    return Figure(Axis("Components", whole=True), up, layers, sets_count=True)


@exhibit("New rows", " ", when=lambda scene: not scene.has("new_summary"))
def no_new_rows(_: Scene) -> Findings:
    raise NothingToShowError(
        "Open, paste or type new rows to see where they lie among the others, and whether they "
        "belong. Columns are matched by name, in any order."
    )
