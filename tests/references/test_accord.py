"""Accord.NET's sample workbook, through our reader, against the figures of its unit tests."""

import json

import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import plsgui
from plsgui.cli.main import main
from tests.data import shared
from tests.references.figures import figures, signs, wine


@pytest.fixture
def accord():
    return json.loads(shared("reference", "accord.json").read_text(encoding="utf-8"))


@pytest.fixture
def workbook():
    return shared("data", "workbooks", "accord_example.xls")


@pytest.fixture
def run(workbook, capsys):
    def run(sheet, responses, *options):
        words = ["fit", str(workbook), "--sheet", sheet, "--json", *options]
        assert main(words + [word for name in responses for word in ("--y", name)]) == 0
        output = json.loads(capsys.readouterr().out)
        return output, {key: pd.DataFrame(**table) for key, table in output["tables"].items()}

    return run


@pytest.fixture
def wines(workbook, run):
    ratings = plsgui.read_table(workbook, "Example 3").columns[-3:]
    return lambda *options: run("Example 3", ratings, *options)[1]


def test_example_3_holds_the_wines(workbook):
    frame = plsgui.read_table(workbook, "Example 3")
    assert_array_equal(frame.iloc[:, -7:], pd.concat(wine(), axis=1))


def test_example_3_gives_the_matrices_of_the_paper(wines):
    ours, paper = wines("--components", "3"), figures("abdi-wine.json")
    flips = signs(ours["x_scores"], paper["T"])
    keys = ["x_scores", "y_scores", "x_loadings", "x_weights", "y_weights"]
    for letter, key in zip("TUPWC", keys, strict=True):
        assert_allclose(ours[key] * flips, paper[letter], rtol=0, atol=5e-5)
    assert_allclose(ours["scaled_coefficients"], paper["scaled_coefficients_3"], rtol=0, atol=5e-5)


@pytest.mark.parametrize(("count", "case"), [("3", "all_factors"), ("1", "one_factor")])
def test_example_3_coefficients(wines, accord, count, case):
    theirs = accord["example_3_simpls"][case]
    ours = wines("--method", "simpls", "--scale", "none", "--components", count)
    expected = [theirs["intercepts"], *theirs["coefficients"]]
    assert_allclose(ours["coefficients"], expected, rtol=0, atol=theirs["tolerance"])


def test_example_3_r2(wines, accord):
    ours = wines("--method", "simpls", "--scale", "none", "--components", "3")
    r2 = ours["response_statistics"].query("statistic == 'r2'")["calibration"]
    assert_allclose(r2, accord["example_3_simpls"]["all_factors"]["r2"], rtol=1e-12)


def test_example_2_is_explained_by_two_components(run, accord):
    output, ours = run("Example 2", ["y1", "y2"], "--scale", "none", "--max-components", "3")
    theirs = accord["example_2_nipals"]
    assert output["predictors"] == [f"x{j}" for j in range(1, 9)]
    assert_allclose(ours["variance"]["x_percent"] / 100, theirs["x_share"], rtol=1e-9)
    assert_allclose(ours["variance"]["y_percent"] / 100, theirs["y_share"], rtol=1e-9)
    assert any("stops at 2 components" in note for note in output["notes"])
