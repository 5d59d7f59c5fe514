"""The settings of a regression."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from plsgui.analysis.multiblock.settings import NamedBlock, block_scale_setting, block_setting
from plsgui.analysis.preprocessing.settings import missing_setting, preprocess_setting
from plsgui.analysis.preprocessing.step import Step
from plsgui.analysis.regression.folds import (
    DEFAULT_FOLDS,
    REPEATABLE_FOLD_KINDS,
    Folds,
    FoldsType,
    TestSet,
    TestSetType,
)
from plsgui.analysis.regression.keep import keep_setting
from plsgui.analysis.regression.methods import METHODS
from plsgui.analysis.regression.nonlinear import kernel_width_setting, neighbours_setting
from plsgui.analysis.regression.presets import DEFAULT_METHOD, PRESETS, Q2, RegressionPreset
from plsgui.analysis.regression.split import DEFAULT_SHARE, Split, SplitType
from plsgui.analysis.settings import CLASSIC, Settings, preset_setting, seed_setting, setting
from plsgui.analysis.storage.fields import Field
from plsgui.analysis.value_types import OneOf, RealNumber, Switch, WholeNumber
from plsgui.errors import InputError

SCALES = {"none": "Centred only", "unit": "Unit variance", "pareto": "Pareto"}
RULE_TITLES = {
    "one-sigma": "One sigma",
    "least-press": "Least PRESS",
    "first-minimum": "First minimum",
    "q2": "Q² above 0.0975",
    "q2-lenient": "Q² above 0.05 or 0",
    "van-der-voet": "Van der Voet",
    "paired": "Paired",
    "accuracy": "Balanced accuracy",
    "ropls": "As ropls",
}
CLASS_RULES = {"largest": "Largest prediction", "discriminant": "Discriminant"}
INTERVALS = {"constant": "Constant", "leverage": "By leverage"}
PRIORS = {"equal": "Equal", "observed": "As in the data"}
# The settings that apply only to a response of classes, and only to one of quantities.
FOR_CLASSES, FOR_QUANTITIES = ("class_rule", "priors", "threshold"), ("intervals",)
DEFAULT_MOST_COMPONENTS = 20
_SCALING = OneOf("a kind of scaling", SCALES)


@dataclass(frozen=True, kw_only=True)
class RegressionSettings(Settings):
    """None leaves a setting to the preset or the data. The count is not here: it needs no refit."""

    command, takes_text = "fit", True

    preprocess: tuple[Step, ...] = preprocess_setting()
    scale: str | None = setting(
        None,
        _SCALING,
        "Scaling",
        "Unit variance gives each predictor the same weight, whatever its unit. A spectrum has one "
        "unit throughout, and is best only centred.",
        usage="default: none for a spectrum, else unit",
        basic=True,
    )
    folds: Folds | None = setting(
        None,
        FoldsType(),
        "Validation",
        "How rows are held out, to test the model on rows it has not seen.",
        usage="by default loo up to 100 rows, else or for classes kfold:10",
        section="validation",
        basic=True,
        key="cv",
    )
    repeats: int = setting(
        1,
        WholeNumber("The number of repeats", 1, 1000),
        "Repeats",
        "Draw the folds again this many times, and average the errors.",
        usage="of random folds",
        section="validation",
        basic=True,
        when=lambda own: own.folds is not None and own.folds.kind in REPEATABLE_FOLD_KINDS,
    )
    preset: str = preset_setting(
        PRESETS,
        CLASSIC,
        "A set of defaults. Classic has those of the first release; Abdi, MATLAB and ropls give "
        "those sources' figures. A setting that you choose yourself wins.",
    )
    method: str | None = setting(
        None,
        OneOf("a method", METHODS),
        "Method",
        "NIPALS and SIMPLS agree for one response. PCR finds its components from X alone. "
        "Orthogonal PLS (elsewhere OPLS or OPLS-DA) predicts as NIPALS does, with all that "
        "predicts in one component. Sparse PLS uses only a few predictors. Kernel PLS follows "
        "curved relations, and locally weighted PLS suits large, mixed libraries.",
        usage=f"default: {DEFAULT_METHOD}",
    )
    keep: tuple[int, ...] | None = keep_setting()
    kernel_width: float | None = kernel_width_setting()
    neighbours: int | None = neighbours_setting()
    scale_y: str | None = setting(
        None,
        _SCALING,
        "Scaling of Y",
        "With several responses, unit variance makes each count equally.",
        usage="default: --scale if given, else unit",
    )
    block: tuple[NamedBlock, ...] = block_setting()
    block_scale: bool = block_scale_setting()
    max_components: int | None = setting(
        None,
        WholeNumber("The most components to examine", 1, 500),
        "Most components",
        "The highest count that is fitted and validated.",
    )
    missing: str = missing_setting()
    classes: bool = setting(
        False,
        Switch(),
        "The response is a class code",
        "Treat its numbers as classes (PLS-DA). A response of text is always treated so.",
        usage="the numbers in Y are class codes, as text always is",
    )
    class_rule: str | None = setting(
        None,
        OneOf("a class rule", CLASS_RULES),
        "Class rule",
        "Discriminant analysis of the scores gives each class a probability. The largest "
        "prediction tends to miss a rare class, and one that lies between others.",
        usage="how a row gets its class (default: largest)",
        section="classes",
    )
    priors: str | None = setting(
        None,
        OneOf("a kind of priors", PRIORS),
        "Priors",
        "How common each class is taken to be. Equal priors give a rare class a fair chance.",
        usage="of the discriminant rule (default: equal)",
        section="classes",
        when=lambda own: own.is_discriminant or own.priors is not None,
    )
    threshold: float | None = setting(
        None,
        RealNumber("The threshold"),
        "Threshold",
        "Of two classes, a row goes to the second from this probability on; by default 0.5. You "
        "can also drag it on the ROC curve.",
        usage="of two classes, the probability or prediction from which the second is chosen",
        section="classes",
    )
    intervals: str | None = setting(
        None,
        OneOf("a kind of prediction interval", INTERVALS),
        "Prediction intervals",
        "By leverage, they are wider for a row far from the centre of the model.",
        usage="the width of prediction intervals (default: constant)",
        section="validation",
    )
    test: TestSet | None = setting(
        None,
        TestSetType(),
        "Test set",
        "Rows to keep out of the fit, as a final test. Have them chosen, or name a column that "
        "marks them. You can also select rows in a plot and make them the test set.",
        usage="rows to keep out as a test set, or none",
        section="validation",
    )
    split: Split | None = setting(
        None,
        SplitType(),
        "Test share",
        "How many of the rows go to the test set.",
        usage=f"choose a test set, with this share of the rows (default: {DEFAULT_SHARE})",
        section="validation",
    )
    bootstrap: int = setting(
        0,
        WholeNumber("The number of bootstrap draws", 20, step=100, zero="None"),
        "Bootstrap draws",
        "Refits on redrawn rows, for intervals of coefficients and predictions. Try 1,000.",
        usage="draws, for intervals",
        section="validation",
    )
    permutations: int = setting(
        0,
        WholeNumber("The number of shuffles", step=100, zero="None"),
        "Permutation test",
        "The number of permutations: how often does a shuffled Y validate as well? Try 200.",
        usage="shuffles of Y, for a p-value",
        section="validation",
    )
    nested: bool = setting(
        False,
        Switch(),
        "Nested validation",
        "Choose the component count again inside each fold, for an error that the choice cannot "
        "flatter.",
        usage="choose the count again inside each fold",
        section="validation",
        qualifies=("cv", "nested"),
    )
    seed: int = seed_setting("The seed")

    def __post_init__(self) -> None:
        super().__post_init__()
        kind = self.folds.kind if self.folds else None
        if kind == "none" and (self.permutations or self.nested):
            raise InputError(
                f"{'Nested validation' if self.nested else 'The permutation test'} works on "
                "held-out errors, and validation is off.",
                "Turn validation on.",
                "--cv KIND",
            )
        if self.repeats > 1 and kind not in (None, *REPEATABLE_FOLD_KINDS):
            raise InputError(
                "Only random folds can be repeated; the others are the same each time.",
                "Choose random folds, or no repeats.",
                "--cv kfold:K",
            )
        if self.is_discriminant and self.threshold is not None and not 0 <= self.threshold <= 1:
            raise InputError(
                f"The threshold is a probability, and cannot be {self.threshold:g}.",
                "Give a number from 0 to 1.",
            )

    @classmethod
    def read(cls, record: Field) -> Self:
        settings = super().read(record)
        # Before there were presets, the default method was written out.
        unstated = "preset" not in record and settings.method == DEFAULT_METHOD
        return replace(settings, method=None) if unstated else settings

    @property
    def conventions(self) -> RegressionPreset:
        return PRESETS[self.preset]

    @property
    def chosen_method(self) -> str:
        return self.in_force("method")

    @property
    def chosen_split(self) -> Split | None:
        """A test set that is given wins over one that would be chosen."""
        return None if self.test else self.split

    def with_regression_of(self, source: Settings) -> Self:
        """With the values that `source` has for every setting of a regression."""
        return self.with_values({key: source.get(key) for key in RegressionSettings.declared()})

    @property
    def is_discriminant(self) -> bool:
        """Local models have no scores in common, in which a discriminant could be found."""
        local = METHODS[self.chosen_method].algorithm.local
        return self.in_force("class_rule") == "discriminant" and not local

    @property
    def equal_priors(self) -> bool:
        return self.in_force("priors") == "equal"

    @property
    def intervals_by_leverage(self) -> bool:
        return self.in_force("intervals") == "leverage"

    def default_rule(self, classes: bool) -> str:
        """The rule that suggests the component count."""
        preset = self.conventions
        if classes:
            own = "accuracy" if self.is_discriminant else "one-sigma"
            return preset.rule_for_classes or preset.rule or own
        return preset.rule or "one-sigma"

    def rules(self, classes: bool) -> list[str]:
        """The rules for the component count that apply."""
        applies = {"accuracy": classes, "ropls": self.conventions.q2 is Q2.ROPLS}
        return [rule for rule in RULE_TITLES if applies.get(rule, True)]

    @property
    def y_is_class_code(self) -> bool:
        return self.classes

    @property
    def picked_rows(self) -> frozenset[int]:
        return self.test.rows if self.test else frozenset()

    def with_picked_rows(self, rows: frozenset[int]) -> Self:
        return replace(self, test=TestSet(rows=rows) if rows else None)

    def for_columns(self, names: Sequence[str], y: Sequence[str]) -> tuple[Self, Sequence[str]]:
        return replace(self, test=self.test and self.test.among(names)), y

    def scales(self, spectrum: bool) -> tuple[str, str]:
        """The scaling of X and of Y. A spectrum is only centred: scaling would lift its noise."""
        scale = self.in_force("scale")
        return scale or ("none" if spectrum else "unit"), self.in_force(
            "scale_y"
        ) or scale or "unit"

    def folds_for(self, rows: int, classes: bool = False, scans: bool = False) -> Folds:
        """With `scans`, an instrument scanned some samples more than once."""
        if self.folds is None and scans:
            return Folds("replicates")
        if self.folds is None and self.repeats == 1 and (preset := self.in_force("cv")):
            return replace(preset, count=max(2, min(preset.count, rows)))
        # Leaving one row out always leaves its own class short, which counts against it.
        if self.folds is None and (self.repeats > 1 or classes):
            return Folds("kfold", min(DEFAULT_FOLDS, rows))
        return self.folds or Folds.default(rows)
