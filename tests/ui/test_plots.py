"""What every plot does: zoom, pan, hover, select, and keep its labels apart."""

from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QWheelEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from plsgui.ui.figures.figure import Curves, Line, Points
from plsgui.ui.plots import styles, thinning
from plsgui.ui.plots.picking import enclosed
from plsgui.ui.plots.pictures import Picture, as_image, as_svg
from plsgui.ui.theme import apply_theme
from tests.ui.user import CTRL, LEFT, PLAIN, SHIFT, cell, layers


@pytest.fixture
def scores(user):
    user.open_example("Gasoline")
    user.run()
    return user.shown("Scores")


def test_clicks_and_boxes_mark_the_same_rows_everywhere(user, scores):
    points, selection = layers(scores, Points)[0], user.document.selection
    user.click_plot(scores, points.x[14], points.y[14])
    assert selection.rows.tolist() == [14]
    user.drag(scores, [(0.16, -0.2), (0.29, 0.2)], SHIFT)
    boxed = np.flatnonzero((points.x > 0.16) & (np.abs(points.y) < 0.2)).tolist()
    assert len(boxed) > 2
    assert selection.rows.tolist() == sorted([14, *boxed])
    user.click_plot(scores, points.x[14], points.y[14], CTRL)
    assert selection.rows.tolist() == boxed

    other = user.shown("Predicted against measured")
    assert np.flatnonzero(other.selected(layers(other, Points)[0])).tolist() == boxed
    user.go("Data", "Table")
    grid = user.space.results.widget.grid
    tints = [cell(grid, row, 2, Qt.ItemDataRole.BackgroundRole).name() for row in range(60)]
    assert [row for row in range(60) if tints[row] == tints[boxed[0]]] == boxed
    user.click_cell(grid, 7, 2)
    assert selection.rows.tolist() == [7]


def test_dragging_along_a_spectrum_selects_variables(user, scores):
    plot = user.shown("Scaled coefficients")
    assert layers(plot, Line)[0].x[[0, -1]].tolist() == [900, 1700]
    user.drag(plot, [(1200, 0), (1300, 0.5)])
    names = [int(user.document.dataset.names[k]) for k in user.document.selection.columns]
    assert names == list(range(names[0], names[-1] + 1, 2))
    assert abs(names[0] - 1200) <= 4
    assert abs(names[-1] - 1300) <= 4


def test_a_plot_zooms_pans_and_resets(user, scores):
    whole = np.array(scores.view.viewRange())
    middle = QPointF(scores.place_of(0, 0))
    wheel = QWheelEvent(
        middle,
        scores.mapToGlobal(middle),
        QPoint(),
        QPoint(0, 240),
        Qt.MouseButton.NoButton,
        PLAIN,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(scores.viewport(), wheel)
    zoomed = np.array(scores.view.viewRange())
    assert (np.diff(zoomed) < np.diff(whole)).all()
    user.command("tool_pan")
    user.drag(scores, [middle.toPoint(), middle.toPoint() + QPoint(30, 0)])
    panned = np.array(scores.view.viewRange())
    assert panned[0, 0] < zoomed[0, 0]
    assert user.document.selection.is_empty
    user.command("more_components")
    assert np.array_equal(scores.view.viewRange(), panned)
    corner = scores.mapFromScene(scores.view.scenePos())
    edge = (corner + QPoint(x, 3) for x in range(3, 100, 10))
    blank = next(place for place in edge if scores.hit(QPointF(place)) is None)
    QTest.mouseDClick(scores.viewport(), LEFT, PLAIN, blank)
    user.wait()
    assert np.allclose(scores.view.viewRange(), whole, rtol=0.02)


def test_a_point_is_named_on_hover_and_labels_never_overlap(user, scores):
    points = layers(scores, Points)[0]
    assert scores.hit(QPointF(scores.place_of(points.x[14], points.y[14]))).text.startswith("G15")
    boxes = [box for box, *_ in scores.labels.placed]
    assert 5 < len(boxes) < 60
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    assert scores.figure.x.title == "Component 1 (X 71.0%, Y 31.9%)"


def test_spectra_are_coloured_by_the_response(user):
    user.open_example("Gasoline")
    user.go("Data", "Spectra")
    (curves,) = layers(user.shown("Spectra"), Curves)
    octane = user.document.dataset.numbers[:, 1]
    assert curves.ys.shape == (60, 401)
    assert np.corrcoef(curves.colouring.codes, octane)[0, 1] > 0.99


def test_a_picture_is_on_white_whatever_the_theme(user, scores):
    apply_theme("dark")
    user.wait()
    assert scores.grab().toImage().pixelColor(4, scores.height() - 4).lightness() < 60
    image = as_image(picture := Picture(scores.title, scores.figure, QSizeF(500, 400)), 192)
    assert image.size() == QSize(1000, 800)
    assert image.pixelColor(2, 798) == QColor("white")
    assert len({image.pixel(x, y) for x in range(0, 1000, 5) for y in range(0, 800, 5)}) > 30
    drawing = as_svg(picture)
    assert QSvgRenderer(drawing).isValid()
    assert b"G15" in drawing
    assert b"<image" not in drawing


def test_a_lasso_encloses_by_the_even_odd_rule():
    x, y = np.random.default_rng(0).uniform(-1, 2, (2, 500))
    triangle = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])
    assert np.array_equal(enclosed(x, y, triangle), (x > 0) & (y > 0) & (x + y < 1))


def test_thinning_keeps_what_stands_out():
    x, y = np.random.default_rng(0).normal(size=(2, 100_000))
    x[7], y[7], y[50_001] = 9, 9, -30
    kept = thinning.visible_points(x, y, (-10, 10), (-31, 10))
    assert len(kept) <= thinning.MOST_POINTS
    assert {7, 50_001} <= set(kept)
    along = thinning.visible_extremes(np.arange(100_000.0), y[None], (0, 100_000))[0]
    assert len(along) <= 2000
    assert {7, 50_001} <= set(along)


def test_each_point_is_painted_at_its_place_in_its_colour(user):
    user.open_example("Wine")
    user.run()
    user.go("Rows")
    plot = user.shown("Scores")
    points, picture = layers(plot, Points)[0], plot.viewport().grab().toImage()
    places = map(plot.place_of, points.x, points.y)
    shades = [styles.shades(plot.colours)[code] for code in points.colouring.codes]
    assert len({shade.name() for shade in shades}) > 2
    assert [picture.pixelColor(place).name() for place in places] == [s.name() for s in shades]
