"""The banner at the foot of the window, which shows errors and notices."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleEvent
from PySide6.QtWidgets import QFrame, QPushButton

from plsgui.state.messages import Messages, Offer
from plsgui.ui import controls
from plsgui.ui.text import as_markup, label, shortened


class Banner(QFrame):
    def __init__(self, messages: Messages) -> None:
        super().__init__()
        self._messages = messages
        self.text = label(wrap=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.offers: list[QPushButton] = []
        close = controls.button("Dismiss", "Put this message away.", messages.clear)
        self._row = controls.row(self.text, close, margin=6)
        self._row.setStretchFactor(self.text, 1)
        self.setLayout(self._row)
        self.hide()
        messages.changed.connect(self._refresh)

    def _refresh(self) -> None:
        message = self._messages.current
        self.setVisible(message is not None)
        for button in self.offers:
            button.hide()
            button.deleteLater()
        self.offers = []
        if message is None:
            return
        self.text.setText(shortened(message.text, 900))
        self.text.setToolTip(as_markup(message.text))
        self.setProperty("role", "problem" if message.problem else "news")
        self.style().polish(self)
        for offer in message.offers:
            self.offers.append(
                controls.button(offer.title, offer.title, partial(self._take, offer))
            )
            self._row.insertWidget(len(self.offers), self.offers[-1])
            self.offers[-1].show()  # at once, so that it counts towards the height
        QAccessible.updateAccessibility(QAccessibleEvent(self.text, QAccessible.Event.Alert))

    def _take(self, offer: Offer) -> None:
        self._messages.clear()
        offer.act()
