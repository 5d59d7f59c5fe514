"""Figures for a paper: the dialog, the files, and what the project and the report keep of it."""

import re
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QApplication

from plsgui.cli.main import main
from plsgui.errors import InputError
from plsgui.files.project.display import LegendPlace
from plsgui.files.project.opening import open_project
from plsgui.files.project.saving import save_project
from plsgui.ui.plots import pictures
from plsgui.ui.theme import apply_theme
from tests.files.project.made import pack, unpacked
from tests.ui.report.made import WebPage, pdf_text
from tests.ui.test_setting_up import tick
from tests.ui.user import cell


def open_dialog(user, title):
    user.click(user.control("Figure…", user.shown(title).parent().parent()))
    return QApplication.activeModalWidget()


@pytest.fixture
def dialog(user):
    user.open_example("Iris")
    user.run()
    return open_dialog(user, "Scores")


def save(user, dialog, path, form):
    user.choose("Format", form, dialog)
    user.click(user.control("Save as…", dialog))
    user.name_file(path.with_suffix(""))
    assert str(path) in dialog.news.text()
    return path


def texts_in(dialog):
    root = ElementTree.fromstring(pictures.as_svg(dialog.draft.picture))
    return [each.text.strip() for each in root.findall(".//{*}text")]


def pixels_of(image):
    image = image.convertToFormat(QImage.Format.Format_RGBX8888)
    return np.array(image.constBits()).reshape(-1, 4)[:, :3]


def edit(user, dialog):
    user.type_into("Title", "Three <species>", dialog)
    user.type_into("Across", "LV 1", dialog)
    user.type_into("Across, from", "0", dialog)
    user.choose("Legend", "Inside, top left", dialog)
    dialog.tabs.setCurrentIndex(1)
    user.click(user.control("setosa", dialog))
    (colours := QApplication.activeModalWidget()).setCurrentColor(QColor("#ff00ff"))
    colours.accept()
    user.type_into("Words for versicolor", "Blue flag", dialog)
    dialog.tabs.setCurrentIndex(2)
    user.click(user.control("Points: names where there is room", dialog))
    tick(user, dialog, "Points to name", 7)
    user.type_into("Shown as", "The eighth", dialog)
    tick(user, dialog, "Points to hide", 0)
    user.wait()


@pytest.mark.parametrize(("form", "name"), [("PNG", "a.png"), ("TIFF", "a.tif")])
def test_pixels_have_the_size_and_resolution_chosen(user, dialog, tmp_path, form, name):
    apply_theme("dark")
    for field, value in (("Width", "127"), ("Height", "254"), ("Resolution", "150")):
        user.type_into(field, value, dialog)
    assert dialog.about.text() == "127 × 254 mm, 750 × 1,500 pixels"
    image = QImage(str(path := save(user, dialog, tmp_path / name, form)))
    assert path.read_bytes()[:4] in {"PNG": [b"\x89PNG"], "TIFF": [b"II*\0", b"MM\0*"]}[form]
    assert image.size() == QSize(750, 1500)
    assert round(image.dotsPerMeterX() * 0.0254) == 150
    assert not image.hasAlphaChannel()
    assert image.pixelColor(1, 1499).name() == "#ffffff"


def test_a_pdf_is_as_large_as_the_figure_and_its_text_has_the_size_chosen(user, dialog, tmp_path):
    user.choose("Size", "Two columns", dialog)
    user.type_into("Text size", "9", dialog)
    svg = pictures.as_svg(dialog.draft.picture).decode()
    assert 'width="180.0mm"' in svg
    sizes = re.findall(r'font-size="([\d.]+)"[^>]*>\s*setosa', svg)
    assert list(map(float, sizes)) == [pytest.approx(9 * 96 / 72, abs=0.01)]
    path = save(user, dialog, tmp_path / "a.pdf", "PDF")
    box = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", path.read_bytes())
    assert [float(side) * 25.4 / 72 for side in box.groups()] == pytest.approx([180, 120], abs=0.2)
    assert b"/Subtype /Image" not in path.read_bytes()
    assert "setosa" in pdf_text(path)


def test_edits_reach_the_picture_and_reset_takes_them_back(user, dialog):
    before = texts_in(dialog)
    edit(user, dialog)
    scores = user.result.tables["x_scores"][1]
    texts = texts_in(dialog)
    assert {"Three <species>", "LV 1", "Blue flag"} <= set(texts)
    assert not [text for text in texts if text.startswith("Component 1")]
    with pictures.arranged(dialog.draft.picture) as canvas:
        assert canvas.view.viewRange()[0][0] == 0
        assert [label.text for label in canvas.labels.placed] == ["The eighth"]
        assert canvas.view.geometry().contains(canvas.frame.legend.geometry())
    dialog.draw_preview()
    assert f"leave out {(scores.iloc[1:] < 0).sum()} points" in dialog.omissions.text()
    assert (pixels_of(pictures.as_image(dialog.draft.picture, 200)) == (255, 0, 255)).all(1).any()
    user.click(user.control("Reset", dialog))
    assert texts_in(dialog) == before
    assert user.document.display == type(user.document.display)()


def test_a_range_that_is_no_range_is_not_used(user, dialog):
    for text, problem in (("abc", "not a number"), ("99", "lower number to the higher")):
        user.type_into("Across, from", text, dialog)
        assert problem in dialog.tabs.currentWidget().problem.text()
        assert dialog.draft.edits.x.low is None


@pytest.mark.parametrize("place", [each for each in LegendPlace if " " not in each])
def test_a_legend_outside_covers_no_other_part(user, place):
    user.open_example("Gasoline")
    user.run()
    user.choose("Colour", "Octane")
    dialog = open_dialog(user, "Predicted against measured")
    dialog.draft.edit(legend=place)
    with pictures.arranged(dialog.draft.picture) as canvas:
        frame = canvas.frame
        parts = [frame.view, frame.heading, frame.statistics, frame.across, frame.up]
        assert frame.legend.isVisible() == (place is not LegendPlace.NONE)
        if frame.legend.isVisible():
            assert not any(frame.legend.geometry().intersects(part.geometry()) for part in parts)
            parts.append(frame.legend)
        assert all(frame.rect().contains(part.geometry()) for part in parts)


def test_each_ticked_name_is_placed_or_else_the_dialog_says_so(user, dialog):
    dialog.tabs.setCurrentIndex(2)
    user.click(user.control("Tick all: Points to name", dialog))
    dialog.draw_preview()
    assert "There is no room to name" in dialog.omissions.text()
    names = frozenset(map(str, user.result.blocks.observations[::6]))
    dialog.draft.edit(named=names, unnamed=frozenset({""}))
    dialog.draw_preview()
    assert dialog.omissions.text() == ""
    assert names <= set(texts_in(dialog))


def test_greyscale_has_no_colour(user, dialog):
    dialog.tabs.setCurrentIndex(1)
    user.click(user.control("Greyscale", dialog))
    assert not np.ptp(pixels_of(pictures.as_image(dialog.draft.picture, 150)), axis=1).any()


def test_the_project_keeps_edits_and_choices_and_any_report_uses_them(user, dialog, tmp_path):
    edit(user, dialog)
    user.click(user.control("Close", dialog))
    user.choose("Colour", "Petal width")
    user.document.set_unit([3], "cm")
    user.document.rename_run(1, "First try")
    save_project(user.document.project, path := tmp_path / "a.plsproj")
    opened = open_project(path)
    assert (opened.display, opened.shown.name) == (user.document.display, "First try")

    assert main(["fit", str(path), "--out", str(tmp_path / "r.pdf"), "--save", str(path)]) == 0
    text = " ".join(pdf_text(tmp_path / "r.pdf").split())
    for words in ("Three <species>", "LV 1", "Petal width (cm):", "Hidden here, though not"):
        assert words in text
    assert (open_project(path).display, open_project(path).shown.name) == (
        opened.display,
        "First try",
    )


def test_an_axis_title_lapses_when_the_axis_shows_something_else(user, dialog):
    edit(user, dialog)
    user.click(user.control("Close", dialog))
    user.document.set_exclusions("", user.document.request.exclusions.adding(range(100, 140), ()))
    user.wait()
    texts = texts_in(open_dialog(user, "Scores"))
    assert "Three <species>" in texts
    assert "LV 1" not in texts


@pytest.mark.parametrize(
    "damage",
    [
        lambda display: display["style"].update(text_size=1e9),
        lambda display: display["style"]["colours"][0].update(colour="url(x)"),
        lambda display: display["figures"][0].update(size=[0, 0]),
        lambda display: display["choices"].update(first=0),
    ],
)
def test_damaged_edits_are_refused(user, dialog, tmp_path, damage):
    edit(user, dialog)
    save_project(user.document.project, path := tmp_path / "a.plsproj")
    document, members = unpacked(path)
    damage(document["display"])
    pack(path, document, members)
    with pytest.raises(InputError, match="is damaged: display"):
        open_project(path)


def test_a_unit_is_typed_once_and_appears_everywhere(user, tmp_path):
    user.open_example("Gasoline")
    user.run()
    user.type_into("Unit of the response", "RON")
    assert not user.document.out_of_date
    assert "0.219 RON, against 1.54 RON" in user.summary
    assert user.shown("Predicted against measured").figure.x.title == "Measured Octane (RON)"
    assert user.shown("Scores").frame.legend.keys[0].before.startswith("Octane (RON)")
    assert cell(user.control("Columns"), 1, 0) == "Octane (RON)"
    user.go("Tables", "Fitted values")
    assert next(user.shown("Fitted values").rows_to_copy()) == ["Sample", "Octane (RON)"]
    for command, name, form in (("report", "r.html", "Web"), ("export", "t.xlsx", None)):
        user.command(command)
        user.name_file(tmp_path / name, form)
    user.command("calculator")
    user.name_file(tmp_path / "c.xlsx")
    guide = openpyxl.load_workbook(tmp_path / "c.xlsx").worksheets[0]
    assert "Octane in RON" in [cell for row in guide.values for cell in row]
    assert "0.219 RON" in WebPage(tmp_path / "r.html").text
    assert ("Units", "Octane in RON") in openpyxl.load_workbook(tmp_path / "t.xlsx")[
        "settings"
    ].values


@pytest.mark.parametrize(
    ("title", "maps"),
    [("Olive oil", ["Biplot", "Correlation circle", "Preference map"]), ("Gasoline", [])],
)
def test_a_report_has_the_maps_that_apply_and_describes_only_what_it_shows(
    user, tmp_path, title, maps
):
    user.open_example(title)
    user.choose("Validation", "None")
    user.run()
    user.command("report")
    user.name_file(tmp_path / "r.html", "Web")
    captions = [text for text in WebPage(tmp_path / "r.html").texts if text.startswith("Figure ")]
    titles = [caption.split(". ")[1] for caption in captions]
    assert [each for each in titles if re.search("Biplot|circle|map", each)] == maps
    assert not [each for each in captions if re.search("(?i)held-out|Q²|class|click|drag", each)]
