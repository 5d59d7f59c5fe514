"""Looking at the data by PCA, and going on to a regression."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QApplication
from scipy.stats import chi2

from plsgui.analysis.edits import Edit
from plsgui.analysis.preprocessing.settings import parse_step
from plsgui.ui.figures.figure import Bars, Line, Points
from tests.cli.printed import CASES
from tests.data import example, example_frame
from tests.ui.test_remedies import click_link
from tests.ui.user import CTRL, layers

IRIS = example_frame("iris.csv")
EIGENVALUES = np.linalg.eigvalsh(IRIS.iloc[:, :4].corr())[::-1]


@pytest.fixture
def iris(user):
    user.open(example("iris.csv"))
    user.run()
    return user


def test_without_a_response_run_gives_pca(iris):
    assert iris.banner == ""
    assert iris.control("Analysis").currentText() == "Explore (PCA)"
    assert f"{EIGENVALUES[0] / 4:.1%}" in iris.summary
    assert_allclose(layers(iris.shown("Scree"), Bars)[0].y, 25 * EIGENVALUES)
    iris.click_plot(iris.shown("Scree"), 2, 50)
    assert iris.result.components == 2
    actions = iris.space.commands.by_key
    iris.click_plot(iris.shown("Scores"), *iris.result.tables["x_scores"].loc[42, [1, 2]])
    assert [actions[key].isEnabled() for key in ("calculator", "test_set", "explain")] == [0, 0, 1]
    iris.command("explain")
    parts = layers(iris.shown("Contributions to T²"), Bars)[0].y
    assert_allclose(parts.sum(), iris.result.tables["outliers"].loc[42, "t2"])
    iris.command("copy_command")
    assert QApplication.clipboard().text().endswith("iris.csv --preset recommended --components 2")


def test_each_group_of_the_colour_has_an_ellipse(iris):
    plot = iris.shown("Scores")
    (points,), (_, *outlines) = layers(plot, Points), layers(plot, Line)
    assert_allclose(np.var([points.x, points.y], axis=1, ddof=1), EIGENVALUES[:2])
    assert [outline.tone for outline in outlines] == [0, 1, 2]
    for outline, species in zip(outlines, IRIS["Species"].unique(), strict=True):
        own = np.array([points.x, points.y])[:, IRIS["Species"] == species]
        apart = np.array([outline.x, outline.y]) - own.mean(axis=1, keepdims=True)
        assert_allclose((apart * np.linalg.solve(np.cov(own), apart)).sum(0), chi2.ppf(0.95, 2))
    iris.choose("Colour", "Sepal width")
    assert layers(iris.shown("Scores"), Points)[0].colouring.title == "Sepal width"
    assert len(layers(iris.shown("Scores"), Line)) == 1


@pytest.mark.parametrize("by_role", [False, True])
def test_choosing_a_response_leads_to_pls_with_x_prepared_alike(user, by_role):
    user.open(example("gasoline.csv"))
    steps = (parse_step("snv"),)
    user.document.run_with("steps", {"preprocess": steps, "bootstrap": 20})
    user.wait()
    assert (user.result.settings.command, user.result.settings.preprocess) == ("pca", steps)
    user.choose("Scaling", "Pareto")
    if by_role:
        user.click_cell(user.space.data.columns, 1)
        user.press(Qt.Key.Key_2, CTRL)
    else:
        user.choose("Response", "Octane")
    user.run()
    settings = user.result.settings
    assert (settings.command, settings.preset, settings.bootstrap) == ("fit", "recommended", 20)
    assert (settings.preprocess, settings.scale) == (steps, "pareto")
    user.command("undo")
    assert user.control("Analysis").currentText() == "Explore (PCA)"


def test_pca_can_be_chosen_beside_a_response_which_then_only_colours(user):
    user.open_example("Olive oil")
    user.run()
    user.choose("Analysis", "Explore")
    user.run()
    assert len(user.result.predictors.names) == 5
    assert "PCA uses no response" in user.summary
    user.choose("Analysis", "Predict a quantity")
    assert (user.document.run.number, user.document.out_of_date) == (1, False)


def test_excluded_and_new_rows_are_drawn_in_the_units_of_the_scores(iris, tmp_path):
    iris.click_plot(iris.shown("Scores"), *iris.result.tables["x_scores"].loc[42, [1, 2]])
    iris.command("exclude")
    assert (iris.document.run.number, len(iris.result.blocks.rows)) == (2, 149)
    IRIS.iloc[[0, 41]].to_csv(path := tmp_path / "new.csv", index=False)
    iris.command("predict")
    iris.space.results.widget.open_paths([path])
    iris.wait()
    drawn = {p.legend: np.array([p.x, p.y]).T for p in layers(iris.shown("Scores"), Points)}
    assert_allclose(drawn["New rows"], [drawn[""][0], *drawn["Excluded"]])

    iris.command("save")
    iris.name_file(project := tmp_path / "iris.plsproj")
    iris.open(project)
    iris.command("predict")
    assert_allclose(layers(iris.shown("Scores"), Points)[-1].x, drawn["New rows"][:, 0])


def test_a_swamping_variable_is_mended_in_one_click(user):
    user.open(example("oliveoil.csv"))
    user.document.edit([Edit(0, 2, 1e4)])
    user.choose("Scaling", "Centred only")
    user.run()
    assert '"Acidity" alone holds' in user.summary
    user.shown("Summary").anchorClicked.emit(QUrl("mend:1"))
    user.wait()
    assert user.result.fit.scale == "unit"
    assert "alone holds" not in user.summary


def test_a_group_code_among_the_variables_becomes_a_label_in_one_click(user):
    user.open(CASES / "metabolites.csv")
    user.run()
    assert 'codes for groups: "Label"' in user.summary
    click_link(user, "Use only as labels")
    assert len(user.result.predictors.names) == 300
    assert "codes for groups" not in user.summary
