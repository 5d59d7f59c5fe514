"""The results pane: pages, the views on each, and the board that shows the current one."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QListWidget, QMenu, QTabBar, QToolButton, QWidget

from plsgui.analysis.findings import Finding
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.search.settings import SearchSettings
from plsgui.state.document import Document
from plsgui.state.links import Side
from plsgui.state.rereading import apply_remedy
from plsgui.ui import controls
from plsgui.ui.figures.classes import SENSITIVITY
from plsgui.ui.kinds import PRESENTATIONS
from plsgui.ui.pages.board import EVERYTHING, Board, scene_of
from plsgui.ui.pages.contents import DATA, pages_for
from plsgui.ui.pages.findings_view import FindingsView
from plsgui.ui.pages.page import Page, Refreshing, View
from plsgui.ui.panes.choices_bar import ChoicesBar
from plsgui.ui.panes.leader_strip import LeaderStrip
from plsgui.ui.plots.plot_view import PlotView
from plsgui.ui.text import as_caption, as_markup, label

_SPACING = 4
_EXPORTS = ("export", "export_table", "report", "save_plot", "calculator")
_PLOT_MENU = (
    "enlarge",
    "reset_view",
    "copy",
    "copy_numbers",
    "save_plot",
    "",
    "explain",
    "exclude",
    "",
    "flip_first",
    "flip_second",
)
_TABLE_MENU = ("enlarge", "copy", "export_table")


class ResultsPane(QWidget):
    resized = Signal()

    def __init__(self, document: Document, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document, self._actions = document, actions
        self._pages: Sequence[Page] = ()
        self._views: Sequence[View] = ()
        self._wanted_page = DATA.key
        self._wanted_views: dict[str, str] = {}
        self._enlarged: tuple[str, str, str] | None = None  # the page, view and title of a panel
        self._drawer: QWidget | None = None
        self._widgets: dict[Callable[[Document], Refreshing], Refreshing] = {}
        self.choices, self.board = ChoicesBar(document), Board(document)
        self.page_tabs, self.view_tabs = _tabs("Pages", "pages"), _tabs("Views", "views")
        self.view_list = QListWidget()
        self.view_list.setAccessibleName("Tables")
        self.view_list.setFixedWidth(220)
        self.view_list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._again = controls.action_button(actions["run"])
        self.out_of_date, self.leaders = _out_of_date_strip(self._again), LeaderStrip(document)
        self._body = controls.column(self.board)
        export = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        export.setText("Export")
        export.setIcon(actions["export"].icon())
        export.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        controls.describe(export, "Export", "Write tables, a report, a figure or a calculator.")
        export.setMenu(menu := QMenu(export, toolTipsVisible=True))
        menu.addActions([actions[key] for key in _EXPORTS])
        # What comes and goes is at the foot, so that the tabs and choices stay where they are.
        layout = controls.column(
            controls.row(self.page_tabs, controls.STRETCH, export),
            self.choices,
            self.view_tabs,
            controls.row(self.view_list, self._body),
            self.leaders,
            self.out_of_date,
            margin=6,
        )
        layout.setSpacing(_SPACING)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        self.page_tabs.currentChanged.connect(lambda k: self.go_to(self._pages[k].key))
        self.view_tabs.currentChanged.connect(self._choose_view)
        self.view_tabs.tabBarClicked.connect(self.board.refresh)
        self.view_list.currentRowChanged.connect(self._choose_view)
        self.board.view_made.connect(self._adopt)
        self.board.command_wanted.connect(lambda key: actions[key].trigger())
        document.changed.connect(self.refresh)
        document.selection.changed.connect(self._follow_runs)
        document.ran.connect(self._show_first_results)
        self.refresh()

    @property
    def page(self) -> Page:
        return self._pages[self.page_tabs.currentIndex()]

    @property
    def view(self) -> View:
        wanted = self._wanted_views.get(self.page.key)
        return next((view for view in self._views if view.key == wanted), self._views[0])

    @property
    def widget(self) -> Refreshing | None:
        """The current view's own widget."""
        return self._widgets[self.view.widget] if self.view.widget else None

    @property
    def topic(self) -> str:
        """The manual's file and anchor for the current page."""
        result = self._document.result
        own = result and self.page is not DATA and PRESENTATIONS[result.settings.command].manual
        return own or f"results.md#{self.page.key}"

    @property
    def _searched(self) -> bool:
        return isinstance(self._document.request.settings, SearchSettings)

    def go_to(self, page: str, view: str | None = None) -> None:
        self._wanted_page = page
        if view is not None:
            self._wanted_views[page] = view
        self.refresh()

    def switch_enlarged(self) -> None:
        """Let the panel with the focus, or else the first plot, fill the pane; or go back."""
        panels = [panel for panel in self.board.shown if panel.is_showing]
        chosen = [panel for panel in panels if panel.view is self.focusWidget()]
        chosen += [panel for panel in panels if isinstance(panel.view, PlotView)] + panels
        wanted = chosen and self._enlarged is None
        self._enlarged = (self.page.key, self.view.key, chosen[0].exhibit.title) if wanted else None
        self.refresh()

    def take_drawer(self, drawer: QWidget) -> None:
        self._drawer = drawer
        drawer.setParent(self)
        drawer.hide()

    def leave_room_below(self, height: int) -> None:
        self.setContentsMargins(0, 0, 0, height)
        self._place_drawer()
        self._borrow_from_board()

    def _borrow_from_board(self) -> None:
        strips = (each for each in (self.leaders, self.out_of_date) if not each.isHidden())
        strip = sum(each.sizeHint().height() + _SPACING for each in strips)
        self.board.lend(self.contentsMargins().bottom() + strip)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_drawer()
        self.resized.emit()

    def _place_drawer(self) -> None:
        if self._drawer is not None:
            self._drawer.setGeometry(self.contentsRect())

    def turn_page(self, step: int) -> None:
        self.page_tabs.setCurrentIndex((self.page_tabs.currentIndex() + step) % len(self._pages))

    def refresh(self) -> None:
        scene = scene_of(self._document, EVERYTHING)
        self._pages = [page for page in pages_for(scene) if page.available(scene)]
        current = next((p for p in self._pages if p.key == self._wanted_page), self._pages[0])
        _show_tabs(self.page_tabs, [page.title for page in self._pages], current.title)
        for place, page in enumerate(self._pages):
            self.page_tabs.setTabToolTip(place, as_markup(page.question))
        self._views = self.page.available(scene)
        self._show_view_chooser([view.title for view in self._views])
        arrangement, here = self.view.arrangement(scene), (self.page.key, self.view.key)
        every = [each for row in arrangement for each in row]
        if alone := [each for each in every if (*here, each.title) == self._enlarged]:
            arrangement = [alone[:1]]
        else:
            self._enlarged = None
        self.out_of_date.setVisible(self._document.out_of_date and self.page is not DATA)
        if self._again.defaultAction() is not (
            again := self._actions["search" if self._searched else "run"]
        ):
            self._again.removeAction(self._again.defaultAction())
            self._again.setDefaultAction(again)
        uses = frozenset().union(*(each.uses for row in arrangement for each in row))
        self.choices.refresh(uses)
        self._show_widget()
        crowded = len(every) + bool(self.view.widget) > 1
        self.board.show_exhibits(
            arrangement, self.view.with_help or bool(alone), crowded, bool(alone)
        )
        self.board.setVisible(bool(arrangement))
        self._borrow_from_board()

    def _show_view_chooser(self, titles: list[str]) -> None:
        self.view_list.setVisible(self.page.listed)
        self.view_tabs.setVisible(not self.page.listed and len(titles) > 1)
        if not self.page.listed:
            _show_tabs(self.view_tabs, titles, self.view.title)
            return
        with QSignalBlocker(self.view_list):
            if titles != [self.view_list.item(k).text() for k in range(self.view_list.count())]:
                self.view_list.clear()
                self.view_list.addItems(titles)
            self.view_list.setCurrentRow(titles.index(self.view.title))

    def _show_widget(self) -> None:
        make = self.view.widget
        if make is not None and make not in self._widgets:
            self._widgets[make] = make(self._document)
            self._body.insertWidget(0, self._widgets[make], getattr(make, "stretch", 1))  # type: ignore[arg-type]
            self._body.setStretchFactor(self.board, 3)
        for maker, widget in self._widgets.items():
            assert isinstance(widget, QWidget)
            if maker is make:
                widget.refresh()
            widget.setVisible(maker is make and self._enlarged is None)

    def _follow_runs(self) -> None:
        if self.page.key == "runs":  # where the selection decides what is compared
            self.refresh()

    def _choose_view(self, place: int) -> None:
        self.go_to(self.page.key, self._views[place].key)

    def _show_first_results(self) -> None:
        # A search answers in its summary, and a candidate that is opened has no Search page.
        if self.page is DATA or self.page.key != self._wanted_page or self._searched:
            self.go_to("overview")

    def _adopt(self, view: QWidget) -> None:
        if isinstance(view, FindingsView):
            view.followed.connect(self._follow)
            view.mended.connect(self._mend)
            return
        if isinstance(view, PlotView):
            view.count_clicked.connect(self._set_count)
            view.choice_dragged.connect(self._take_dragged)
            view.row_opened.connect(self._actions["explain"].trigger)
        keys = _PLOT_MENU if isinstance(view, PlotView) else _TABLE_MENU
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.customContextMenuRequested.connect(lambda place: self._pop_up(view, keys, place))

    def _pop_up(self, view: QWidget, keys: Sequence[str], place: object) -> None:
        view.setFocus()
        menu = QMenu(view)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for key in keys:
            menu.addAction(self._actions[key]) if key else menu.addSeparator()
        menu.popup(view.mapToGlobal(place))  # type: ignore[call-overload]

    def _take_dragged(self, name: str, value: float) -> None:
        run = self._document.run
        if name != SENSITIVITY:
            self._document.choose(**{name: value})
        elif run is not None and isinstance(run.result, FittedRegression):
            self._document.revise_result(run.result.with_sensitivity(value))

    def _set_count(self, count: int) -> None:
        self._document.set_components(min(count, scene_of(self._document).most_components))

    def _follow(self, finding: Finding) -> None:
        if finding.rows:
            self._document.selection.select(Side.ROWS, finding.rows)
        scene = scene_of(self._document)
        for page in self._pages:
            for view in page.available(scene):
                if finding.topic in view.topics:
                    self.go_to(page.key, view.key)
                    return

    def _mend(self, finding: Finding) -> None:
        result, settings = self._document.result, self._document.request.settings
        if (
            finding.remedy
            and result
            and (result.settings.command == settings.command or finding.remedy.gap_code)
        ):
            apply_remedy(self._document, finding.remedy)


def _tabs(name: str, role: str) -> QTabBar:
    tabs = QTabBar()
    tabs.setAccessibleName(name)
    tabs.setProperty("role", role)
    tabs.setDrawBase(False)
    tabs.setExpanding(False)
    return tabs


def _show_tabs(tabs: QTabBar, titles: list[str], current: str) -> None:
    captions = list(map(as_caption, titles))
    with QSignalBlocker(tabs):
        if captions != [tabs.tabText(k) for k in range(tabs.count())]:
            while tabs.count():
                tabs.removeTab(0)
            for caption in captions:
                tabs.addTab(caption)
        tabs.setCurrentIndex(titles.index(current))


def _out_of_date_strip(button: QWidget) -> QFrame:
    strip = QFrame()
    strip.setProperty("role", "problem")
    text = label("Out of date: the data or settings have changed since these results were made.")
    strip.setLayout(controls.row(text, controls.STRETCH, button, margin=3))
    text.setIndent(6)
    return strip
