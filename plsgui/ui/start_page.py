"""What the window shows before anything is open."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QScrollArea, QSizePolicy, QWidget

from plsgui.state.examples import EXAMPLES, Example
from plsgui.ui import controls
from plsgui.ui.text import label, shortened

_MOST_RECENT = 4


class StartPage(QWidget):
    example_chosen = Signal(Example)
    file_chosen = Signal(Path)

    def __init__(self, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        title = label("plsgui", "title")
        purpose = label("Partial least squares for your spreadsheets and spectra", "muted")
        self.open = controls.button("Open a file…", "", actions["open"].trigger, "primary")
        paste = controls.button("Paste from Excel", "", actions["paste_new"].trigger)
        folder = controls.button("Open a folder…", "", actions["open_folder"].trigger)
        for button, key in ((self.open, "open"), (folder, "open_folder"), (paste, "paste_new")):
            button.setToolTip(actions[key].toolTip())
            button.setMinimumSize(150, 34)
        hint = label("or drop files or a folder here", "muted")
        target = controls.holding(
            controls.row(
                controls.STRETCH, self.open, folder, paste, hint, controls.STRETCH, margin=26
            )
        )
        target.setProperty("role", "drop")
        self._recent_heading = label("Recent files", "heading")
        self._recent = controls.row()
        self.recent_buttons: list[QPushButton] = []
        self.examples = {example.title: self._card(example) for example in EXAMPLES}
        cards = QGridLayout()
        for place, card in enumerate(self.examples.values()):
            alone = place == len(EXAMPLES) - 1 and place % 2 == 0  # in the last row, which it fills
            card.setMinimumHeight((5 if alone else 7) * card.fontMetrics().height() + 14)
            cards.addWidget(card, *divmod(place, 2), 1, 2 if alone else 1)
        parts = (
            title,
            purpose,
            target,
            self._recent_heading,
            self._recent,
            label("Examples", "heading"),
            cards,
        )
        column = controls.column(controls.STRETCH, *parts, controls.STRETCH)
        column.setSpacing(10)
        middle = controls.holding(column)
        middle.setFixedWidth(820)
        # It scrolls, so that the cards never hold the window taller than a small screen.
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setWidget(
            controls.holding(controls.row(controls.STRETCH, middle, controls.STRETCH, margin=10))
        )
        self.setLayout(controls.column(scroll))

    def show_recent(self, paths: Sequence[Path]) -> None:
        for button in self.recent_buttons:
            button.hide()
            button.deleteLater()
        self.recent_buttons = [
            controls.button(
                shortened(path.name, 26), str(path), partial(self.file_chosen.emit, path)
            )
            for path in paths[:_MOST_RECENT]
        ]
        if not self._recent.count():
            self._recent.addStretch()
        for place, button in enumerate(self.recent_buttons):
            self._recent.insertWidget(place, button)
        self._recent_heading.setVisible(bool(paths))

    def _card(self, example: Example) -> QPushButton:
        card = controls.button(
            "", example.purpose, partial(self.example_chosen.emit, example), "card"
        )
        card.setAccessibleName(f"{example.title} example")
        texts = [
            label(example.title, "heading"),
            label(example.purpose, wrap=True),
            label(f"Data: {example.credit}", "small", wrap=True),
        ]
        for text in texts:
            text.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        layout = controls.column(*texts, controls.STRETCH, margin=12)
        card.setLayout(layout)
        card.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        return card
