"""The figure that the dialog is working on. Its edits go straight into the project."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSizeF

from plsgui.files.project.display import Display, FigureStyle, PlotEdits
from plsgui.state.document import Document
from plsgui.ui.figures.edits import Edited, edited, edits_of, point_key, point_names, with_edits
from plsgui.ui.figures.figure import Figure
from plsgui.ui.plots.pictures import PIXELS_PER_MM, Picture

ONE_COLUMN, TWO_COLUMNS = 85, 180  # millimetres


class FigureDraft:
    def __init__(self, document: Document, title: str, figure: Figure) -> None:
        self.document, self.title, self.figure = document, title, figure

    @property
    def edits(self) -> PlotEdits:
        return edits_of(self.title, self.figure, self.document.display)

    @property
    def style(self) -> FigureStyle:
        return self.document.display.style

    @property
    def shown(self) -> Edited:
        return edited(self.title, self.figure, self.document.display)

    @property
    def size(self) -> tuple[int, int]:
        return self.edits.size or self.usual_size(ONE_COLUMN)

    @property
    def picture(self) -> Picture:
        title, figure, _ = self.shown
        return Picture(title, figure, QSizeF(*self.size) * PIXELS_PER_MM, self.style.text_size)

    def usual_size(self, width: int) -> tuple[int, int]:
        """With a height that suits the figure."""
        figure, narrow = self.figure, width == ONE_COLUMN
        if figure.sideways:
            lines = 8 + len(figure.x.names or ())
            return width, min(240, max(45, round(lines * self.style.text_size * 0.46)))
        if figure.statistics is not None:
            return width, 98 + 3 * (len(figure.statistics.rows) - 2) if narrow else 120
        if figure.same_scale:
            return width, 92 if narrow else 170
        return width, 70 if narrow else 80 if figure.along else 120

    def edit(self, **fields: Any) -> None:
        self.take(replace(self.edits, **fields))

    def take(self, edits: PlotEdits) -> None:
        display = with_edits(self.document.display, self.title, self.figure, edits)
        self.document.change_display(edits=display.edits)

    def restyle(self, **fields: Any) -> None:
        self.document.change_display(style=replace(self.style, **fields))

    def reword(self, key: str, text: str | None) -> None:
        others = {of: each for of, each in self.style.words.items() if of != key}
        self.restyle(words=others if text is None else others | {key: text})

    def reset(self, legend_keys: set[str]) -> None:
        """Take back the edits of this figure, and the colours and words of what it shows."""
        own = legend_keys | set(map(point_key, point_names(self.figure)))
        colours, words = (
            {of: each for of, each in chosen.items() if of not in own}
            for chosen in (self.style.colours, self.style.words)
        )
        self.restyle(colours=colours, words=words)
        self.take(edits_of(self.title, self.figure, Display()))
