import pytest
from PySide6.QtCore import Qt

from plsgui.files.project.opening import open_project
from plsgui.files.project.saving import save_project
from plsgui.state import document
from tests.ui.user import CTRL, cell


@pytest.fixture
def three(user):
    user.open_example("Gasoline")
    for number in (1, 2, 3):
        run_with(user, number)
    user.go("Runs")


def run_with(user, number):
    user.document.run_with("change of settings", {"max_components": 3 + number})
    user.wait()


def numbers(user):
    return [run.number for run in user.document.runs]


def test_the_highlighted_runs_go_and_come_back(user, three):
    assert user.control("Remove run 3")
    user.click_cell(errors := user.control("Runs"), 0)
    user.click(user.control("Remove run 1"))
    assert (numbers(user), user.document.run.number) == ([2, 3], 3)
    assert not errors.selectedIndexes()
    user.click(user.control("Undo", user.window.banner))
    errors.sortByColumn(1, Qt.SortOrder.DescendingOrder)
    names = [cell(errors, row, 0) for row in range(3)]
    user.click_cell(errors, names.index("Run 2"))
    user.click_cell(errors, names.index("Run 3"), modifiers=CTRL)
    user.click(user.control("Remove runs 2 and 3"))
    assert numbers(user) == [1]
    user.command("undo")
    assert (numbers(user), user.document.run.number) == ([1, 2, 3], 3)
    user.command("redo")
    assert numbers(user) == [1]


def test_undo_keeps_count_flips_and_the_runs_made_since(user, three, tmp_path):
    user.document.set_components(3)
    user.command("flip_first")
    third = user.document.run
    user.click(user.control("Remove run 3"))
    user.run()
    run_with(user, 5)
    assert numbers(user) == [1, 2, 4, 5]
    user.command("undo")
    assert (numbers(user), user.document.run.number) == ([1, 2, 4, 5], 4)
    user.command("undo")
    assert numbers(user) == [1, 2, 3, 4, 5]
    assert user.document.run is third
    for number in (4, 3):  # of the same settings
        user.show_run(number)
        user.run()
        assert user.document.run.number == number
    save_project(user.document.project, tmp_path / "a.plsproj")
    opened = open_project(tmp_path / "a.plsproj")
    assert (opened.shown.number, opened.shown.result.components) == (3, 3)
    user.command("redo")
    assert numbers(user) == [1, 2, 4, 5]


def test_a_symmetric_run_is_removed_as_the_run_on_show(user, three):
    user.choose("Analysis", "Relate")
    user.run()
    user.go("Runs")
    user.click(user.control("Remove run 4"))
    assert numbers(user) == [1, 2, 3]
    user.command("undo")
    assert user.result.settings.command == "correlate"


def test_removed_runs_are_the_first_to_give_up_their_memory(user, three, monkeypatch):
    monkeypatch.setattr(document, "MOST_BYTES_IN_RUNS", 6 * user.result.blocks.x.values.nbytes)
    user.document.remove_runs([2])
    run_with(user, 4)
    assert numbers(user) == [1, 3, 4]
    assert "no longer has run 2" in user.banner
