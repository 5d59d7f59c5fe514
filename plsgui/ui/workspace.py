"""One open document in its three panes."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from plsgui.files.project.contents import Project
from plsgui.files.source import Source
from plsgui.state import rereading
from plsgui.state.autosave import Autosave
from plsgui.state.document import Document
from plsgui.state.project_saver import ProjectSaver
from plsgui.state.runner import Workers
from plsgui.ui.commands.actions import Actions, Command
from plsgui.ui.layout_dialog import LayoutDialog
from plsgui.ui.pages.new_rows import NewRows
from plsgui.ui.panes.data_pane import DataPane
from plsgui.ui.panes.model_pane import ModelPane
from plsgui.ui.panes.results_pane import ResultsPane
from plsgui.ui.panes.selection_bar import SelectionBar
from plsgui.ui.transfer_dialog import TransferDialog

_SIDE_WIDTH = 320


class Workspace(QSplitter):
    def __init__(
        self,
        parent: QWidget,
        work: Project,
        workers: Workers,
        project: Path | None,
        recovered: Autosave | None,
        commands: Iterable[Command["Workspace"]],
    ) -> None:
        super().__init__(parent)  # parented at once, since reparenting restyles every child
        document = Document(work, workers, self)
        self.document: Document = document
        self.saver: ProjectSaver = ProjectSaver(document, project, recovered)
        self.commands = Actions(self, commands)
        # Connected first, so that the actions are up to date when the panes refresh.
        for signal in (document.changed, document.selection.changed):
            signal.connect(self.commands.refresh)
        self.data = DataPane(document, self.commands.by_key)
        self.model = ModelPane(document, self.commands.by_key)
        self.results: ResultsPane = ResultsPane(document, self.commands.by_key)
        self.commands.refresh()
        self.selection_bar = SelectionBar(document, self.commands.by_key)
        self._side = QSplitter(Qt.Orientation.Vertical, self)
        for splitter, parts in (
            (self._side, (self.data, self.model)),
            (self, (self._side, self.results)),
        ):
            splitter.setChildrenCollapsible(False)
            for part in parts:
                splitter.addWidget(part)
        self._side.setStretchFactor(0, 1)
        self.setStretchFactor(1, 1)
        self.setSizes([_SIDE_WIDTH, 3 * _SIDE_WIDTH])
        document.layout_wanted.connect(self.lay_out)
        document.transfer_wanted.connect(self.ask_to_adapt)
        self.results.take_drawer(self.model.drawer)
        self._divided = False
        if document.result is not None:
            self.results.go_to("overview")

    @property
    def tab_stops(self) -> list[QWidget]:
        return [self._side, self.model.drawer, self.results]

    def lay_out(self, source: Source) -> None:
        """Open the layout dialog on `source`, and take what is read there as the data."""
        LayoutDialog(self, source, partial(rereading.adopt, self.document)).open()

    def ask_to_adapt(self) -> None:
        show = partial(self.results.go_to, "predict", "transfer")
        TransferDialog(self, self.document, show).open()

    def predicts(self, paths: Sequence[Path]) -> bool:
        """Files that are dropped on the Predict page are new rows. Whether these were so taken."""
        if isinstance(page := self.results.widget, NewRows):
            page.open_paths(paths)
        return isinstance(page, NewRows)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._divided:
            self._divided, height = True, self.model.usual_height
            self._side.setSizes([max(1, sum(self._side.sizes()) - height), height])
