"""The main window: the start page, or one open document."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QStackedWidget

from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.project.suffix import is_project
from plsgui.files.reading.join_error import JoinError
from plsgui.files.reading.options import ReadOptions, any_sheet
from plsgui.files.source import Source
from plsgui.state.autosave import Autosave, abandoned_autosave
from plsgui.state.examples import EXAMPLES, Example
from plsgui.state.messages import Offer
from plsgui.state.opening import with_source
from plsgui.state.preferences import Preferences
from plsgui.state.runner import Workers
from plsgui.ui import dialogs
from plsgui.ui.banner import Banner
from plsgui.ui.commands import application
from plsgui.ui.commands.actions import Actions
from plsgui.ui.menus import Menus
from plsgui.ui.progress_bar import ProgressBar
from plsgui.ui.shortcuts import ShortcutGuard
from plsgui.ui.start_page import StartPage
from plsgui.ui.tab_order import order_tabs
from plsgui.ui.text import as_caption

if TYPE_CHECKING:
    from plsgui.files.project.contents import Draft, Project
    from plsgui.ui.manual import Manual
    from plsgui.ui.workspace import Workspace


class Window(QMainWindow):
    """The main window. It imports the document's modules late, so that it appears at once."""

    def __init__(self) -> None:
        super().__init__()
        self.workers = Workers(self)
        self.workspace: Workspace | None = None
        self.manual: Manual | None = None
        self._leaving = False
        self.commands = Actions(self, application.COMMANDS)
        self.start_page = StartPage(self.commands.by_key)
        self.banner = Banner(self.workers.messages)
        self.progress: ProgressBar = ProgressBar(self.workers)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.start_page)
        self.setCentralWidget(self._stack)
        self.banner.setParent(self)
        self.workers.messages.changed.connect(self._place_banner)
        self._shortcuts = ShortcutGuard(self)
        self.statusBar().addPermanentWidget(self.progress)
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().setFixedHeight(self.progress.sizeHint().height() + 6)
        self._menus = Menus(self.menuBar())
        self._recent, self._examples = QMenu("Open &recent", self), QMenu("Open e&xample", self)
        for example in EXAMPLES:
            self._examples.addAction(example.title, partial(self.open_example, example))
        self.start_page.example_chosen.connect(self.open_example)
        self.start_page.file_chosen.connect(self.open_file)
        self.setAcceptDrops(True)
        self.resize(1280, 720)
        self.restoreGeometry(Preferences().blob("geometry"))
        self._show(None)

    def open_file(self, path: Path, options: ReadOptions | None = None) -> None:
        if is_project(path):
            self._open_project(path)
        else:
            self.open_source(Source(path, options or ReadOptions()))

    def open_example(self, example: Example) -> None:
        self.open_source(Source(example.path), example.responses, example.set_up)

    def open_source(
        self,
        source: Source,
        responses: Sequence[str] = (),
        set_up: Callable[["Draft"], "Draft"] = lambda draft: draft,
    ) -> None:
        """Read in the background. The current document stays open until that succeeds."""

        def read() -> "Draft":
            from plsgui.files.project.contents import first_draft

            reading = source.read(any_sheet)
            return set_up(first_draft(source.as_read(reading), reading, responses))

        def refuse(error: BaseException) -> None:
            joining = isinstance(error, JoinError)
            readable = joining or (isinstance(error, InputError) and error.flag)
            title = "Choose how to join…" if joining else "Choose the table…"
            offer = Offer(title, partial(self._lay_out, source))
            self.workers.messages.report(error, *([offer] if readable else []))

        self.workers.analysis.start(f"Reading {source.name}", read, self._take_draft, refuse)

    def close_document(self) -> None:
        self._when_kept(lambda: self._show(None))

    def show_about(self) -> None:
        from plsgui.ui.about import show_about

        show_about(self)

    def ask_to_open(self) -> None:
        dialogs.ask_for_files(self, "Open", self.open_paths, projects=True)

    def ask_for_folder(self) -> None:
        dialogs.ask_for_folder(self, "Open a folder of spectra", self.open_paths)

    def open_paths(self, paths: Sequence[Path]) -> None:
        if len(paths) == 1 or is_project(paths[0]):
            self.open_file(paths[0])
        else:
            with_source(self.workers, paths, self.open_source)

    @property
    def has_document(self) -> bool:
        return self.workspace is not None

    def show_help(self) -> None:
        self.show_manual(self.workspace.results.topic if self.workspace else "tutorial.md")

    def show_manual(self, topic: str) -> None:
        from plsgui.ui.manual import Manual

        self.manual = self.manual or Manual(self)
        self.manual.show()
        self.manual.go_to(topic)
        self.manual.raise_()
        self.manual.activateWindow()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        bar = [self.workspace.selection_bar] if self.workspace else []
        panes = self.workspace.tab_stops if self.workspace else [self._stack]
        order_tabs(*panes, self.banner, *bar, self.progress)
        return super().focusNextPrevChild(forwards)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_banner()

    def _place_banner(self) -> None:
        """At the foot of the results, which make room for it there, so that no control moves."""
        area = self._stack.geometry()
        area.setLeft(self.workspace.results.x() if self.workspace else 0)
        height = 0 if self.banner.isHidden() else self.banner.heightForWidth(area.width())
        area.setTop(area.bottom() + 1 - height)
        self.banner.setGeometry(area)
        self.banner.raise_()
        if self.workspace is not None:
            self.workspace.results.leave_room_below(height)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _dropped_files(event.mimeData())
        if is_project(paths[0]) or not (self.workspace and self.workspace.predicts(paths)):
            self.open_paths(paths)
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._unsaved and not self._leaving:
            event.ignore()
            self._when_kept(self._leave)
            return
        Preferences().keep("geometry", self.saveGeometry())
        self.hide()
        self.workers.close()
        self._put_away()
        event.accept()

    def _lay_out(self, source: Source) -> None:
        from plsgui.files.project.contents import first_draft
        from plsgui.ui.layout_dialog import LayoutDialog

        LayoutDialog(self, source, lambda *read: self._take_draft(first_draft(*read))).open()

    def _open_project(self, path: Path, autosave: Autosave | None = None) -> None:
        def read() -> "Project":
            from plsgui.files.project.opening import open_project

            return open_project(path)

        def take(work: "Project") -> None:
            if autosave is None:
                Preferences().add_recent(path)
            was_unsaved = self._unsaved

            def show() -> None:
                if was_unsaved and not self._unsaved:  # perhaps saved to this very file
                    self._open_project(path, autosave)
                else:
                    self._show(work, None if autosave else path, autosave)

            self._when_kept(show)

        self.workers.analysis.start("Opening the project", read, take)

    def _take_draft(self, draft: "Draft") -> None:
        from plsgui.files.project.contents import Project

        # A recent file is one path, which would bring back only the first of several.
        path = None if draft.source.more_files else draft.source.path
        if path is not None and all(path != example.path for example in EXAMPLES):
            Preferences().add_recent(path)
        self._when_kept(lambda: self._show(Project(draft)))

    @property
    def _unsaved(self) -> bool:
        return self.workspace is not None and self.workspace.saver.unsaved

    def _when_kept(self, then: Callable[[], None]) -> None:
        if self.workspace is None:
            then()
        else:
            from plsgui.ui.commands.saving import when_kept

            when_kept(self.workspace, then)

    def _leave(self) -> None:
        self._leaving = True
        self.close()

    def _put_away(self) -> None:
        if self.workspace is not None:
            Preferences().keep("panes", self.workspace.saveState())
            self.workspace.saver.close()

    def _show(
        self, work: "Project | None", project: Path | None = None, recovered: Autosave | None = None
    ) -> None:
        self._put_away()
        self.workers.analysis.cancel()
        self.workers.views.cancel()
        self.workers.messages.clear()
        if (old := self.workspace) is not None:
            self.statusBar().removeWidget(old.selection_bar)
            self._stack.removeWidget(old)
            old.selection_bar.deleteLater()
            old.deleteLater()
        self.workspace = None
        actions = {"recent": self._recent.menuAction(), "examples": self._examples.menuAction()}
        if work is not None:
            from plsgui.ui.commands.document import COMMANDS
            from plsgui.ui.workspace import Workspace

            self.workspace = Workspace(
                self._stack, work, self.workers, project, recovered, COMMANDS
            )
            self.workspace.restoreState(Preferences().blob("panes"))
            self.workspace.saver.changed.connect(self._show_title)
            self.workspace.saver.saved.connect(self._show_recent)
            self.workspace.results.resized.connect(self._place_banner)
            self._stack.addWidget(self.workspace)
            self.statusBar().addWidget(self.workspace.selection_bar, 1)
            actions |= self.workspace.commands.by_key
        self._stack.setCurrentWidget(self.workspace or self.start_page)
        self._menus.offer(actions | self.commands.by_key)
        self.commands.refresh()
        self._show_recent()
        self._show_title()
        self._offer_recovery()

    def _show_title(self) -> None:
        saver = self.workspace.saver if self.workspace else None
        name = saver.name.replace("[*]", "[*][*]") if saver else ""
        self.setWindowTitle(f"{name}[*] – plsgui" if name else "plsgui")
        self.setWindowModified(self._unsaved)

    def _offer_recovery(self) -> None:
        if (autosave := abandoned_autosave()) is None:
            return

        def discard() -> None:
            autosave.discard()
            self._offer_recovery()

        self.workers.messages.tell(
            f"plsgui ended before your work on {quoted(autosave.origin.name)} was saved. "
            f"There is a copy from {autosave.time:%d %B, %H:%M}.",
            Offer("Recover", partial(self._open_project, autosave.path, autosave)),
            Offer("Delete the copy", discard),
        )

    def _show_recent(self) -> None:
        paths = Preferences().recent_files
        self.start_page.show_recent(paths)
        self._recent.clear()
        self._recent.setEnabled(bool(paths))
        for path in paths:
            self._recent.addAction(as_caption(path.name), partial(self.open_file, path))


def _dropped_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
