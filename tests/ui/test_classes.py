"""Classes in the window: the preset, the threshold and orthogonal PLS."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from plsgui.files.copy_as_command import as_command
from plsgui.files.project.opening import open_project
from plsgui.ui.figures.figure import Guide, Line, Points
from tests.cli.printed import CASES
from tests.ui.test_remedies import click_link
from tests.ui.test_steps import HALVE, add, open_metabolites, steps
from tests.ui.user import layers


def open_rare_class(user):
    user.open(CASES / "rare_class.csv")
    user.choose("Response", "State")


def has_row(user, name):
    try:
        return bool(user.control(name))
    except ValueError:
        return False


def test_the_form_shows_only_the_settings_that_suit_the_response(user):
    open_rare_class(user)
    user.unfold()
    rows = ("Class rule", "Priors", "Threshold", "Prediction intervals")
    assert [has_row(user, name) for name in rows] == [True, True, True, False]
    user.choose("Response", "Salt")
    assert [has_row(user, name) for name in rows] == [False, False, False, True]


def test_dragging_the_threshold_changes_the_classes_and_is_kept(user, tmp_path):
    open_rare_class(user)
    user.run()
    user.go("Validation", "Classes")
    roc = user.shown("ROC curves")
    (line,) = [each for each in layers(roc, Guide) if each.sets]
    user.drag(roc, [(0.8, line.at), (0.8, 0.6), (0.8, 0.4)])
    tables, threshold = user.result.tables, user.result.settings.threshold
    second = tables["probabilities"].iloc[:, 1]
    found = (second >= threshold)[tables["classes"]["measured"] == second.name].mean()
    assert tables["class_statistics"]["sensitivity"].iloc[1] == pytest.approx(found)
    assert found == pytest.approx(0.4, abs=0.06)
    assert len(user.document.runs) == 1
    assert f"--threshold {threshold}" in as_command(user.document.run, None)
    user.command("save")
    user.name_file(tmp_path / "kept.plsproj")
    assert open_project(tmp_path / "kept.plsproj").shown.result.settings.threshold == threshold
    user.run()
    assert user.result.settings.threshold == threshold


def test_the_link_to_the_recommended_preset_delivers_what_it_promises(user):
    user.open_example("Iris")
    user.unfold()
    user.choose("Preset", "Classic")
    user.run()
    promised = user.summary.partition("a balanced accuracy of ")[2].partition(",")[0]
    click_link(user, "Use it")
    assert f"{user.result.tables['class_statistics']['sensitivity'].mean():.1%}" == promised
    assert "would do better" not in user.summary


def test_metabolites_go_from_zeros_to_a_tested_orthogonal_model(user):
    open_metabolites(user)
    add(user, "log")
    user.click(user.control(HALVE))
    add(user, "norm")
    user.run()
    user.go("Overview")
    click_link(user, "Treat as classes")
    user.unfold()
    user.choose("Method", "Orthogonal")
    user.type_into("Permutation test", "99")
    user.run()
    assert user.result.fit.is_orthogonal
    assert len(user.result.fit.classes) == 2
    assert steps(user) == ["zeros:half-minimum", "norm:pqn", "log"]
    assert len(user.result.tables["permutation_null"]) == 99
    assert "(p = 0.010)" in user.summary
    user.shown("Covariance-correlation plot")


def test_orthogonal_scores_have_shares_ellipses_and_the_test_rows(user):
    open_rare_class(user)
    user.unfold()
    user.choose("Method", "Orthogonal")
    user.choose("Test set", "Choose: DUPLEX")
    user.run()
    user.document.set_components(3)
    user.wait()
    plot, tables = user.shown("Orthogonal PLS scores"), user.result.tables
    assert f"X {tables['orthogonal_variance']['x_percent'].iloc[1]:.1f}%" in plot.figure.y.title
    training, test = layers(plot, Points)
    centres = tables["orthogonal_scores"].groupby(tables["classes"]["measured"]).mean()
    drawn = [(line.x[:-1].mean(), line.y[:-1].mean()) for line in layers(plot, Line)]
    assert_allclose(sorted(drawn), sorted(centres.to_numpy()[:, :2].tolist()), atol=1e-9)
    # The prediction is the same straight line in the predictive score for both kinds of row.
    line = np.polyfit(training.x, tables["fitted"].iloc[:, 1], 1)
    assert_allclose(np.polyval(line, test.x), tables["test_predicted"].iloc[:, 1], atol=1e-9)


def test_a_dragged_threshold_shows_in_the_form_and_the_summary_counts_finds(user):
    open_rare_class(user)
    user.unfold()
    user.run()
    user.document.revise_result(user.result.with_sensitivity(1))
    user.wait()
    assert user.control("Threshold").placeholderText() == f"{user.result.fit.threshold:g} (dragged)"
    false = user.result.tables["confusion"].iloc[0, 1]
    assert f'finds 8 of the 8 in "{user.result.fit.classes[1]}", with {false} false' in user.summary
