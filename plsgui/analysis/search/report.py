"""The methods paragraph and the tables of a search's report."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from plsgui.analysis.citations import Citations
from plsgui.analysis.regression import methods_paragraph, nonlinear, report
from plsgui.analysis.regression.methods import METHODS
from plsgui.analysis.report.document import ReportTable, Subject
from plsgui.analysis.report.preparation import SCALINGS
from plsgui.analysis.report.tables import as_table, catalogued
from plsgui.analysis.search.choices import choices_made
from plsgui.analysis.search.menu import PARTS
from plsgui.analysis.search.record import Member, Search
from plsgui.analysis.search.result import SearchResult
from plsgui.analysis.wording import counted, listed
from plsgui.engine.search.judging import MOST_MEMBERS

_MOST_CANDIDATES = 15


def report_title(result: SearchResult) -> str:
    return f"Search for the best model: {report.report_title(result).partition(': ')[2]}"


def sentences(result: SearchResult, cite: Citations) -> Iterator[str]:
    search, fit = result.search, result.fit
    task = methods_paragraph.task(fit)
    yield f"A search among partial least squares (PLS) models was used {task}."
    yield from methods_paragraph.coding(fit)
    if steps := [step.in_methods(cite) for step in search.fixed.preprocess]:
        yield f"Every candidate included {', followed by '.join(steps)}."
    yield _candidates(search)
    yield from _choosing(result)
    yield _outcome(search, cite)
    yield from nonlinear.in_methods(fit.model, fit.settings) if not search.is_blend else ()
    yield (
        f"Prediction error was estimated by nested cross-validation in {search.folds}: the whole "
        "search was repeated without each fold, with the remaining folds as inner folds and every "
        "centring, scaling and reference re-estimated. The fixed settings alone were retained "
        "unless the search lowered their outer loss by more than half a standard error."
    )
    yield from methods_paragraph.checks(result, cite)
    yield f"The seed for the random folds was {search.settings.seed}."


def _candidates(search: Search) -> str:
    options: dict[str, list[str]] = {}
    for each in choices_made(search):
        options.setdefault(each.choice, []).append(each.option)
    first = {
        "Scatter": "scatter correction",
        "Filter": "Savitzky–Golay filters of order 2",
        "Window": "their windows",
        "Scaling": "scaling",
        "Logarithms": "logarithms",
    }
    varied = [
        f"{words} ({', '.join(sorted(options[key], key=_naturally))})"
        for key, words in first.items()
        if key in options
    ]
    stages = [f"first in {listed(varied, 9)}"] * bool(varied)
    if "Range" in options:
        stages.append(f"then, for the best, in which of {PARTS} equal parts of the axis they used")
    models = dict.fromkeys(each.candidate.model(search.fixed) for each in search.candidates)
    if len(models) > 1:
        names = ", ".join(sorted(models, key=_naturally))
        stages.append(f"and, for the best of all those, in the method ({names})")
    stopped = ", before it was stopped" * bool(search.settings.candidates)
    differed = f" They differed {'; '.join(stages)}." * bool(stages)
    return f"It validated {counted(len(search.candidates), 'candidate')}{stopped}.{differed}"


def _naturally(text: str) -> list[str]:
    return [part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", text)]


def _choosing(result: SearchResult) -> Iterator[str]:
    search = result.search
    loss = "a Huber loss of the cross-validation errors"
    if result.fit.classes:
        loss = "the squared cross-validation error of the class memberships"
    count = "the fewest components whose loss lay within one paired standard error of its least"
    if isinstance(search.components, str):
        count = f"the number of components given by the rule “{result.RULES[search.components]}”"
    elif search.components:
        count = f"{counted(search.components, 'component')}, as set by the analyst"
    yield f"Candidates were compared by {loss}, each with {count}."
    if any(each.candidate.range for each in search.candidates):
        yield (
            "Unless ranges of the axis gained two paired standard errors, they were barred from a "
            "single model, and half of a blend was chosen without them."
        )
    blend = f", and a mean of {MOST_MEMBERS} built by forward selection" * (
        not search.settings.single
    )
    yield (
        f"Among the fixed settings alone, the best linear candidate, the best of all{blend}, the "
        "first was taken whose loss lay within half a paired standard error of the least."
    )


def _outcome(search: Search, cite: Citations) -> str:
    def described(member: Member) -> str:
        fit, method = member.fit, METHODS[member.fit.method]
        name = f"{member.scored.candidate.model(search.fixed)} [{cite(*method.citations)}]"
        steps = [step.in_methods(cite) for step in member.scored.candidate.preprocess]
        after = f" after {', then '.join(steps)}" * bool(steps)
        scaling = SCALINGS[fit.problem.recipe.x_scale]
        return (
            f"{name} with {counted(member.components, 'component')}, on predictors {scaling}{after}"
        )

    if not search.is_blend:
        return f"The chosen model was {described(search.leader)}."
    members = "; ".join(f"({k}) {described(each)}" for k, each in enumerate(search.members, 1))
    return f"The chosen model was the mean of {members}. Scores, T² and Q are those of the first."


def report_tables(
    result: SearchResult, featured: Sequence[int]
) -> dict[Subject, list[ReportTable]]:
    tables, entry = report.report_tables(result, featured), result.tables.entries["candidates"]
    every = result.tables["candidates"]
    shown = every[(every["weight"] > 0) | (np.arange(len(every)) < _MOST_CANDIDATES)]
    shown = shown.drop(columns=["preparation", "range", "method", "options"])
    caption = f"{entry.help} These are the best and the chosen, {len(shown):,} of {len(every):,}."
    own = [
        *catalogued(result, "search_error"),
        as_table(shown, entry.title, caption, entry.in_words),
    ]
    return tables | {Subject.VALIDATION: own + tables[Subject.VALIDATION]}
