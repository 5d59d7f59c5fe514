"""A report as a PDF."""

from collections.abc import Generator, Iterator

from PySide6.QtCore import QLocale, QMarginsF, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPageSize, QPainter, QPdfWriter

from plsgui import __version__
from plsgui.analysis.report.document import (
    Bullets,
    Facts,
    Paragraph,
    Part,
    Plot,
    PlotRow,
    Report,
    ReportTable,
)
from plsgui.ui.figures.figure import Curves, Figure, Layer, Series
from plsgui.ui.plots.pictures import SCREEN_DPI, Picture, font_dpi, open_buffer, paint_plot
from plsgui.ui.report.strips import (
    WIDTH,
    Paint,
    Strip,
    Type,
    leading_on,
    lines_of,
    paginate,
    stacked,
    text_strips,
)
from plsgui.ui.report.table_strips import CAPTION, rectangle, table_strips
from plsgui.ui.theme import LIGHT

_TITLE, _HEADING = Type(22, bold=True), Type(15, LIGHT.accent, bold=True)
_BODY, _MUTED, _WARNING = Type(12), Type(12, LIGHT.muted), Type(12, LIGHT.problem)
_TOP, _BOTTOM, _FOOTER = 64, 76, 52  # from the edges of the paper
_GUTTER, _LABELS = 18, 170
# Plots are laid out larger and then reduced, which brings their text down to that of a caption.
_PLOT_SCALE = 0.84
_MOST_FOR_LEGEND = 600


def plot_size(row: PlotRow) -> QSize:
    """The layout size of each plot in the row, before it is scaled by `_PLOT_SCALE`."""
    count = len(row.plots)
    width = (WIDTH - _GUTTER * (count - 1)) / count / _PLOT_SCALE
    # A long legend must not squeeze out the plot.
    keys = max(sum(map(_legend_keys, plot.figure.layers)) for plot in row.plots)
    more = min(_MOST_FOR_LEGEND, 7 * count * max(0, keys - 4))
    return QSize(round(width), max(_height(plot.figure, count) for plot in row.plots) + more)


def _height(figure: Figure, count: int) -> int:
    if figure.sideways:
        return 100 + 15 * len(figure.x.names or ())
    if figure.square or figure.same_scale:
        return 500 if figure.same_scale and count == 1 else 380
    return 240 if count == 1 else 280


def _legend_keys(layer: Layer) -> int:
    if isinstance(layer, Series | Curves) and layer.colouring is not None:
        return len(layer.colouring.classes or ())
    return int(isinstance(layer, Series) and bool(layer.legend))


def pdf_steps(report: Report) -> Generator[None, None, bytes]:
    """Render the PDF in steps and return its bytes. Yields after each part, plot and page."""
    strips = list(_opening(report))
    for heading, parts in report.sections:
        strips += leading_on(text_strips(heading, _HEADING, before=20))
        strips.append(Strip(2, (rectangle(WIDTH, 0.7, LIGHT.rule, 1),), with_next=True))
        for part in parts:
            own = list(_strips(part))
            # A sentence that introduces the plots stays with them.
            introduces = isinstance(part, Paragraph) and any(isinstance(p, PlotRow) for p in parts)
            strips += leading_on(own) if introduces else own
            yield
    letter = QLocale().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    paper = QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4)
    whole = paper.sizePixels(SCREEN_DPI)
    pages = paginate(strips, whole.height() - _TOP - _BOTTOM)
    with open_buffer() as buffer:
        writer = QPdfWriter(buffer)
        writer.setTitle(report.title)
        writer.setCreator(f"plsgui {__version__}")
        writer.setPageSize(paper)
        writer.setPageMargins(QMarginsF())
        writer.setResolution(font_dpi())
        painter = QPainter(writer)
        try:
            painter.scale(font_dpi() / SCREEN_DPI, font_dpi() / SCREEN_DPI)
            painter.translate((whole.width() - WIDTH) / 2, _TOP)
            for number, page in enumerate(pages, 1):
                if number > 1:
                    writer.newPage()
                footer = _footer(report, f"Page {number} of {len(pages)}")
                for top, strip in [*page, (whole.height() - _TOP - _FOOTER, footer)]:
                    yield from _paint(painter, top, strip)
                yield
        finally:
            painter.end()
        return bytes(buffer.data().data())


class _Drawn:
    """Paints one plot, which takes long enough to be a step of its own."""

    def __init__(self, plot: Plot, size: QSize, left: float) -> None:
        self._plot, self._size, self._left = plot, size, left

    def __call__(self, painter: QPainter) -> None:
        plot = self._plot
        target = QRectF(QPointF(self._left, 0), QSizeF(self._size) * _PLOT_SCALE)
        paint_plot(painter, target, Picture(plot.title, plot.figure, QSizeF(self._size)))


def _paint(painter: QPainter, top: float, strip: Strip) -> Iterator[None]:
    painter.translate(0, top)
    for paint in strip.paints:
        paint(painter)
        if isinstance(paint, _Drawn):
            yield
    painter.translate(0, -top)


def _opening(report: Report) -> Iterator[Strip]:
    yield from text_strips(report.title, _TITLE)
    yield from text_strips(report.source, _MUTED, before=2)
    yield from text_strips(report.byline, _MUTED)


def _footer(report: Report, place: str) -> Strip:
    name = " ".join(f"{report.title}  ·  {report.source}".splitlines())
    name = QFontMetricsF(CAPTION.font).elidedText(name, Qt.TextElideMode.ElideRight, WIDTH - 120)
    words = [*lines_of(name, CAPTION, 0, WIDTH), *lines_of(place, CAPTION, 0, WIDTH, right=True)]
    return Strip(CAPTION.leading, (rectangle(WIDTH, 0.7, LIGHT.rule, -5), *words))


def _strips(part: Part) -> Iterator[Strip]:
    match part:
        case Paragraph(text, warning):
            yield from text_strips(text, _WARNING if warning else _BODY, before=7)
        case Bullets(items):
            for text, warning in items:
                style = _WARNING if warning else _BODY
                yield from text_strips(text, style, 5, 14, lines_of("•", style, 2, 12))
        case Facts(pairs):
            for k, (name, fact) in enumerate(pairs):
                label = lines_of(name, _MUTED, 0, WIDTH)
                left = max(_LABELS, _MUTED.width_of(name) + 12)
                yield from text_strips(fact, _BODY, 1 if k else 6, left, label)
        case ReportTable():
            yield from table_strips(part)
        case PlotRow():
            yield _plots(part)


def _plots(row: PlotRow) -> Strip:
    size, paints, most = plot_size(row), list[Paint](), 0
    width, height = size.width() * _PLOT_SCALE, size.height() * _PLOT_SCALE
    for k, plot in enumerate(row.plots):
        left = k * (width + _GUTTER)
        caption = lines_of(plot.caption, CAPTION, left + 8, width - 12)
        paints += [_Drawn(plot, size, left), *stacked(caption, CAPTION, height + 3)]
        most = max(most, len(caption))
    return Strip(height + 3 + most * CAPTION.leading, tuple(paints), before=10)
