"""The pages of a regression. A new plot is one function in `figures` and one name here."""

from functools import partial

from plsgui.analysis.findings import Topic
from plsgui.ui.figures import (
    agreement,
    blocks,
    classes,
    coefficients,
    findings,
    lacking,
    latent,
    orthogonal,
    outliers,
    selection,
    transfer,
    validation,
)
from plsgui.ui.figures.scene import Exhibit, Scene
from plsgui.ui.kinds.outlier_page import outlier_page
from plsgui.ui.pages.new_rows import NewRows
from plsgui.ui.pages.page import Page, View, by_shape, has_bars, overview

_FIT_PLOTS: dict[bool, list[Exhibit | str]] = {
    False: [validation.errors, agreement.held_out, agreement.fitted_if_unvalidated],
    True: [classes.accuracy, "confusion"],
}
_IMPORTANCE = [coefficients.vip, lacking.vip, coefficients.selectivity]
_MAPS = {
    False: [latent.scores, coefficients.scaled_coefficients],
    True: [orthogonal.scores, orthogonal.covariance_correlation],
}


def _is_like(scene: Scene, classes: bool, turned: bool) -> bool:
    fit = scene.regression.fit
    return (bool(fit.classes), fit.is_orthogonal) == (classes, turned)


PAGES = (
    Page(
        "overview",
        "Overview",
        "How good is the model, and what should I look into?",
        [
            overview(fit, maps, when=partial(_is_like, classes=is_classes, turned=turned))
            for is_classes, fit in _FIT_PLOTS.items()
            for turned, maps in _MAPS.items()
        ],
    ),
    Page(
        "rows",
        "Rows",
        "Which rows are alike, and why?",
        [
            View(
                "scores_and_loadings",
                "Scores and loadings",
                [[latent.scores, latent.loadings, lacking.loadings]],
            ),
            View(
                "biplot_and_correlations",
                "Biplot and correlations",
                [[latent.biplot, lacking.loadings, latent.correlation_circle]],
            ),
            View("preference_map", "Preference map", [[latent.preference_map]]),
            View("x_against_y_scores", "X against Y scores", [[latent.inner_relation]]),
            View(
                "orthogonal_view",
                "Orthogonal view",
                [[orthogonal.scores, orthogonal.covariance_correlation]],
            ),
        ],
    ),
    Page(
        "variables",
        "Variables",
        "Which predictors matter?",
        [
            *by_shape(
                View(
                    "coefficients",
                    "Coefficients",
                    [
                        [coefficients.coefficients, lacking.coefficients],
                        [coefficients.scaled_coefficients],
                    ],
                ),
                [
                    [
                        coefficients.scaled_coefficients,
                        coefficients.coefficients,
                        lacking.coefficients,
                    ]
                ],
            ),
            *by_shape(
                View(
                    "importance",
                    "Importance",
                    [_IMPORTANCE, ["importance"]],
                    topics=(Topic.IMPORTANCE,),
                ),
                [_IMPORTANCE],
            ),
            View("importance_table", "Importance table", [["importance"]], when=has_bars),
            *by_shape(
                View(
                    "loadings_and_weights",
                    "Loadings and weights",
                    [[latent.loadings, lacking.loadings], [latent.weights]],
                ),
                [[latent.loadings, lacking.loadings, latent.weights]],
            ),
            View(
                "chosen_predictors",
                "Chosen predictors",
                [[selection.how_often], ["selection"]],
                topics=(Topic.SELECTION,),
            ),
            View("intervals", "Intervals", [[selection.intervals], ["intervals"]]),
            View(
                "blocks",
                "Blocks",
                [[blocks.importance, blocks.explained], ["block_importance", "block_explained_x"]],
                topics=(Topic.BLOCKS,),
            ),
        ],
    ),
    Page(
        "validation",
        "Validation",
        "How many components, and how well does it predict?",
        [
            View(
                "components",
                "Components",
                [[validation.errors_with_rules, validation.errors_of_one_response]],
                topics=(Topic.COMPONENTS,),
            ),
            View(
                "classes",
                "Classes",
                [[classes.roc, classes.accuracy], ["confusion", "class_statistics"]],
                topics=(Topic.CLASSES,),
            ),
            View(
                "predictions",
                "Predictions",
                [
                    [agreement.held_out_values, agreement.fitted_values],
                    [classes.probabilities, "probabilities"],
                ],
                topics=(Topic.PREDICTION,),
            ),
            View("statistics", "Statistics", [["response_statistics"], ["validation"]]),
            View(
                "test_set",
                "Test set",
                [[validation.test_predictions], ["test_confusion", "test_class_statistics"]],
            ),
            View(
                "residuals",
                "Residuals",
                [[validation.residual_stems], [validation.residuals_by_fit, outliers.normal_plot]],
                topics=(Topic.RESIDUALS,),
            ),
            View(
                "explained_variance",
                "Explained variance",
                [[validation.quality, "model_quality"], [latent.explained_x, latent.explained_y]],
                topics=(Topic.QUALITY,),
            ),
            View("chance", "Permutation test", [[validation.permutation]], topics=(Topic.CHANCE,)),
            View("nested", "Nested", [["nested", "nested_components"]]),
        ],
    ),
    outlier_page(outliers.residual_by_leverage),
    Page(
        "predict",
        "Predict",
        "What does the model say of new rows?",
        [
            View("predictions", "Predictions", [["new_summary", findings.no_new_rows]], NewRows),
            View(
                "plot",
                "Plot",
                [[validation.new_predictions]],
                NewRows,
                when=lambda scene: scene.has("predictions"),
            ),
            View(
                "intervals",
                "Intervals",
                [["prediction_intervals"]],
                NewRows,
                when=lambda scene: scene.has("prediction_intervals") and scene.has("new_y_scores"),
            ),
            View(
                "classes",
                "Classes",
                [["new_classes", "new_confusion"], ["new_probabilities"]],
                NewRows,
                when=lambda scene: scene.has("new_classes"),
            ),
            View(
                "score_plot",
                "Score plot",
                [[latent.scores, outliers.influence]],
                NewRows,
                when=lambda scene: scene.has("predictions"),
            ),
            View(
                "projections",
                "Projections",
                [["new_x_scores", "new_y_scores"]],
                NewRows,
                when=lambda scene: scene.has("predictions"),
            ),
            View(
                "against_measured",
                "Against measured",
                [[agreement.new_rows, "response_statistics"]],
                NewRows,
                when=lambda scene: scene.has("new_y_scores"),
            ),
            View(
                "transfer",
                "Transfer",
                [[transfer.verdict], [transfer.predictions, "transfer_methods"]],
                topics=(Topic.TRANSFER,),
            ),
            View(
                "standards",
                "Standards' spectra",
                [[transfer.spectra, transfer.mean_spectra, transfer.differences]],
            ),
        ],
    ),
)
