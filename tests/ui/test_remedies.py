"""Choosing the data in the window, and the remedies that notes offer."""

import shutil

import pandas as pd
from PySide6.QtCore import Qt, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from plsgui.analysis.roles import Role, columns_with
from plsgui.files.copy_as_command import as_command
from plsgui.files.project.opening import open_project
from plsgui.files.project.saving import save_project
from tests.cli.printed import CASES
from tests.data import example, example_frame


def names(user, role):
    return [user.document.dataset.names[j] for j in columns_with(user.document.request.roles, role)]


def click_link(user, title):
    view = user.shown("Summary")
    cursor = view.document().find(title)
    view.anchorClicked.emit(QUrl(cursor.charFormat().anchorHref()))
    user.wait()


def test_from_sheet_offers_its_columns_as_responses(user):
    user.open(CASES / "panel_and_liking.xlsx")
    panel = names(user, Role.PREDICTOR)
    user.choose("Response", 'From sheet "Liking"')
    box = user.control("Response")
    assert box.view().isVisible()
    assert [box.itemText(k) for k in (1, 2)] == ['All 30 from "Liking"', "Cons1"]
    assert names(user, Role.PREDICTOR) == panel
    box.hidePopup()
    for title, count in (("Cons1", 1), ("Cons2", 1), ("All 30", 30), ("Cons3", 1)):
        user.choose("Response", title)
        assert (names(user, Role.PREDICTOR), len(names(user, Role.RESPONSE))) == (panel, count)
    user.run()
    assert "--x" not in as_command(user.document.run, None)


def test_a_joined_table_gives_its_predictors_back_with_its_response(user):
    user.open(CASES / "panel_and_liking.xlsx")
    user.choose("Response", 'From sheet "Liking"')
    user.control("Response").hidePopup()
    user.document.set_role(range(13, 43), Role.PREDICTOR)
    user.choose("Response", "Cons1")
    assert len(names(user, Role.PREDICTOR)) == 12
    user.document.set_role([20], Role.PREDICTOR)
    user.choose("Response", "Cons2")
    assert names(user, Role.PREDICTOR)[12:] == ["Cons8"]
    user.choose("Response", "Pulpy")
    assert len(names(user, Role.PREDICTOR)) == 41


def test_a_former_response_gets_its_earlier_role_back(user, tmp_path):
    user.open(example("wine.csv"))
    document, place = user.document, user.document.dataset.names.index
    document.set_role([place("Sugar")], Role.LABEL)
    before = document.request.roles
    document.set_role([place("Price")], Role.RESPONSE)
    user.choose("Response", "Sugar")
    user.choose("Response", "Alcohol")
    user.command("undo")
    save_project(document.project, tmp_path / "p.plsproj")
    assert open_project(tmp_path / "p.plsproj").draft.request.former_roles == (
        (place("Sugar"), Role.LABEL),
    )
    user.choose("Response", "Hedonic")
    changed = [j for j, role in enumerate(document.request.roles) if role is not before[j]]
    assert changed == [place("Hedonic")]


def test_a_gap_code_takes_one_click_and_no_file(user, tmp_path):
    user.open(file := shutil.copy(CASES / "gap_code_in_response.csv", tmp_path / "a.csv"))
    user.choose("Response", "Purity")
    user.run()
    moved = file.rename(tmp_path / "b.csv")
    click_link(user, "Treat 999 as a gap")
    assert len(user.result.blocks.rows) == (pd.read_csv(moved)["Purity"] != 999).sum()
    assert "read as a number" not in user.summary
    moved.rename(file)
    user.go("Predict")
    user.space.results.widget.open_paths([file])
    user.wait()
    assert user.result.tables["new_summary"]["measured"].max() < 999
    assert "--gap-code 999" in as_command(user.document.run, None)
    user.command("gap_codes")
    field = user.control("Gap codes", QApplication.activeModalWidget())
    assert field.text() == "999"
    field.clear()
    QTest.keyClick(field, Qt.Key.Key_Return)
    user.wait()
    assert not user.document.dataset.gaps.any()


def test_class_codes_take_one_click_before_or_after_a_run(user):
    user.open(CASES / "class_codes.csv")
    user.choose("Response", "class")
    user.click(user.control("Treat as classes"))
    assert user.document.request.settings.classes
    user.command("undo")
    user.run()
    click_link(user, "Treat as classes")
    assert user.result.responses == ("1", "2", "3")


def test_repeated_measures_take_one_click(user):
    user.open(CASES / "repeated_measures.csv")
    user.choose("Analysis", "Relate")
    user.choose("Y columns", "RT")
    user.choose("Groups", "Subject")
    user.run()
    click_link(user, "Use as subjects and conditions")
    settings = user.result.settings
    assert (settings.group, settings.condition, settings.subject) == (None, "Condition", "Subject")
    assert "from 30 subjects" in user.summary


def test_rows_are_excluded_by_value(user):
    user.open_example("Iris")
    user.run()
    user.command("exclude_where")
    dialog = QApplication.activeModalWidget()
    user.choose("Value", "virginica", dialog)
    user.click(user.control("Exclude", dialog))
    assert user.result.responses == ("setosa", "versicolor")
    assert "50 rows, where Species is virginica" in user.banner


def test_a_column_of_0_and_1_is_offered_as_the_test_set(user, tmp_path):
    marks = [1, 0, 0, 0] * 4
    example_frame("oliveoil.csv").assign(Test=marks, Held=marks[1:] + marks[:1]).to_csv(
        tmp_path / "a.csv"
    )
    user.open(tmp_path / "a.csv")
    user.choose("Response", "DK")
    user.run()
    user.click(user.control("Use them as the test set"))
    assert user.result.fit.test.rows.tolist() == [0, 4, 8, 12]
    user.unfold()
    user.choose("Test set", "Held")
    assert user.document.request.settings.test.value == "1"
