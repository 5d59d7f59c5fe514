import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from plsgui.cli.main import main
from tests.data import example, example_frame

QUICK = ["--permutations", "99", "--bootstrap", "20", "--splits", "2"]
IRIS = [example("iris.csv"), "--group", "Species"]
OILS = [example("oliveoil.csv"), "--y", "yellow..syrup"]


@pytest.fixture
def run(capsys):
    def run(*words, status=0):
        assert main(["correlate", *map(str, words), *QUICK]) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return run


def table(output, key):
    return pd.DataFrame(**json.loads(output)["tables"][key])


def test_behaviour_as_json(run):
    oils = example_frame("oliveoil.csv").select_dtypes("number")
    correlations = oils.corr().loc["Acidity":"DK", "yellow":"syrup"]
    output = run(*OILS, "--json")
    assert_allclose(table(output, "singular_values")["value"], np.linalg.svd(correlations)[1])
    assert list(table(output, "x_saliences").index) == list(correlations.index)
    assert list(table(output, "y_saliences").columns) == [1, 2, 3, 4, 5]


def test_seed_columns_leave_x(run):
    whole = json.loads(run(example("oliveoil.csv"), "--kind", "seed", "--y", "K232", "--json"))
    assert whole["responses"] == ["K232"]
    assert "K232" not in whole["predictors"]


def test_the_readable_form_states_the_verdict_and_the_order_of_the_groups(run):
    text = " ".join(run(*IRIS, "--kind", "mean-centred").split())
    assert "out from chance" in text
    assert 'in order, are "setosa", "versicolor" and "virginica"' in text


@pytest.mark.parametrize(
    ("given", "weights"),
    [
        (["-1,0,1", "1 -2 1"], [[-1, 0, 1], [1, -2, 1]]),
        (["dummy"], np.eye(3)),
        ([], [[2, -1, -1], [0, 1, -1]]),
    ],
)
def test_contrasts(run, given, weights):
    flags = [word for text in given for word in ("--contrast", text)]
    assert_allclose(table(run(*IRIS, "--kind", "contrast", *flags, "--json"), "contrasts"), weights)


def test_groups_crossed_with_conditions_are_exported(run, tmp_path):
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=(16, 3)), columns=list("abc"))
    frame = frame.assign(who=np.arange(16) // 2, arm=np.arange(16) // 8, visit=[1, 2] * 8)
    frame.to_csv(tmp_path / "trial.csv", index=False)
    design = ["--group", "arm", "--condition", "visit", "--subject", "who"]
    words = [tmp_path / "trial.csv", "--kind", "mean-centred", *design]
    output = run(*words, "--out", tmp_path / "tables.xlsx", "--json")
    means = frame.groupby(["arm", "visit"])[list("abc")].mean()
    assert_allclose(table(output, "cross_product").T, means - means.mean())
    sheets = pd.read_excel(tmp_path / "tables.xlsx", sheet_name=None, engine="openpyxl")
    assert len(sheets) >= len(json.loads(output)["tables"])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([*IRIS], "--y COL"),
        ([IRIS[0], "--kind", "contrast"], "--group COL"),
        ([*IRIS, "--kind", "contrast", "--contrast", "1,-1"], "2 weights, but there are 3 groups"),
        ([*IRIS, "--kind", "contrast", "--contrast", "1,,-1"], "not a list of numbers"),
    ],
)
def test_bad_input_exits_with_a_message(run, words, message):
    assert message in run(*words, status=2)


def test_a_lone_y_gives_the_groups_of_a_kind_without_y(capsys):
    words = ["correlate", str(example("iris.csv")), "--kind", "mean-centred", "--y", "Species"]
    assert main([*words, "--permutations", "0", "--bootstrap", "0", "--json"]) == 0
    table = pd.DataFrame(**json.loads(capsys.readouterr().out)["tables"]["singular_values"])
    means = pd.read_csv(example("iris.csv")).groupby("Species").mean()
    assert table["value"].tolist() == pytest.approx(np.linalg.svdvals(means - means.mean())[:2])
