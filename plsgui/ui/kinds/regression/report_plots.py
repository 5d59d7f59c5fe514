"""The plots in the report of a regression."""

from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.report.document import Paragraph, Plot, Subject
from plsgui.analysis.report.outline import Illustrations
from plsgui.analysis.wording import named
from plsgui.ui.figures import (
    agreement,
    blocks,
    classes,
    coefficients,
    latent,
    orthogonal,
    outliers,
    selection,
    transfer,
    validation,
)
from plsgui.ui.figures.scene import Exhibit, Scene
from plsgui.ui.report.plots import MOST_NARROW_BARS, choosing, plots_of
from plsgui.ui.report.spectra import spectra_plots

_MOST_RESPONSES = 6
_MOST_NARROW_CLASSES = 5  # in a plot of half the width


def illustrate(scene: Scene, result: FittedRegression) -> Illustrations:
    names, x = result.responses, result.predictors
    featured = sorted(list(dict.fromkeys([scene.response, *range(len(names))]))[:_MOST_RESPONSES])
    scenes = [choosing(scene, response=k) for k in featured]
    wide = len(x.names) > MOST_NARROW_BARS

    def for_each(*exhibits: Exhibit, wide: bool = False) -> list[Plot]:
        return [plot for each in scenes for plot in plots_of(each, *exhibits, wide=wide)]

    cut = []
    if len(featured) < len(names):
        shown = named((names[k] for k in featured), _MOST_RESPONSES)
        cut.append(
            Paragraph(f"Of the {len(names):,} responses, only {shown} have plots of their own.")
        )
    crowded = len(result.fit.classes) > _MOST_NARROW_CLASSES
    if result.fit.classes:
        quality: list[Plot | Paragraph] = [
            *plots_of(scene, classes.accuracy, classes.roc, wide=crowded)
        ]
    else:
        pooled = validation.errors_of_one_response.when(scene)
        own = validation.errors_of_one_response if pooled else validation.errors
        pairs = for_each(own, agreement.held_out, agreement.fitted_if_unvalidated)
        quality = [*plots_of(scene, *[validation.errors] * pooled, wide=True), *cut, *pairs]
        if len(names) == 1:
            quality += plots_of(scene, validation.residuals_by_fit, outliers.normal_plot)
    quality += plots_of(scene, validation.quality, validation.permutation, wide=True)
    # In original units, a predictor with small values would dwarf the rest.
    scaled = result.fit.problem.recipe.x_scale != "none"
    effects = [coefficients.scaled_coefficients] * scaled
    if not scaled or result.fit.settings.bootstrap:  # this one shows the intervals
        effects.append(coefficients.coefficients)
    maps = latent.has_few_variables(scene)
    circles = [latent.correlation_circle, *[latent.preference_map] * (len(names) > 1)] * maps
    turned = result.fit.is_orthogonal
    scores = orthogonal.scores if turned else latent.scores
    plots: dict[Subject, list[Plot | Paragraph]] = {
        Subject.SPECTRA: [*spectra_plots(scene)],
        Subject.VALIDATION: quality,
        Subject.ROWS: [
            *plots_of(scene, scores, outliers.influence, wide=crowded),
            *plots_of(scene, *[outliers.residual_by_leverage] * (len(names) == 1)),
            *plots_of(scene, *[latent.biplot] * maps, wide=True),
        ],
        Subject.VARIABLES: [
            *plots_of(scene, selection.intervals, selection.how_often, wide=True),
            *plots_of(scene, blocks.importance, blocks.explained),
            *plots_of(scene, *circles, wide=True),
            *plots_of(scene, latent.loadings, coefficients.vip, wide=wide),
            *cut,
            *for_each(*effects, wide=wide),
            *plots_of(scene, *[orthogonal.covariance_correlation] * turned, wide=True),
        ],
        Subject.TRANSFER: [
            *plots_of(scene, transfer.spectra, transfer.mean_spectra, transfer.differences),
            *for_each(transfer.predictions),
        ],
    }
    return Illustrations(featured, plots)
