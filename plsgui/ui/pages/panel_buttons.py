"""The small buttons at the top right of a panel."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QToolButton, QWidget

from plsgui.shipped import resource
from plsgui.ui import controls
from plsgui.ui.figures.figure import Figure
from plsgui.ui.figures.ranking import TOP


class PanelButtons(QWidget):
    def __init__(self, panel: QWidget, ask: Callable[[str], None]) -> None:
        """`ask` is given the key of a command, which is to act on this panel."""
        super().__init__(panel)
        self.bars = self._button(
            "All", "Show all the variables, or only the largest.", lambda: ask("all_bars")
        )
        self.figure = self._button(
            "Figure…",
            "Save this plot as a figure for a paper.",
            lambda: ask("save_plot"),
            "save_plot",
        )
        self.enlarge = self._button(
            "Enlarge", "Let this fill the pane, or go back.", lambda: ask("enlarge"), "enlarge"
        )
        row = controls.row(self.bars, self.figure, self.enlarge)
        row.setSpacing(0)
        self.setLayout(row)

    def offer(self, figure: Figure | None, enlargeable: bool, enlarged: bool) -> None:
        count = (figure.top_of or len(figure.x.names or ())) if figure and figure.unordered else 0
        self.bars.setVisible(count > TOP)
        self.bars.setText(f"Show all {count:,}" if figure and figure.top_of else f"Show top {TOP}")
        self.figure.setVisible(figure is not None)
        self.enlarge.setVisible(enlargeable or enlarged)
        self.enlarge.setText("Back" if enlarged else "Enlarge")
        styles = Qt.ToolButtonStyle
        for button in (self.figure, self.enlarge):
            roomy = enlarged or not enlargeable
            button.setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if roomy else styles.ToolButtonIconOnly
            )
        self.adjustSize()

    def _button(self, text: str, tip: str, act: Callable[[], None], icon: str = "") -> QToolButton:
        made = controls.small_button(text, tip, act)
        made.setAutoRaise(True)
        made.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the menus have the same commands
        made.setFixedHeight(self.fontMetrics().height() + 6)
        if icon:
            made.setIcon(QIcon(str(resource("icons", f"{icon}.svg"))))
        return made
