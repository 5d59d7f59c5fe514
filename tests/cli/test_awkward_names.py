"""Names and choices that collide with the syntax of the options."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import plsgui
from plsgui.analysis.wording import rounded
from plsgui.cli.main import main

DATA = pd.DataFrame(np.random.default_rng(0).uniform(1, 9, (24, 4)), columns=[*"abc", "Fat, %"])
DATA["age=group"] = ["<65", "<65", ">=65"] * 8


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, *words, data=DATA):
        data.to_csv(tmp_path / "a.csv", index=False)
        assert main([command, str(tmp_path / "a.csv"), *words, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def test_seeds_may_lie_within_the_range_of_x(run):
    words = ["--kind", "seed", "--x", "a..c", "--y", "b", "--permutations", "0", "--bootstrap", "0"]
    output = run("correlate", *words)
    assert output["predictors"] == ["a", "c"]
    expected = np.linalg.norm(DATA[["a", "c"]].corrwith(DATA["b"]))
    assert output["tables"]["singular_values"]["data"][0][0] == pytest.approx(expected)


def test_the_value_that_marks_test_rows_may_hold_an_equals_sign(run):
    output = run("fit", "--y", "a", "--test", "age=group=>=65")
    assert output["tables"]["test_predicted"]["index"] == list(range(3, 25, 3))
    result = plsgui.fit(DATA.drop(columns="a"), DATA["a"], test="age=group=>=65")
    assert list(result.tables["test_predicted"].index) == list(range(2, 24, 3))


def test_the_logarithm_of_a_name_with_a_comma(run):
    output = run("fit", "--y", "a", "--x", "Fat, %", "--preprocess", "log:Fat, %")
    expected = np.polyfit(np.log10(DATA["Fat, %"]), DATA["a"], 1)[::-1]
    assert_allclose(np.ravel(output["tables"]["coefficients"]["data"]), expected)


def test_a_response_that_is_a_sum_of_predictors_is_queried(run):
    data = DATA.assign(total=DATA["a"] + DATA["b"] + DATA["c"])
    assert "without any error" in " ".join(run("fit", "--y", "total", data=data)["summary"])
    assert "without any error" not in " ".join(run("fit", "--y", "a")["summary"])


def test_notes_on_reading_new_rows_say_whose_they_are(run, tmp_path):
    DATA.assign(a="pending").to_csv(tmp_path / "new.csv", index=False)
    notes = run("fit", "--y", "a", "--predict", str(tmp_path / "new.csv"))["notes"]
    assert 'New rows: Taken as not measured, for holding text: "a".' in notes


def test_rounding_up_adds_no_digit():
    assert [rounded(99.9999, 4), rounded(1 / 1001, 2), rounded(-9.996)] == [
        "100.0",
        "0.0010",
        "-10.0",
    ]


def test_categories_that_look_like_numbers_are_known_in_a_file_of_them_alone(run, tmp_path):
    data = DATA.assign(grade=["01", "2.50", *"uvwxyz"] * 3, kind=["07", "08", *"ppqqrr"] * 3)
    data[:2].to_csv(tmp_path / "new.csv", index=False)
    words = ["--y", "kind", "--x", "b", "--x", "grade", "--predict", str(tmp_path / "new.csv")]
    tables = run("fit", *words, data=data)["tables"]
    assert_allclose(tables["predictions"]["data"], tables["fitted"]["data"][:2], atol=1e-12)
    assert [row[0] for row in tables["new_classes"]["data"]] == ["07", "08"]


def test_a_word_among_class_codes_is_a_class(run, tmp_path):
    data, project = DATA.assign(dose=["5", "10", "20", "control"] * 6), str(tmp_path / "a.plsproj")
    words = ["--y", "dose", "--classes", "--components", "4", "--save", project]
    output = run("fit", *words, data=data)
    design = np.column_stack([np.ones(24), DATA.iloc[:, :4]])
    dummies = pd.get_dummies(data["dose"], dtype=float)
    assert output["responses"] == list(dummies)
    expected = design @ np.linalg.lstsq(design, dummies)[0]
    assert_allclose(output["tables"]["fitted"]["data"], expected)
    assert_allclose(plsgui.load_project(project).tables["residuals"], dummies - expected)
