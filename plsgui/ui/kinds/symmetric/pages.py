"""The pages of symmetric PLS."""

from plsgui.analysis.findings import Topic
from plsgui.ui.figures import (
    symmetric,
)
from plsgui.ui.pages.page import Page, View, by_shape, overview

PAGES = (
    Page(
        "overview",
        "Overview",
        "What do the two blocks share?",
        [
            overview(
                [
                    symmetric.singular_values,
                    symmetric.latent_pairs,
                    symmetric.strengths,
                    symmetric.contrast_map,
                ],
                [symmetric.x_saliences, symmetric.y_saliences, symmetric.contrast_centres],
            )
        ],
    ),
    Page(
        "rows",
        "Rows",
        "Where do the rows and groups lie?",
        [
            View("scores", "Scores", [[symmetric.score_pairs, symmetric.score_map]]),
            View("correlations", "Correlations", [[symmetric.y_correlations]]),
            View("group_centres", "Group centres", [[symmetric.group_centres]]),
        ],
    ),
    Page(
        "variables",
        "Variables",
        "Which variables carry each pattern?",
        [
            *by_shape(
                View("saliences", "Saliences", [[symmetric.x_saliences], [symmetric.y_saliences]]),
                [[symmetric.x_saliences, symmetric.y_saliences]],
            ),
            View(
                "bootstrap_ratios",
                "Bootstrap ratios",
                [[symmetric.bootstrap_ratios]],
                topics=(Topic.IMPORTANCE,),
            ),
            View("cross_product", "Cross-product", [[symmetric.cross_product]]),
        ],
    ),
    Page(
        "validation",
        "Validation",
        "Is it more than chance?",
        [
            View(
                "against_chance",
                "Permutation test",
                [[symmetric.singular_values, symmetric.strengths], ["singular_values"]],
                topics=(Topic.CHANCE,),
            ),
            View("split_halves", "Split halves", [["split_half"]]),
        ],
    ),
)
