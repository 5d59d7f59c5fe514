"""The parts of a plot, and their places: title, legend, axes, statistics, and the view itself."""

import math

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QFont, QFontMetricsF

from plsgui.files.project.display import LegendPlace
from plsgui.ui.figures.figure import Figure
from plsgui.ui.plots.axes import TitledAxis
from plsgui.ui.plots.captions import Heading, StatisticsBox
from plsgui.ui.plots.legend import Legend, keys_of
from plsgui.ui.theme import Colours

_EDGE, _GAP = 4, 10  # pixels
_MOST_FOR_NAMES = 0.55, 0.4  # of the width, and of the height
_OUTSIDE = (LegendPlace.ABOVE, LegendPlace.RIGHT, LegendPlace.BELOW, LegendPlace.NONE)


class PlotFrame(pg.GraphicsWidget):
    def __init__(self, view: pg.ViewBox, font: QFont) -> None:
        super().__init__()
        self.view, self.line = view, QFontMetricsF(font).height()
        self.heading, self.legend, self.statistics = (
            Heading(font),
            Legend(font),
            StatisticsBox(font),
        )
        self.across, self.up = TitledAxis(view, False, font), TitledAxis(view, True, font)
        self.corner = 0.0  # the width of any buttons at the top right
        for part in (view, self.heading, self.legend, self.statistics, self.across, self.up):
            part.setParentItem(self)

    def describe(self, title: str, figure: Figure, colours: Colours) -> None:
        self.heading.describe(title, colours)
        self.legend.describe(keys_of(figure, colours), colours)
        self.legend.setVisible(figure.legend is not LegendPlace.NONE)
        self.statistics.describe(figure.statistics, colours)
        for part, axis in zip(
            (self.across, self.up), figure.on_paper(figure.x, figure.y), strict=True
        ):
            part.describe(axis, colours, figure.square)

    def covered(self, figure: Figure) -> list[QRectF]:
        """What lies over the view, in its coordinates."""
        inside = figure.legend not in _OUTSIDE
        return [self.legend.geometry().translated(-self.view.pos())] if inside else []

    def arrange(self, figure: Figure) -> None:
        free = self.rect().adjusted(_EDGE, _EDGE / 2, -_EDGE, -_EDGE)
        free.setTop(self._put_on_top(free, figure.legend) + self.line / 3)
        place = figure.legend
        legend = QSizeF(0, 0)
        if place is not LegendPlace.ABOVE:
            legend = self.legend.lay_out(free.width() if place is LegendPlace.BELOW else 0)
        beside = legend.width() + _GAP if place is LegendPlace.RIGHT and self.legend.keys else 0
        below = legend.height() + _EDGE if place is LegendPlace.BELOW else 0
        table, tall = self._table_size(figure, free.adjusted(0, 0, -beside, -below))
        if tall:
            beside = max(beside, table.width() + _GAP)
        elif figure.statistics is not None:
            below += table.height() + _GAP
        area, bottom = self._put_axes(free.adjusted(0, 0, -beside, -below), figure.square)
        right, top = area.right() + _GAP, area.top()

        def centred(size: QSizeF) -> QPointF:
            left = min(area.center().x() - size.width() / 2, free.right() - size.width())
            return QPointF(max(free.left(), left), bottom + _EDGE)

        if place is LegendPlace.RIGHT:
            self.legend.setGeometry(QRectF(QPointF(right, top), legend))
            top += legend.height() + _GAP
        elif place is LegendPlace.BELOW:
            self.legend.setGeometry(QRectF(centred(legend), legend))
            bottom += legend.height() + _EDGE
        elif place not in _OUTSIDE:
            x = area.left() + _GAP if "left" in place else area.right() - legend.width()
            y = area.top() if "top" in place else area.bottom() - legend.height() - _EDGE
            self.legend.setGeometry(QRectF(QPointF(x, y), legend))
        self.statistics.setGeometry(
            QRectF(
                QPointF(right, top) if tall else centred(table) + QPointF(0, _GAP - _EDGE), table
            )
        )

    def _put_on_top(self, free: QRectF, place: LegendPlace) -> float:
        """Place the title, and a legend that goes with it. Returns where they end."""
        title, left, right = self.heading.needed, free.left() + _EDGE, free.right() - self.corner
        title.setWidth(min(title.width(), right - left))
        self.heading.setGeometry(QRectF(QPointF(left, free.top()), title))
        end = free.top() + title.height()
        if place is not LegendPlace.ABOVE:
            return end
        size = self.legend.lay_out(math.inf)
        corner = QPointF(right - size.width(), free.top() + 2 + 0.11 * self.line)
        if size.width() and corner.x() < left + title.width() + _GAP:
            size, corner = self.legend.lay_out(free.right() - left), QPointF(left, end)
        self.legend.setGeometry(QRectF(corner, size))
        return max(end, corner.y() + size.height())

    def _table_size(self, figure: Figure, free: QRectF) -> tuple[QSizeF, bool]:
        """The statistics go beside the plot or under it, whichever leaves it larger."""
        width, height = free.width() - 4 * self.line, free.height() - 3 * self.line
        wide, tall = self.statistics.lay_out(False), self.statistics.lay_out(True)
        beside = min(width - tall.width() - _GAP, height) > min(width, height - wide.height())
        beside = figure.statistics is not None and (beside or wide.width() > free.width())
        return self.statistics.lay_out(beside), beside

    def _put_axes(self, free: QRectF, square: bool) -> tuple[QRectF, float]:
        """Place the view and its axes. Returns the view's area, and where the axes end below."""
        most_left, most_under = (
            free.width() * _MOST_FOR_NAMES[0],
            free.height() * _MOST_FOR_NAMES[1],
        )
        size = QSizeF(free.width() - 4 * self.line, free.height() - 3 * self.line)
        # The thickness of each axis depends on its length, and so on the other's thickness.
        for _ in range(2):
            left = self.up.fit(size.height(), most_left)
            under = self.across.fit(size.width(), most_under)
            before, after = self.across.overhang(size.width())
            indent = max(left, min(before, most_left))
            width, height = free.width() - indent - max(after, 6), free.height() - under
            width, height = (max(20, math.floor(side)) for side in (width, height))
            size = (
                QSizeF(min(width, height), min(width, height)) if square else QSizeF(width, height)
            )
        x = round(free.left() + indent + (width - size.width()) / 2)
        area = QRectF(QPointF(x, round(free.top())), size)
        self.view.setGeometry(area)
        self.up.setGeometry(QRectF(x - left, area.top(), left, area.height()))
        self.across.setGeometry(QRectF(x, area.bottom(), area.width(), under))
        return area, area.bottom() + under
