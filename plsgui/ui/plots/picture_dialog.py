"""Saving a plot at a chosen size."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from plsgui.files.writing import atomic
from plsgui.state.messages import Messages
from plsgui.ui import dialogs
from plsgui.ui.controls import Count
from plsgui.ui.plots.pictures import SCREEN_DPI, as_image, as_png, as_svg
from plsgui.ui.plots.plot_view import PlotView

_PIXELS_PER_MM = SCREEN_DPI / 25.4
_FORMS = {"PNG picture (*.png)": ".png", "SVG drawing (*.svg)": ".svg"}


def picture_of(plot: PlotView) -> QImage:
    """As large as on the screen, and twice as sharp."""
    assert plot.figure is not None
    view = plot.view.viewRange() if plot.zoomed else None
    return as_image(plot.title, plot.figure, plot.size(), 2 * SCREEN_DPI, view)


class PictureDialog(QDialog):
    def __init__(self, parent: QWidget, plot: PlotView, messages: Messages) -> None:
        super().__init__(parent)
        self.setWindowTitle("Save plot as picture")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._plot, self._messages, self._owner = plot, messages, parent
        form = QFormLayout(self)
        self.fields: dict[str, Count] = {}
        for name, tip, span, value, unit in (
            ("Width", "On paper. The text keeps its size.", range(60, 401, 10), 160, " mm"),
            ("Height", "On paper. The text keeps its size.", range(50, 401, 10), 110, " mm"),
            (
                "Resolution",
                "For PNG; a drawing is sharp at any size.",
                range(72, 601, 50),
                300,
                " dpi",
            ),
        ):
            field = self.fields[name] = Count(name, tip, lambda _: None, span)
            field.show_count(value)
            field.setSuffix(unit)
            form.addRow(name, field)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self._ask_where)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)

    def _ask_where(self) -> None:
        width, height, dpi = (field.value() for field in self.fields.values())
        size = QSize(round(width * _PIXELS_PER_MM), round(height * _PIXELS_PER_MM))
        plot, messages = self._plot, self._messages
        title, figure, view = (
            plot.title,
            plot.figure,
            plot.view.viewRange() if plot.zoomed else None,
        )
        assert figure is not None

        def save(path: Path) -> None:
            if path.suffix.lower() == ".svg":
                content = as_svg(title, figure, size, view)
            else:
                content = as_png(as_image(title, figure, size, dpi, view))
            atomic.write_file(path, lambda file: file.write(content))
            messages.tell(f"Saved the plot to {path}.")

        self.accept()
        dialogs.ask_to_save(self._owner, "Save plot", title, _FORMS, save)
