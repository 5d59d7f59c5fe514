"""The logarithm of chosen columns, of X or Y."""

from dataclasses import dataclass

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.citations import Citations
from plsgui.analysis.preprocessing.formulas import Formulas, StepSheet
from plsgui.analysis.preprocessing.ranges import chosen_numbers
from plsgui.analysis.preprocessing.step import Step, StepGroup
from plsgui.analysis.settings import setting
from plsgui.analysis.value_types import ColumnNames
from plsgui.analysis.wording import listed, named
from plsgui.arrays import Floats, Mask
from plsgui.engine import filters
from plsgui.engine.preprocessing import Operation
from plsgui.errors import InputError


@dataclass(frozen=True)
class Logarithm(Step):
    key, name, short_name = "log", "Logarithm", "Log"
    purpose = "Base 10, for skewed, positive values. Select columns on the left to log just those."
    along_rows, group = False, StepGroup.AMOUNTS

    columns: tuple[str, ...] = setting(
        (),
        ColumnNames(),
        "Columns",
        "Take the logarithm of the columns selected on the left; of each predictor if none is.",
    )

    @property
    def title(self) -> str:
        return f"{self.name} of {named(self.columns, 20) or 'each predictor'}"

    def apply(self, x: Floats, operation: Operation) -> Floats:
        return filters.logarithm(x)

    def columns_in(self, blocks: Blocks) -> frozenset[str]:
        if not self.columns:
            return super().columns_in(blocks)
        return chosen_numbers(self.columns, blocks, "has no logarithm")

    def logged_responses(self, blocks: Blocks) -> frozenset[str]:
        return self.columns_in(blocks) & set(blocks.y.names)

    def stopped_by_zeros(self, x: Floats, undefined: Mask) -> Mask:
        return undefined & (x == 0)

    def undefined(self, columns: str, rows: str) -> InputError:
        return InputError(
            f"The logarithm of {columns} is undefined where it is zero or less, in {rows}.",
            "Take the logarithm of other columns, or before any step that makes values negative. "
            "If only a few rows have such values, exclude them.",
        )

    def in_methods(self, cite: Citations) -> str:
        columns = listed((name.replace("..", " to ") for name in self.columns), 20)
        return f"the base-10 logarithm of {columns or 'each numeric predictor'}"

    def formulas(self, sheet: StepSheet) -> Formulas:
        cells = [f'IF({value}>0,LOG10({value}),"undefined")' for value in sheet.values]
        return Formulas("The logarithm to base 10 of the chosen columns.", cells)
