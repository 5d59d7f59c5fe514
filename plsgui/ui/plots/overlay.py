"""An item that lies over a view and draws in its pixels."""

import pyqtgraph as pg
from PySide6.QtCore import Qt

from plsgui.arrays import Floats


def in_pixels(view: pg.ViewBox, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """From the data to the view's own coordinates."""
    (left, right), (low, high) = view.viewRange()
    across, up = view.width() / (right - left), view.height() / (high - low)
    return (
        (right - x if view.xInverted() else x - left) * across,
        (y - low if view.yInverted() else high - y) * up,
    )


class Overlay(pg.GraphicsWidget):
    """It works out its places when it is painted, since a view is resized many times first."""

    def __init__(self, view: pg.ViewBox, depth: float) -> None:
        super().__init__(view)
        self._view = view
        self.setZValue(depth)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.setFlag(self.GraphicsItemFlag.ItemClipsToShape)
        view.sigResized.connect(self._forget)
        view.sigRangeChanged.connect(self._forget)

    def _forget(self) -> None:
        self.setGeometry(self._view.rect())
        self.update()
