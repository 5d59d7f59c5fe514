"""The commands that need no open document."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication

from plsgui.files.source import Source
from plsgui.state.preferences import Preferences
from plsgui.ui import dialogs
from plsgui.ui.commands.actions import Command
from plsgui.ui.theme import THEMES, apply_theme

if TYPE_CHECKING:
    from plsgui.ui.window import Window


def chosen_theme() -> str:
    name = Preferences().text("theme")
    return name if name in THEMES else "system"


def _theme_command(name: str) -> Command["Window"]:
    def choose(_: "Window") -> None:
        Preferences().keep("theme", name)
        apply_theme(name)

    return Command(
        f"theme_{name}",
        THEMES[name],
        "The colours of the window.",
        choose,
        checked=lambda _: chosen_theme() == name,
    )


def _help(window: "Window") -> None:
    window.show_manual(window.workspace.results.topic if window.workspace else "tutorial.md")


def _about(window: "Window") -> None:
    from plsgui.ui.about import show_about

    show_about(window)


COMMANDS: list[Command["Window"]] = [
    Command(
        "open",
        "&Open…",
        "Open a workbook, a text file or a project.",
        lambda window: dialogs.ask_to_open(window, "Open", window.open_file, projects=True),
        QKeySequence.StandardKey.Open,
    ),
    Command(
        "paste_new",
        "Paste as &new data",
        "Start from a block of cells copied from a spreadsheet.",
        lambda window: window.open_source(Source(pasted=QApplication.clipboard().text())),
        "Ctrl+Shift+V",
    ),
    Command(
        "close",
        "&Close",
        "Go back to the start page.",
        lambda window: window.close_document(),
        "Ctrl+W",
        lambda window: window.workspace is not None,
    ),
    Command("quit", "&Quit", "Leave the program.", lambda window: window.close(), "Ctrl+Q"),
    Command(
        "cancel",
        "&Cancel",
        "Stop the work in progress.",
        lambda window: window.progress.cancel(),
        "Ctrl+.",
    ),
    Command("help", "&Help on this page", "Open the manual at this page's topic.", _help, "F1"),
    Command(
        "manual",
        "&Tutorial and manual",
        "Open the manual at its ten-minute tutorial.",
        lambda window: window.show_manual("tutorial.md"),
    ),
    Command("about", "&About plsgui", "Versions, and where faults are logged.", _about),
    *map(_theme_command, THEMES),
]
