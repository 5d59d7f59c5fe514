"""`Scene`, the input of every plot and table, and `Exhibit`, which declares one."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from plsgui.analysis.catalogue import Entry, Rows
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.findings import Finding, Remedy
from plsgui.analysis.pca.result import FittedPca
from plsgui.analysis.projection import Projection
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.request import Request
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.roles import id_column
from plsgui.analysis.units import Units, with_unit
from plsgui.arrays import Floats, Ints, Texts
from plsgui.files.project.contents import Run
from plsgui.files.project.display import NO_COLOUR, Choices, Display
from plsgui.state.links import Link, Side
from plsgui.ui.figures.colouring import colouring_by, likeliest_column
from plsgui.ui.figures.figure import Colouring, Figure
from plsgui.ui.figures.ranking import ranked
from plsgui.ui.figures.table_marks import flags_of, units_of_columns, units_of_rows


class NothingToShowError(Exception):
    """Raised when an exhibit has no content. Its message is shown instead, and says what to do."""


@dataclass(frozen=True)
class Scene:
    """A snapshot of the document. Equal scenes give equal plots."""

    request: Request
    dataset: Dataset  # with its edits
    result: AnalysisResult | None = None
    display: Display = field(default_factory=Display)
    runs: tuple[Run, ...] = ()
    rows: tuple[int, ...] = ()  # the selection, only for the exhibits that use it
    columns: tuple[int, ...] = ()
    chosen_runs: frozenset[int] = frozenset()  # by number
    shown_run: int | None = None

    @property
    def choices(self) -> Choices:
        return self.display.choices

    @cached_property
    def units(self) -> Units:
        return self.display.units_in(self.dataset)

    @property
    def regression(self) -> FittedRegression:
        assert isinstance(self.result, FittedRegression)
        return self.result

    @property
    def model(self) -> FittedRegression | FittedPca:
        """The result, for the plots of its scores, loadings and distances."""
        assert isinstance(self.result, FittedRegression | FittedPca)
        return self.result

    def has(self, key: str) -> bool:
        return self.result is not None and key in self.result.tables

    def table(self, key: str) -> pd.DataFrame:
        assert self.result is not None
        return self.result.tables[key]

    def column(self, key: str, label: object) -> Floats:
        return self.table(key)[label].to_numpy(float)

    def of_response(self, key: str) -> Floats:
        """The selected response's column of the table `key`, which has one column per response."""
        return self.table(key).iloc[:, self.response].to_numpy(float)

    def link(self, rows: Rows) -> Link | None:
        positions = self.result.positions(rows) if self.result else None
        if positions is None:
            return None
        variables = rows in (Rows.PREDICTORS, Rows.RESPONSES)
        return Link(Side.COLUMNS if variables else Side.ROWS, positions)

    @property
    def most_components(self) -> int:
        return self.result.most_components if self.result else 1

    @property
    def first(self) -> int:
        return min(self.choices.first, self.most_components)

    @property
    def second(self) -> int:
        return min(self.choices.second, self.most_components)

    @property
    def response(self) -> int:
        count = len(self.result.responses) if self.result else 0
        chosen = self.choices.response
        if chosen is None:  # of control and case, it is the case that is of interest
            chosen = int(
                isinstance(self.result, FittedRegression) and len(self.result.fit.classes) == 2
            )
        return max(0, min(chosen, count - 1))

    @property
    def response_name(self) -> str:
        return self.regression.responses[self.response]

    @property
    def response_label(self) -> str:
        """A class that is only a code is called a class."""
        name = self.response_name
        coded = self.regression.fit.classes and not any(map(str.isalpha, name))
        return f"class {name}" if coded else name

    @property
    def response_title(self) -> str:
        return with_unit(self.response_label, self.units)

    @property
    def row_names(self) -> pd.Index:
        return self.dataset.row_names(id_column(self.request.roles))

    @property
    def colour_column(self) -> int | None:
        if self.choices.colour == NO_COLOUR:
            return None
        for name in (self.choices.colour, self.result and self.result.grouping):
            if name in self.dataset.names:
                return self.dataset.names.index(name)
        return likeliest_column(self.dataset, self.request.roles)

    def colouring(self, rows: Ints) -> Colouring | None:
        column = self.colour_column
        return None if column is None else colouring_by(self.dataset, column, self.units).take(rows)


@dataclass(frozen=True, eq=False)
class Listing:
    """A table ready to show."""

    frame: pd.DataFrame
    in_words: Callable[[object, pd.Index], str] = lambda label, _: str(label)
    link: Link | None = None
    row_units: Units = field(default_factory=dict)
    column_units: Units = field(default_factory=dict)
    flags: Texts | None = None  # why each row is flagged, or ""
    fills: bool = False  # its columns share the width, since they hold long texts


@dataclass(frozen=True)
class Findings:
    findings: tuple[Finding, ...]
    notes: tuple[str, ...]
    advice: tuple[Finding, ...] = ()  # further notes, each with a remedy


@dataclass(frozen=True)
class Obstacle:
    """Why there is nothing to show, with the changes that would cure it."""

    text: str
    remedies: tuple[Remedy, ...]
    runs: bool = False  # whether a remedy also starts a run


Content: TypeAlias = Figure | Listing | Findings | Obstacle


@dataclass(frozen=True)
class Exhibit:
    """One plot or table."""

    title: str
    help: str  # a line or two: what it shows and how to read it
    build: Callable[[Scene], Content] = field(compare=False)
    # What it depends on: fields of Choices, "rows" or "columns" for the selection, or "runs".
    uses: frozenset[str] = frozenset()
    when: Callable[[Scene], bool] = field(default=lambda _: True, compare=False)
    key: str = ""  # for a table of the result's catalogue
    # Sentences that follow `help` for one scene, such as which kind of interval is drawn.
    remark: Callable[[Scene], str] | None = field(default=None, compare=False)
    remarks: str = field(default="", compare=False)  # those sentences, once the scene is known
    # Equal exhibits share a panel, so two with the same words are told apart by their functions.
    builder: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "builder", self.build.__qualname__)

    @property
    def caption(self) -> str:
        return f"{self.help} {self.remarks}".strip()

    def content(self, scene: Scene) -> Content:
        made = self.build(scene)
        if isinstance(made, Figure) and made.unordered:
            return ranked(made, scene.choices.all_bars)
        return made

    def for_scene(self, scene: Scene) -> "Exhibit":
        remarks = [self.remark(scene) if self.remark else "", self._unused_component(scene)]
        return replace(self, remarks=" ".join(filter(None, remarks)))

    def _unused_component(self, scene: Scene) -> str:
        if "second" not in self.uses or not isinstance(scene.result, Projection):
            return ""
        last = max(scene.first, scene.second)
        return f"Component {last} is not part of the model." * (last > scene.result.components)


def exhibit(
    title: str,
    help: str,
    uses: str = "",
    needs: str = "",
    when: Callable[[Scene], bool] | None = None,
    remark: Callable[[Scene], str] | None = None,
) -> Callable[[Callable[[Scene], Content]], Exhibit]:
    """Declare the decorated function as an exhibit. `needs` names a table that it requires."""

    def available(scene: Scene) -> bool:
        return (not needs or scene.has(needs)) and (when is None or when(scene))

    return lambda build: Exhibit(
        title, help, build, frozenset(uses.split()), available, remark=remark
    )


def table_exhibit(entry: Entry[Any]) -> Exhibit:
    """An exhibit that shows one table of the result's catalogue."""

    def build(scene: Scene) -> Listing:
        frame, link = scene.table(entry.key), scene.link(entry.rows)
        if link is not None:
            # Extra leading rows, such as the intercept, link to nothing (-1).
            extra = np.full(len(frame) - len(link.positions), -1)
            link = Link(link.side, np.concatenate([extra, link.positions]))
        assert scene.result is not None
        down = units_of_rows(entry.key, scene.units)
        across = units_of_columns(entry.key, frame.columns, scene.result.responses, scene.units)
        flags = flags_of(scene.result, entry, link)
        return Listing(frame, entry.in_words, link, down, across, flags)

    return Exhibit(entry.title, entry.help, build, key=entry.key)
