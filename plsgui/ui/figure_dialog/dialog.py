"""The dialog itself: a live preview beside the controls, and saving."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QDialog, QLabel, QSizePolicy, QTabWidget, QWidget

from plsgui.analysis.wording import listed
from plsgui.files.project.display import RESOLUTIONS
from plsgui.files.writing import atomic
from plsgui.state.document import Document
from plsgui.state.preferences import Preferences
from plsgui.ui import controls, dialogs
from plsgui.ui.figure_dialog.draft import FigureDraft
from plsgui.ui.figure_dialog.layout_form import LayoutForm
from plsgui.ui.figure_dialog.legend_form import LegendForm
from plsgui.ui.figure_dialog.point_form import PointForm
from plsgui.ui.figures.edits import point_names, with_ranges
from plsgui.ui.plots.canvas import Canvas
from plsgui.ui.plots.pictures import (
    SCREEN_DPI,
    arranged,
    as_image,
    as_pdf,
    as_png,
    as_svg,
    as_tiff,
    image_of,
)
from plsgui.ui.plots.plot_view import PlotView
from plsgui.ui.text import label

_FORMS = {
    "PNG picture (*.png)": ".png",
    "TIFF picture (*.tif *.tiff)": ".tif",
    "SVG drawing (*.svg)": ".svg",
    "PDF drawing (*.pdf)": ".pdf",
}
_OF_PIXELS = (".png", ".tif", ".tiff")
_PAUSE = 120  # milliseconds after an edit, so that typing does not wait for each preview
_MOST_ENLARGED = 2.0


class FigureDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        document: Document,
        plot: PlotView,
        name: str,
        check: Callable[[Path], None],
    ) -> None:
        """`name` is suggested for the file. `check` refuses a path that must not be written."""
        super().__init__(parent)
        assert plot.figure is not None
        self.setWindowTitle("Figure for a paper")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._name, self._check, last = name, check, Preferences().text("figure_format")
        self._ending = last if last in _FORMS.values() else ".png"
        self.draft = draft = FigureDraft(document, plot.title, plot.figure)
        zoomed = with_ranges(document.display, plot.title, plot.figure, plot.zoom)
        document.change_display(edits=zoomed.edits)
        self.preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.preview.setAccessibleName("Preview")
        self.preview.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.about, self.omissions = label(role="muted"), label(role="problem", wrap=True)
        self.news = label(wrap=True)  # the window's banner is behind this dialog
        self._true_size = controls.tick_box(
            "Printed size", "Show it about as large as on paper.", lambda _: self._timer.start()
        )
        self._layout, self._legend = LayoutForm(draft), LegendForm(draft)
        self._forms: dict[str, LayoutForm | LegendForm | PointForm] = {
            "Size and text": self._layout,
            "Colours and legend": self._legend,
            **({"Points": PointForm(draft)} if point_names(plot.figure) else {}),
        }
        self.tabs = QTabWidget()
        self.tabs.setFixedWidth(27 * self.fontMetrics().height())
        self.tabs.tabBar().setAccessibleName("Parts of the figure")
        for title, form in self._forms.items():
            self.tabs.addTab(form, title)
        under = controls.row(self.about, controls.STRETCH, self._true_size)
        left = controls.column(self.preview, self.omissions, self.news, under)
        left.setStretchFactor(self.preview, 1)
        self.setLayout(controls.column(controls.row(left, self.tabs), self._buttons(), margin=10))
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE)
        self._timer.timeout.connect(self.draw_preview)
        document.changed.connect(self._refresh)
        document.workers.messages.changed.connect(self._repeat_message)
        self._refresh()
        self.resize(QSize(1100, 620).boundedTo(parent.window().size()))

    def draw_preview(self) -> None:
        picture, room = self.draft.picture, self.preview.size()
        fitting = min(room.width() / picture.size.width(), room.height() / picture.size.height())
        scale = min(fitting, 1.0 if self._true_size.isChecked() else _MOST_ENLARGED)
        density = self.devicePixelRatioF()
        with arranged(picture) as canvas:
            image = image_of(canvas, picture, SCREEN_DPI * max(scale, 0.1) * density)
            self.omissions.setText(" ".join([*self.draft.shown.omissions, *_crowding(canvas)]))
        image.setDevicePixelRatio(density)
        self.preview.setPixmap(QPixmap.fromImage(image))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._timer.start()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # which end typing here
            super().keyPressEvent(event)

    def _buttons(self) -> QWidget:
        self._format = controls.Choice("Format", "The kind of file.", self._choose_format, 5)
        self._dpi = controls.Count(
            "Resolution",
            "For PNG and TIFF. A drawing is sharp at any size.",
            lambda dpi: self.draft.restyle(dpi=dpi),
            range(RESOLUTIONS[0], RESOLUTIONS[1] + 1, 100),
        )
        self._dpi.setSuffix(" dpi")
        row = controls.row(
            controls.button("Reset", "Take back every edit of this figure.", self._reset),
            label("Edits are kept in the project, and used in its report.", "muted"),
            controls.STRETCH,
            label("Format"),
            self._format,
            self._dpi,
            controls.button("Save as…", "Write the figure to a file.", self._ask_where, "primary"),
            controls.button("Close", "The edits are kept.", self.reject),
        )
        return controls.holding(row)

    def _refresh(self) -> None:
        draft = self.draft
        for form in self._forms.values():
            form.refresh()
        self._format.show_options(
            {end: form.split()[0] for form, end in _FORMS.items()}, self._ending
        )
        self._dpi.show_count(draft.style.dpi)
        self._dpi.setEnabled(of_pixels := self._ending in _OF_PIXELS)
        (width, height), pixels = draft.size, draft.picture.pixels(draft.style.dpi)
        in_pixels = f", {pixels.width():,} × {pixels.height():,} pixels" * of_pixels
        self.about.setText(f"{width} × {height} mm{in_pixels}")
        self._timer.start()

    def _repeat_message(self) -> None:
        message = self.draft.document.workers.messages.current
        self.news.setText(message.text if message else "")
        self._timer.start()

    def _choose_format(self, ending: str) -> None:
        self._ending = ending
        Preferences().keep("figure_format", ending)
        self._refresh()

    def _reset(self) -> None:
        self._layout.forget_typing()
        self.draft.reset(self._legend.names)

    def _ask_where(self) -> None:
        forms = dict(sorted(_FORMS.items(), key=lambda form: form[1] != self._ending))
        save = partial(_save, self.draft, self._check)
        dialogs.ask_to_save(self, "Save figure", self._name, forms, save)


def _crowding(canvas: Canvas) -> Iterator[str]:
    remedy = "Make the figure larger, or the text smaller."
    if canvas.labels.unplaced:
        yield f"There is no room to name {listed(canvas.labels.unplaced)}. {remedy}"
    if canvas.frame.across.skips_names or canvas.frame.up.skips_names:
        yield f"Not every name fits along the axis. {remedy}"


def _save(draft: FigureDraft, check: Callable[[Path], None], path: Path) -> None:
    check(path)
    picture, style, ending = draft.picture, draft.style, path.suffix.lower()
    workers = draft.document.workers
    # Drawing needs the GUI thread; packing the pixels does not.
    drawn = (
        as_image(picture, style.dpi)
        if ending in _OF_PIXELS
        else (as_svg if ending == ".svg" else as_pdf)(picture)
    )

    def content() -> bytes:
        if isinstance(drawn, bytes):
            return drawn
        return as_png(drawn) if ending == ".png" else as_tiff(drawn, style.greyscale)

    stale = " These results are out of date." * draft.document.out_of_date
    workers.output.start(
        "Saving the figure",
        lambda: atomic.write_file(path, lambda file: file.write(content())),
        lambda _: workers.messages.tell(f"Saved the figure to {path}.{stale}"),
    )
