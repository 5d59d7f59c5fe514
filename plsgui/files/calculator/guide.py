"""The Read me sheet: how to use the calculator, and what model it holds."""

import textwrap

from plsgui import __version__
from plsgui.analysis import odd_rows
from plsgui.analysis.coding import coded_sources
from plsgui.analysis.regression import reliability
from plsgui.analysis.result import settings_with_units
from plsgui.analysis.units import Units
from plsgui.analysis.wording import listed, named
from plsgui.files.calculator.pages import CalculatorSheet, Styled
from plsgui.files.calculator.plan import CalculatorPlan
from plsgui.files.calculator.results import FINE

_WIDTHS = (33, 96)
_LINE_HEIGHT, _TALLEST = 15, 409


def guide_page(plan: CalculatorPlan, notes: list[str], units: Units) -> CalculatorSheet:
    result = plan.result.with_new_rows(None)
    responses = [result.blocks.y.variables[0].source] if result.fit.classes else result.responses
    sections = {
        "How to use it": _steps(plan),
        "What the flags mean": _flags(plan),
        "The model": [
            ("Summary", " ".join(result.summary)),
            *settings_with_units(result, units).items(),
            *(("Note", note) for note in (*notes, *result.notes)),
        ],
    }
    rows: list[list[object]] = [
        [Styled(f"Calculator for {listed(responses, 3)}", "title")],
        [Styled(f"Made by plsgui {__version__}. Ordinary formulas only, and no macros.", "remark")],
    ]
    heights = {}
    for title, entries in sections.items():
        rows += [[], [Styled(title, "section")]]
        for label, text in entries:
            rows.append([Styled(label, "label"), Styled(text, "prose")])
            lines = max(map(len, map(textwrap.wrap, (label, text), _WIDTHS)))
            heights[len(rows)] = min(_LINE_HEIGHT * lines + 3, _TALLEST)
    return CalculatorSheet("Read me", rows, _WIDTHS, for_reading=True, heights=heights)


def _steps(plan: CalculatorPlan) -> list[tuple[str, str]]:
    steps = [
        (
            "1. Paste on Input",
            f"One sample a row, up to {plan.capacity:,} rows, as measured and without "
            "preprocessing. Paste at A2 if your rows follow the headers that are there. Otherwise "
            "clear the sheet and paste at A1 with your own headers: columns are then found by "
            "name, in any order, and the others are ignored.",
        ),
        (
            "2. Read Results",
            "Each row gets its prediction and a flag. If Excel shows nothing, choose Enable "
            "Editing. To keep the results, copy them and paste them elsewhere as values.",
        ),
        (
            "The other sheets",
            "They show the working. All but Input are protected against slips, with no password.",
        ),
    ]
    for source in coded_sources(plan.variables):
        levels = [each.level for each in plan.variables if each.source == source]
        steps.append((source, f"This column takes the categories {named(levels, 30)}."))
    return steps


def _flags(plan: CalculatorPlan) -> list[tuple[str, str]]:
    flags = [
        (FINE, "Nothing marks the row as unlike those that the model was fitted to."),
        (
            odd_rows.EXTREME,
            "T² is beyond its 99% limit: the row is of the familiar kind, but more extreme. Do "
            "not rely on the prediction of a row that is outside.",
        ),
        (
            odd_rows.UNFAMILIAR,
            "Q is beyond its 99% limit: the row has something that the model has not seen, such "
            "as another material, a fault or a slip in pasting.",
        ),
        (odd_rows.EXTREME_AND_UNFAMILIAR, "Both are beyond their limits."),
    ]
    if coded_sources(plan.variables):
        flags.append((reliability.UNSEEN_LEVEL, "A category was not fitted. Check its spelling."))
    if len(plan.members) > 1 and not plan.result.fit.classes:
        apart = "The blend's members differ more on this row than they did on any held-out one."
        flags.append((reliability.DISPUTED, apart))
    if plan.result.view.discriminant is not None:
        none = (
            "The class of a row that is outside. A row that lies within a class is never extreme, "
            "whatever its T²: all of a rare class may lie far from the centre."
        )
        flags.append((reliability.NONE_OF_THESE, none))
    refused = (
        "The row is incomplete, has text in place of a number, does not line up with the headers, "
        "or cannot be preprocessed (a flat spectrum, or a zero that is logged or counts as a gap). "
        "The flag says which."
    )
    return [*flags, (reliability.REFUSED, refused)]
