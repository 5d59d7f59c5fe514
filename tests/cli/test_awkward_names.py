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
