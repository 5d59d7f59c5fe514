"""The colours, in light and dark. Classes take Okabe and Ito's colour-blind-safe set."""

from dataclasses import dataclass, replace
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

THEMES = {"system": "&System theme", "light": "L&ight theme", "dark": "&Dark theme"}


@dataclass(frozen=True)
class Colours:
    """The colour palette of one theme."""

    window: str
    paper: str  # behind plots, tables and fields
    stripe: str
    ink: str
    muted: str
    rule: str
    accent: str
    on_accent: str
    selected: str
    problem: str
    problem_ground: str
    news_ground: str
    classes: tuple[str, ...]
    ramp: tuple[float, float]  # the range of viridis that contrasts with `paper`
    chosen: tuple[tuple[str, str], ...] = ()  # the user's own colours, by class or series
    greyscale: bool = False


LIGHT = Colours(
    window="#f3f4f6",
    paper="#ffffff",
    stripe="#f7f8fa",
    ink="#1d2329",
    muted="#5c6670",
    rule="#cfd4da",
    accent="#0b67a8",
    on_accent="#ffffff",
    selected="#d81b60",
    problem="#9a4a00",
    problem_ground="#fff1dc",
    news_ground="#e3f0fa",
    classes=("#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#8c6d1f"),
    ramp=(0.0, 0.93),
)
# For journals, which want black lettering.
PRINT = replace(LIGHT, ink="#000000", muted="#262626", rule="#b8b8b8")
GREYSCALE = replace(
    PRINT,
    classes=("#1a1a1a", "#a6a6a6", "#666666", "#000000", "#858585", "#c2c2c2", "#454545"),
    greyscale=True,
)
DARK = Colours(
    window="#26292e",
    paper="#1b1d21",
    stripe="#212429",
    ink="#e6e8eb",
    muted="#a3abb5",
    rule="#454b53",
    accent="#5eb1ef",
    on_accent="#10151a",
    selected="#ff6fa5",
    problem="#ffb766",
    problem_ground="#43321b",
    news_ground="#1f3547",
    classes=("#56b4e9", "#e69f00", "#2fc79b", "#f07833", "#dd93bd", "#4b83d6", "#f0e442"),
    ramp=(0.25, 1.0),
)

_STYLE = Template("""
QLabel[role="muted"] { color: $muted; }
QLabel[role="small"] { color: $muted; font-size: 8pt; }
QLabel[role="title"] { font-size: 26pt; font-weight: bold; }
QWidget[role="drop"] { border: 2px dashed $rule; border-radius: 8px; }
QLabel[role="heading"] { font-weight: bold; }
QLabel[role="problem"] { color: $problem; }
.QFrame[role="problem"], Banner[role="problem"] { background: $problem_ground; }
Banner { border: 1px solid $rule; }
Banner[role="news"], LeaderStrip { background: $news_ground; }
QWidget[role="paper"] { background: $paper; }
QPushButton[role="primary"] {
    background: $accent; color: $on_accent; font-weight: bold;
    border: 2px solid $accent; border-radius: 4px; padding: 4px 14px;
}
QPushButton[role="primary"]:focus, QPushButton[role="primary"]:hover { border-color: $ink; }
QPushButton[role="primary"]:disabled { background: $rule; border-color: $rule; color: $muted; }
QPushButton[role="card"] {
    background: $paper; border: 1px solid $rule; border-radius: 6px; text-align: left;
}
QPushButton[role="card"]:hover, QPushButton[role="card"]:focus { border-color: $accent; }
QTabBar::tab { padding: 6px 10px; border: none; border-bottom: 2px solid transparent; }
QTabBar::tab:selected { color: $accent; border-bottom-color: $accent; }
QTabBar::tab:selected:focus { background: $news_ground; }
QTabBar[role="views"]::tab { padding: 4px 9px; border: none; border-radius: 4px; }
QTabBar[role="views"]::tab:selected { background: $news_ground; color: $accent; }
QTabBar::tab:hover:!selected { background: $paper; }
QTabBar[role="views"]::tab:selected:focus { text-decoration: underline; }
QCheckBox::indicator:unchecked {
    width: 12px; height: 12px; background: $paper; border: 1px solid $muted;
}
/* A plain drop-down list: the other kind measures every item before it opens. */
Choice { combobox-popup: 0; }
SettingsDrawer { background: $window; border: 1px solid $rule; border-left: 3px solid $accent; }
QHeaderView { background: $paper; }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
QStatusBar::item { border: none; }
""")

_current = LIGHT


def colours() -> Colours:
    return _current


def blend(ground: str, over: str, share: float) -> QColor:
    below, above = QColor(ground), QColor(over)
    return QColor.fromRgbF(
        below.redF() + share * (above.redF() - below.redF()),
        below.greenF() + share * (above.greenF() - below.greenF()),
        below.blueF() + share * (above.blueF() - below.blueF()),
    )


def apply_theme(name: str) -> None:
    """Apply a theme to the application. Any `name` but "light" or "dark" follows the system."""
    global _current
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    wanted = DARK if name == "dark" or (name != "light" and system_is_dark) else LIGHT
    if wanted is _current and application.styleSheet():
        return
    _current = wanted
    # Fusion is the one style that follows a palette on every system.
    application.setStyle("Fusion")
    application.setPalette(_palette(wanted))
    application.setStyleSheet(_STYLE.substitute(vars(wanted)))


def _palette(shown: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(blend(shown.window, "#ffffff", 0.06), QColor(shown.window))
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), shown.ink),
        ((role.Base, role.ToolTipBase), shown.paper),
        ((role.AlternateBase,), shown.stripe),
        ((role.Highlight, role.Link, role.LinkVisited, role.Accent), shown.accent),
        ((role.HighlightedText,), shown.on_accent),
        ((role.PlaceholderText,), shown.muted),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    faded = blend(shown.window, shown.ink, 0.42)
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded)
    return palette
