"""A candidate: what the search adds to the settings that the user has fixed."""

from dataclasses import dataclass, fields
from itertools import takewhile
from typing import Any, Self

from plsgui.analysis.preprocessing.parameters import AxisRanges
from plsgui.analysis.preprocessing.step import Step
from plsgui.analysis.preprocessing.steps.axis_range import AxisRange
from plsgui.analysis.preprocessing.steps.smoothing import SavitzkyGolay
from plsgui.analysis.regression.methods import METHODS, Output
from plsgui.analysis.regression.settings import RegressionSettings
from plsgui.analysis.storage.fields import Field, Record

FILTERS = {0: "smoothing", 1: "1st derivative", 2: "2nd derivative"}
SCALINGS = {"none": "no scaling", "unit": "unit variance", "pareto": "Pareto scaling"}
_DECLARED = RegressionSettings.declared()


@dataclass(frozen=True)
class Candidate:
    """Each field is a setting of a regression. None leaves it as it is fixed."""

    preprocess: tuple[Step, ...] = ()
    scale: str | None = None
    method: str | None = None
    keep: tuple[int, ...] | None = None
    kernel_width: float | None = None
    neighbours: int | None = None
    missing: str | None = None

    @property
    def values(self) -> dict[str, Any]:
        """The settings that it changes."""
        return {own.name: value for own in fields(self) if (value := getattr(self, own.name))}

    def settings(self, fixed: RegressionSettings) -> RegressionSettings:
        """Its steps follow the fixed ones, but come before any that drop columns."""
        first = tuple(takewhile(lambda step: not drops_columns(step), fixed.preprocess))
        steps = (*first, *self.preprocess, *fixed.preprocess[len(first) :])
        values = self.values | {"preprocess": steps}
        if self.scale:  # which would otherwise set the scaling of Y too
            values["scale_y"] = fixed.scales(False)[1]
        return fixed.with_values(values)

    def is_linear(self, fixed: RegressionSettings) -> bool:
        return Output.COEFFICIENTS in METHODS[self.method or fixed.chosen_method].offers

    def record(self) -> Record:
        return {key: _DECLARED[key].type.record(value) for key, value in self.values.items()}

    @classmethod
    def read(cls, record: Field) -> Self:
        types = {own.name: _DECLARED[own.name].type for own in fields(cls) if own.name in record}
        return cls(**{key: kind.checked(kind.read(record[key])) for key, kind in types.items()})

    @property
    def preparation(self) -> str:
        """Its steps but for a range, and its scaling."""
        words = [_in_words(step) for step in self.preprocess if not isinstance(step, AxisRange)]
        return ", ".join([*words, *([SCALINGS[self.scale]] if self.scale else [])])

    @property
    def range(self) -> str:
        ranges = (step.ranges for step in self.preprocess if isinstance(step, AxisRange))
        # An instrument's axis may have ten digits; the options of the fit keep them all.
        short = (tuple((float(f"{a:.6g}"), float(f"{b:.6g}")) for a, b in own) for own in ranges)
        return "".join(map(AxisRanges().in_words, short))

    def model(self, fixed: RegressionSettings) -> str:
        key = self.method or fixed.chosen_method
        name = {"nipals": "PLS", "local": "local PLS", "pcr": "PCR", "simpls": "SIMPLS"}.get(key)
        detail = (
            (self.keep and f" ({self.keep[0]:,} kept)")
            or (self.kernel_width and f" (width {self.kernel_width:g})")
            or (self.neighbours and f" ({self.neighbours:,} neighbours)")
        )
        return (name or f"{key} PLS") + (detail or "")

    def title(self, fixed: RegressionSettings) -> str:
        """As it reads inside a sentence."""
        if self == PLAIN:
            untouched = not fixed.preprocess and fixed.chosen_method in ("nipals", "simpls")
            return "plain PLS" if untouched else f"{self.model(fixed)} as you set it up"
        where = f" on {self.range}" * bool(self.range)
        return f"{self.model(fixed)}{where}" + f" with {self.preparation}" * bool(self.preparation)


PLAIN = Candidate()


def drops_columns(step: Step) -> bool:
    return step.uses_y or isinstance(step, AxisRange)


def _in_words(step: Step) -> str:
    if isinstance(step, SavitzkyGolay):
        return f"{FILTERS[step.derivative]} ({step.window} points)"
    own = {"zeros": "zeros replaced", "log": "logarithms", "detrend": "detrending"}
    return own.get(step.key) or step.short_name or step.name
