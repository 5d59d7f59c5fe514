"""Each kind of symmetric PLS, from the window."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from plsgui.ui.figures.figure import Bars
from tests.data import example_frame
from tests.ui.user import layers

OILS = example_frame("oliveoil.csv")
X, Y = OILS.loc[:, "Acidity":"DK"], OILS.loc[:, "yellow":"syrup"]


def singular_values(user):
    return np.concatenate([bars.y for bars in layers(user.shown("Singular values"), Bars)])


@pytest.fixture(autouse=True)
def relating(user):
    user.open_example("Olive oil")
    user.choose("Analysis", "Relate two blocks")


def test_behaviour(user):
    user.run()
    expected = np.linalg.svd(np.corrcoef(X, Y, rowvar=False)[:5, 5:], compute_uv=False)
    assert_allclose(singular_values(user), expected)
    assert "chance" in user.summary


def test_seed(user):
    user.choose("Kind", "Seed")
    user.choose("Seed columns", "K232")
    assert 'a predictor again: "yellow"' in user.banner
    user.run()
    assert_allclose(singular_values(user), np.linalg.norm(X.join(Y).corr()["K232"].drop("K232")))


def test_mean_centred_finds_its_group_column(user):
    user.choose("Kind", "Mean-centred")
    user.run()
    means = X.groupby(OILS["Origin"]).mean()
    assert_allclose(
        singular_values(user), np.linalg.svd(means - means.mean(), compute_uv=False)[:2]
    )


def test_contrasts_are_typed_in_the_grid(user):
    user.choose("Kind", "Task contrast")
    user.click(user.control("Remove"))
    user.type_in_cell(user.control("Contrast weights"), 0, 0, "0")
    user.type_in_cell(user.control("Contrast weights"), 1, 0, "1")
    user.run()
    assert user.result.tables["contrasts"].to_numpy().tolist() == [[0, 1, -1]]
    assert len(singular_values(user)) == 1


def test_the_threshold_of_bootstrap_ratios_can_be_dragged(user):
    user.run()
    user.go("Variables", "Bootstrap ratios")
    plot, ratios = user.shown("Bootstrap ratios"), user.result.tables["x_bootstrap_ratios"][1]
    user.drag(plot, [(0.5, 3), (0.5, 2), (0.5, 0.5)])
    assert user.document.choices.threshold == pytest.approx(0.5, abs=0.05)
    assert (
        np.isfinite(layers(plot, Bars)[1].y).sum()
        == (ratios.abs() >= 0.5).sum()
        > (ratios.abs() >= 3).sum()
    )


def test_a_group_that_was_guessed_does_not_stay_for_another_kind(user):
    user.choose("Kind", "Mean-centred")
    assert user.document.request.settings.group == "Origin"
    user.choose("Kind", "Behaviour")
    assert user.document.request.settings.group is None


@pytest.mark.parametrize("kind", ["Mean-centred", "Task contrast"])
def test_a_response_of_classes_serves_as_the_groups(user, kind):
    user.command("close")
    user.answer("Don't save")
    user.open_example("Iris")
    user.choose("Analysis", "Relate two blocks")
    user.choose("Kind", kind)
    user.run()
    assert list(user.result.cells) == ["setosa", "versicolor", "virginica"]
