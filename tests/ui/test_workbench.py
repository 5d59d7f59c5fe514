"""Find the outlier, improve the model, compare."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPoint, QUrl
from PySide6.QtTest import QTest
from sklearn.cross_decomposition import PLSRegression

from plsgui.analysis.roles import Role
from plsgui.state import rereading
from plsgui.state.links import Side
from plsgui.ui.figures.figure import Bars, Curves, Line, Points
from tests.data import example_frame, shared
from tests.ui.user import LEFT, PLAIN, cell, layers


@pytest.fixture
def spoilt(user, tmp_path):
    """Gasoline with a spike at 1300 nm in one spectrum."""
    frame = example_frame("gasoline.csv")
    frame.loc["G20", "1290":"1310"] += 0.1
    frame.to_csv(tmp_path / "spoilt.csv")
    user.open(tmp_path / "spoilt.csv")
    user.choose("Response", "Octane")
    user.run()
    return frame


def test_an_outlier_is_lassoed_excluded_compared_and_taken_back(user, spoilt):
    first = user.result
    assert "G20" in user.summary
    user.go("Outliers", "Influence")
    plot = user.shown("Influence")
    points = layers(plot, Points)[0]
    spot = plot.place_of(points.x[19], points.y[19])
    user.command("tool_lasso")
    user.drag(
        plot, [spot + QPoint(*step) for step in ((-9, -7), (9, -7), (9, 9), (0, 12), (-9, 9))]
    )
    assert user.document.selection.rows.tolist() == [19]

    user.click(user.control("Exclude"))
    assert "G20" not in user.result.blocks.observations
    (grey,) = [
        layer for layer in layers(user.shown("Scores"), Points) if layer.legend == "Excluded"
    ]
    assert list(grey.names) == ["G20"]

    user.click(user.control("Compare runs"))
    runs = user.control("Runs")
    assert [cell(runs, run, 4)[-8:] for run in (0, 1)] == ["60 × 401", "59 × 401"]
    assert cell(runs, 1, 5) == "Without row G20"
    assert "59 shared rows" in user.shown("Which is better?").toPlainText()
    assert len(layers(user.shown("Held-out error of each run"), Line)) == 2

    user.command("undo")
    assert user.result is first
    assert not user.document.request.exclusions
    user.show_run(2)
    assert len(user.result.blocks.rows) == 59


def test_a_double_click_shows_why_a_row_differs(user, spoilt):
    user.go("Outliers", "Influence")
    plot = user.shown("Influence")
    points = layers(plot, Points)[0]
    QTest.mouseDClick(plot.viewport(), LEFT, PLAIN, plot.place_of(points.x[19], points.y[19]))
    user.wait()
    line = layers(user.shown("Contributions to T²"), Line)[0]
    assert 1290 <= line.x[line.y.argmax()] <= 1310
    rest, selected = layers(user.shown("The selection against the rest"), Line)
    assert_allclose(selected.y, spoilt.loc["G20"].iloc[1:])
    assert_allclose(rest.y, spoilt.drop(index="G20").iloc[:, 1:].mean())


def test_excluded_wavelengths_leave_a_gap_and_their_reason_is_exported(user, spoilt, tmp_path):
    user.drag(user.shown("Scaled coefficients"), [(1280, 0), (1320, 0.1)])
    user.click(user.control("Exclude"))
    line = layers(user.shown("Scaled coefficients"), Line)[0]
    assert not ((line.x >= 1290) & (line.x <= 1310)).any()
    assert len(line.breaks) == 1
    user.click(user.control("Give a reason"))
    user.type_into("Reason", "=spike")
    user.command("export")
    user.name_file(tmp_path / "out.xlsx")
    exported = pd.read_excel(tmp_path / "out.xlsx", "exclusions", engine="openpyxl")
    assert set(exported["reason"]) == {"=spike"}


def test_the_selection_becomes_the_test_set(user):
    user.open_example("Gasoline")
    user.run()
    user.document.selection.select(Side.ROWS, range(50, 60))
    user.click(user.control("Use as test set"))
    assert "10 test rows" in user.summary
    assert len(user.result.blocks.rows) == 50


def test_a_flip_turns_scores_and_loadings_together(user):
    user.open_example("Wine")
    user.run()
    user.go("Rows", "Scores and loadings")

    def drawn():
        return [layers(user.shown(title), Points)[0] for title in ("Scores", "Loadings")]

    before = drawn()
    user.command("flip_first")
    for old, new in zip(before, drawn(), strict=True):
        assert_allclose([new.x, new.y], [-old.x, old.y])


def test_a_step_is_previewed_and_then_fitted(user):
    user.open_example("Gasoline")
    user.click(user.control("Preprocessing"))
    user.control("Add step").menu().actions()[0].trigger()
    user.wait()
    x = example_frame("gasoline.csv").iloc[:, 1:].to_numpy()
    snv = (x - x.mean(axis=1, keepdims=True)) / x.std(axis=1, ddof=1, keepdims=True)
    assert_allclose(layers(user.shown("After"), Curves)[0].ys, snv)
    user.control("Add step").menu().actions()[3].trigger()
    user.type_into("Window", "10")
    assert "odd" in user.banner
    user.type_into("Derivative", "1")
    user.click(user.control("Earlier"))
    user.run()
    assert user.result.settings_used["Preprocessing"] == (
        "Savitzky-Golay: window 11, order 2, derivative 1, then SNV"
    )


def test_replicates_are_grouped_in_one_click(user, tmp_path):
    frame = example_frame("gasoline.csv").iloc[:20]
    noise = np.random.default_rng(0).normal(0, 1e-5, (40, 402)) * (frame.columns != "Octane")
    (pd.concat([frame, frame]) + noise).to_csv(tmp_path / "twice.csv")
    user.open(tmp_path / "twice.csv")
    user.choose("Response", "Octane")
    user.run()
    flattered = user.result.tables["validation"]["rmsecv"].min()
    (number,) = [k for k, finding in enumerate(user.result.findings) if finding.remedy]
    user.shown("Summary").anchorClicked.emit(QUrl(f"mend:{number}"))
    user.wait()
    assert user.result.tables["validation"]["rmsecv"].min() > 2 * flattered


def test_each_sentence_links_to_a_plot(user, spoilt):
    linked = [(k, each) for k, each in enumerate(user.result.findings) if each.topic]
    assert len(linked) >= 3
    for number, finding in linked:
        user.go("Overview")
        user.shown("Summary").anchorClicked.emit(QUrl(f"show:{number}"))
        user.wait()
        assert finding.topic in user.space.results.view.topics
    assert 19 in user.document.selection.rows


def test_iris_gives_a_confusion_matrix_and_class_ellipses(user):
    user.open_example("Iris")
    user.run()
    matrix = user.shown("Held out: confusion matrix")
    assert [sum(int(cell(matrix, i, k)) for k in range(3)) for i in range(3)] == [50] * 3
    assert len(layers(user.shown("Scores"), Line)) == 3


def test_the_ldpe_fault_is_flagged_and_explained(user):
    user.open(shared("data", "workbooks", "ldpe.csv"))
    names = user.document.dataset.names
    user.document.selection.select(Side.COLUMNS, range(names.index("Conv"), len(names)))
    user.click(user.control("Role: Response"))
    user.run()
    user.document.selection.select(Side.ROWS, range(50, 54))
    user.click(user.control("Use as test set"))
    user.type_into("Components", "3")
    assert (
        user.result.tables["test_outliers"]["q"].iloc[-1]
        > user.result.tables["limits"].loc["q", "new_99"]
    )
    user.document.selection.select(Side.ROWS, [53])
    user.click(user.control("Why?"))
    bars = layers(user.shown("Contributions to Q"), Bars)[0]
    assert bars.names[bars.y.argmax()] == "z2"


@pytest.mark.parametrize(
    ("file", "other", "response"),
    [("tecator.xlsx", "Y", "fat"), ("forage_X.csv", "forage_Y.csv", "cp")],
)
def test_blocks_from_two_places_are_modelled(user, file, other, response):
    path = shared("data", "workbooks", file)
    user.open(path)
    rereading.join(user.document, str(path.with_name(other)) if "." in other else other)
    user.wait()
    user.choose("Response", response)
    user.run()
    dataset = user.document.dataset
    spectrum = [k for k, role in enumerate(user.document.request.roles) if role is Role.PREDICTOR]
    assert len(spectrum) >= 100
    x, y = dataset.numbers[:, spectrum], dataset.numbers[:, dataset.names.index(response)]
    peer = PLSRegression(user.result.components, scale=False).fit(x, y)
    assert_allclose(user.result.tables["fitted"][response], peer.predict(x), rtol=1e-7)
