"""Changing one's mind loses nothing, and misleads nobody."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from plsgui.state.links import Side
from tests.data import example, shared


def test_a_column_that_was_the_response_for_a_moment_gets_its_role_back(user):
    user.open(example("wine.csv"))
    before = user.document.request.roles
    for name in ("Wine", "Price", "Sugar", "Hedonic"):
        user.choose("Response", name)
    changed = [old != new for old, new in zip(before, user.document.request.roles, strict=True)]
    assert changed == [name == "Hedonic" for name in user.document.dataset.names]


def test_an_arrow_opens_the_list_of_responses_and_chooses_nothing(user):
    user.open(example("wine.csv"))
    QTest.keyClick(choice := user.control("Response"), Qt.Key.Key_Down)
    assert choice.view().isVisible()
    choice.hidePopup()
    assert not user.document.history.to_undo


def test_a_sheet_comes_back_as_it_was_left(user):
    user.open(shared("data", "workbooks", "accord_example.xls"))
    user.choose("Sheet", "Sheet: Example 3")
    user.type_in_cell(user.control("Data"), 0, 1, "99")
    request = user.document.request
    user.choose("Sheet", "Sheet: Example 2")
    assert not user.document.request.edits
    user.choose("Sheet", "Sheet: Example 3")
    assert user.document.request == request


def test_results_that_are_out_of_date_are_exported_only_on_request(user):
    user.open_example("Wine")
    user.run()
    user.choose("Scaling", "Pareto")
    for key in ("export", "report", "calculator"):
        user.command(key)
        assert QApplication.activeModalWidget() is None
        user.click(user.control("Write them as they are"))
        dialog = QApplication.activeModalWidget()
        assert isinstance(dialog, QFileDialog)
        dialog.reject()


def test_digits_replace_the_word_in_a_count(user):
    user.open_example("Wine")
    user.unfold()
    QTest.keyClicks(shuffles := user.control("Permutation test"), "200")
    QTest.keyClick(shuffles, Qt.Key.Key_Return)
    assert user.document.request.settings.permutations == 200


def test_a_reason_can_be_typed_at_once(user):
    user.open_example("Gasoline")
    user.document.selection.select(Side.ROWS, [14])
    user.command("exclude")
    user.click(user.control("Give a reason"))
    assert user.window.focusWidget() is user.control("Reason")


def test_rows_marked_as_test_are_offered_as_the_test_set(user, tmp_path):
    lines = [f"{k % 7},{k % 5},{k % 7 + k % 3},{'Test' if k > 14 else 'cal'}" for k in range(20)]
    (path := tmp_path / "sets.csv").write_text("\n".join(["a,b,y,Set", *lines]))
    user.open(path)
    user.choose("Response", "y")
    user.run()
    user.click(user.control("Use them as the test set"))
    assert user.result.fit.test.rows.tolist() == [15, 16, 17, 18, 19]
