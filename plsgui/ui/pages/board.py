"""The panels of the current view. Their content is built off the GUI thread."""

from collections.abc import Sequence
from dataclasses import fields, replace
from itertools import chain

from PySide6.QtCore import QEvent, QTimer, Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from plsgui.files.project.display import Choices, Display
from plsgui.state.document import Document
from plsgui.state.messages import explain
from plsgui.ui.figures.figure import Figure
from plsgui.ui.figures.scene import Content, Exhibit, NothingToShowError, Scene
from plsgui.ui.pages.panel import Panel
from plsgui.ui.plots.drawing import prepare

Arrangement = Sequence[Sequence[Exhibit]]  # rows of exhibits
EVERYTHING = frozenset({"runs", *(field.name for field in fields(Choices))})  # but the selection
_PATIENCE = 150  # milliseconds for which a panel keeps stale content, to avoid flicker


def scene_of(document: Document, uses: frozenset[str] = frozenset()) -> Scene:
    """The document's scene with only the state in `uses`, so that other changes rebuild nothing."""
    names = [field.name for field in fields(Choices) if field.name in {*uses, "all_bars"}]
    choices = replace(Choices(), **{name: getattr(document.choices, name) for name in names})
    selection = document.selection
    return Scene(
        document.request,
        document.dataset,
        document.result,
        Display(choices, document.display.units),
        document.runs if "runs" in uses else (),
        tuple(selection.rows_to_explain.tolist()) if "rows" in uses else (),
        tuple(selection.columns.tolist()) if "columns" in uses else (),
        selection.runs if "runs" in uses else frozenset(),
        document.run.number if document.run and "runs" in uses else None,
    )


def _build(exhibit: Exhibit, scene: Scene) -> Content | str:
    try:
        content = exhibit.content(scene)
        if isinstance(content, Figure):
            prepare(content)
        return content
    except NothingToShowError as reason:
        return str(reason)
    except Exception as error:  # one failed panel must not take the others with it
        return explain(error)


class Board(QWidget):
    """A grid of panels, each rebuilt in the background when its scene changes."""

    view_made = Signal(QWidget)
    command_wanted = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._runner = document, document.workers.views
        self._panels: dict[Exhibit, Panel] = {}
        self._arrangement: Arrangement = ()
        self.shown: list[Panel] = []
        self._flexible: list[int] = []  # the rows that share the spare height
        self._lent = 0
        self._awaited: list[tuple[Panel, Scene]] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        self._overdue = QTimer(self, singleShot=True, interval=_PATIENCE)
        self._overdue.timeout.connect(lambda: self._say_meanwhile("Working…"))
        self._runner.cancelled.connect(self._give_up)
        document.selection.changed.connect(self.refresh)

    def show_exhibits(
        self, arrangement: Arrangement, with_help: bool, crowded: bool, enlarged: bool
    ) -> None:
        """`crowded` says that the view has more than one part, so that enlarging one helps."""
        if arrangement != self._arrangement:
            self._arrange(arrangement)
        for panel, exhibit in zip(self.shown, chain(*arrangement), strict=True):
            panel.help.setVisible(with_help and bool(exhibit.help))
            panel.set_place(exhibit, crowded, enlarged)
        self.refresh()

    def lend(self, height: int) -> None:
        """This much has gone to messages below. The last row gives it, so that no button moves."""
        self._lent = height
        self._share_height()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest) and self.isVisible():
            self._share_height()
        return super().event(event)

    def _share_height(self) -> None:
        fixed = [row for row in range(len(self._arrangement)) if row not in self._flexible]
        taken = sum(self._panels[self._arrangement[row][0]].sizeHint().height() for row in fixed)
        spare = self.height() - taken - self._grid.spacing() * (len(self._arrangement) - 1)
        count = len(self._flexible)
        each = max(1, (spare + min(self._lent, spare // 4)) // max(count, 1))
        for row in self._flexible:
            share = each if row != self._flexible[-1] else max(1, spare - each * (count - 1))
            if self._grid.rowStretch(row) != share:
                self._grid.setRowStretch(row, share)

    def refresh(self) -> None:
        scenes = ((panel, scene_of(self._document, panel.exhibit.uses)) for panel in self.shown)
        wanted = [(panel, scene) for panel, scene in scenes if panel.scene != scene]
        if wanted == self._awaited:
            return
        self._awaited = wanted
        self._build_next()
        if not self._overdue.isActive():
            self._overdue.start()

    def _arrange(self, arrangement: Arrangement) -> None:
        before, self._arrangement = self.shown, arrangement
        for panel in before:
            self._grid.removeWidget(panel)
        for row in range(self._grid.rowCount()):
            self._grid.setRowStretch(row, 0)
        self.shown, self._flexible = [], []
        for row, exhibits in enumerate(arrangement):
            if len(arrangement) == 1 or any(each.help for each in exhibits):
                self._flexible.append(row)
            for column, exhibit in enumerate(exhibits):
                self.shown.append(self._panel(exhibit))
                span = 2 // len(exhibits)
                self._grid.addWidget(self.shown[-1], row, column * span, 1, span)
                self._grid.setColumnStretch(column, 1)
        for panel in set(before) - set(self.shown):
            panel.hide()
        for panel in self.shown:
            if panel not in before and panel.scene != scene_of(self._document, panel.exhibit.uses):
                panel.show_message("")
            panel.show()
        self._share_height()

    def _panel(self, exhibit: Exhibit) -> Panel:
        if exhibit not in self._panels:
            self._panels[exhibit] = Panel(exhibit, self._document, self)
            self._panels[exhibit].made.connect(self.view_made)
            self._panels[exhibit].command_wanted.connect(self.command_wanted)
        return self._panels[exhibit]

    def _build_next(self) -> None:
        """Start building the next awaited panel. One at a time keeps the window responsive."""
        jobs = [(panel.exhibit, scene) for panel, scene in self._awaited[:1]]
        # Even an empty job is started, since it cancels the last.
        self._runner.start("Preparing the page", lambda: [_build(*job) for job in jobs], self._fill)

    def _fill(self, contents: list[Content | str]) -> None:
        for content in contents:
            panel, scene = self._awaited.pop(0)
            if isinstance(content, str):
                panel.show_message(content, scene)
            else:
                panel.show_content(content, scene)
            panel.repaint()
        if self._awaited:
            self._build_next()
        else:
            self._overdue.stop()

    def _say_meanwhile(self, text: str) -> None:
        for panel, _ in self._awaited:
            panel.show_message(text)

    def _give_up(self) -> None:
        self._overdue.stop()
        self._say_meanwhile("Cancelled. Choose this view again to compute it.")
        self._awaited = []
