"""The widget that shows one exhibit (a plot, table or text) with its help line."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHeaderView, QPushButton, QSizePolicy, QStackedWidget, QWidget

from plsgui.analysis.findings import Remedy
from plsgui.state.document import Document
from plsgui.ui import controls
from plsgui.ui.figures import findings
from plsgui.ui.figures.figure import Figure
from plsgui.ui.figures.noted_figure import NotedFigure
from plsgui.ui.figures.scene import Content, Exhibit, Findings, Listing, Obstacle, Scene
from plsgui.ui.pages.findings_view import FindingsView
from plsgui.ui.pages.panel_buttons import PanelButtons
from plsgui.ui.plots.plot_view import PlotView
from plsgui.ui.tables.cells import ListingCells
from plsgui.ui.tables.grid import GridView
from plsgui.ui.text import as_markup, label

_NOTES_IN_VIEW = 2


class Panel(QWidget):
    made = Signal(QWidget)  # its plot, grid or text, which is made on first use
    command_wanted = Signal(str)

    def __init__(self, exhibit: Exhibit, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.exhibit, self._document = exhibit, document
        self.scene: Scene | None = None  # what it shows, or None while it shows nothing
        self.view: PlotView | GridView | FindingsView | None = None
        self._heading = label(exhibit.title, "heading")
        self._heading.setContentsMargins(10, 6, 10, 4)
        self.message = label(role="muted", wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.message.setMargin(20)
        self.help = label(exhibit.caption, "muted", wrap=True)
        self.help.setContentsMargins(10, 4, 10, 6)
        self.help.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._stack = QStackedWidget()
        self._offers: list[QPushButton] = []
        self._remedies_run = False
        self._notes: tuple[str, ...] = ()
        self._offer_column = controls.column()
        self._message_page = controls.holding(
            controls.column(controls.STRETCH, self.message, self._offer_column, controls.STRETCH)
        )
        self._stack.addWidget(self._message_page)
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        layout = controls.column(self._heading, self._stack, self.help)
        layout.setSpacing(0)
        layout.setStretchFactor(self._stack, 1)
        self.setLayout(layout)
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setProperty("role", "paper")
        self._crowded = self._enlarged = False
        self.buttons = PanelButtons(self, self._ask)
        self.buttons.hide()

    def set_place(self, exhibit: Exhibit, crowded: bool, enlarged: bool) -> None:
        """An equal exhibit may have other remarks, or be built differently."""
        self.exhibit = exhibit
        self._show_notes(self._notes)
        self._crowded, self._enlarged = crowded, enlarged
        self._follow_place()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._move_buttons()

    def _follow_place(self) -> None:
        view, buttons = self.view, self.buttons
        plot = view if isinstance(view, PlotView) and self.is_showing else None
        notice = isinstance(view, FindingsView) and self.exhibit != findings.summary
        buttons.offer(
            plot and plot.figure, self._crowded and self.is_showing and not notice, self._enlarged
        )
        buttons.setVisible(self.is_showing or self._enlarged)
        self._move_buttons()
        if isinstance(view, FindingsView):
            view.set_enlarged(self._enlarged)
        elif plot is not None:
            plot.use_colours(tuple(self._document.display.style.colours.items()))
            if plot.frame.corner != buttons.width():
                plot.frame.corner = buttons.width()
                plot.arrange()

    def _move_buttons(self) -> None:
        self.buttons.move(self.width() - self.buttons.width() - 1, 1)
        self.buttons.raise_()

    def _ask(self, key: str) -> None:
        if self.view is not None:
            self.view.setFocus()
        self.command_wanted.emit(key)

    @property
    def is_showing(self) -> bool:
        return self.view is not None and self._stack.currentWidget() is self.view

    def show_message(
        self, text: str, scene: Scene | None = None, remedies: tuple[Remedy, ...] = ()
    ) -> None:
        self.scene = scene
        self.message.setText(text)
        self._heading.setText(self.exhibit.title)
        self._offer(remedies)
        self._show_notes(())
        self._stack.setCurrentWidget(self._message_page)
        self._heading.setVisible(bool(text) and not isinstance(self.view, FindingsView))
        self._follow_place()

    def show_content(self, content: Content, scene: Scene) -> None:
        if isinstance(content, Obstacle):
            self._remedies_run = content.runs
            self.show_message(content.text, scene, content.remedies)
            return
        view = self.view or self._make_view(content)
        self._show_notes(content.notes if isinstance(content, NotedFigure) else ())
        if isinstance(view, PlotView) and isinstance(content, Figure):
            view.show_figure(self.exhibit.title, content)
        elif isinstance(view, GridView) and isinstance(content, Listing):
            view.show_cells(ListingCells(content))
            if content.fills:
                view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
            flagged = 0 if content.flags is None else int((content.flags != "").sum())
            tally = f"  ({flagged:,} of {len(content.frame):,} flagged)" * bool(flagged)
            self._heading.setText(self.exhibit.title + tally)
        elif isinstance(view, FindingsView) and isinstance(content, Findings):
            view.show_findings(content)
        self.scene = scene
        self._heading.setVisible(isinstance(view, GridView))
        self._stack.setCurrentWidget(view)
        self._follow_place()

    def _show_notes(self, notes: tuple[str, ...]) -> None:
        """The last ones are in view, since they say what came of the others."""
        self._notes, caption = notes, self.exhibit.caption
        self.help.setText(" ".join(notes[-_NOTES_IN_VIEW:]) or caption)
        if isinstance(self.view, PlotView):
            self.view.frame.heading.setToolTip(as_markup(caption))
        self.help.setToolTip(as_markup("\n".join(notes)) if notes else "")

    def _offer(self, remedies: tuple[Remedy, ...]) -> None:
        for button in self._offers:
            button.hide()
            button.deleteLater()
        self._offers = [
            controls.button(each.title, each.title, partial(self._mend, each)) for each in remedies
        ]
        for button in self._offers:
            self._offer_column.addWidget(button, alignment=Qt.AlignmentFlag.AlignHCenter)

    def _mend(self, remedy: Remedy) -> None:
        settings = self._document.request.settings
        # For a moment after a change, the offer is still that for the settings before it.
        if self.scene is None or self.scene.request.settings != settings:
            return
        values = dict(remedy.values)
        if not self._remedies_run:
            self._document.change("change of settings", settings=settings.with_values(values))
        elif self.scene.result and self.scene.result.settings.command == settings.command:
            self._document.run_with("change of settings", values)

    def _limit_height(self, least: int, most: int) -> None:
        self._stack.setMinimumHeight(least)
        self._stack.setMaximumHeight(most)

    def _make_view(self, content: Content) -> PlotView | GridView | FindingsView:
        document, exhibit = self._document, self.exhibit
        if isinstance(content, Findings):
            self.view = FindingsView(folds=exhibit == findings.summary)
            self.view.all_wanted.connect(lambda: self._ask("enlarge"))
            self.view.height_wanted.connect(self._limit_height)
            self.message.setMargin(0)
        elif isinstance(content, Figure):
            self.view = PlotView(document.selection, lambda: document.tool)
            self.view.setAccessibleName(exhibit.title)
        else:
            self.view = GridView(exhibit.title, document.selection, sortable=True)
            self.view.setFrameShape(GridView.Shape.NoFrame)
        self.view.setAccessibleDescription(exhibit.help)
        self._stack.addWidget(self.view)
        self.made.emit(self.view)
        return self.view
