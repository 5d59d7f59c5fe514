import json

import numpy as np
import pytest

from plsgui.cli.main import main
from tests.files.reading.made import workbook

X = np.array([[1, 7], [2, 3], [4, 8], [6, 1], [7, 5], [9, 2], [3, 4.5]])
Y = X @ [2, -1] + 3
FIT = ["--y", "y", "--components", "2", "--cv", "none", "--json"]


def lab_file(folder, suffix, cell):
    rows = [["Sample", "Pb", "Zn", "y"], *([f"S{i}", *X[i], Y[i]] for i in range(len(X)))]
    rows[3][1] = cell
    rows = [["Metals"], [], *rows]
    if suffix == ".xlsx":
        return str(workbook(folder / "a.xlsx", Data=rows))
    (folder / "a.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
    return str(folder / "a.csv")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("cell", ["<0.05", "12.3a", "#DIV/0!", "inf"])
def test_a_cell_without_a_number_stops_a_fit_unless_it_is_made_a_gap(
    cell, suffix, tmp_path, capsys
):
    path = lab_file(tmp_path, suffix, cell)
    assert main(["fit", path, *FIT]) == 2
    message = capsys.readouterr().err
    assert all(part in message for part in ("B6", cell, "--unreadable gap"))

    assert main(["fit", path, *FIT, "--unreadable", "gap", "--missing", "drop"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["tables"]["fitted"]["index"] == ["S0", "S1", "S3", "S4", "S5", "S6"]
    np.testing.assert_allclose(result["tables"]["coefficients"]["data"], [[3], [2], [-1]])
    assert "B6" in " ".join(result["notes"])


def test_such_a_cell_in_an_unused_column_stops_nothing(tmp_path, capsys):
    path = lab_file(tmp_path, ".csv", "<0.05")
    assert main(["fit", path, "--y", " Y", "--x", "zn", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["observations"] == len(X)


def test_inspect_tells_the_layout_in_words(tmp_path, capsys):
    rows = [["Milk"], [], ["ID", "Fat"], [None, "%"], ["a", 1.5], [], [], ["b", 2], ["c", 7]]
    assert main(["inspect", str(workbook(tmp_path / "a.xlsx", Data=rows))]) == 0
    assert "Header in row 3, units in row 4, 2 empty rows skipped" in capsys.readouterr().out
