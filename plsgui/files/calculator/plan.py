"""The layout of the calculator, and whether a model can be written as one."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from openpyxl.utils import get_column_letter

from plsgui.analysis.coding import Variable
from plsgui.analysis.preprocessing.binding import step_of
from plsgui.analysis.regression.methods import METHODS, Output
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.wording import counted, named, quoted
from plsgui.arrays import Ints
from plsgui.engine.preprocessing import Operation
from plsgui.files.writing.sheets import MOST_COLUMNS

# All per-row sheets have their header in this row, so a pasted row has the same number on each.
HEADER_ROW = 4
# A working sheet starts with the row's number, whether it is usable, and three figures about it.
LEADING_COLUMNS = 5
FIRST_SCORE = 5  # the column on Scores

_MOST_VARIABLES = MOST_COLUMNS + 1 - LEADING_COLUMNS
_MOST_RESPONSES = 2_500  # each takes up to six columns
_MOST_STEP_SHEETS = 100
_FORMULAS = 200_000  # beyond this, a workbook is slow to open
_CAPACITIES = (1000, 500, 300, 200, 150, 100, 75, 50, 30, 20, 10)


def why_not(result: FittedRegression) -> str:
    """Why the model cannot be written as a calculator; empty if it can."""
    if result.fit.standards is not None:
        return "The calculator cannot hold the transfer to another instrument."
    for fit in (member.fit for member in result.view.members):
        if not fit.offers(*Output):
            whose = ", which is part of the blend," * (len(result.view.members) > 1)
            return f"{METHODS[fit.method]}{whose} has no equation that the calculator could hold."
    return next(filter(None, map(_why_not, CalculatorPlan(result).members)), "")


def _why_not(plan: "CalculatorPlan") -> str:
    result = plan.result
    for operation in plan.operations:
        if not ((step := step_of(operation)).has_formulas or operation.only_selects):
            return f"The calculator has no Excel formula for the step {quoted(step.name)}."
    if len(plan.operations) > _MOST_STEP_SHEETS:
        return (
            f"The calculator needs a sheet for each step on each spectrum, here "
            f"{len(plan.operations):,}, and takes at most {_MOST_STEP_SHEETS}."
        )
    for operation, (before, after) in zip(plan.operations, pairwise(plan.stages), strict=True):
        step = step_of(operation)
        # A formula takes a spectrum as one range of cells.
        apart = (np.diff(plan.places(before)[operation.columns]) != 1).any()
        if step.along_rows and apart and not operation.only_selects:
            return (
                f"The calculator cannot set the columns of the step {quoted(step.name)} side by "
                "side."
            )
        spare = step.spare_cells(operation)
        if spare and plan.width(after) + spare > _MOST_VARIABLES:
            return f"An Excel sheet has no room for the working of the step {quoted(step.name)}."
    for block, most, noun in (
        (result.blocks.x, _MOST_VARIABLES, "predictor"),
        (result.blocks.y, _MOST_RESPONSES // min(2, len(plan.members)), "response"),
    ):
        if len(block.names) > most:
            return (
                f"The model has {counted(len(block.names), noun)}, and an Excel sheet has room "
                f"for a calculator with {most:,}."
            )
    seen: dict[tuple[str, ...], str] = {}
    for name, variable in zip(result.blocks.x.names, result.blocks.x.variables, strict=True):
        trimmed = tuple(
            " ".join(filter(None, t.split(" "))) for t in (variable.source, variable.level)
        )
        if not trimmed[0]:
            return "A predictor has no name, and the calculator finds columns by name."
        if (other := seen.setdefault(trimmed, name)) != name:
            return f"{named([other, name])} differ only in spaces, which the calculator ignores."
    return ""


@dataclass(frozen=True, eq=False)
class CalculatorPlan:
    """The layout of the workbook: the order of the variables, the sheets and the rows."""

    result: FittedRegression
    member: int = 0  # of a blend. The members share the sheet Values, and the first has Scores

    @cached_property
    def members(self) -> "list[CalculatorPlan]":
        return [replace(self, member=k) for k in range(len(self.result.view.members))]

    @property
    def view(self) -> FitView:
        return self.result.view.members[self.member]

    @cached_property
    def operations(self) -> tuple[Operation, ...]:
        """One for each step's sheet. Its columns count among those that the last one left."""
        return tuple(each for each in self.view.fit.preprocessed.applied if each.columns.size)

    @cached_property
    def order(self) -> Ints:
        """The variables' indices in sheet order: spectra along their axes, numbers, dummies."""
        along = [
            each
            for member in self.result.view.members
            for each in member.fit.preprocessed.pipeline.operations
            if each.transform.along_rows
        ]
        spectra = [each.columns for each in sorted(along, key=lambda each: not each.axis.size)]
        others = np.argsort(self.result.blocks.x.dummies, kind="stable")
        return np.array(list(dict.fromkeys(np.concatenate([*spectra, others]).tolist())))

    @cached_property
    def _present(self) -> dict[str, Ints]:
        """The variables that each working sheet still has, rising."""
        present = [np.arange(len(self.order))]
        for operation in self.operations:
            present.append(present[-1][operation.outputs(len(present[-1]))])
        return dict(zip(self.stages, present, strict=True))

    def width(self, stage: str) -> int:
        return len(self._present[stage])

    def order_on(self, stage: str) -> Ints:
        """As `order`, for the columns of X as the steps up to this sheet leave it."""
        present = self._present[stage]
        return np.searchsorted(present, self.order[np.isin(self.order, present)])

    def places(self, stage: str) -> Ints:
        """The position of each of those columns on the sheet."""
        return np.argsort(self.order_on(stage))

    def names_on(self, stage: str) -> list[str]:
        return [self.result.blocks.x.names[j] for j in self._present[stage][self.order_on(stage)]]

    @cached_property
    def variables(self) -> list[Variable]:
        return [self.result.blocks.x.variables[j] for j in self.order]

    @cached_property
    def letters(self) -> list[str]:
        """The column of each place on a working sheet."""
        return [get_column_letter(LEADING_COLUMNS + 1 + j) for j in range(len(self.order))]

    @cached_property
    def stages(self) -> list[str]:
        """The names of the working sheets: the pasted values, then one per step and spectrum."""
        own = f"Member_{self.member + 1}_step" if self.member else "Step"
        return ["Values", *(f"{own}_{k + 1}" for k in range(len(self.operations)))]

    @cached_property
    def unfolded(self) -> int:
        """The number of steps before the last linear ones, which fold into the coefficients."""
        steps = enumerate(map(step_of, self.operations), 1)
        return max((k for k, step in steps if not step.linear), default=0)

    @property
    def step_sheets(self) -> range:
        """The steps that get a sheet, from 1. Scores need them all."""
        return range(1, 1 + (self.unfolded if self.member else len(self.operations)))

    @cached_property
    def capacity(self) -> int:
        """How many pasted rows are calculated."""
        each = self.width(self.stages[0]) + LEADING_COLUMNS
        for plan in self.members:
            for k, one in zip(plan.step_sheets, plan.operations, strict=False):
                each += plan.width(plan.stages[k]) + LEADING_COLUMNS + step_of(one).spare_cells(one)
        each += self.result.components + 3 * len(self.result.blocks.y.names) + 10
        return next((rows for rows in _CAPACITIES if rows * each <= _FORMULAS), _CAPACITIES[-1])

    @property
    def rows(self) -> range:
        return range(HEADER_ROW + 1, HEADER_ROW + 1 + self.capacity)

    def span(self, stage: str, row: int | str, start: int = 0, stop: int = 0) -> str:
        """The cell range of a row's variables `start:stop` on a sheet. `stop=0` means the end."""
        first, last = (self.letters[j % self.width(stage)] for j in (start, stop - 1))
        return f"{stage}!${first}{row}:${last}{row}"


def cells_in_row(first: int, count: int) -> str:
    """The range of `count` cells from column `first`, with # for the row."""
    return f"${get_column_letter(first)}#:${get_column_letter(first + count - 1)}#"


def input_row(row: int) -> int:
    """The row of the Input sheet that corresponds to `row` on the other sheets."""
    return row - HEADER_ROW + 1
