"""The result of a search: a regression, with the search's own tables and sentences."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import ClassVar, NamedTuple, Self

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.checks import require_choice
from plsgui.analysis.findings import Finding
from plsgui.analysis.projection import require_count_within
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.regression.methods import METHODS
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.regression.settings import RULE_TITLES
from plsgui.analysis.result import Fact
from plsgui.analysis.search.findings import figure_in_words, find
from plsgui.analysis.search.record import Search
from plsgui.analysis.search.running import run_search
from plsgui.analysis.search.settings import SearchSettings
from plsgui.analysis.search.tables import CATALOGUE, options_of
from plsgui.analysis.search.view import SearchView
from plsgui.analysis.units import filled_in
from plsgui.analysis.wording import counted, listed, quoted
from plsgui.engine.search import judging
from plsgui.errors import InputError

# These differ among the members of a blend, whose own line gives them.
_OF_ONE_MODEL = ("preprocess", "scale", "keep", "kernel_width", "neighbours", "max_components")


class LinearOffer(NamedTuple):
    text: str
    place: int  # among the candidates
    options: str  # of `plsgui fit`


class SearchResult(FittedRegression):
    """Its `fit` is the leading member's."""

    RULES: ClassVar[Mapping[str, str]] = {rule: RULE_TITLES[rule] for rule in judging.RULES}
    CATALOGUE = CATALOGUE
    settings: SearchSettings
    view: SearchView

    def __init__(self, search: Search, new_rows: Blocks | None = None) -> None:
        fit, count = search.leader.fit, search.leader.components
        super().__init__(fit, count, new_rows)
        self.search = search
        self.settings = replace(search.settings, threshold=fit.settings.threshold)
        self.view = SearchView(fit, count, new_rows, search=search)

    def _like(self, fit: Fit, wanted: int | str, new_rows: Blocks | None) -> Self:
        if wanted != self.wanted:
            raise InputError(
                "The search chose the component count, and its expected error holds only for that.",
                "Run the candidate by itself, from the list of candidates, to try other counts.",
            )
        members = (self.search.leader._replace(fit=fit), *self.search.members[1:])
        return type(self)(replace(self.search, members=members), new_rows)

    @property
    def rules(self) -> Mapping[str, str]:
        return {}

    def judge(self) -> None:
        """The outer folds have done that."""

    def precompute(self) -> None:
        if "coefficients_lower" in self.tables:
            self.fit.bootstrap_draws(self.components)

    def to_repeat(self) -> tuple[SearchSettings, int | str | None]:
        return self.settings, self.search.components

    @property
    def errors(self) -> dict[str, float]:
        view, y, own = self.view, self.fit.problem.y, self.tables["search_error"]
        held_out = float(((view.held_out - y) ** 2).mean())
        figures = {
            "rmsec": math.sqrt(((view.fitted - y) ** 2).mean()),
            "rmsecv": math.sqrt(held_out),
            "r2_cv": 1 - held_out / y.var(axis=0).mean(),
        }
        if (test := view.test) is not None and test.known.any():
            figures["rmsep"] = math.sqrt(((test.predicted - test.measured)[test.known] ** 2).mean())
        if self.fit.classes:
            figures["balanced_accuracy_cv"] = own["balanced_accuracy"].iloc[0]
        return figures

    def when_compared(self, name: str) -> list[str]:
        return [
            f"{quoted(name)} is a search. Its errors allow for all that it chose, while a single "
            "run that was picked from many is flattered.",
            *super().when_compared(name),
        ]

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return find(self.view)

    @property
    def notes(self) -> tuple[str, ...]:
        search, notes = self.search, list(self.search.notes)
        if search.is_blend and search.settings.bootstrap:
            notes.append("A blend has no one set of coefficients, so there is no bootstrap.")
        # Each member has its own range.
        of_leader = self.fit.preprocessed.narrowing_note if search.is_blend else ""
        return tuple(each for each in dict.fromkeys([*notes, *super().notes]) if each != of_leader)

    def why_no(self, table: str) -> str:
        why = super().why_no(table)
        if self.search.is_blend and table == "coefficients":
            why = "A blend has no one set of coefficients, since its members prepare X differently."
        return f"{why} To see those of a linear candidate, open it from the Search page."

    @property
    def linear_offer(self) -> LinearOffer | None:
        """What can stand in for a chosen model that is not linear."""
        search, linear = self.search, self.search.linear
        if linear is None or all(
            m.scored.candidate.is_linear(search.fixed) for m in search.members
        ):
            return None
        text = (
            f"The best single linear model is {search.title(linear)}; expect "
            f"{filled_in(figure_in_words(self.view, 'linear'))}."
        )
        # `fit` starts from another preset than a search does.
        options = f"--preset {search.fixed.preset} {options_of(search, linear)}"
        return LinearOffer(text, search.place_of(linear), options)

    def describe(self) -> dict[str, Fact | None]:
        search, facts = self.search, super().describe()
        leader = self.fit.settings
        steps = leader.declared()["preprocess"]
        facts["preprocess"] = Fact(steps.label, steps.type.in_words(leader.preprocess))
        facts["method"] = Fact("Method", f"Search: {METHODS[self.fit.method]}")
        if search.is_blend:
            facts |= {key: self.stated(key) for key in _OF_ONE_MODEL}
            each = (f"{search.title(m.scored)}, at {m.components}" for m in search.members)
            facts["method"] = Fact("Method", f"Search: a blend of {len(search.members)} models")
            facts["components"] = Fact("Members, at their component counts", "; ".join(each))
        limits = [
            search.settings.declared()[k].label.lower()
            for k in ("linear", "single")
            if search.settings.get(k)
        ]
        tried = counted(len(search.candidates), "candidate") + f" ({listed(limits)})" * bool(limits)
        return facts | {
            "cv": Fact("Validation", f"{search.folds}, around the whole search"),
            "candidates": Fact("Search", tried),
            **dict.fromkeys(("linear", "single", "nested", "permutations")),
        }


def find_best(
    blocks: Blocks, settings: SearchSettings, components: int | str | None = None
) -> SearchResult:
    if isinstance(components, str):
        require_choice("a number of components or a rule for a search", components, judging.RULES)
    elif components is not None:
        require_count_within(components, settings.max_components)
    return SearchResult(run_search(blocks, settings, components))
