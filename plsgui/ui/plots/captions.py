"""The text around a plot: its title, and a small table of statistics."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from plsgui.ui.figures.figure import Statistics
from plsgui.ui.text import one_line
from plsgui.ui.theme import LIGHT, Colours


class Heading(pg.GraphicsWidget):
    def __init__(self, font: QFont) -> None:
        super().__init__()
        self._font = QFont(font)
        self._font.setBold(True)
        self._font.setPointSizeF(font.pointSizeF() * 1.12)
        self._metrics, self._text, self._colours = QFontMetricsF(self._font), "", LIGHT

    def describe(self, title: str, colours: Colours) -> None:
        self._text, self._colours = one_line(title), colours
        self.update()

    @property
    def needed(self) -> QSizeF:
        width = self._metrics.horizontalAdvance(self._text)
        return QSizeF(width + 1, self._metrics.height() + 5) if self._text else QSizeF(0, 0)

    def paint(self, painter: QPainter, *_: Any) -> None:
        text = self._metrics.elidedText(
            self._text, Qt.TextElideMode.ElideRight, self.size().width()
        )
        painter.setFont(self._font)
        painter.setPen(QColor(self._colours.ink))
        painter.drawText(QPointF(0, 2 + self._metrics.ascent()), text)


class StatisticsBox(pg.GraphicsWidget):
    def __init__(self, font: QFont) -> None:
        super().__init__()
        self._font, self._metrics, self._colours = font, QFontMetricsF(font), LIGHT
        self._table: Statistics | None = None
        self.cells: list[tuple[str, ...]] = []

    def describe(self, table: Statistics | None, colours: Colours) -> None:
        self._table, self._colours = table, colours

    def lay_out(self, tall: bool) -> QSizeF:
        """With `tall`, the table's columns become its rows."""
        table = self._table
        rows = [] if table is None else [("", *table.header), *table.rows]
        self.cells = list(zip(*rows, strict=True)) if tall else rows
        self.update()
        return QSizeF(max(self._rights(), default=0), len(self.cells) * self._metrics.height() + 2)

    def paint(self, painter: QPainter, *_: Any) -> None:
        if not self.cells:
            return
        line, rights = self._metrics.height(), self._rights()
        painter.setPen(QPen(QColor(self._colours.rule), 0.8))
        painter.drawLine(QLineF(0, line, rights[-1], line))
        painter.setFont(self._font)
        for i, row in enumerate(self.cells):
            base = i * line + 2 * (i > 0) + self._metrics.ascent()
            for j, text in enumerate(row):
                left = rights[j] - self._metrics.horizontalAdvance(text) if j else 0
                painter.setPen(QColor(self._colours.ink if i and j else self._colours.muted))
                painter.drawText(QPointF(left, base), text)

    def _rights(self) -> list[float]:
        rights: list[float] = []
        for column in zip(*self.cells, strict=True):
            start = rights[-1] + 0.6 * self._metrics.height() if rights else 0
            rights.append(start + max(map(self._metrics.horizontalAdvance, column)))
        return rights
