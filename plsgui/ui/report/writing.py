"""Writing a report. It can be prepared on any thread, but must be drawn on the GUI thread."""

from collections.abc import Generator
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QEvent, QSizeF

from plsgui.analysis.report.document import Report
from plsgui.analysis.report.outline import Extras, compose
from plsgui.analysis.result import AnalysisResult
from plsgui.files.project.display import Display
from plsgui.files.writing import atomic
from plsgui.files.writing.web_page import as_web_page
from plsgui.progress import report
from plsgui.ui.figures.scene import Scene
from plsgui.ui.kinds import PRESENTATIONS
from plsgui.ui.plots.pictures import SCREEN_DPI, Picture, as_image, as_png
from plsgui.ui.report.glyphs import missing_glyph_notes
from plsgui.ui.report.pdf import pdf_steps, plot_size
from plsgui.ui.report.plots import scene_for_report

DRAWING = "Drawing the report"

Steps = Generator[None, None, bytes]


def write_report(result: AnalysisResult, path: Path, extras: Extras, display: Display) -> list[str]:
    """Write a report synchronously, as PDF for a .pdf path and otherwise as HTML.

    Returns notes for the user. A QApplication must exist.
    """
    atomic.require_writable_file(path)
    prepared = prepare(scene_for_report(result, extras.request, display), extras)
    save(finish(drawing_steps(prepared, path)), path)
    return missing_glyph_notes(prepared)


def prepare(scene: Scene, extras: Extras) -> Report:
    assert scene.result is not None
    illustrate = PRESENTATIONS[scene.result.settings.command].illustrate
    return compose(scene.result, illustrate(scene, scene.result), extras, scene.units)


def drawing_steps(prepared: Report, path: Path) -> Steps:
    """A generator that draws at most one plot per step, and returns the file's content."""
    return pdf_steps(prepared) if path.suffix.lower() == ".pdf" else _html_steps(prepared)


def finish(steps: Steps) -> bytes:
    """Run the remaining steps without an event loop, and return the file's content."""
    try:
        while True:
            report(DRAWING)
            next(steps)
    except StopIteration as end:
        return end.value
    finally:
        steps.close()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def save(content: bytes, path: Path) -> None:
    atomic.write_file(path, lambda file: file.write(content))


def _html_steps(prepared: Report) -> Steps:
    pictures = {}
    for row in prepared.plot_rows():
        for plot in row.plots:
            # Not SVG: its text would shift and collide where the reader lacks our font.
            picture = Picture(plot.title, plot.figure, QSizeF(plot_size(row)))
            pictures[plot] = as_png(as_image(picture, 2 * SCREEN_DPI))
            yield
    return as_web_page(prepared, pictures)
