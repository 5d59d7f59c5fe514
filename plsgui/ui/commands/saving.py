"""The commands that save a project, export a calculator and copy a command line."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QMessageBox

from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.search.result import SearchResult
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.project.suffix import SUFFIX
from plsgui.state.messages import Offer
from plsgui.state.searching import run_candidate, start_search
from plsgui.ui import dialogs
from plsgui.ui.commands.actions import Command
from plsgui.ui.commands.output import (
    WORKBOOK,
    cautions,
    has_result,
    refuse_source,
    suggested_name,
    when_current,
)
from plsgui.ui.workspace import Workspace

Then = Callable[[], None]


def when_kept(space: Workspace, then: Then) -> None:
    """Call `then` once the project is saved, or the user has chosen not to save it."""
    if not space.saver.unsaved:
        then()
        return
    button = QMessageBox.StandardButton
    box = QMessageBox(space)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle("plsgui")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"Save your work on {quoted(space.saver.name)}?")
    if space.saver.path is None:
        box.setInformativeText("A project keeps the data, settings and runs, in a file of its own.")
    box.setStandardButtons(button.Save | button.Discard | button.Cancel)
    box.setDefaultButton(button.Save)
    box.button(button.Discard).setText("&Don't save")

    def answer(chosen: int) -> None:
        if chosen == button.Save:
            # Asked again if a run ended while the file was being written.
            _save(space, lambda: when_kept(space, then))
        elif chosen == button.Discard:
            then()

    box.finished.connect(answer)
    box.open()


def _save(space: Workspace, then: Then = lambda: None) -> None:
    if space.saver.path is None:
        _save_as(space, then)
    else:
        refuse_source(space, space.saver.path)
        space.saver.save(space.saver.path, then)


def _save_as(space: Workspace, then: Then = lambda: None) -> None:
    def write(path: Path) -> None:
        refuse_source(space, path)
        space.saver.save(path, then)

    forms = {f"plsgui project (*{SUFFIX})": SUFFIX}
    dialogs.ask_to_save(space, "Save project", Path(space.saver.name).stem, forms, write)


def _copy_command(space: Workspace) -> None:
    from plsgui.files.copy_as_command import as_command, needs_project

    document, saver, messages = space.document, space.saver, space.document.workers.messages
    assert document.run is not None
    if document.out_of_date:
        raise InputError("The results on show are out of date.", "Press Run first.")
    # The file that a project was made from may have changed since.
    from_project = needs_project(document.run) or saver.path
    if from_project and (saver.path is None or saver.unsaved):
        offer = Offer("Save and copy", lambda: _save(space, lambda: _copy_command(space)))
        messages.tell("This command runs from the saved project, so save it first.", offer)
        return
    line = as_command(document.run, saver.path if from_project else None)
    QApplication.clipboard().setText(line)
    messages.tell(f"Copied: {line}")


def _search_linear(space: Workspace) -> None:
    space.document.set_search_option("linear", True)
    start_search(space.document)


def _export_calculator(space: Workspace) -> None:
    from plsgui.files.calculator.export import why_not, write_calculator

    result, workers = space.document.result, space.document.workers
    assert isinstance(result, FittedRegression)
    if isinstance(result, SearchResult) and (offer := result.linear_offer):
        workers.messages.report(
            InputError(why_not(result), offer.text),
            Offer("Search among linear models", lambda: _search_linear(space)),
            Offer("Open that as a run", lambda: run_candidate(space.document, offer.place)),
        )
        return
    if reason := why_not(result):
        workers.messages.report(InputError(reason, ""))
        return
    caution, units = cautions(space), space.document.units

    def write(path: Path) -> None:
        refuse_source(space, path)
        workers.output.start(
            "Writing the calculator",
            lambda: write_calculator(result, path, units),
            lambda notes: workers.messages.tell(" ".join([f"Wrote {path}.", *caution, *notes])),
        )

    name = suggested_name(space, "calculator")
    dialogs.ask_to_save(space, "Export calculator", name, WORKBOOK, write)


COMMANDS: list[Command[Workspace]] = [
    Command(
        "save",
        "&Save project",
        "Keep the data, settings, runs and model in one file.",
        _save,
        QKeySequence.StandardKey.Save,
    ),
    Command("save_as", "Save project &as…", "Save under another name.", _save_as, "Ctrl+Shift+S"),
    Command(
        "calculator",
        "Export calc&ulator…",
        "Write a workbook that predicts new rows in Excel, without this program.",
        when_current(_export_calculator),
        enabled=lambda space: isinstance(space.document.result, FittedRegression),
    ),
    Command(
        "copy_command",
        "Copy as comman&d",
        "Copy the command line that repeats this analysis.",
        _copy_command,
        enabled=has_result,
    ),
]
