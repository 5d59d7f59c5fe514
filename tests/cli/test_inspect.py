import json

import pytest

import plsgui
from plsgui.cli.main import main


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "milk.csv"
    path.write_text("Milk\n\nSample;Fat;Ash\n;%;%\nA;1,5;<0,1\nB;2,5;0,7\nC;5;0,9\n")
    return path


def test_inspect_says_what_was_decided(path, capsys):
    assert main(["inspect", str(path)]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[1] == "Header in row 3, units in row 4, A1 left out"
    assert lines[3].split()[:6] == ["Column", "Type", "Role", "Gaps", "Unit", "Mean"]
    assert lines[5].split()[:6] == ["Fat", "number", "predictor", "0", "%", "3.000"]
    assert 'C5 ("<0,1")' in lines[-1]


def test_inspect_gives_the_data_as_json(path, capsys):
    assert main(["inspect", str(path), "--json", "--range", "A3:C6"]) == 0
    data = json.loads(capsys.readouterr().out)["tables"]["data"]
    assert data["data"] == [["A", 1.5, None], ["B", 2.5, 0.7]]


def test_python_reads_the_same_and_warns(path):
    with pytest.warns(UserWarning, match="C5"):
        frame = plsgui.read_table(path)
    assert frame["Fat"].to_dict() == {"A": 1.5, "B": 2.5, "C": 5}
