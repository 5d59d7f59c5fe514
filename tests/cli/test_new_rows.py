"""New rows in layouts that only the model's own names can explain."""

import json

import pandas as pd
import pytest
from numpy.testing import assert_allclose
from sklearn.cross_decomposition import PLSRegression

from plsgui.cli.main import main
from tests.data import example

DATA = pd.read_csv(example("gasoline.csv"), index_col=0).iloc[:, :41]
X, Y = DATA.drop(columns="Octane"), DATA["Octane"]
EXPECTED = PLSRegression(3, scale=False).fit(X[:50], Y[:50]).predict(X[50:])


def on_sheets(path, **sheets):
    with pd.ExcelWriter(path) as book:
        for name, frame in sheets.items():
            frame.to_excel(book, sheet_name=name)


SHUFFLED = X[50:].sample(frac=1, axis=1, random_state=0)
OTHER = X[:9].iloc[:, :3].set_axis(list("abc"), axis=1)
LAYOUTS = {
    "shuffled.csv": (lambda path: SHUFFLED.to_csv(path, index=False), 10),
    "shuffled.xlsx": (lambda path: SHUFFLED.rename(columns=float).to_excel(path, index=False), 10),
    "shuffled down.csv": (lambda path: SHUFFLED.T.to_csv(path), 10),
    "one down.csv": (lambda path: X[50:51].T.to_csv(path), 1),
    "units.csv": (lambda path: X[50:].add_suffix(",0 nm").to_csv(path, sep=";", decimal=","), 10),
    "pending.csv": (lambda path: X[50:].assign(Octane="pending").to_csv(path), 10),
    "second sheet.xlsx": (lambda path: on_sheets(path, Lab=OTHER, NIR=X[50:]), 10),
}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    DATA[:50].to_csv(folder / "old.csv")
    words = ["--y", "Octane", "--components", "3", "--save", str(folder / "a.plsproj")]
    assert main(["fit", str(folder / "old.csv"), *words]) == 0
    return str(folder / "a.plsproj")


@pytest.mark.parametrize("name", LAYOUTS)
def test_predictions_are_those_of_scikit_learn(project, tmp_path, capsys, name):
    write, rows = LAYOUTS[name]
    write(path := tmp_path / name)
    for words in (["predict", project, str(path)], ["fit", project, "--predict", str(path)]):
        capsys.readouterr()
        assert main([*words, "--json"]) == 0
        predictions = json.loads(capsys.readouterr().out)["tables"]["predictions"]["data"]
        assert_allclose([value for (value,) in predictions], EXPECTED[:rows], rtol=1e-10)


def test_no_guess_is_made_between_two_sheets(project, tmp_path, capsys):
    on_sheets(tmp_path / "a.xlsx", Lab=OTHER, May=X[50:55], June=X[55:])
    assert main(["predict", project, str(tmp_path / "a.xlsx")]) == 2
    assert "choose the sheet" in capsys.readouterr().err
