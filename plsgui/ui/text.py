"""Escaping text for display, since Qt and pyqtgraph would take `Fe<LOD` for markup."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel


def as_markup(text: str) -> str:
    """Escape text as HTML, for tooltips, axis titles and rich-text labels."""
    return f"<span>{html.escape(text)}</span>".replace("\n", "<br>")


def as_caption(text: str) -> str:
    """Escape text for menus, tabs and buttons, where & marks a mnemonic."""
    return text.replace("&", "&&")


def one_line(name: object) -> str:
    return " ".join(str(name).split())


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """A plain-text QLabel. `role` selects a style from the theme's style sheet."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    made.setProperty("role", role)
    return made
