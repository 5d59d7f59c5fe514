"""The pages of a PCA. They have the keys of a regression's, so the same commands lead to them."""

from plsgui.analysis.findings import Topic
from plsgui.ui.figures import latent, outliers, pca
from plsgui.ui.figures.scene import Scene
from plsgui.ui.kinds.outlier_page import outlier_page
from plsgui.ui.pages.new_rows import NewRows
from plsgui.ui.pages.page import Page, View, overview


def _has_new_rows(scene: Scene) -> bool:
    return scene.has("new_summary")


PAGES = (
    Page(
        "overview",
        "Overview",
        "What do the data look like, and what should I look into?",
        [overview([latent.scores, latent.loadings], [pca.scree, outliers.influence])],
    ),
    Page(
        "rows",
        "Rows",
        "Which rows are alike, and why?",
        [
            View("scores", "Scores", [[latent.scores]]),
            View("scores_and_loadings", "Scores and loadings", [[latent.scores, latent.loadings]]),
            View("biplot", "Biplot", [[pca.biplot]]),
        ],
    ),
    Page(
        "variables",
        "Variables",
        "Which variables go together?",
        [
            View("loadings", "Loadings", [[latent.loadings]], topics=(Topic.IMPORTANCE,)),
            View("correlations", "Correlations", [[latent.correlation_circle]]),
        ],
    ),
    Page(
        "validation",
        "Components",
        "How many components are more than noise?",
        [
            View(
                "components",
                "Components",
                [[pca.scree, pca.quality], ["variance", "component_choice"]],
                topics=(Topic.COMPONENTS,),
            )
        ],
    ),
    outlier_page(),
    Page(
        "predict",
        "New rows",
        "Where do new rows lie, and do they belong?",
        [
            View(
                "score_plot",
                "Score plot",
                [[latent.scores, outliers.influence]],
                NewRows,
                when=_has_new_rows,
            ),
            View(
                "predictions",
                "Flags and scores",
                [["new_summary", "new_x_scores", pca.no_new_rows]],
                NewRows,
            ),
        ],
    ),
)
