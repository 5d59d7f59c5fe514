"""The editable grid, the Predict page, and reading data in another way."""

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from plsgui.analysis.roles import Role
from plsgui.ui.figures.figure import Bars, Points
from tests.data import example, example_frame, shared
from tests.ui.user import CTRL, cell, layers


def test_an_edit_reaches_the_model_but_not_the_file_and_can_be_undone(user, tmp_path):
    path = tmp_path / "wine.csv"
    path.write_bytes(original := example("wine.csv").read_bytes())
    user.open(path)
    user.choose("Response", "Hedonic")
    grid = user.space.results.widget.grid
    user.type_in_cell(grid, 0, 1, "8.5")
    assert cell(grid, 0, 1) == "8.5"
    user.type_in_cell(grid, 1, 1, "cheap")
    assert "not a number" in user.banner
    assert cell(grid, 1, 1) == "4.0"
    user.run()
    assert user.result.blocks.x.values[0, 0] == 8.5
    assert "from 7 to 8.5" in user.summary
    user.command("undo")
    assert user.document.dataset.numbers[0, 1] == 7
    assert path.read_bytes() == original


def test_a_typed_number_follows_the_system_and_thousands_are_remarked_on(user):
    user.open_example("Wine")
    grid = user.space.results.widget.grid
    user.type_in_cell(grid, 0, 1, "1,234")
    assert "read as 1234" in user.banner
    assert cell(grid, 0, 1) == "1234"
    QLocale.setDefault(QLocale("de_DE"))
    user.type_in_cell(grid, 0, 1, "1,234")
    assert user.document.dataset.numbers[0, 1] == 1.234
    assert not user.banner
    user.type_in_cell(grid, 0, 1, "2.345")
    assert user.document.dataset.numbers[0, 1] == 2345
    assert "decimal mark is a comma" in user.banner
    user.type_in_cell(grid, 0, 1, "2.34")
    assert user.document.dataset.numbers[0, 1] == 2.34


def test_a_block_pastes_from_the_cursor_or_not_at_all(user):
    user.open_example("Wine")
    grid = user.space.results.widget.grid
    QApplication.clipboard().setText("1\t2\r\n3\t\r\n")
    user.click_cell(grid, 4, 1)
    user.press(Qt.Key.Key_V, CTRL)
    assert "do not fit" in user.banner
    assert user.document.request.edits == ()
    user.click_cell(grid, 3, 1)
    user.press(Qt.Key.Key_V, CTRL)
    assert_allclose(user.document.dataset.numbers[3:, 1:3], [[1, 2], [3, np.nan]])


def test_the_histogram_follows_the_selected_column(user):
    user.open_example("Wine")
    user.go("Data", "Statistics")
    grid = user.shown("Descriptive statistics")
    user.click_cell(grid, 2)
    assert float(cell(grid, 2, 0)) == 5  # the mean of 7, 3, 5, 7 and 3
    plot = user.shown("Histogram")
    assert plot.figure.x.title == "Sugar"
    assert layers(plot, Bars)[0].y.tolist() == [2, 0, 1, 0, 2]


def test_typed_and_pasted_rows_predict_as_the_same_training_rows_fit(user):
    user.open_example("Wine")
    user.run()
    fitted = user.result.tables["fitted"].to_numpy()
    user.go("Predict")
    user.click(user.control("Add row"))
    for column, text in enumerate(["7", "7", "13", "7"]):
        user.type_in_cell(user.space.results.widget.grid, 0, column, text)
    assert_allclose(user.result.tables["predictions"], fitted[:1])

    QApplication.clipboard().setText("4\t3\t14\t7\n10\t5\t12\t5\n")
    user.click(user.control("Paste"))
    assert_allclose(user.result.tables["predictions"], fitted[1:3])
    assert "no header" in " ".join(user.result.notes)


def test_opened_rows_with_y_are_placed_and_scored(user, tmp_path):
    example_frame("wine.csv").iloc[:, ::-1].to_csv(tmp_path / "new.csv")
    example_frame("wine.csv").drop(columns="Sugar").to_csv(tmp_path / "short.csv")
    user.open_example("Wine")
    user.run()
    user.go("Predict")
    user.click(user.control("Open…"))
    user.name_file(tmp_path / "new.csv")
    user.go("Predict", "Score plot")
    training, new = layers(user.shown("Scores"), Points)
    assert_allclose([new.x, new.y], [training.x, training.y], atol=1e-12)
    user.go("Predict", "Against measured")
    statistics = user.result.tables["response_statistics"]
    assert_allclose(statistics["new"], statistics["calibration"], atol=1e-9)
    user.click(user.control("Open…"))
    user.name_file(tmp_path / "short.csv")
    assert '"Sugar"' in user.document.new_rows_problem
    assert "predictions" not in user.result.tables


def test_the_layout_dialog_previews_before_it_changes_anything(user):
    user.open_example("Wine")
    user.command("layout")
    dialog = QApplication.activeModalWidget()
    user.qtbot.waitUntil(lambda: not dialog.runner.busy)
    user.type_into("Cell range", "Z", dialog)
    user.qtbot.waitUntil(lambda: not dialog.runner.busy)
    ok = dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)
    assert "not a range" in dialog.problem.text()
    assert not ok.isEnabled()
    user.type_into("Cell range", "A1:F5", dialog)
    user.qtbot.waitUntil(lambda: not dialog.runner.busy)
    assert dialog.decided.text().startswith("4 rows and 6 columns")
    assert user.document.dataset.row_count == 5
    user.click(ok)
    assert user.document.dataset.numbers.shape == (4, 6)
    assert user.document.request.roles[-1] is Role.RESPONSE


def test_a_sheet_is_joined_from_the_data_pane(user):
    path = shared("data", "workbooks", "tablets.xlsx")
    user.open(path)
    user.click(user.space.data.join)
    menu = QApplication.activePopupWidget()
    menu.actions()[0].trigger()
    menu.close()
    user.wait()
    dataset, hardness = (
        user.document.dataset,
        pd.read_excel(path, "Hardness", index_col=0, engine="openpyxl"),
    )
    name = hardness.columns[-1]
    expected = hardness[name].reindex(dataset.column_text(0))
    assert_allclose(dataset.numbers[:, dataset.names.index(name)], expected)


def test_a_block_from_excel_becomes_a_data_set(user):
    QApplication.clipboard().setText(example("wine.csv").read_text().replace(",", "\t"))
    user.click(user.control("Paste from Excel"))
    assert user.document.dataset.names[1:] == tuple(example_frame("wine.csv").columns)


def test_a_reload_keeps_roles_by_name_and_edits_by_id(user, tmp_path):
    frame, path = example_frame("oliveoil.csv"), tmp_path / "oil.csv"
    frame.to_csv(path)
    user.open(path)
    user.choose("Response", "syrup")
    for row in (0, 1):
        user.type_in_cell(user.space.results.widget.grid, row, 2, "9")
    frame.loc["G2", "Acidity"] = 0.5
    frame.iloc[::-1, ::-1].to_csv(path)
    user.command("reload")
    dataset, roles = user.document.dataset, user.document.request.roles
    assert roles[dataset.names.index("syrup")] is Role.RESPONSE
    assert dataset.numbers[-2:, dataset.names.index("Acidity")].tolist() == [0.5, 9]
    assert "1 edit could not be kept" in user.banner
