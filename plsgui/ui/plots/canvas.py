"""A widget that draws one figure."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QApplication, QFrame

from plsgui.arrays import Mask
from plsgui.state.selection import Selection
from plsgui.ui.figures.figure import Axis, Figure, Guide, Heat, Intervals, Layer, Points
from plsgui.ui.plots.axes import NAME_PITCH
from plsgui.ui.plots.drawing import Drawing, is_thinned
from plsgui.ui.plots.frame import PlotFrame
from plsgui.ui.plots.labels import Labels
from plsgui.ui.theme import Colours

_TRIES_ON_PAPER = 8


def screen_font() -> QFont:
    font = QFont(QApplication.font())
    font.setPointSizeF(max(8.0, font.pointSizeF() - 1))
    return font


class Canvas(pg.GraphicsView):
    def __init__(
        self,
        colours: Colours,
        selection: Selection | None = None,
        font: QFont | None = None,
        marker_scale: float = 1.0,
    ) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.title, self.colours, self.selection = "", colours, selection
        self.zoomed = self._arranging = False
        self.view = pg.ViewBox(enableMenu=False)
        self.view.disableAutoRange()
        font = font or screen_font()
        # On paper there is time to look for better places for the names.
        tries = _TRIES_ON_PAPER if selection is None else 1
        self.frame = PlotFrame(self.view, font)
        self.labels = Labels(self.view, font, marker_scale, tries)
        self.drawing, self._marks = (Drawing(self.view, k, marker_scale) for k in (0, 1000))
        self.setCentralItem(self.frame)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.view.sigRangeChanged.connect(self._follow_range)
        self.frame.geometryChanged.connect(self.arrange)

    @property
    def density(self) -> float:
        """The factor for line widths, since Qt measures cosmetic pens in device pixels."""
        return 1.0

    def show_figure(self, title: str, figure: Figure) -> None:
        """Draw a figure. The user's zoom is kept if its axes are of the same things."""
        before, self.title, self.figure = self.figure, title, figure
        if before is None or _subjects(before) != _subjects(figure):
            self.zoomed = False
        self.redraw()

    def redraw(self) -> None:
        figure = self.figure
        if figure is None:
            return
        self.setBackground(QColor(self.colours.paper))
        self.frame.describe(self.title, figure, self.colours)
        across, up = figure.on_paper(figure.x, figure.y)
        with self._quietly():
            self.view.invertX(across.reverse)
            self.view.invertY(up.reverse)
            self.view.setAspectLocked(figure.same_scale and across.ends == up.ends == (None, None))
        self.arrange(anew=True)

    def arrange(self, anew: bool = False) -> None:
        """Fit the parts to the widget, and draw again what depends on the range."""
        figure = self.figure
        if figure is None:
            return
        with self._quietly():
            # The axes' sizes and the view's range depend on each other.
            for _ in range(1 if self.zoomed else 3):
                if not self.zoomed:
                    self._show_all(figure)
                self.frame.arrange(figure)
            self.view.updateMatrix()
        moved = anew or self._stretch_in_view() != self._drawn_stretch
        if anew or figure.excluded is not None or (moved and any(map(is_thinned, figure.layers))):
            self._draw_layers(figure)
        self.draw_selection()

    @property
    def zoom(self) -> tuple[Sequence[float], Sequence[float]] | None:
        """The ranges of the figure's x and y, if the user has changed them."""
        return self.figure.on_paper(*self.view.viewRange()) if self.figure and self.zoomed else None

    def reset_view(self) -> None:
        self.zoomed = False
        self.arrange()

    def selected(self, layer: Layer) -> Mask:
        link = None if isinstance(layer, Guide | Intervals) else layer.link
        if link is None or self.selection is None:
            return np.zeros(0 if isinstance(layer, Guide) else len(layer.x), bool)
        return self.selection.among(link)

    def draw_selection(self) -> None:
        figure = self.figure
        if figure is None:
            return
        self._marks.begin(figure, self.colours, self.density)
        for layer in figure.layers:
            if (
                not isinstance(layer, Guide | Intervals)
                and (selected := self.selected(layer)).any()
            ):
                self._marks.mark(layer, selected)
        self._marks.end()
        points = [(each, self.selected(each)) for each in figure.layers if isinstance(each, Points)]
        self.labels.show_names(figure, points, self.frame.covered(figure), self.colours)

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        self._arranging = True
        try:
            yield
        finally:
            self._arranging = False

    def _show_all(self, figure: Figure) -> None:
        layers, (x, y) = figure.layers, figure.extent
        # Room in pixels for a marker, and for its name where there are names.
        room = 18 if any(isinstance(layer, Points) and layer.labelled for layer in layers) else 9
        room *= not any(isinstance(layer, Heat) for layer in layers)
        length, height = figure.on_paper(self.view.width(), self.view.height())
        self.frame.legend.note = ""
        if figure.top_of:
            # Fewer bars, rather than bars without names.
            fitting = int(length / (self.frame.line * NAME_PITCH) - 0.2)
            count = min(len(figure.x.names or ()), max(3, fitting))
            x = (x[0], x[0] + count + 0.2)
            self.frame.legend.note = f"Top {count} of {figure.top_of:,}" * (count < figure.top_of)
        spans = (
            _span(figure.x, *x, length, 0 if figure.sideways else room),
            _span(figure.y, *y, height, room),
        )
        across, up = figure.on_paper(*spans)
        self.view.setRange(xRange=across, yRange=up, padding=0)

    def _draw_layers(self, figure: Figure) -> None:
        self._drawn_stretch = self._stretch_in_view()
        self.drawing.begin(figure, self.colours, self.density)
        if figure.excluded is not None and len(figure.excluded):
            self.drawing.shade(figure.excluded)
        for layer in figure.layers:
            self.drawing.draw(layer)
        self.drawing.end()

    def _stretch_in_view(self) -> list[float]:
        assert self.figure is not None
        x = self.figure.on_paper(*self.view.viewRange())[0]
        return np.clip(x, *self.figure.extent[0]).tolist()

    def _follow_range(self) -> None:
        if not self._arranging:
            self.zoomed = True
            self.arrange()


def _subjects(figure: Figure) -> tuple[object, ...]:
    return figure.x.title, figure.y.title, figure.sideways


def _span(axis: Axis, low: float, high: float, size: float, room: float) -> tuple[float, float]:
    margin = (high - low) * room / max(size - 2 * room, 100)
    start, end = low - margin, high + margin
    fixed = (
        start if axis.ends[0] is None else axis.ends[0],
        end if axis.ends[1] is None else axis.ends[1],
    )
    return fixed if fixed[0] < fixed[1] else (start, end)
