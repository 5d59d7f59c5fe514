"""The preprocessing steps that a user can list, and the words for them."""

import csv
import io
from dataclasses import dataclass
from typing import Self

from plsgui.analysis.checks import require_choice, require_count
from plsgui.analysis.wording import named, quoted
from plsgui.errors import InputError

STEP_TITLES = {
    "snv": "Standard normal variate (SNV)",
    "msc": "Multiplicative scatter correction (MSC)",
    "detrend": "Detrend",
    "savgol": "Savitzky-Golay",
    "log": "Logarithm",
}


@dataclass(frozen=True)
class Step:
    kind: str
    # For Savitzky-Golay.
    window: int = 11
    order: int = 2
    derivative: int = 0
    # For the logarithm: names or FIRST..LAST ranges, of X or Y. None means each numeric predictor.
    columns: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require_choice("a preprocessing step", self.kind, STEP_TITLES)
        require_count("The Savitzky-Golay window", self.window, 3)
        require_count("The order of the polynomial", self.order, 0)
        require_count("The derivative", self.derivative, 0)
        if self.window % 2 == 0 or not self.derivative <= self.order < self.window:
            raise InputError(
                f"Savitzky-Golay cannot have window {self.window}, order {self.order} and "
                f"derivative {self.derivative}.",
                "The window must be odd and above the order, and the order at least the "
                "derivative, as in savgol:11:2:1.",
            )

    @classmethod
    def parse(cls, text: str) -> Self:
        kind, _, detail = text.partition(":")
        numbers = detail.split(":")
        if kind == "savgol" and len(numbers) == 3 and all(map(str.isdecimal, numbers)):
            return cls(kind, int(numbers[0]), int(numbers[1]), int(numbers[2]))
        if kind == "log" and detail:
            return cls(kind, columns=tuple(next(csv.reader(io.StringIO(detail)))))
        if kind in STEP_TITLES and kind != "savgol" and not detail:
            return cls(kind)
        raise InputError(
            f"{quoted(text)} is not a preprocessing step.",
            "Use snv, msc, detrend, savgol:WINDOW:ORDER:DERIVATIVE, log or log:COL,COL.",
        )

    @property
    def title(self) -> str:
        title = STEP_TITLES[self.kind]
        if self.kind == "savgol":
            return (
                f"{title}: window {self.window}, order {self.order}, derivative {self.derivative}"
            )
        if self.kind == "log":
            return f"{title} of {named(self.columns, 20) or 'each predictor'}"
        return title.partition("(")[2].rstrip(")") or title

    def __str__(self) -> str:
        if self.kind == "savgol":
            return f"savgol:{self.window}:{self.order}:{self.derivative}"
        if self.kind != "log" or not self.columns:
            return self.kind
        line = io.StringIO()
        csv.writer(line).writerow(self.columns)
        return "log:" + line.getvalue().removesuffix("\r\n")
