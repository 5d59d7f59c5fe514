"""The settings of a regression, and the words for them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from plsgui.analysis.checks import require_choice, require_count
from plsgui.analysis.names import folded
from plsgui.analysis.regression.steps import STEP_TITLES as STEP_TITLES
from plsgui.analysis.regression.steps import Step as Step
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError

METHODS = {"nipals": "PLS (NIPALS)", "simpls": "PLS (SIMPLS)", "pcr": "Principal components (PCR)"}
SCALES = {"none": "Centred only", "unit": "Unit variance", "pareto": "Pareto"}
FOLD_KINDS = {
    "loo": "Leave one out",
    "kfold": "Random folds",
    "interleaved": "Interleaved folds",
    "blocks": "Contiguous folds",
    "group": "Leave one group out",
    "replicates": "Replicates kept together",
    "none": "None",
}
MISSING = {
    "keep": "Work around gaps",
    "drop": "Leave out rows with gaps",
    "mean": "Fill with the training mean",
}
COUNTED_FOLD_KINDS = ("kfold", "interleaved", "blocks")
RULE_TITLES = {
    "one-sigma": "One sigma",
    "least-press": "Least PRESS",
    "first-minimum": "First minimum",
    "q2": "Q² above 0.0975",
    "q2-lenient": "Q² above 0.05 or 0",
    "van-der-voet": "Van der Voet",
}
DEFAULT_RULE = "one-sigma"
DEFAULT_FOLDS = 10
DEFAULT_MOST_COMPONENTS = 20
MOST_ROWS_FOR_LEAVE_ONE_OUT = 100
FEWEST_DRAWS = 20


@dataclass(frozen=True)
class Folds:
    kind: str
    count: int = DEFAULT_FOLDS  # for the counted kinds
    column: str = ""  # for groups

    def __post_init__(self) -> None:
        require_count("The number of folds", self.count, 2)

    @classmethod
    def parse(cls, text: str) -> Self:
        kind, _, detail = text.partition(":")
        if kind in ("loo", "replicates", "none") and not detail:
            return cls(kind)
        if kind == "group" and detail:
            return cls(kind, column=detail)
        if kind in COUNTED_FOLD_KINDS and (detail.isdecimal() or not detail):
            return cls(kind, int(detail or DEFAULT_FOLDS))
        raise InputError(
            f"{quoted(text)} is not a kind of validation.",
            "Use loo, kfold:K, interleaved:K, blocks:K, group:COL, replicates or none.",
        )

    @classmethod
    def default(cls, rows: int) -> Self:
        return cls("loo" if rows <= MOST_ROWS_FOR_LEAVE_ONE_OUT else "kfold")

    def __str__(self) -> str:
        title = FOLD_KINDS[self.kind]
        if self.kind in COUNTED_FOLD_KINDS:
            return f"{self.count} {title.lower()}"
        return f"{title}, by {quoted(self.column)}" if self.column else title


@dataclass(frozen=True)
class TestSet:
    """The rows whose `column` holds `value`, or else the rows at these positions."""

    __test__ = False  # not a test case, whatever pytest makes of the name

    column: str = ""
    value: str = ""
    rows: frozenset[int] = frozenset()

    @classmethod
    def parse(cls, text: str) -> Self:
        column, _, value = text.rpartition("=")
        if not column:
            raise InputError(
                f"{quoted(text)} does not say which rows are the test set.",
                "Give a column and the value that marks them, as in Set=test.",
            )
        return cls(column, value)

    def among(self, names: Iterable[str]) -> Self:
        """Cut at the last equals sign that ends one of the names, as in `Age=>=65`."""
        if "=" not in self.column:
            return self
        known, column, value = set(map(folded, names)), self.column, self.value
        while folded(column) not in known and "=" in column:
            column, _, more = column.rpartition("=")
            value = f"{more}={value}"
        return type(self)(column, value) if folded(column) in known else self

    def __str__(self) -> str:
        return f"{quoted(self.column)} is {quoted(self.value)}" if self.column else "chosen rows"


@dataclass(frozen=True)
class RegressionSettings:
    """None leaves a setting to the data. The component count is not here: it needs no refit."""

    method: str = "nipals"
    scale: str | None = None
    scale_y: str | None = None
    max_components: int | None = None
    folds: Folds | None = None
    repeats: int = 1
    test: TestSet | None = None
    bootstrap: int = 0
    seed: int = 0
    preprocess: tuple[Step, ...] = ()
    missing: str = "keep"
    classes: bool = False  # a numeric response is a class code; a text response always is
    permutations: int = 0
    nested: bool = False

    def __post_init__(self) -> None:
        require_choice("a method", self.method, METHODS)
        for scale in (self.scale, self.scale_y):
            if scale is not None:
                require_choice("a kind of scaling", scale, SCALES)
        if self.max_components is not None:
            require_count("The most components to examine", self.max_components, 1)
        require_count("The number of repeats", self.repeats, 1)
        require_count("The seed", self.seed, 0)
        if self.bootstrap != 0:
            require_count("The number of bootstrap draws", self.bootstrap, FEWEST_DRAWS)
        require_choice("a way to treat gaps", self.missing, MISSING)
        require_count("The number of shuffles", self.permutations, 0)
        kind = self.folds.kind if self.folds else None
        if kind == "none" and (self.permutations or self.nested):
            raise InputError(
                f"{'Nested validation' if self.nested else 'The permutation test'} works on "
                "held-out errors, and validation is off.",
                "Turn validation on.",
                "--cv KIND",
            )
        if self.repeats > 1 and kind not in (None, "kfold", "replicates"):
            raise InputError(
                "Only random folds can be repeated; the others are the same each time.",
                "Choose random folds, or no repeats.",
                "--cv kfold:K",
            )

    @property
    def factors(self) -> tuple[str, ...]:
        """The columns that these settings name."""
        return tuple(part.column for part in (self.folds, self.test) if part and part.column)

    def scales(self, spectrum: bool) -> tuple[str, str]:
        """For X and for Y. A spectrum has one unit throughout, so scaling would lift its noise."""
        return self.scale or ("none" if spectrum else "unit"), self.scale_y or self.scale or "unit"

    def folds_for(self, rows: int, classes: bool = False) -> Folds:
        # Leaving one row out always leaves its own class short, which counts against it.
        if self.folds is None and (self.repeats > 1 or classes):
            return Folds("kfold", min(DEFAULT_FOLDS, rows))
        return self.folds or Folds.default(rows)
