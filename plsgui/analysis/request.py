"""The full input of an analysis. Equal requests give equal results."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from plsgui.analysis.blocks import Blocks, blocks_from_dataset
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.edits import Edit, apply_edits
from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.findings import Advice
from plsgui.analysis.gap_codes import noted_gap_codes
from plsgui.analysis.kinds import analysis_of, first_settings
from plsgui.analysis.names import find_name, folded
from plsgui.analysis.preprocessing.advice import absorbance_advice
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.regression.settings import RegressionSettings
from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.roles import Role, Roles, columns_with, role_notes, with_role
from plsgui.analysis.settings import Settings
from plsgui.analysis.transfer.standards import StandardTables
from plsgui.errors import InputError

R = TypeVar("R", bound=AnalysisResult)


@dataclass(frozen=True)
class Request:
    dataset: Dataset  # as read
    roles: Roles
    settings: Settings = field(default_factory=first_settings)
    edits: tuple[Edit, ...] = ()
    exclusions: Exclusions = field(default_factory=Exclusions)
    unreadable_as_gaps: bool = False
    standards: StandardTables | None = None  # to adapt a regression to another instrument
    # The roles that columns had before the responses were chosen. No result depends on them.
    former_roles: tuple[tuple[int, Role], ...] = field(default=(), compare=False)

    @property
    def predictor_columns(self) -> list[int]:
        """The columns that were chosen as X, with any that are excluded or too empty to use."""
        factors = {find_name(name, self.dataset.names) for name in self.settings.factors}
        return [j for j in columns_with(self.roles, Role.PREDICTOR) if j not in factors]

    @property
    def lacks_response(self) -> bool:
        """Whether this is a regression with nothing to predict, for which PCA can stand in."""
        return type(self.settings) is RegressionSettings and Role.RESPONSE not in self.roles

    def analysed_data(self, noted: bool = True) -> Dataset:
        """The edited data set. A word among class codes, such as "control", is a class too."""
        dataset = apply_edits(self.dataset, self.edits, noted)
        if not self.settings.y_is_class_code or self.unreadable_as_gaps:
            return dataset
        return dataset.with_words_kept(columns_with(self.roles, Role.RESPONSE))

    @property
    def test_rows(self) -> frozenset[int]:
        """The test rows that were picked one by one, and so have no column that marks them."""
        return self.settings.picked_rows - {row for row, _ in self.exclusions.rows}

    def blocks(self) -> Blocks:
        """X and Y as the analysis will get them."""
        roles = self.roles
        if not self.settings.uses_y:
            # A response of classes is of no use here, but no reason to stop either.
            classes = set(columns_with(roles, Role.RESPONSE)) & set(self.dataset.texts)
            roles = with_role(roles, classes, Role.LABEL)
        dataset = self.analysed_data()
        return blocks_from_dataset(
            dataset,
            roles,
            self.settings.factors,
            self.unreadable_as_gaps,
            self.exclusions,
            text=self.settings.takes_text,
        ).noting(*self.role_notes(), *(each.text for each in self._advice_of_analysis(dataset)))

    def role_notes(self) -> list[str]:
        named = {folded(name) for name in self.settings.factors}
        factors = [
            j for j, name in enumerate(self.dataset.names) if named and folded(name) in named
        ]
        return role_notes(self.dataset, self.roles, factors)

    def advice(self) -> list[Advice]:
        """The notes that have a remedy."""
        dataset = self.analysed_data(noted=False)
        return [*noted_gap_codes(self.dataset), *self._advice_of_analysis(dataset)]

    def _advice_of_analysis(self, dataset: Dataset) -> Iterable[Advice]:
        advisers = analysis_of(self.settings).advice, absorbance_advice
        return [each for own in advisers for each in own(dataset, self.roles, self.settings)]

    def run(self, components: int | str | None = None) -> AnalysisResult:
        """`components` is a count or the rule that chooses it, for an analysis that has one."""
        result = analysis_of(self.settings).run(self.blocks(), self.settings, components)
        result.judge()
        return self.still_adapted(result)

    def still_adapted(self, result: R) -> R:
        """For a new fit, which the standards of an earlier one may not suit."""
        try:
            return self.adapted(result)
        except InputError as error:
            raise InputError(
                f"This model cannot be adapted with the project's standards. {error.cause}",
                "Choose the model's own instrument on the Predict page, or an earlier run, and "
                "change the model there.",
                "--run N",
            ) from error

    def adapted(self, result: R) -> R:
        if self.standards is None or not isinstance(result, FittedRegression):
            return result
        return result.adapted_to(self.standards, self.unreadable_as_gaps)
