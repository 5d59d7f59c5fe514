"""The main window: the start page, or one open document."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QStackedWidget

from plsgui.errors import InputError
from plsgui.files.reading.options import ReadOptions
from plsgui.files.source import Source
from plsgui.state.examples import EXAMPLES, Example
from plsgui.state.messages import Offer
from plsgui.state.preferences import Preferences
from plsgui.state.runner import Workers
from plsgui.ui import controls
from plsgui.ui.banner import Banner
from plsgui.ui.commands import application
from plsgui.ui.commands.actions import Actions
from plsgui.ui.menus import Menus
from plsgui.ui.progress_bar import ProgressBar
from plsgui.ui.start_page import StartPage
from plsgui.ui.text import as_caption

if TYPE_CHECKING:
    from plsgui.files.work import Draft
    from plsgui.state.document import Document
    from plsgui.ui.manual import Manual
    from plsgui.ui.workspace import Workspace


class Window(QMainWindow):
    """It imports what a document needs only when one is opened, so that it appears at once."""

    def __init__(self) -> None:
        super().__init__()
        self.workers = Workers(self)
        self.workspace: Workspace | None = None
        self.manual: Manual | None = None
        self.commands = Actions(self, application.COMMANDS)
        self.start_page = StartPage(self.commands.by_key)
        self.banner = Banner(self.workers.messages)
        self.progress: ProgressBar = ProgressBar(self.workers)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.start_page)
        layout = controls.column(self.banner, self._stack)
        layout.setSpacing(0)
        layout.setStretchFactor(self._stack, 1)
        self.setCentralWidget(controls.holding(layout))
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
        self._show_document(None)

    def open_file(self, path: Path, options: ReadOptions | None = None) -> None:
        self.open_source(Source(path, options or ReadOptions()))

    def open_example(self, example: Example) -> None:
        self.open_source(Source(example.path), example.responses)

    def open_source(self, source: Source, responses: Sequence[str] = ()) -> None:
        """What is open stays open until the new data have been read."""

        def read() -> "Draft":
            from plsgui.files.work import first_draft

            return first_draft(source, source.read(), responses)

        def refuse(error: BaseException) -> None:
            readable = isinstance(error, InputError) and error.flag
            offer = Offer("Choose the table…", partial(self._lay_out, source))
            self.workers.messages.report(error, *([offer] if readable else []))

        self.workers.analysis.start(f"Reading {source.name}", read, self._take_draft, refuse)

    def close_document(self) -> None:
        self._show_document(None)

    def show_manual(self, topic: str) -> None:
        from plsgui.ui.manual import Manual

        self.manual = self.manual or Manual(self)
        self.manual.show()
        self.manual.go_to(topic)
        self.manual.raise_()
        self.manual.activateWindow()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        first, *others = _dropped_files(event.mimeData())
        self.open_file(first, ReadOptions(joins=tuple(map(str, others))))
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        Preferences().keep("geometry", self.saveGeometry())
        self._remember_panes()
        self.hide()
        self.workers.close()
        event.accept()

    def _lay_out(self, source: Source) -> None:
        from plsgui.files.work import first_draft
        from plsgui.ui.layout_dialog import LayoutDialog

        LayoutDialog(self, source, lambda *read: self._take_draft(first_draft(*read))).open()

    def _take_draft(self, draft: "Draft") -> None:
        from plsgui.state.document import Document

        path = draft.source.path
        if path is not None and all(path != example.path for example in EXAMPLES):
            Preferences().add_recent(path)
        self._show_document(Document(draft, self.workers))

    def _show_document(self, document: "Document | None") -> None:
        self._remember_panes()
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
        if document is not None:
            from plsgui.ui.workspace import Workspace

            self.workspace = Workspace(document)
            self.workspace.restoreState(Preferences().blob("panes"))
            self._stack.addWidget(self.workspace)
            self.statusBar().addWidget(self.workspace.selection_bar, 1)
            actions |= self.workspace.commands.by_key
        self._stack.setCurrentWidget(self.workspace or self.start_page)
        self._menus.offer(actions | self.commands.by_key)
        self.commands.refresh()
        self._show_recent()
        name = document.draft.source.name.replace("[*]", "[*][*]") if document else ""
        self.setWindowTitle(f"{name}[*] – plsgui" if name else "plsgui")

    def _remember_panes(self) -> None:
        if self.workspace is not None:
            Preferences().keep("panes", self.workspace.saveState())

    def _show_recent(self) -> None:
        paths = Preferences().recent_files
        self.start_page.show_recent(paths)
        self._recent.clear()
        self._recent.setEnabled(bool(paths))
        for path in paths:
            self._recent.addAction(as_caption(path.name), partial(self.open_file, path))


def _dropped_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
