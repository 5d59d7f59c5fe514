"""The page of outliers, which a regression and a PCA share."""

from plsgui.analysis.findings import Topic
from plsgui.ui.figures import latent, outliers
from plsgui.ui.figures.scene import Exhibit
from plsgui.ui.pages.page import Page, View


def outlier_page(*of_responses: Exhibit) -> Page:
    return Page(
        "outliers",
        "Outliers",
        "Which rows are odd, and why?",
        [
            View(
                "influence",
                "Influence",
                [[outliers.influence, latent.scores]],
                topics=(Topic.OUTLIERS,),
            ),
            View("leverage", "Residual and leverage", [of_responses]),
            View(
                "by_row",
                "By row",
                [[outliers.t2_by_row, outliers.leverage_by_row], [outliers.q_by_row]],
            ),
            View(
                "contributions",
                "Why it differs",
                [
                    [outliers.t2_contributions, outliers.q_contributions],
                    [outliers.score_contributions, outliers.against_the_rest],
                ],
            ),
        ],
    )
