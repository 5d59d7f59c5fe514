"""The bar above the results, with the component count and the current view's plot options."""

from functools import lru_cache

from PySide6.QtWidgets import QWidget

from plsgui.analysis.projection import Projection
from plsgui.files.project.display import NO_COLOUR
from plsgui.state.document import Document
from plsgui.ui import controls
from plsgui.ui.controls import Choice, Count
from plsgui.ui.pages.board import scene_of
from plsgui.ui.panes.columns import name_options
from plsgui.ui.text import label


class ChoicesBar(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, choose = document, document.choose
        self.count = Count(
            "Components",
            "The number of components in use. Changing it refits nothing.",
            document.set_components,
            range(1, 2),
        )
        self.rule = Choice(
            "Rule for the count",
            "The rule that chooses the count. The suggestion is the preset's: usually the "
            "fewest components that do about as well as the best number.",
            document.set_components,
        )
        self.rule.setPlaceholderText("Your choice")
        self.first = Count(
            "First component shown", "The component across.", lambda k: choose(first=k), range(1, 2)
        )
        self.second = Count(
            "Second component shown",
            "The component upwards.",
            lambda k: choose(second=k),
            range(1, 2),
        )
        self.response = Choice(
            "Response shown", "The response that the plots show.", lambda k: choose(response=k), 8
        )
        self.colour = Choice(
            "Colour",
            "The column that colours the rows.",
            lambda name: choose(colour=name),
            8,
        )
        self.labels = controls.tick_box(
            "Names", "Name the points, as far as there is room.", lambda on: choose(labels=on)
        )
        parts = {
            "count": controls.row(label("Components"), self.count, self.rule),
            "first": controls.row(label("Show"), self.first),
            "second": controls.row(label("and"), self.second),
            "response": controls.row(label("Response"), self.response),
            "colour": controls.row(label("Colour"), self.colour),
            "labels": controls.row(self.labels),
        }
        self._parts = {key: controls.holding(row) for key, row in parts.items()}
        count, *others = self._parts.values()
        self.setLayout(controls.row(count, controls.STRETCH, *others))
        self.setFixedHeight(self.rule.sizeHint().height() + 2)

    def refresh(self, uses: frozenset[str]) -> None:
        scene, shown = scene_of(self._document, uses), set(uses)
        result, most = scene.result, scene.most_components
        if isinstance(result, Projection) and result.rules:
            shown.add("count")
            self.count.show_count(result.components, most)
            self.rule.show_options(
                {**result.rules, next(iter(result.rules)): "Suggested"}, result.wanted
            )
        if result is not None:
            self.response.show_options(dict(enumerate(result.responses)), scene.response)
        if result is None or len(result.responses) < 2:
            shown.discard("response")
        if most < 2:
            shown -= {"first", "second"}
        self.first.show_count(scene.first, most)
        self.second.show_count(scene.second, most)
        self.labels.setChecked(self._document.choices.labels)
        if "colour" in shown:
            chosen = self._document.choices.colour
            options = _colour_options(scene.dataset.names)
            self.colour.show_options(options, chosen if chosen in options else None)
        for key, part in self._parts.items():
            part.setVisible(key in shown)


@lru_cache(maxsize=1)
def _colour_options(names: tuple[str, ...]) -> dict[str | None, str]:
    return {None: "Automatic", NO_COLOUR: "None"} | name_options(names, "Automatic")
