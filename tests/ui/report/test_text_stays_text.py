"""Awkward names, from a workbook through to each kind of output."""

import csv
from xml.etree import ElementTree

import openpyxl
import pytest
from PySide6.QtCore import QSizeF

from plsgui.analysis.regression.settings import RegressionSettings
from plsgui.analysis.request import Request
from plsgui.analysis.roles import roles_by_name
from plsgui.cli.main import main
from plsgui.files.project.display import Display
from plsgui.files.reading.reader import read_file
from plsgui.ui.figures import coefficients, latent
from plsgui.ui.plots.pictures import Picture, as_svg
from plsgui.ui.report.plots import scene_for_report
from tests.ui.report.made import AWKWARD, WebPage, awkward_workbook, pdf_text

SOURCE = 'data.xlsx, sheet "=1+1<b>&x"'
CLASSES, PREDICTORS = sorted(AWKWARD), [*AWKWARD, "<i>y"]


@pytest.fixture
def write(qapp, tmp_path):
    def write(name):
        data = awkward_workbook(tmp_path / "data.xlsx")
        words = ["fit", data, "--y", "<u>class", "--id", "Sample", "--cv", "kfold:3"]
        words += ["--predict", data, "--exclude-row", "row 17=<script>", "--out", tmp_path / name]
        assert main(list(map(str, words))) == 0
        assert {path.name for path in tmp_path.iterdir()} == {"data.xlsx", name}
        return tmp_path / name

    return write


def test_in_a_web_page(write):
    page = WebPage(write("out.html"))
    assert not {"b", "i", "u", "script"} & set(page.tags)
    confusion = page.table("Held out: confusion matrix")
    assert list(confusion.index) == list(confusion.columns) == CLASSES
    assert list(page.table("Importance and coefficients").index) == PREDICTORS
    assert list(page.table("New rows: at a glance").index[:6]) == AWKWARD
    assert {SOURCE, "<script>", "PLS discriminant analysis: <u>class"} <= set(page.texts)


def test_in_a_pdf(write):
    text = pdf_text(write("out.pdf"), "-layout")
    assert SOURCE in text
    assert ["Class", *CLASSES] in [line.split() for line in text.splitlines()]


def test_in_a_workbook(write):
    book = openpyxl.load_workbook(write("out.xlsx"))
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    header, _, *rows = book["coefficients"].values
    assert list(header[1:]) == CLASSES
    assert [row[0] for row in rows] == PREDICTORS
    assert [cell.value for cell in book["fitted"]["A"][1:7]] == AWKWARD
    assert [cell.quotePrefix for cell in book["fitted"]["A"][1:4]] == [True, True, False]
    assert ("Source", SOURCE) in book["settings"].values


def test_in_csv(write):
    tables = {
        path.stem: list(csv.reader(path.read_text("utf-8-sig").splitlines()))
        for path in write("out").iterdir()
    }
    assert tables["confusion"][0][1:] == [*CLASSES[:4], "'=1+1", "'@x"]
    cells = [cell for rows in tables.values() for row in rows for cell in row]
    assert not [cell for cell in cells if cell.startswith(("=", "@", "+"))]


def test_in_plots(qapp, tmp_path):
    dataset = read_file(awkward_workbook(tmp_path / "data.xlsx")).dataset

    def texts(y, exhibit):
        roles = roles_by_name(dataset, [y], AWKWARD)
        request = Request(dataset, roles, RegressionSettings())
        scene = scene_for_report(request.run(), request, Display())
        svg = ElementTree.fromstring(
            as_svg(Picture("<b>&x\x01", exhibit.content(scene), QSizeF(900, 500)))
        )
        return {element.text.strip() for element in svg.findall(".//{*}text")}

    assert {*AWKWARD, "Coefficient for <i>y"} <= texts("<i>y", coefficients.coefficients)
    assert {*AWKWARD, "<u>class:"} <= texts("<u>class", latent.scores)
