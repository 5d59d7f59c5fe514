"""Open, pick, fit, explore and export, by mouse and keys."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from plsgui.analysis.roles import Role
from plsgui.cli.main import main
from plsgui.state.examples import EXAMPLES
from plsgui.ui.figures.figure import Points
from tests.data import example, example_frame, shared
from tests.references.figures import figures
from tests.ui.user import CTRL, SHIFT, layers, number_in

GASOLINE = figures("r-pls.json")["gasoline_centred_loo"]
WINE = figures("abdi-wine.json")
RMSECV = GASOLINE["rmsecv_by_response"][0]


def test_the_whole_trip(user, tmp_path):
    workbook = tmp_path / "octane.xlsx"
    example_frame("gasoline.csv").to_excel(workbook)
    user.press(Qt.Key.Key_O, CTRL)
    user.name_file(workbook)
    assert user.window.windowTitle().startswith("octane.xlsx")

    user.choose("Response", "Octane")
    user.run()
    assert user.result.settings.preset == "recommended"
    assert "7 components" in user.summary
    assert f"{RMSECV[6]:.3f}" in user.summary
    user.choose("Rule for the count", "One sigma")
    assert "4 components" in user.summary
    assert f"{RMSECV[3]:.3f}" in user.summary
    plot = user.shown("Error by component count")
    (held_out,) = [p for p in layers(plot, Points) if "RMSECV" in p.legend]
    assert_allclose(held_out.y[1 : len(RMSECV) + 1], RMSECV, rtol=1e-9)

    fit = user.result.fit
    user.click_plot(plot, 3.2, 1.0)
    assert user.result.components == 3
    assert user.result.fit is fit
    assert f"{RMSECV[2]:.3f}" in user.summary

    user.press(Qt.Key.Key_E, CTRL)
    user.name_file(tmp_path / "results")
    assert "Exported" in user.banner
    sheets = pd.read_excel(
        tmp_path / "results.xlsx", sheet_name=None, index_col=0, engine="openpyxl"
    )
    assert_allclose(sheets["validation"]["rmsecv"].iloc[1 : len(RMSECV) + 1], RMSECV, rtol=1e-9)
    assert_allclose(sheets["coefficients"].iloc[1:], GASOLINE["coefficients"], rtol=1e-8)
    assert sheets["settings"].loc["Components", "Value"] == "3"


def test_the_accord_workbook_gives_the_papers_scores(user):
    user.open(shared("data", "workbooks", "accord_example.xls"))
    user.choose("Sheet", "Sheet: Example 3")
    columns, names = user.space.data.columns, user.document.dataset.names
    user.click_cell(columns, names.index("Hedonic"))
    user.click_cell(columns, names.index("Hedonic") + 2, modifiers=SHIFT)
    user.press(Qt.Key.Key_2, CTRL)
    user.run()
    user.go("Tables", "X scores (T)")
    grid = user.shown("X scores (T)")
    shown = np.array([[number_in(grid, i, k) for k in range(3)] for i in range(5)])
    assert_allclose(shown * np.sign(shown[0] * WINE["T"][0]), WINE["T"], atol=1e-4)


@pytest.mark.parametrize("each", EXAMPLES, ids=lambda each: each.title)
def test_an_example_runs_as_it_opens(user, each):
    user.open_example(each.title)
    user.run()
    assert user.banner == ""
    assert user.result.settings.preset == "recommended"
    assert ("contrast" if each.command == "correlate" else "component") in user.summary


def test_each_kind_starts_on_the_recommended_preset_and_a_project_keeps_its_own(user, tmp_path):
    user.open(example("oliveoil.csv"))
    user.choose("Analysis", "Relate two blocks")
    assert user.document.request.settings.preset == "recommended"
    path = tmp_path / "classic.plsproj"
    assert main(["fit", str(example("gasoline.csv")), "--y", "Octane", "--save", str(path)]) == 0
    user.open(path)
    user.answer("Don't save")
    assert "4 components" in user.summary
    user.choose("Analysis", "Relate two blocks")
    user.choose("Analysis", "Predict a quantity")
    assert user.document.request.settings.preset == "classic"
    assert not user.document.out_of_date


def test_a_dropped_file_opens_and_is_remembered(user, tmp_path):
    path = tmp_path / "R&D.csv"
    path.write_bytes(example("wine.csv").read_bytes())
    user.drop([path])
    assert user.document.dataset.row_count == 5
    user.command("close")
    user.click(user.control("R&D.csv"))
    assert user.document.draft.source.path == path


def test_filtered_columns_take_a_role_in_one_action(user):
    user.open_example("Gasoline")
    user.type_into("Find a column", "16")
    user.space.data.columns.setFocus()
    user.press(Qt.Key.Key_A, CTRL)
    user.click(user.control("Role: Unused"))
    names, roles = user.document.dataset.names, user.document.request.roles
    assert [role is Role.UNUSED for role in roles] == ["16" in name for name in names]


def test_results_are_marked_out_of_date_until_the_change_is_undone(user):
    user.open_example("Wine")
    user.run()
    result, strip = user.result, user.space.results.out_of_date
    user.choose("Scaling", "Pareto")
    assert strip.isVisible()
    user.run()
    assert not strip.isVisible()
    assert user.result.settings_used["Scaling of X"] == "Pareto"
    user.command("undo")
    assert user.result is result
    assert not strip.isVisible()


def test_a_sorted_table_copies_with_its_headers_in_full(user):
    user.open_example("Wine")
    user.run()
    user.go("Tables", "Fitted values")
    grid = user.shown("Fitted values")
    grid.sortByColumn(0, Qt.SortOrder.AscendingOrder)
    grid.setFocus()
    user.press(Qt.Key.Key_C, CTRL)
    header, *rows = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
    assert header == ["Wine", "Hedonic", "Goes with meat", "Goes with dessert"]
    expected = user.result.tables["fitted"].sort_values("Hedonic")
    assert [row[0] for row in rows] == list(expected.index) != ["1", "2", "3", "4", "5"]
    assert [[float(text) for text in row[1:]] for row in rows] == expected.to_numpy().tolist()


def test_one_table_exports_as_csv(user, tmp_path):
    user.open_example("Wine")
    user.run()
    user.go("Tables", "X weights (W)")
    user.command("export_table")
    user.name_file(tmp_path / "w", "CSV")
    weights = pd.read_csv(tmp_path / "w.csv", index_col=0)
    assert_allclose(weights.abs(), np.abs(WINE["W"]), atol=1e-4)


def test_the_response_can_be_taken_from_another_sheet(user):
    user.open(shared("data", "workbooks", "tablets.xlsx"))
    user.choose("Response", 'From sheet "Hardness"')
    user.run()
    assert user.result.responses == ("Hardness",)
    assert user.result.blocks.x.values.shape == (155, 650)
