"""Reports, pictures and CSV styles from the window."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pandas as pd
import pytest
from PySide6.QtCore import QEvent, QLocale, QSizeF, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog

from plsgui.analysis.edits import Edit
from plsgui.ui.figures.numbers import figure_rows
from plsgui.ui.plots import pictures
from tests.data import example, example_frame
from tests.ui.report.made import WebPage


@pytest.fixture
def iris(user):
    user.open(example("iris.csv"))
    user.document.set_responses([4])
    user.run()
    return user


@pytest.fixture
def drawn(monkeypatch):
    """Each function in the list is called with the figure whenever a plot is drawn."""
    watchers, real = [], pictures.arranged

    def arranged(picture):
        for watcher in watchers:
            watcher(picture.figure)
        return real(picture)

    monkeypatch.setattr(pictures, "arranged", arranged)
    return watchers


def test_a_report_follows_the_choices_and_owns_up_to_being_out_of_date(iris, drawn, tmp_path):
    iris.document.edit([Edit(0, 0, 5.25)])
    iris.run()
    iris.document.set_components(3)
    iris.document.choose(first=3, colour="Sepal width")
    iris.document.edit([Edit(1, 1, 99.0)])
    figures = []
    drawn.append(figures.append)
    iris.command("report")
    iris.click(iris.control("Write them as they are"))
    iris.name_file(tmp_path / "r.html", "Web page")
    assert "out of date" in iris.banner
    page = WebPage(tmp_path / "r.html")
    assert "were out of date" in page.text
    assert "The model uses 3 components" in page.text
    assert page.table("Edits").to_numpy().tolist() == [["Sepal length", "5.1", "5.25"]]
    scores = next(figure for figure in figures if figure.x.title.startswith("Component 3"))
    colouring = scores.layers[-1].colouring
    assert (colouring.title, colouring.high) == ("Sepal width", 4.4)


def test_the_event_loop_turns_between_plots(iris, drawn, tmp_path):
    events = []
    drawn.append(
        lambda _: (events.append("plot"), QTimer.singleShot(0, lambda: events.append("turn")))
    )
    iris.command("report")
    iris.name_file(tmp_path / "r.pdf")
    assert (tmp_path / "r.pdf").read_bytes().startswith(b"%PDF")
    assert len(events) > 10
    assert events == ["plot", "turn"] * (len(events) // 2)


def test_cancelling_while_it_draws_keeps_the_old_file(iris, drawn, tmp_path):
    figures = []
    drawn += [figures.append, lambda _: QTimer.singleShot(0, iris.window.progress.cancel)]
    (tmp_path / "r.pdf").write_text("old")
    iris.command("report")
    QApplication.activeModalWidget().setOption(QFileDialog.Option.DontConfirmOverwrite)
    iris.name_file(tmp_path / "r.pdf")
    assert len(figures) == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_closing_the_window_does_not_lose_a_report(iris, drawn, tmp_path, qtbot, monkeypatch):
    monkeypatch.setattr(iris, "wait", lambda: None)
    iris.command("report")

    def close(_):
        drawn.clear()
        QTimer.singleShot(0, lambda: (iris.window.hide(), iris.window.workers.close()))

    drawn.append(close)
    iris.name_file(tmp_path / "r.pdf")
    qtbot.waitUntil((tmp_path / "r.pdf").exists, timeout=60_000)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert (tmp_path / "r.pdf").read_bytes().rstrip().endswith(b"%%EOF")


def test_svg_uses_only_what_every_reader_has(iris):
    plot = iris.shown("Scores")
    across = replace(plot.figure.x, ends=(0, 0.1))
    svg = pictures.as_svg(
        pictures.Picture("Scores", replace(plot.figure, x=across), QSizeF(480, 384), 7)
    )
    assert all(
        family.endswith(b"sans-serif") for family in re.findall(rb'font-family="(.*?)"', svg)
    )
    root = ElementTree.fromstring(svg)
    assert (root.get("width"), root.get("height")) == ("127.0mm", "101.6mm")
    for group in root.findall(".//{*}g[@transform]"):
        if group.get("stroke") != "none":  # a scaled line would have a scaled width
            a, b, c, d = map(float, re.findall(r"[-\d.e]+", group.get("transform"))[:4])
            assert (a * a + b * b, c * c + d * d) == pytest.approx((1, 1))
    (clipped,) = root.findall(".//{*}g[@clip-path]")
    assert clipped.findall(".//{*}path")
    assert "Scores" not in [text.text for text in clipped.findall(".//{*}text")]


def test_a_plots_numbers_come_with_their_classes_and_names(iris):
    header, *rows = figure_rows(iris.shown("Scores").figure)
    assert header[4] == "Species"
    assert [row[4] for row in rows] == example_frame("iris.csv")["Species"].tolist()
    iris.go("Variables", "Coefficients")
    _, *rows = figure_rows(iris.shown("Coefficients").figure)
    coefficients = iris.result.tables["coefficients"].iloc[1:, 0]
    assert [row[1] for row in rows] == coefficients.abs().nlargest(4).index.tolist() * 3


def test_the_local_style_of_csv_is_offered_first(iris, tmp_path):
    QLocale.setDefault(QLocale("de_DE"))
    iris.command("export_table")
    forms = QApplication.activeModalWidget().nameFilters()
    assert ["semicolons" in form for form in forms] == [False, True, False]
    iris.name_file(tmp_path / "c.csv", forms[1])
    assert pd.read_csv(tmp_path / "c.csv", sep=";", index_col=0).sum(axis=1).tolist() == [50] * 3
