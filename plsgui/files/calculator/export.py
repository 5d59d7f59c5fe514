"""Writing a regression as a calculator workbook."""

from pathlib import Path

import numpy as np

from plsgui.analysis.distances import flag_limits
from plsgui.analysis.preprocessing.binding import step_of
from plsgui.analysis.regression import reliability
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.search.result import SearchResult
from plsgui.analysis.search.view import SearchView
from plsgui.analysis.units import Units
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.calculator.blend import Blend
from plsgui.files.calculator.classes import ClassRule
from plsgui.files.calculator.columns import NAMES, Columns
from plsgui.files.calculator.constants import Constants
from plsgui.files.calculator.guide import guide_page
from plsgui.files.calculator.pages import write_pages
from plsgui.files.calculator.plan import CalculatorPlan, why_not
from plsgui.files.calculator.results import results_page, scores_page
from plsgui.files.calculator.working import step_page, values_page
from plsgui.files.writing.atomic import write_file

__all__ = ["why_not", "write_calculator"]

_COLUMNS_OF_OLD_LIBREOFFICE = 1_024


def write_calculator(result: FittedRegression, path: Path, units: Units | None = None) -> list[str]:
    """Write the model as a workbook, at its current component count. Returns notes on its use."""
    if reason := why_not(result):
        raise InputError(reason, _remedy(result))
    if path.suffix.lower() != ".xlsx":
        raise InputError(
            f"A calculator is an Excel workbook, and {quoted(path.name)} is not named as one.",
            "End the name with .xlsx.",
        )
    plan = CalculatorPlan(result)
    constants, columns, notes = Constants(plan), Columns(plan), _notes(plan)
    # The class rule and the steps add their constants to the Model sheet, so they come before it.
    rule = ClassRule(plan, constants) if result.fit.classes else None
    steps = [step_page(each, constants, k) for each in plan.members for k in each.step_sheets]
    blend = None
    if isinstance(result.view, SearchView) and len(plan.members) > 1:
        blend = Blend(plan, constants, result.view)
    pages = [
        guide_page(plan, notes, units or {}),
        columns.input_page(),
        results_page(plan, constants, columns, rule, blend),
        constants.page(),
        columns.headers_page(),
        values_page(plan, constants, columns),
        *steps,
        scores_page(plan, constants, rule),
        *([blend.page()] if blend else []),
    ]
    write_file(path, lambda stream: write_pages(pages, NAMES, stream))
    return [f"The calculator takes {plan.capacity:,} rows at a time.", *notes]


def _remedy(result: FittedRegression) -> str:
    if result.fit.standards is not None:
        return "Save a project, and predict from that."
    if isinstance(result, SearchResult) and (offer := result.linear_offer):
        return f"{offer.text} For that, use `plsgui fit` with {offer.options}; or add --linear."
    return "Change the model, or save a project and predict from that."


def _notes(plan: CalculatorPlan) -> list[str]:
    result, notes = plan.result, []
    if not result.fit.classes and (reason := reliability.why_no_interval(result.view)):
        notes.append(reason)
    elif np.isnan(flag_limits(result.view.space).q):
        notes.append("Without validation Q has no limit, so rows are flagged by T² alone.")
    if any(each.transform.makes_gaps for member in plan.members for each in member.operations):
        notes.append("The model takes zeros as gaps, but the calculator needs complete rows.")
    elif np.isnan(result.blocks.x.values).any():
        notes.append("The model was fitted with gaps, but the calculator needs complete rows.")
    spare = max((step_of(each).spare_cells(each) for each in plan.operations), default=0)
    if np.ptp(result.blocks.x.columns) + spare + 10 > _COLUMNS_OF_OLD_LIBREOFFICE:
        notes.append("With this many columns, LibreOffice must be version 7.4 or later.")
    return notes
