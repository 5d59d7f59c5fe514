"""The settings of symmetric PLS."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, TypeAlias

from plsgui.analysis.names import folded
from plsgui.analysis.settings import (
    CLASSIC,
    RECOMMENDED,
    Preset,
    Settings,
    preset_setting,
    seed_setting,
    setting,
)
from plsgui.analysis.storage.fields import Field
from plsgui.analysis.value_types import FactorColumn, OneOf, Switch, ValueType, WholeNumber
from plsgui.analysis.wording import in_full, named, quoted
from plsgui.errors import InputError

KINDS: dict[str, tuple[str, str]] = {
    "behaviour": ("Behaviour", "Which pattern in X goes with which pattern in the Y columns."),
    "contrast": (
        "Task contrast",
        "Which patterns in X follow blends of your contrasts. The non-rotated kind tests each one.",
    ),
    "non-rotated": (
        "Non-rotated contrast",
        "Tests each contrast by itself, with its own pattern in X.",
    ),
    "mean-centred": ("Mean-centred", "Which patterns in X set the groups furthest apart."),
    "seed": ("Seed", "Which pattern in the rest of X goes with a few chosen seed columns."),
}
PRESETS = {
    CLASSIC: Preset("Classic"),
    RECOMMENDED: Preset("Recommended", {"rises_with_y": True}),
}
_INFERENCE = "inference (0 leaves a step out)"
READY_MADE = ("helmert", "dummy")
# One of READY_MADE, or a tuple for each contrast with a weight for each cell.
Contrasts: TypeAlias = str | tuple[tuple[float, ...], ...]


class ContrastsType(ValueType):
    metavar, repeatable = "WEIGHTS", True

    def parse(self, words: Sequence[str]) -> Contrasts:
        if len(words) == 1 and words[0] in READY_MADE:
            return words[0]
        return tuple(map(_weights, words))

    def words(self, value: Contrasts) -> list[str]:
        return [value] if isinstance(value, str) else [",".join(map(in_full, row)) for row in value]

    def read(self, field: Field) -> Contrasts:
        if isinstance(field.value, str):
            return field.known(READY_MADE, "a kind of contrast")
        return tuple(tuple(weight.number() for weight in row.each()) for row in field.each())

    def checked(self, contrasts: Any) -> Contrasts:
        if isinstance(contrasts, str):
            if contrasts not in READY_MADE:
                raise InputError(
                    f"There are no ready-made contrasts named {quoted(contrasts)}.",
                    f"The choices are {named(READY_MADE)}; or give a weight for each group.",
                )
            return contrasts
        remedy = "Give each contrast as a row of numbers, one for each group."
        try:
            weights = tuple(tuple(float(weight) for weight in row) for row in contrasts)
        except (TypeError, ValueError):
            raise InputError("The contrasts are not rows of numbers.", remedy) from None
        if not weights:
            raise InputError("No contrast is given.", remedy)
        for number, row in enumerate(weights, 1):
            if not all(map(math.isfinite, row)):
                raise InputError(f"Contrast {number} has a weight that is not a number.", remedy)
        return weights


def _weights(text: str) -> tuple[float, ...]:
    try:
        return tuple(map(float, text.split(",") if "," in text else text.split()))
    except ValueError:
        raise InputError(
            f"The contrast {quoted(text)} is not a list of numbers.",
            'Give a weight for each group, such as 1,-1,0; or give just "helmert" or "dummy".',
            "--contrast WEIGHTS",
        ) from None


def _resamples(default: int, noun: str, label: str, help: str, usage: str, step: int = 100) -> Any:
    count = WholeNumber(f"The number of {noun}", most=1_000_000, step=step, zero="None")
    return setting(default, count, label, help, usage=usage, section=_INFERENCE)


def _factor(label: str, help: str, usage: str, **options: Any) -> Any:
    return setting(None, FactorColumn(), label, help, usage=usage, section="design", **options)


@dataclass(frozen=True)
class SymmetricSettings(Settings):
    """Group, condition and subject name columns, which are the keys of `Blocks.factors`."""

    command = "correlate"

    kind: str = setting(
        "behaviour",
        OneOf("a kind of symmetric PLS", {kind: title for kind, (title, _) in KINDS.items()}),
        "Kind",
        "What X is related to.",
        usage="non-rotated tests each contrast by itself; for seed, --y names the seed columns",
        section="design",
        basic=True,
    )
    group: str | None = _factor(
        "Groups",
        "The column that sorts different subjects into groups.",
        "groups of different subjects",
        basic=True,
    )
    contrasts: Contrasts = setting(
        "helmert",
        ContrastsType(),
        "Contrasts",
        "A weight for each group, in each contrast.",
        usage="helmert, dummy, or such as 1,-1,0 with groups in order of appearance",
        section="design",
        basic=True,
        when=lambda own: own.uses_contrasts,
        key="contrast",
    )
    condition: str | None = _factor(
        "Condition",
        "The conditions that each subject repeats.",
        "conditions that each subject repeats",
    )
    subject: str | None = _factor(
        "Subject",
        "The column that names the subjects. Resampling keeps a subject's rows together.",
        "the subjects; needed with --condition",
    )
    permutations: int = _resamples(
        1000,
        "shuffles",
        "Permutation test",
        "The number of permutations, for the p-value of each latent variable.",
        "shuffles, for p-values",
    )
    bootstrap: int = _resamples(
        500,
        "bootstrap draws",
        "Bootstrap draws",
        "For bootstrap ratios and intervals.",
        "draws, for ratios and intervals",
    )
    splits: int = _resamples(
        50,
        "splits",
        "Split halves",
        "For how well each pattern repeats in half the rows.",
        "splits in halves, for stability",
        step=10,
    )
    rotate: bool = setting(
        False,
        Switch(),
        "Rotate as the Rotman toolbox does",
        "Only for matching that toolbox: rotating the shuffles makes the first p too small.",
        section=_INFERENCE,
        when=lambda own: not own.each_contrast,
        qualifies=("permutations", "rotated"),
    )
    preset: str = preset_setting(
        PRESETS,
        CLASSIC,
        "Recommended makes each latent variable rise with the first Y column, or else the first "
        "contrast or group. Classic makes its largest X salience positive. Only signs differ.",
    )
    seed: int = seed_setting("The random seed")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.bootstrap == 1:
            raise InputError(
                "One bootstrap draw cannot show a spread.", "Use some hundreds, or 0 for none."
            )
        if self.rotate and self.each_contrast:
            raise InputError(
                "Non-rotated contrast PLS has no shuffles to rotate.",
                f"Turn off {quoted(self.declared()['rotate'].label)}, or choose another kind.",
                "--no-rotate",
            )
        if len({folded(name) for name in self.factors}) < len(self.factors):
            raise InputError(
                "One column is given for two of group, condition and subject.",
                "Choose a different column for each.",
            )

    @property
    def uses_y(self) -> bool:
        """Whether the kind relates X to Y columns, rather than to the cells of the design."""
        return self.kind in ("behaviour", "seed")

    @property
    def uses_contrasts(self) -> bool:
        return self.kind == "contrast" or self.each_contrast

    @property
    def each_contrast(self) -> bool:
        """Whether each contrast is a latent variable as it stands, with no decomposition."""
        return self.kind == "non-rotated"

    @property
    def rises_with_y(self) -> bool:
        return bool(self.in_force("rises_with_y"))

    @property
    def fewest_in_group(self) -> int:
        # Any two points correlate perfectly, and one has no spread to resample.
        return 3 if self.uses_y else 2

    @property
    def y_is_part_of_x(self) -> bool:
        return self.kind == "seed"

    def for_columns(self, names: Sequence[str], y: Sequence[str]) -> tuple[Self, Sequence[str]]:
        """A kind that has no Y takes a lone --y column as its groups, as in Python."""
        if not self.uses_y and not self.group and len(y) == 1:
            return replace(self, group=y[0]), ()
        return self, y
