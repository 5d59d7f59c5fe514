"""How the pages of results, and the views on each, are declared."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from plsgui.analysis.findings import Topic
from plsgui.state.document import Document
from plsgui.ui.figures import findings
from plsgui.ui.figures.scene import Exhibit, Scene, table_exhibit
from plsgui.ui.figures.variables import Variables


class Refreshing(Protocol):
    def refresh(self) -> None: ...


@dataclass(frozen=True)
class View:
    """One tab of a page."""

    key: str
    title: str
    # Rows of one or two exhibits; a text names a table of the result.
    rows: Sequence[Sequence[Exhibit | str]] = ()
    widget: Callable[[Document], Refreshing] | None = None  # shown above the exhibits
    topics: tuple[Topic, ...] = ()  # the findings that link here
    with_help: bool = True  # else the help is in the tooltip of each title
    when: Callable[[Scene], bool] = lambda _: True

    def arrangement(self, scene: Scene) -> list[list[Exhibit]]:
        """The exhibits that this result has."""
        entries = scene.result.tables.entries if scene.result else {}
        rows = (
            [
                table_exhibit(entries[each]) if isinstance(each, str) else each.for_scene(scene)
                for each in row
                if (each in entries if isinstance(each, str) else each.when(scene))
            ]
            for row in self.rows
        )
        return [row for row in rows if row]


@dataclass(frozen=True)
class Page:
    """A group of views that answer one question."""

    key: str  # also its heading in the manual
    title: str
    question: str
    views: Sequence[View]
    listed: bool = False  # too many views for tabs

    def available(self, scene: Scene) -> list[View]:
        return [v for v in self.views if v.when(scene) and (v.widget or v.arrangement(scene))]


def overview(
    *rows: Sequence[Exhibit | str], when: Callable[[Scene], bool] = lambda _: True
) -> View:
    """The summary, above these rows of exhibits."""
    return View("overview", "Overview", [[findings.summary], *rows], with_help=False, when=when)


def by_shape(view: View, for_bars: Sequence[Sequence[Exhibit | str]]) -> list[View]:
    """Curves need the width of the page, and sorted bars its height."""
    for_curves = replace(view, when=lambda scene: not has_bars(scene))
    return [for_curves, replace(view, rows=for_bars, when=has_bars)]


def has_bars(scene: Scene) -> bool:
    return scene.result is None or not Variables.of(scene.result.predictors).continuous


def tables_page(scene: Scene) -> Page:
    assert scene.result is not None
    views = [View(key, entry.title, [[key]]) for key, entry in scene.result.tables.entries.items()]
    return Page("tables", "Tables", "Every number, to sort, copy or export.", views, listed=True)
