"""The base class of every analysis's result."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, NamedTuple, Self

import pandas as pd

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.catalogue import Catalogue, Rows, Tables
from plsgui.analysis.exclusions import exclusions_in_words
from plsgui.analysis.findings import Finding
from plsgui.analysis.settings import Settings
from plsgui.analysis.units import Units, units_in_words
from plsgui.arrays import Ints

# The tables that any kind of result may have.
COMMON: Catalogue[Any] = Catalogue()


@COMMON.table(
    "Exclusions",
    "The rows and columns that were left out by choice, with the reasons given.",
    headings={"kind": "Row or column", "reason": "Reason"},
    when=lambda result: bool(result.blocks.exclusions),
)
def exclusions(result: Any) -> pd.DataFrame:
    table = pd.DataFrame(result.blocks.exclusions)
    return table.set_index("name")[["kind", "reason"]].rename_axis("Name")


class Fact(NamedTuple):
    """One line of the description of a run."""

    label: str
    text: str


class AnalysisResult(ABC):
    """An immutable catalogue of tables, with sentences about it."""

    blocks: Blocks  # the rows and variables that were analysed
    settings: Settings

    @property
    @abstractmethod
    def catalogue(self) -> Catalogue[Any]: ...

    @property
    @abstractmethod
    def components(self) -> int:
        """The number of components, or of latent variables, in use."""

    @property
    @abstractmethod
    def summary(self) -> tuple[str, ...]:
        """The findings, in a few plain sentences."""

    @property
    @abstractmethod
    def notes(self) -> tuple[str, ...]:
        """Notes on everything that was decided, left out or cut short, from reading onwards."""

    @abstractmethod
    def describe(self) -> dict[str, Fact | None]:
        """The "method", and whatever needs wording of its own, by the key of its setting.

        None leaves a setting out. Any other that differs from its default gets a line in `facts`.
        """

    def stated(self, key: str) -> Fact | None:
        """A setting as its declaration words it, unless it has its default."""
        each, value = self.settings.declared()[key], self.settings.get(key)
        return None if value == each.default else Fact(each.label, each.type.in_words(value))

    @property
    def facts(self) -> dict[str, Fact]:
        """The source and the settings in words, with defaults resolved."""
        facts = {"source": Fact("Source", self.blocks.source), **self.describe()}
        for each, _ in self.settings.changes():
            if each.qualifies and (other := facts.get(each.qualifies[0])):
                facts[each.qualifies[0]] = other._replace(text=f"{other.text}, {each.qualifies[1]}")
            elif each.key not in facts:
                facts[each.key] = self.stated(each.key)
        for label, text in exclusions_in_words(self.blocks.exclusions).items():
            facts[label.lower().replace(" ", "_")] = Fact(label, text)
        return {key: fact for key, fact in facts.items() if fact and fact.text}

    @property
    def settings_used(self) -> dict[str, str]:
        """The facts under their labels, for display."""
        return dict(self.facts.values())

    @property
    def most_components(self) -> int:
        """The number of components that the tables hold."""
        return self.components

    @property
    def predictors(self) -> Block:
        """The variables of X that the tables are about: those that preprocessing leaves."""
        return self.blocks.x

    @property
    def grouping(self) -> str | None:
        """The column by which plots colour the rows, if the analysis has one."""
        return None

    def to_repeat(self) -> tuple[Settings, int | str | None]:
        """The settings, and the component count or rule, that give this result afresh."""
        return self.settings, None

    def judge(self) -> None:
        """Do any resampling now that the summary needs. Python's callers may never ask for it."""
        return

    def precompute(self) -> None:
        """Do any long work now that whoever opens the saved result would have to wait for."""
        return

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(map(Finding, self.summary))

    @property
    def responses(self) -> tuple[str, ...]:
        return self.blocks.y.names

    def positions(self, rows: Rows) -> Ints | None:
        """The data set's row or column behind each row of a table of this kind."""
        return {
            Rows.OBSERVATIONS: self.blocks.rows,
            Rows.PREDICTORS: self.predictors.columns,
            Rows.RESPONSES: self.blocks.y.columns,
        }.get(rows)

    def __getstate__(self) -> dict[str, Any]:
        """Pickle without the tables, which are built again on use."""
        return {name: value for name, value in vars(self).items() if name != "tables"}

    @cached_property
    def tables(self) -> Tables:
        return Tables(Catalogue(self.catalogue, COMMON), self)


class Flippable(AnalysisResult):
    """A result whose components have arbitrary signs, which the user may reverse."""

    @property
    def component_noun(self) -> str:
        """What this result calls a component."""
        return "component"

    @property
    @abstractmethod
    def flipped(self) -> frozenset[int]:
        """The components, from 1, whose standard sign is reversed."""

    @abstractmethod
    def with_flipped(self, component: int) -> Self:
        """Reverse the sign of a component, counted from 1. A second flip undoes the first."""


def settings_with_units(result: AnalysisResult, units: Units) -> dict[str, str]:
    """`settings_used`, and a line for the units of the variables, if any has one."""
    words = units and units_in_words([*result.responses, *result.blocks.x.names], units)
    return {**result.settings_used, **({"Units": words} if words else {})}
