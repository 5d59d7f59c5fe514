"""The result of applying a saved model to new rows."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.catalogue import Catalogue, Tables
from plsgui.analysis.findings import Finding, Topic
from plsgui.analysis.projection import Projection
from plsgui.analysis.result import AnalysisResult, Fact

_MODEL_FACTS = ("responses", "method", "preprocess", "components", "transfer")


class AppliedModel(AnalysisResult):
    """What `whole`, which is `model` with the new `rows`, says beyond the model alone.

    `origin` says where the model came from. `kept` names the model's own tables to give as well.
    """

    def __init__(
        self, model: Projection, whole: Projection, rows: Blocks, origin: str, kept: Collection[str]
    ) -> None:
        self.blocks, self.settings = rows, model.settings
        self._model, self._whole, self._origin, self._kept = model, whole, origin, kept

    @property
    def catalogue(self) -> Catalogue[Any]:
        return self._whole.catalogue

    @cached_property
    def tables(self) -> Tables:
        return self._whole.tables.without(set(self._model.tables).difference(self._kept))

    @property
    def components(self) -> int:
        return self._whole.components

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """The findings about the new rows, any transfer, and the warnings about the model."""
        old = set(self._model.summary)
        return tuple(
            each
            for each in self._whole.findings
            if each.warning or each.topic is Topic.TRANSFER or each.text not in old
        )

    @property
    def summary(self) -> tuple[str, ...]:
        return tuple(finding.text for finding in self.findings)

    @property
    def notes(self) -> tuple[str, ...]:
        return self._whole.notes[len(self._model.notes) :]

    def describe(self) -> dict[str, Fact | None]:
        model = self._model.facts
        return {
            "rows": Fact("Rows", f"{len(self.blocks.rows):,}"),
            "model": Fact("Model", self._origin),
            "training": Fact("Fitted to", f"{model['rows'].text} rows of {model['source'].text}"),
            **{key: model.get(key) for key in _MODEL_FACTS},
        }

    @property
    def facts(self) -> dict[str, Fact]:
        """The source, rows and main model facts, without the settings that only affect fitting."""
        facts = {"source": Fact("Source", self.blocks.source), **self.describe()}
        return {key: fact for key, fact in facts.items() if fact}
