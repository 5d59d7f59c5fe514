"""The commands that need no open document."""

from typing import Protocol

from PySide6.QtGui import QKeySequence

from plsgui.files.source import Source
from plsgui.state.preferences import Preferences
from plsgui.state.runner import Workers
from plsgui.ui.clipboard import copied
from plsgui.ui.commands.actions import Command
from plsgui.ui.progress_bar import ProgressBar
from plsgui.ui.theme import THEMES, apply_theme


class MainWindow(Protocol):
    """What these commands need of the window."""

    progress: ProgressBar
    workers: Workers

    @property
    def has_document(self) -> bool: ...
    def ask_to_open(self) -> None: ...
    def ask_for_folder(self) -> None: ...
    def open_source(self, source: Source) -> None: ...
    def close_document(self) -> None: ...
    def close(self) -> bool: ...
    def show_help(self) -> None: ...
    def show_manual(self, topic: str) -> None: ...
    def show_about(self) -> None: ...


def chosen_theme() -> str:
    name = Preferences().text("theme")
    return name if name in THEMES else "system"


def _paste_new(window: MainWindow) -> None:
    window.workers.analysis.start("Reading the clipboard", copied().source, window.open_source)


def _theme_command(name: str) -> Command[MainWindow]:
    def choose(_: MainWindow) -> None:
        Preferences().keep("theme", name)
        apply_theme(name)

    return Command(
        f"theme_{name}",
        THEMES[name],
        "The colours of the window.",
        choose,
        checked=lambda _: chosen_theme() == name,
    )


COMMANDS: list[Command[MainWindow]] = [
    Command(
        "open",
        "&Open…",
        "Open a table, the files of an instrument, or a project.",
        lambda window: window.ask_to_open(),
        QKeySequence.StandardKey.Open,
    ),
    Command(
        "open_folder",
        "Open a &folder…",
        "Open a folder that has a file for each spectrum, and perhaps a lab sheet.",
        lambda window: window.ask_for_folder(),
        "Ctrl+Shift+O",
    ),
    Command(
        "paste_new",
        "Paste as &new data",
        "Start from a block of cells copied from a spreadsheet.",
        _paste_new,
        "Ctrl+Shift+V",
    ),
    Command(
        "close",
        "&Close",
        "Go back to the start page.",
        lambda window: window.close_document(),
        "Ctrl+W",
        lambda window: window.has_document,
    ),
    Command("quit", "&Quit", "Leave the program.", lambda window: window.close(), "Ctrl+Q"),
    Command(
        "cancel",
        "&Cancel",
        "Stop the work in progress.",
        lambda window: window.progress.cancel(),
        "Ctrl+.",
    ),
    Command(
        "help",
        "&Help on this page",
        "Open the manual at this page's topic.",
        lambda window: window.show_help(),
        "F1",
    ),
    Command(
        "manual",
        "&Tutorial and manual",
        "Open the manual at its ten-minute tutorial.",
        lambda window: window.show_manual("tutorial.md"),
    ),
    Command(
        "about",
        "&About plsgui",
        "Versions, and where faults are logged.",
        lambda window: window.show_about(),
    ),
    *map(_theme_command, THEMES),
]
