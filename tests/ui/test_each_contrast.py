"""The simulated example, testing each contrast, and flipping, from the window."""

import shlex

import pytest
from numpy.testing import assert_allclose

import plsgui
from plsgui.files.copy_as_command import as_command
from plsgui.files.project.saving import save_project
from plsgui.ui.figures.figure import Bars, Intervals
from tests.cli.printed import as_json
from tests.data import example_frame
from tests.ui.test_remedies import click_link
from tests.ui.user import layers

BRAIN = example_frame("simulated_brain.csv")


@pytest.fixture(autouse=True)
def opened(user):
    user.open_example("Brain activity (simulated)")


def test_the_example_is_ready_to_run(user):
    assert user.control("Contrasts").currentText() == "Factorial"
    user.run()
    assert 'Contrast 1, "Young" against "Older", stands out' in user.summary
    assert 'Contrast 2, "Task" against "Rest", stands out' in user.summary
    assert 'an interaction of "Age group" and "Condition", could be chance' in user.summary
    assert len(user.result.notes) == 1  # the order of the cells
    correlations = BRAIN.select_dtypes("number").corrwith(BRAIN["Age group"] == "Young")
    (bars,) = layers(user.shown("X saliences"), Bars)
    assert_allclose(bars.y, correlations[bars.names] / (correlations @ correlations) ** 0.5)


def test_factorial_weights_can_be_chosen_again(user):
    weights = user.document.request.settings.contrasts
    user.choose("Contrasts", "Helmert")
    assert user.document.request.settings.contrasts == "helmert"
    user.choose("Contrasts", "Factorial")
    assert user.document.request.settings.contrasts == weights


def test_contrast_pls_offers_to_test_each_contrast(user):
    user.choose("Kind", "Task contrast")
    user.run()
    click_link(user, "Test each contrast by itself")
    assert "p_holm" in user.result.tables["singular_values"]


@pytest.mark.parametrize(
    ("kind", "noun"), [("Non-rotated", "contrast"), ("Mean-centred", "latent variable")]
)
def test_a_flip_shows_and_is_saved_and_copied(user, kind, noun, tmp_path, capsys):
    user.choose("Kind", kind)
    user.run()
    before = user.result.tables
    assert user.space.commands.by_key["flip_first"].text() == f"Flip {noun} 1"
    user.command("flip_first")
    plot, expected = user.shown("X saliences"), -before["x_saliences"][1]
    (bars,) = layers(plot, Bars)
    assert_allclose(bars.y, expected[bars.names])
    assert_allclose(layers(plot, Intervals)[0].low, -before["x_saliences_upper"][1][bars.names])

    save_project(user.document.project, tmp_path / "brain.plsproj")
    saved = plsgui.load_project(tmp_path / "brain.plsproj")
    assert_allclose(saved.tables["x_saliences"][1], expected)

    _, command, file, *options = shlex.split(as_command(user.document.run, None))
    assert "--preset recommended" in shlex.join(options)
    repeated = as_json(capsys, command, file, shlex.join(options))["tables"]["x_saliences"]
    assert_allclose([row[0] for row in repeated["data"]], expected)
