"""Plots and tables that hide nothing, and can be read at 1280 × 720."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import QFont, QFontMetricsF

from plsgui.analysis.decimals import column_figures, format_for
from plsgui.analysis.regression.folds import TestSet
from plsgui.analysis.roles import Role
from plsgui.state.links import Side
from plsgui.ui.figures.figure import Axis, Bars, Curves, Figure, Guide, Line, Points
from plsgui.ui.plots import curve_sheet, pictures
from plsgui.ui.plots.lettering import shortened_apart
from plsgui.ui.plots.overlay import in_pixels
from plsgui.ui.plots.plot_view import PlotView
from tests.cli.printed import CASES
from tests.data import example_frame
from tests.ui.user import cell, layers


def is_inked(image, place):
    around = ((place.x() + i, place.y()) for i in range(-2, 3))
    return min(image.pixelColor(round(x), round(y)).lightness() for x, y in around) < 235


def spikes_of(curves):
    """Places all the way up each of the six, which neighbouring curves alone would not cover."""
    rises = curves.ys[:, 3:] - curves.ys[:, :-3]
    rows = np.argsort(-rises.max(axis=1))[:6]
    assert rises[rows].max(axis=1).min() > 10
    for row in rows:
        start = rises[row].argmax()
        top = start + curves.ys[row, start : start + 6].argmax()
        heights = np.linspace(curves.ys[row, start], curves.ys[row, top], 40)[:-2]
        yield [(curves.x[top], y) for y in heights]


@pytest.mark.parametrize("most_vector_points", [0, 10**9])
def test_all_six_spikes_show_in_the_window_and_in_an_export(user, monkeypatch, most_vector_points):
    monkeypatch.setattr(curve_sheet, "MOST_VECTOR_POINTS", most_vector_points)
    user.open(CASES / "six_spikes.csv")
    user.go("Data", "Spectra")
    plot = user.shown("Spectra")
    user.qtbot.waitUntil(lambda: not plot.grab().isNull() and not plot.drawing.curves.is_drawing)
    picture = pictures.Picture("", plot.figure, QSizeF(900, 500))
    screen, printed = plot.viewport().grab().toImage(), pictures.as_image(picture, 96)
    with pictures.arranged(picture) as canvas:
        for spike in spikes_of(layers(plot, Curves)[0]):
            assert all(is_inked(screen, plot.place_of(x, y)) for x, y in spike)
            assert not all(is_inked(screen, plot.place_of(x + 20, y)) for x, y in spike)
            assert all(is_inked(printed, canvas.view.mapViewToScene(QPointF(*at))) for at in spike)


def test_thousands_of_curves_are_drawn_in_turns_to_the_last(user, monkeypatch):
    monkeypatch.setattr(curve_sheet, "_SECONDS_AT_ONCE", 0)
    user.open_example("Gasoline")
    user.go("Data", "Spectra")
    plot, ys = user.shown("Spectra"), np.zeros((3000, 50))
    ys[-1, 20:30] = 1
    plot.show_figure("", Figure(Axis("x"), Axis("y"), [Curves(np.arange(50.0), ys, range(3000))]))
    assert not is_inked(plot.viewport().grab().toImage(), plot.place_of(19.5, 0.5))
    user.qtbot.waitUntil(lambda: not plot.drawing.curves.is_drawing)
    assert is_inked(plot.viewport().grab().toImage(), plot.place_of(19.5, 0.5))


def test_the_preview_of_preprocessing_has_every_row(user, tmp_path):
    pd.concat([example_frame("gasoline.csv")] * 4).to_csv(tmp_path / "many.csv")
    user.open(tmp_path / "many.csv")
    user.choose("Response", "Octane")
    user.go("Data", "Preprocessing")
    assert len(layers(user.shown("Before"), Curves)[0].ys) == 240


def test_predicted_against_measured_is_square_and_gives_each_sets_figures(user):
    user.open_example("Gasoline")
    user.document.set_test_set(TestSet(rows=frozenset(range(50, 60))))
    user.wait()
    plot, tables = user.shown("Predicted against measured"), user.result.tables
    assert plot.view.width() == plot.view.height()
    assert_allclose(*plot.view.viewRange())
    octane = example_frame("gasoline.csv")["Octane"]
    assert plot.figure.statistics.header == ("n", "RMSE", "R²", "Bias", "Slope")
    rows = {name: figures for name, *figures in plot.figure.statistics.rows}
    sets = {"Calibration": "fitted", "Validation": "cv_predicted", "Test": "test_predicted"}
    assert list(rows) == list(sets)
    for name, key in sets.items():
        predicted = tables[key]["Octane"]
        miss = predicted - (measured := octane[predicted.index])
        r2 = 1 - (miss**2).mean() / measured.var(ddof=0)
        slope = np.polyfit(measured, predicted, 1)[0]
        expected = len(miss), (miss**2).mean() ** 0.5, r2, miss.mean(), slope
        assert_allclose([float(each.replace("−", "-")) for each in rows[name]], expected, atol=5e-4)
    (line,), points = layers(plot, Line), layers(plot, Points)[0]
    assert_allclose(line.y, np.polyval(np.polyfit(points.x, points.y, 1), line.x))


@pytest.fixture
def metabolites(user):
    user.open(CASES / "metabolites.csv")
    user.choose("Analysis", "Tell classes apart")
    user.choose("Response", "Label")
    user.run()
    return user


def test_unordered_predictors_get_twenty_sorted_bars_with_whole_names(metabolites):
    user = metabolites
    user.go("Variables", "Importance")
    plot, top = (
        user.shown("Variable importance (VIP)"),
        user.result.tables["vip"]["vip"].nlargest(20),
    )
    (bars,) = layers(plot, Bars)
    assert_allclose(bars.y, top)
    assert list(plot.frame.up.ticks.values()) == top.index.tolist()
    means = pd.read_csv(CASES / "metabolites.csv").groupby("Label")[top.index].mean()
    assert [bars.colouring.classes[k] for k in bars.colouring.codes] == list(
        map(str, means.idxmax())
    )
    user.click_plot(plot, 2, top.iloc[2] / 2)
    assert [user.document.dataset.names[j] for j in user.document.selection.columns] == [
        top.index[2]
    ]
    user.click(user.control("All", plot.parent().parent()))
    assert len(layers(plot, Bars)[0].y) == 300


def test_no_line_joins_unordered_predictors(metabolites):
    user, seen = metabolites, 0
    user.document.selection.select(Side.ROWS, [0])
    for page, view in [
        *(("Variables", view) for view in ("Coefficients", "Importance", "Loadings and weights")),
        ("Outliers", "Why it differs"),
        ("Data", "Preprocessing"),
    ]:
        user.go(page, view)
        for panel in user.space.results.board.shown:
            if panel.is_showing:
                seen += 1
                assert not layers(panel.view, Line | Curves), panel.exhibit.title
    assert seen == 11


def test_spectra_without_an_axis_stay_lines_and_a_covariate_stays_off_the_line(user, tmp_path):
    frame = example_frame("gasoline.csv")
    frame.set_axis(["Octane", *(f"V{k}" for k in range(1, 402))], axis=1).to_csv(tmp_path / "v.csv")
    user.open(tmp_path / "v.csv")
    user.choose("Response", "Octane")
    user.run()
    assert len(layers(user.shown("Scaled coefficients"), Line)[0].x) == 401
    frame.assign(Warmth=np.sin(range(60)), Damp=np.cos(range(60))).to_csv(tmp_path / "w.csv")
    user.command("close")
    user.answer("Don't save")
    user.open(tmp_path / "w.csv")
    user.choose("Response", "Octane")
    user.document.set_role([403, 404], Role.PREDICTOR)
    user.run()
    plot = user.shown("Scaled coefficients")
    assert layers(plot, Line)[0].breaks.tolist() == [400, 401]
    assert layers(plot, Points)[0].names == ["Warmth", "Damp"]


def test_saliences_are_named_in_full_and_coloured_by_group_or_condition(user):
    user.open(CASES / "repeated_measures.csv")
    user.choose("Analysis", "Relate")
    user.document.set_responses([3, 4])
    for name, column in (("Groups", "Group"), ("Condition", "Condition"), ("Subject", "Subject")):
        user.choose(name, column)
    user.run()
    user.go("Variables", "Saliences")
    plot = user.shown("Y saliences")
    assert list(plot.frame.up.ticks.values()) == user.result.tables["y_saliences"].index.tolist()
    for part, column in enumerate(("Group", "Condition")):
        user.choose("Colour", column)
        (bars,) = layers(plot, Bars)
        levels = [name.partition(":")[0].split(" / ")[part] for name in bars.names]
        assert [bars.colouring.classes[k] for k in bars.colouring.codes] == levels


@pytest.fixture
def liking(user):
    user.open(CASES / "panel_and_liking.xlsx")
    user.choose("Response", "From sheet")
    user.control("Response").hidePopup()
    user.choose("Response", "All 30")
    user.run()
    user.document.set_components(2)
    user.wait()
    return user


def test_on_the_preference_map_a_product_projects_to_its_fitted_liking(liking):
    liking.go("Rows", "Preference map")
    plot = liking.shown("Preference map")
    attributes, consumers, products = layers(plot, Points)
    measured = liking.result.blocks.y.values
    fitted = (liking.result.tables["fitted"] - measured.mean(axis=0)) / measured.std(axis=0)
    projected = np.c_[products.x, products.y] @ np.c_[consumers.x, consumers.y].T
    assert_allclose(projected / products.x.std(), fitted, atol=1e-9)
    assert {*attributes.names, *products.names} <= {
        " ".join(each.text.split()) for each in plot.labels.placed
    }


def test_with_several_responses_the_curve_is_the_one_that_chose_the_count(liking):
    curve = layers(liking.shown("Error by component count"), Points)[0]
    scaled = liking.result.fit.scaled_press
    assert_allclose(curve.y, np.sqrt(scaled / liking.result.blocks.y.values.size))


def test_residuals_against_leverage(user):
    user.open_example("Gasoline")
    user.run()
    user.go("Outliers", "Residual and leverage")
    (points,) = layers(user.shown("Residual against leverage"), Points)
    scores = user.result.tables["x_scores"].iloc[:, : user.result.components].assign(one=1)
    hat = scores.to_numpy() @ np.linalg.pinv(scores)
    octane = example_frame("gasoline.csv")["Octane"].to_numpy()
    assert_allclose([points.x, points.y], [hat.diagonal(), octane - hat @ octane], atol=1e-9)


@pytest.mark.parametrize("title", ["Gasoline", "Olive oil", "Iris"])
def test_no_label_covers_a_point_a_limit_or_another_label(user, title):
    user.open_example(title)
    user.run()
    checked = 0
    for place in [
        ("Overview",),
        ("Rows", "Biplot and correlations"),
        ("Validation",),
        ("Outliers",),
    ]:
        user.go(*place)
        for plot in (each.view for each in user.space.results.board.shown):
            if not isinstance(plot, PlotView) or plot.figure.sideways:
                continue
            boxes = [label.box for label in plot.labels.placed]
            checked += len(boxes)
            assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
            for points in layers(plot, Points):
                for x, y in zip(*in_pixels(plot.view, points.x, points.y), strict=True):
                    assert not any(box.intersects(QRectF(x - 2, y - 2, 4, 4)) for box in boxes)
            for guide in layers(plot, Guide):
                x, y = np.ravel(in_pixels(plot.view, *np.full((2, 1), float(guide.at))))
                if guide.dashed and guide.direction == "level":
                    assert not any(box.top() < y < box.bottom() for box in boxes)
                elif guide.dashed and guide.direction == "upright":
                    assert not any(box.left() < x < box.right() for box in boxes)
    assert checked > 40


def test_names_are_never_shortened_until_they_read_alike(qapp):
    names = [f"Long name of a {middle} compound, replicate {k}" for middle in "AB" for k in (1, 2)]
    metrics = QFontMetricsF(QFont())
    short = shortened_apart([*names, "Another name that is far too long"], metrics, 80)
    assert len(set(short.values())) == 5
    assert metrics.horizontalAdvance(short["Another name that is far too long"]) <= 80


def test_the_legend_lacks_a_class_that_is_not_drawn(user):
    user.open_example("Iris")
    user.choose("Analysis", "Explore")
    user.run()
    plot = user.shown("Scores")
    points = layers(plot, Points)[0]
    gone = replace(points, y=np.where(points.colouring.codes == 1, np.nan, points.y))
    empty = Points(np.array([np.nan]), np.array([np.nan]), legend="Nothing")
    plot.show_figure("", replace(plot.figure, layers=[gone, empty]))
    assert [key.text for key in plot.frame.legend.keys] == ["Species:", "setosa", "virginica"]


def test_flagged_rows_are_tinted_and_a_column_has_one_format(user):
    user.open_example("Gasoline")
    user.run()
    user.go("Tables", title := user.result.tables.entries["outliers"].title)
    grid = user.shown(title)
    tinted = [cell(grid, row, 0, Qt.ItemDataRole.BackgroundRole) is not None for row in range(60)]
    assert tinted == (user.result.tables["outliers"]["beyond"] > 0).tolist()
    assert any(tinted)
    for column in range(3):
        assert len({len(cell(grid, row, column).partition(".")[2]) for row in range(60)}) == 1


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([12.5, 1e-15, -3], ["12.50", "0.00", "−3.00"]),
        ([2e-7, -5.74e-8, 3e-9], ["2.00e−07", "−5.74e−08", "3.00e−09"]),
        ([120, 2.5, 0.4, 7, 3e-6], ["1.20e+02", "2.50e+00", "4.00e−01", "7.00e+00", "3.00e−06"]),
        ([0, 7, np.nan], ["0", "7", ""]),
    ],
)
def test_the_format_of_a_column(values, texts):
    column = np.array(values, float)
    assert column_figures(column, format_for(column)) == texts


def test_any_plot_fills_the_pane_and_goes_back(user):
    user.open_example("Gasoline")
    user.run()
    board, plot = user.space.results.board, user.shown("Scores")
    user.click(user.control("Enlarge", plot.parent().parent()))
    assert [panel.view for panel in board.shown] == [plot]
    assert plot.width() == board.width()
    assert plot.height() > 0.85 * board.height()
    user.press(Qt.Key.Key_F11)
    assert len(board.shown) == 5


def test_many_notes_leave_the_plots_their_room_and_can_all_be_read(user):
    user.open_example("Gasoline")
    notes = [f"Remark {k} on the file, " + "at length " * 30 for k in range(40)]
    user.document.change("notes", dataset=user.document.dataset.noting(*notes))
    user.run()
    summary = user.shown("Summary")
    assert "typical error" in summary.toPlainText()
    assert "more notes" in summary.toPlainText()
    assert not summary.verticalScrollBar().isVisible()
    assert user.shown("Scores").height() >= 210
    summary.anchorClicked.emit(QUrl("all:0"))
    user.wait()
    assert all(note.strip() in summary.toPlainText() for note in notes)


def test_a_caption_follows_the_components_on_show(user):
    user.open_example("Gasoline")
    user.run()
    user.go("Rows")
    panel = user.shown("Scores").parent().parent()
    for second, outside in ((7, False), (8, True)):
        user.type_into("Second component shown", str(second))
        assert panel.isVisible()
        assert (f"Component {second} is not part of the model" in panel.help.text()) == outside


def test_the_error_plot_has_the_rules_marks_also_after_the_overviews(user):
    user.open_example("Gasoline")
    user.run()
    user.go("Validation")
    marks = layers(user.shown("Error by component count"), Points)[-1]
    assert sorted(marks.x) == sorted(user.result.tables["component_choice"]["components"])


def test_an_exact_fit_gets_a_plain_zero_for_its_error(user):
    user.open_example("Wine")
    user.run()
    user.document.set_components(3)
    user.wait()
    calibration, _ = user.shown("Predicted against measured").figure.statistics.rows
    assert calibration == ("Calibration", "5", "0.0", "1.000", "0.0", "1.000")
