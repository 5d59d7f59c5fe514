"""What the user chooses for symmetric PLS."""

import math
from dataclasses import dataclass

from plsgui.analysis.checks import require_choice, require_count
from plsgui.analysis.names import folded
from plsgui.analysis.wording import named, quoted
from plsgui.errors import InputError

KINDS: dict[str, tuple[str, str]] = {
    "behaviour": ("Behaviour", "Which pattern in X goes with which pattern in the Y columns."),
    "contrast": ("Task contrast", "Which pattern in X follows the group differences you specify."),
    "mean-centred": ("Mean-centred", "Which patterns in X set the groups furthest apart."),
    "seed": ("Seed", "Which pattern in the rest of X goes with a few chosen seed columns."),
}
READY_MADE = ("helmert", "dummy")


@dataclass(frozen=True)
class SymmetricSettings:
    kind: str = "behaviour"
    # Names of columns, which are the keys of `Blocks.factors`.
    group: str | None = None
    condition: str | None = None
    subject: str | None = None
    # One of READY_MADE, or a tuple for each contrast with a weight for each cell.
    contrasts: str | tuple[tuple[float, ...], ...] = "helmert"
    permutations: int = 1000
    bootstrap: int = 500
    splits: int = 50
    rotate: bool = False
    seed: int = 0

    def __post_init__(self) -> None:
        require_choice("a kind of symmetric PLS", self.kind, KINDS)
        require_count("The number of shuffles", self.permutations, 0)
        require_count("The number of bootstrap draws", self.bootstrap, 0)
        require_count("The number of splits", self.splits, 0)
        require_count("The random seed", self.seed, 0)
        if self.bootstrap == 1:
            raise InputError(
                "One bootstrap draw cannot show a spread.", "Use some hundreds, or 0 for none."
            )
        if len({folded(name) for name in self.factors}) < len(self.factors):
            raise InputError(
                "One column is given for two of group, condition and subject.",
                "Choose a different column for each.",
            )
        object.__setattr__(self, "contrasts", _checked_contrasts(self.contrasts))

    @property
    def factors(self) -> tuple[str, ...]:
        return tuple(
            name for name in (self.group, self.condition, self.subject) if name is not None
        )

    @property
    def uses_y(self) -> bool:
        """Whether the kind relates X to Y columns, rather than to the cells of the design."""
        return self.kind in ("behaviour", "seed")

    @property
    def fewest_in_group(self) -> int:
        # Any two points correlate perfectly, and one has no spread to resample.
        return 3 if self.uses_y else 2


def _checked_contrasts(
    contrasts: str | tuple[tuple[float, ...], ...],
) -> str | tuple[tuple[float, ...], ...]:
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
