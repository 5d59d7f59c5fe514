"""A text view of the findings, each linked to the plot that shows it."""

from PySide6.QtCore import QEvent, Qt, QUrl, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QTextBrowser

from plsgui.analysis.findings import Finding
from plsgui.analysis.wording import counted, listed
from plsgui.ui import theme
from plsgui.ui.figures.scene import Findings
from plsgui.ui.text import as_markup

_ROOM_FOR_PLOTS = 570  # pixels of the window's height, for two rows of plots and the bars
_MOST_OF_WINDOW, _FEWEST_LINES = 0.3, 6
_NO_LIMIT = 2**24 - 1
_ROOM_FOR_BUTTON = 22


class FindingsView(QTextBrowser):
    """What does not fit is counted in a last line, which leads to the whole. Warnings go last."""

    followed = Signal(Finding)
    mended = Signal(Finding)
    all_wanted = Signal()
    height_wanted = Signal(int, int)  # the least and the most

    def __init__(self, folds: bool) -> None:
        super().__init__()
        self._content, self._folds, self._enlarged = Findings((), ()), folds, False
        self._fitted_to: object = None
        self.setOpenLinks(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Summary")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setViewportMargins(0, 0, _ROOM_FOR_BUTTON * folds, 0)
        self.document().setDocumentMargin(6)
        self.anchorClicked.connect(self._follow)

    def show_findings(self, content: Findings) -> None:
        self._content = content
        self._fit()

    def set_enlarged(self, enlarged: bool) -> None:
        self._enlarged = enlarged
        self.setViewportMargins(0, 0, _ROOM_FOR_BUTTON * self._folds * (3 if enlarged else 1), 0)
        self._fit()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._content.findings:
            self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        whole, line = self.window().height(), self.fontMetrics().height() + 3
        most = int(max(min(whole - _ROOM_FOR_PLOTS, whole * _MOST_OF_WINDOW), _FEWEST_LINES * line))
        now = (self._content, self._enlarged, theme.colours(), most, self.width())
        if now == self._fitted_to:
            return
        self._fitted_to = now
        lines, folded = self._lines(), 0
        # The first two say what the model is, and how good.
        spare = sorted(range(2, len(lines)), key=lambda k: (lines[k][1], -k))
        while (height := self._show(lines, set(spare[:folded]))) > most:
            if self._enlarged or not self._folds or folded == len(spare):
                break
            folded = min(len(spare), max(folded + 1, len(lines) - most // line))
        scrolls, bars = self._enlarged or height > most, Qt.ScrollBarPolicy
        self.setVerticalScrollBarPolicy(
            bars.ScrollBarAsNeeded if scrolls else bars.ScrollBarAlwaysOff
        )
        self.height_wanted.emit(*(0, _NO_LIMIT) if self._enlarged else (min(height, most),) * 2)

    def _lines(self) -> list[tuple[str, bool]]:
        """The markup of each, and whether it is a warning."""
        content, colours = self._content, theme.colours()
        lines = [
            (
                _line(_sentence(k, each), colours.problem if each.warning else colours.ink),
                each.warning,
            )
            for k, each in enumerate(content.findings)
        ]
        lines += [
            (_line(f"Note: {_sentence(k, each)}", colours.problem), True)
            for k, each in enumerate(content.advice, len(content.findings))
        ]
        return lines + [
            (_line(f"Note: {as_markup(n)}", colours.muted), False) for n in content.notes
        ]

    def _show(self, lines: list[tuple[str, bool]], folded: set[int]) -> int:
        """Returns the height that it takes."""
        parts = [markup for k, (markup, _) in enumerate(lines) if k not in folded]
        if folded:
            warnings = sum(lines[k][1] for k in folded)
            counts = ((warnings, "more warning"), (len(folded) - warnings, "more note"))
            words = listed(counted(count, noun) for count, noun in counts if count)
            parts.append(_line(f'<a href="all:0">Show {words}</a>', theme.colours().muted))
        self.setHtml("".join(parts))
        # Measured without a scroll bar, which a text that fits will not get.
        measure = self.document().clone(self)
        measure.setTextWidth(self.width() - self.viewportMargins().right())
        height = int(measure.size().height()) + 1
        measure.deleteLater()
        return height

    def _follow(self, link: QUrl) -> None:
        if link.scheme() == "all":
            self.all_wanted.emit()
        else:
            signal = self.mended if link.scheme() == "mend" else self.followed
            signal.emit((*self._content.findings, *self._content.advice)[int(link.path())])


def _sentence(number: int, finding: Finding) -> str:
    parts = [as_markup(finding.text)]
    if finding.topic is not None:
        parts.append(f'<a href="show:{number}">Show</a>')
    if finding.remedy is not None:
        parts.append(f'<a href="mend:{number}">{as_markup(finding.remedy.title)}</a>')
    return " &nbsp;".join(parts)


def _line(markup: str, colour: str) -> str:
    return f'<p style="margin: 0 0 3px 0; color: {colour}">{markup}</p>'
