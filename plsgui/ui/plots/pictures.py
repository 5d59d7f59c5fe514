"""Rendering a figure for paper: on white, and without the selection."""

import html
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontInfo,
    QGuiApplication,
    QImage,
    QImageWriter,
    QPageSize,
    QPaintDevice,
    QPainter,
    QPdfWriter,
)
from PySide6.QtSvg import QSvgGenerator

from plsgui import __version__
from plsgui.errors import InputError
from plsgui.files.project.display import FigureStyle
from plsgui.ui.figures.figure import Figure, Points
from plsgui.ui.plots.canvas import Canvas, screen_font
from plsgui.ui.plots.outlines import outline
from plsgui.ui.theme import GREYSCALE, LIGHT, PRINT, Colours

SCREEN_DPI = 96  # sizes are in pixels of this density
PIXELS_PER_MM = SCREEN_DPI / 25.4
_JOURNAL_FONTS = ("Arial", "Helvetica", "Liberation Sans")  # the first that is installed
_MOST_PIXELS = 1.2e8

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_EMPTY_GROUP = re.compile(r"<g [^>]*>\s*</g>\s*")
_FONT_FAMILY = re.compile(r'font-family="[^"]*"')


class Picture(NamedTuple):
    """A figure at a size."""

    title: str
    figure: Figure
    size: QSizeF
    text_size: float | None = None  # in points; by default, as in the window

    @property
    def millimetres(self) -> QSizeF:
        return self.size / PIXELS_PER_MM

    def pixels(self, dpi: float) -> QSize:
        return (self.size * (dpi / SCREEN_DPI)).toSize()


def colours_for(style: FigureStyle) -> Colours:
    return GREYSCALE if style.greyscale else replace(PRINT, chosen=tuple(style.colours.items()))


def as_image(picture: Picture, dpi: float) -> QImage:
    with arranged(picture) as canvas:
        return image_of(canvas, picture, dpi)


def image_of(canvas: Canvas, picture: Picture, dpi: float) -> QImage:
    pixels = picture.pixels(dpi)
    if pixels.width() * pixels.height() > _MOST_PIXELS:
        raise InputError(
            f"{pixels.width():,} × {pixels.height():,} pixels are too many for one picture.",
            "Choose a lower resolution, or PDF or SVG.",
        )
    image = QImage(pixels, QImage.Format.Format_RGB32)
    image.fill(QColor(LIGHT.paper))
    with _painter(image) as painter:
        _render(canvas, painter, QRectF(image.rect()))
    # Set after painting, or the resolution would change the size of the text.
    image.setDotsPerMeterX(round(dpi / 0.0254))
    image.setDotsPerMeterY(round(dpi / 0.0254))
    return image


def as_png(image: QImage) -> bytes:
    with open_buffer() as buffer:
        image.save(buffer, "PNG")  # type: ignore[call-overload]
        return bytes(buffer.data().data())


def as_tiff(image: QImage, greyscale: bool) -> bytes:
    """Without an alpha channel and with LZW compression, as journals ask."""
    form = QImage.Format.Format_Grayscale8 if greyscale else QImage.Format.Format_RGB888
    with open_buffer() as buffer:
        writer = QImageWriter(buffer, b"tiff")
        writer.setCompression(1)
        if not writer.write(image.convertToFormat(form)):
            raise InputError(f"No TIFF could be made: {writer.errorString()}.", "Choose PNG.")
        return bytes(buffer.data().data())


def as_pdf(picture: Picture) -> bytes:
    exact = QPageSize.SizeMatchPolicy.ExactMatch
    with open_buffer() as buffer:
        writer = QPdfWriter(buffer)
        writer.setTitle(picture.title)
        writer.setCreator(f"plsgui {__version__}")
        writer.setPageSize(QPageSize(picture.millimetres, QPageSize.Unit.Millimeter, "", exact))
        writer.setPageMargins(QMarginsF())
        writer.setResolution(font_dpi())
        with _painter(writer) as painter:
            whole = picture.size * (font_dpi() / SCREEN_DPI)
            paint_plot(painter, QRectF(0, 0, whole.width(), whole.height()), picture)
        return bytes(buffer.data().data())


def as_svg(picture: Picture) -> bytes:
    # pyqtgraph's own exporter raises on an ordinary plot. Qt's either cannot clip or goes on
    # clipping for too long, so the inside of the axes is drawn apart and clipped here.
    family = html.escape(QFontInfo(_font_of(picture)).family().replace("'", ""))
    with arranged(picture) as canvas:
        parts = canvas.centralWidget.childItems()
        inside = _svg_elements(canvas, family, [part for part in parts if part is not canvas.view])
        around = _svg_elements(canvas, family, [canvas.view])
        area = canvas.view.mapRectToScene(canvas.view.rect())
        width, height, mm = canvas.width(), canvas.height(), picture.millimetres
    svg = (
        '<?xml version="1.0" encoding="UTF-8"?>\n<svg xmlns="http://www.w3.org/2000/svg" '
        f'xmlns:xlink="http://www.w3.org/1999/xlink" width="{mm.width():.1f}mm" '
        f'height="{mm.height():.1f}mm" viewBox="0 0 {width} {height}">\n'
        f"<title>{html.escape(picture.title)}</title>\n"
        f'<defs><clipPath id="axes"><rect x="{area.x()}" '
        f'y="{area.y()}" width="{area.width()}" height="{area.height()}"/></clipPath></defs>\n'
        f'<rect width="{width}" height="{height}" fill="{LIGHT.paper}"/>\n'
        f'<g clip-path="url(#axes)">{inside}</g>{around}</svg>\n'
    )
    return _NOT_IN_XML.sub("\ufffd", svg).encode()


def paint_plot(painter: QPainter, target: QRectF, picture: Picture) -> None:
    """Paint a picture, scaled to `target`, on an already white background."""
    with arranged(picture) as canvas:
        _render(canvas, painter, target)


def font_dpi() -> int:
    """The logical DPI at which a plot's text is measured: 72 on macOS, and 96 elsewhere."""
    return round(QGuiApplication.primaryScreen().logicalDotsPerInch())


@contextmanager
def open_buffer() -> Iterator[QBuffer]:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    yield buffer
    buffer.close()


@contextmanager
def _painter(device: QPaintDevice) -> Iterator[QPainter]:
    painter = QPainter(device)
    try:
        yield painter
    finally:
        painter.end()


def _font_of(picture: Picture) -> QFont:
    font = screen_font()
    # Hinting fits letters to a screen's pixels, which spaces them unevenly on paper.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    if picture.text_size is not None:
        font.setFamilies([*_JOURNAL_FONTS, font.family()])
        font.setPointSizeF(picture.text_size * SCREEN_DPI / font_dpi())
    return font


@contextmanager
def arranged(picture: Picture) -> Iterator[Canvas]:
    font, style = _font_of(picture), picture.figure.style
    markers = style.marker_size * SCREEN_DPI / 72 / Points.size
    canvas = Canvas(colours_for(style), None, font, markers)
    try:
        canvas.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        canvas.resize(picture.size.toSize())
        canvas.show()
        canvas.show_figure(picture.title, picture.figure)
        canvas.scene().prepareForPaint()
        outlines = outline(canvas.view)
        yield canvas
        for item in outlines:
            canvas.scene().removeItem(item)
    finally:
        canvas.close()
        canvas.deleteLater()


def _render(canvas: Canvas, painter: QPainter, target: QRectF) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    source = QRectF(canvas.rect())
    canvas.scene().render(painter, target, source, Qt.AspectRatioMode.IgnoreAspectRatio)
    painter.restore()


def _svg_elements(canvas: Canvas, family: str, unseen: list[pg.GraphicsWidget]) -> str:
    for part in canvas.centralWidget.childItems():
        part.setOpacity(part not in unseen)
    with open_buffer() as buffer:
        generator = QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setSize(canvas.size())
        generator.setResolution(font_dpi())
        with _painter(generator) as painter:
            _render(canvas, painter, QRectF(canvas.rect()))
        whole = bytes(buffer.data().data()).decode(errors="replace")
    elements = _EMPTY_GROUP.sub("", whole.partition("</defs>")[2].rpartition("</svg>")[0])
    # Qt writes a name for the font that only Qt knows.
    return _FONT_FAMILY.sub(lambda _: f"font-family=\"'{family}', sans-serif\"", elements)
