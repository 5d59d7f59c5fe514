"""The findings of a search: what it chose, what to expect of that, and what to check."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from plsgui.analysis.findings import Finding, Remedy, Topic
from plsgui.analysis.regression import class_findings, findings
from plsgui.analysis.regression.cautions import about_rows, is_flattered, odd_rows
from plsgui.analysis.regression.verdict import Verdict, gain_of, in_words
from plsgui.analysis.search.record import Search, gain_over
from plsgui.analysis.search.tables import search_error
from plsgui.analysis.search.view import SearchView
from plsgui.analysis.transfer.findings import transfer_findings
from plsgui.analysis.units import quantity
from plsgui.analysis.wording import counted, listed, rounded
from plsgui.engine.evidence import evidence_of_relation

_CLEAR = 2  # standard errors
_CHOSEN = ("preprocess", "method", "scale", "keep", "kernel_width", "neighbours")


def find(view: SearchView) -> tuple[Finding, ...]:
    fit = view.fit
    return (
        *transfer_findings(view),
        Finding(headline(view), Topic.SEARCH),
        Finding(_how_known(view), Topic.PREDICTION),
        *_verdict(view),
        *(class_findings.class_cautions(view) if fit.classes else ()),
        *findings.other_rows(view),
        *_makeup(view),
        *_kept_fixed(view.search),
        *about_rows(fit),
        *odd_rows(view),
    )


def headline(view: SearchView) -> str:
    search, table = view.search, search_error(view)
    leader, expected = search.title(search.leader.scored), figure_in_words(view)
    count = counted(view.count, "component")
    if search.kept_plain:
        return f"Nothing clearly beat {leader}, so that is kept, with {count}: expect {expected}."
    chosen = f"{leader}, at {count}"
    if search.is_blend:
        chosen = f"a blend of {len(search.members)} models"
    share, errors = gain_over(search.outer.search, search.outer.plain, search.judge, view.fit)
    baseline = search.plain_title
    if view.fit.classes:
        gain = f"against {table['plain'].iloc[0]:.1%} for {baseline}"
    elif len(table) == 1:
        plain = quantity(table["plain"].iloc[0], table.index[0])
        gain = f"{share:.0%} less than the {plain} of {baseline}"
    else:
        gain = f"{share:.0%} less over all responses than with {baseline}"
    doubt = ", though that gain may be chance" * (errors < _CLEAR)
    return f"The search chose {chosen}: expect {expected}, {gain}{doubt}."


def figure_in_words(view: SearchView, column: str = "") -> str:
    """From a column of `search_error`; by default that of the search itself."""
    figures = search_error(view).iloc[:, 0] if not column else search_error(view)[column]
    if view.fit.classes:
        return f"a balanced accuracy of {figures.iloc[0]:.1%}"
    each = listed((f"{quantity(error, name)} for {name}" for name, error in figures.items()), 3)
    return f"a typical error of {each}"


def _how_known(view: SearchView) -> str:
    search, table = view.search, search_error(view)
    text = f"That figure comes from repeating the whole search inside {search.folds}"
    if search.kept_plain:
        text = f"That figure is from {search.folds}, with the count chosen again inside each"
    if not view.fit.classes and (r2 := table["r2"].dropna()).size:
        low, high = f"{r2.min():.3f}", f"{r2.max():.3f}"
        text += f" (R² {low}{f' to {high}' * (low != high)})"
    if search.kept_plain:
        return f"{text}."
    own, whose = search.leader.scored, "leading member" if search.is_blend else "winner"
    figure = f"RMSECV, {rounded(own.rmsecv)}"
    if view.fit.classes:
        figure = f"held-out accuracy, {own.balanced_accuracy:.1%}"
    among = counted(len(search.candidates), "candidate")
    return f"{text}. The {whose}'s own {figure}, is flattered: it was picked from {among}."


def _verdict(view: SearchView) -> Iterator[Finding]:
    fit, search, y = view.fit, view.search, view.fit.problem.y
    assert fit.held_out is not None
    guessed, units = fit.held_out.predictions[0, 0], search.judge.units
    residuals = np.array([[guessed - y, search.outer.search - y]]) / units
    groups = fit.replicates.groups if fit.replicates else None
    gain = gain_of(view)
    found = Verdict(evidence_of_relation(residuals, groups) > 1 and gain > 0, False, gain)
    for each in in_words(view, found, is_flattered(fit), ""):
        yield replace(each, topic=None if found.real else Topic.PREDICTION)


def _makeup(view: SearchView) -> Iterator[Finding]:
    search = view.search
    if search.is_blend:
        yield Finding(
            f"Scores, loadings, T² and Q are those of the blend's leading member, "
            f"{search.title(search.leader.scored)}, at {counted(view.count, 'component')}.",
            Topic.SEARCH,
        )


def _kept_fixed(search: Search) -> Iterator[Finding]:
    changes = [(each, value) for each, value in search.settings.changes() if each.key in _CHOSEN]
    if changes:
        fixed = listed(f"{each.label.lower()} ({each.type.in_words(v)})" for each, v in changes)
        free = tuple((each.key, each.default) for each, _ in changes)
        yield Finding(
            f"The search kept your {fixed} in every candidate.",
            remedy=Remedy("Search without that", free),
        )
