"""A figure as a picture for a document: always on white, and without the selection."""

from collections.abc import Iterator
from contextlib import contextmanager

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QIODevice, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QGuiApplication, QImage, QPaintDevice, QPainter, QPicture
from PySide6.QtSvg import QSvgGenerator

from plsgui.ui.figures.figure import Figure
from plsgui.ui.plots.canvas import Canvas
from plsgui.ui.theme import LIGHT

SCREEN_DPI = 96  # sizes are in pixels of this density

View = list[list[float]]  # the ranges of x and y


def as_image(title: str, figure: Figure, size: QSize, dpi: int, view: View | None = None) -> QImage:
    scale = dpi / SCREEN_DPI
    image = QImage(size * scale, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(scale)
    _paint(image, title, figure, size, view)
    image.setDevicePixelRatio(1)
    image.setDotsPerMeterX(round(dpi / 0.0254))
    image.setDotsPerMeterY(round(dpi / 0.0254))
    return image


def as_png(image: QImage) -> bytes:
    with open_buffer() as buffer:
        image.save(buffer, "PNG")  # type: ignore[call-overload]
        return bytes(buffer.data().data())


def as_svg(title: str, figure: Figure, size: QSize, view: View | None = None) -> bytes:
    # pyqtgraph's own exporter raises on an ordinary plot.
    with open_buffer() as buffer:
        generator = QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setSize(size)
        generator.setViewBox(QRectF(0, 0, size.width(), size.height()))
        generator.setResolution(SCREEN_DPI)
        generator.setTitle(title)
        generator.setDescription("")
        _paint(generator, title, figure, size, view)
        return bytes(buffer.data().data())


def paint_at(
    painter: QPainter, corner: QPointF, scale: float, title: str, figure: Figure, size: QSize
) -> None:
    """On a page that holds other things."""
    # pyqtgraph resets the painter's transform to draw markers. A recording moves as a whole.
    recording = QPicture()
    _paint(recording, title, figure, size, None)
    painter.save()
    painter.translate(corner)
    painter.scale(scale, scale)
    painter.drawPicture(0, 0, recording)
    painter.restore()


def font_dpi() -> int:
    """The density at which a plot's text was measured: 72 on macOS, and elsewhere 96."""
    return round(QGuiApplication.primaryScreen().logicalDotsPerInch())


@contextmanager
def open_buffer() -> Iterator[QBuffer]:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    yield buffer
    buffer.close()


def _paint(
    device: QPaintDevice, title: str, figure: Figure, size: QSize, view: View | None
) -> None:
    canvas = Canvas(LIGHT)
    canvas.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    canvas.resize(size)
    canvas.show()
    canvas.show_figure(title, figure)
    canvas.settle()
    if view is not None:
        canvas.zoomed = True
        canvas.view.setRange(xRange=view[0], yRange=view[1], padding=0)
        canvas.settle()
    for item in canvas.scene().items():
        if isinstance(item, pg.ScatterPlotItem | pg.PlotCurveItem):
            item.setExportMode(True, {"antialias": True})  # outlines, not screen-sized sprites
    whole = QRectF(0, 0, size.width(), size.height())
    painter = QPainter(device)
    try:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(whole, QColor(LIGHT.paper))
        canvas.scene().render(painter, whole, whole)
    finally:
        painter.end()
        canvas.close()
        canvas.deleteLater()
