"""The result of symmetric PLS: a fit with its tables and sentences."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.catalogue import Catalogue
from plsgui.analysis.checks import require_count
from plsgui.analysis.findings import Finding
from plsgui.analysis.result import Fact, Flippable
from plsgui.analysis.symmetric import notes, summary, tables
from plsgui.analysis.symmetric.fit import SymmetricFit, fit_symmetric
from plsgui.analysis.symmetric.settings import KINDS, PRESETS, SymmetricSettings
from plsgui.analysis.wording import counted, in_full, listed
from plsgui.errors import InputError


@dataclass(frozen=True, eq=False)
class SymmetricResult(SymmetricFit, Flippable):
    @property
    def catalogue(self) -> Catalogue[Any]:
        return tables.catalogue(
            self.settings.uses_y and len(self.cells) == 1, self.settings.each_contrast
        )

    @property
    def flipped(self) -> frozenset[int]:
        return self.reversed_by_user

    def with_flipped(self, component: int) -> Self:
        require_count(f"The {self.component_noun} to flip", component, 1)
        if component > self.components:
            raise InputError(
                f"There is no {self.component_noun} {component}.",
                f"Choose from 1 to {self.components}.",
            )
        signs = np.where(np.arange(self.components) == component - 1, -1.0, 1.0)
        return replace(self.with_signs(signs), reversed_by_user=self.flipped ^ {int(component)})

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return summary.findings(self)

    @property
    def summary(self) -> tuple[str, ...]:
        return tuple(finding.text for finding in self.findings)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return (*self.blocks.notes, *notes.about_result(self))

    @property
    def grouping(self) -> str | None:
        return self.settings.group or self.settings.condition

    def describe(self) -> dict[str, Fact | None]:
        settings = self.settings
        contrasts = [] if self.contrasts is None else self.contrasts.tolist()
        weights = "; ".join(", ".join(map(in_full, row)) for row in contrasts)
        return {
            "method": Fact("Analysis", f"Symmetric PLS, {KINDS[settings.kind][0].lower()}"),
            "kind": None,
            "preset": Fact("Preset", PRESETS[settings.preset].title),
            "group": Fact("Group", settings.group or ""),
            "condition": Fact("Condition", settings.condition or ""),
            "subject": Fact("Subject", settings.subject or ""),
            "contrast": Fact("Contrasts", weights),
            "permutations": Fact("Permutation test", counted(settings.permutations, "permutation")),
            "bootstrap": Fact("Bootstrap draws", f"{settings.bootstrap:,}"),
            "splits": Fact("Split halves", f"{settings.splits if self.stability else 0:,}"),
            "seed": Fact("Random seed", str(settings.seed)),
            "flipped": Fact(
                f"Flipped {self.component_noun}s", listed(sorted(self.flipped), self.components)
            ),
        }


def correlate(blocks: Blocks, settings: SymmetricSettings) -> SymmetricResult:
    return SymmetricResult(**vars(fit_symmetric(blocks, settings)))
