"""The settings of "Predict Y from X"."""

from dataclasses import replace
from functools import lru_cache

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.regression.settings import (
    COUNTED_FOLD_KINDS,
    FOLD_KINDS,
    METHODS,
    MISSING,
    SCALES,
    Folds,
    RegressionSettings,
    TestSet,
)
from plsgui.analysis.roles import Role, Roles, columns_with
from plsgui.analysis.spectrum import spectrum_columns
from plsgui.analysis.wording import counted
from plsgui.state.document import Document
from plsgui.ui import controls
from plsgui.ui.controls import Choice, Count
from plsgui.ui.panes.columns import column_options, name_options
from plsgui.ui.panes.form import Form, Options
from plsgui.ui.panes.response_choice import ResponseChoice
from plsgui.ui.text import shortened

_MOST_TEST_VALUES = 200
_REPEATABLE = ("kfold", "replicates")
_STEP_NAMES = {"savgol": "Savitzky-Golay", "detrend": "Detrend", "log": "Log"}


class RegressionForm(Form[RegressionSettings]):
    def __init__(self, document: Document, preprocess: QAction) -> None:
        super().__init__(document, RegressionSettings())
        response = ResponseChoice(document, "Response")
        self.add("Response", response, response.refresh)
        steps = controls.button("Preprocessing", "", preprocess.trigger)
        steps.setToolTip(preprocess.toolTip())
        steps.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.add("Preprocessing", steps, lambda: steps.setText(self._steps_in_short()))
        self.add_choice(
            "Scaling",
            "scale",
            lambda: self._scales(0, replace(self.settings, scale=None)),
            "Unit variance gives each predictor the same weight, whatever its unit. A spectrum "
            "has one unit throughout, and is best only centred.",
        )
        self._add_validation()
        self.fold_the_rest()
        self.add_choice(
            "Method",
            "method",
            lambda: METHODS,
            "NIPALS and SIMPLS agree for one response. PCR finds its components from X alone.",
        )
        self.add_choice(
            "Scaling of Y",
            "scale_y",
            lambda: self._scales(1, replace(self.settings, scale_y=None)),
            "With several responses, unit variance makes each count equally.",
        )
        most = Count(
            "Most components",
            "The highest count that is fitted and validated.",
            lambda count: self.change(max_components=count or None),
            range(501),
            "Automatic",
        )
        self.add(
            "Most components", most, lambda: most.show_count(self.settings.max_components or 0)
        )
        self.add_choice(
            "Gaps in X",
            "missing",
            lambda: MISSING,
            "A row with a gap in Y is always left out, with a note.",
        )
        self.add_tick(
            "The response is a class code",
            "classes",
            "Treat its numbers as classes (PLS-DA). A response of text is always treated so.",
        )
        self._add_test_set()
        self.add_count(
            "Bootstrap draws",
            "bootstrap",
            range(0, 100_001, 100),
            "Refits on redrawn rows, for intervals of coefficients and predictions. Try 1,000.",
            "None",
        )
        self.add_count(
            "Shuffles",
            "permutations",
            range(0, 100_001, 100),
            "A permutation test: how often does a shuffled response validate as well? Try 200.",
            "None",
        )
        self.add_tick(
            "Nested validation",
            "nested",
            "Choose the component count again inside each fold, for an error that the choice "
            "cannot flatter.",
        )
        self.add_seed()

    def _steps_in_short(self) -> str:
        names = [_STEP_NAMES.get(step.kind, step.kind.upper()) for step in self.settings.preprocess]
        return f"{shortened(', '.join(names), 26) or 'None'}…"

    @property
    def _folds(self) -> Folds:
        return self.settings.folds or Folds("none")

    def _scales(self, side: int, automatic: RegressionSettings) -> Options:
        spectrum = _x_is_spectrum(self.document.dataset.names, self.document.request.roles)
        return _or_automatic(SCALES, SCALES[automatic.scales(spectrum)[side]])

    def _add_validation(self) -> None:
        def show_kinds() -> None:
            rows = self.document.dataset.row_count - len(self.document.request.exclusions.rows)
            responses = columns_with(self.document.request.roles, Role.RESPONSE)
            classes = self.settings.classes or any(
                k in self.document.dataset.texts for k in responses
            )
            automatic = str(replace(self.settings, folds=None).folds_for(max(rows, 2), classes))
            options = _or_automatic(FOLD_KINDS, automatic)
            kind.show_options(options, self.settings.folds and self.settings.folds.kind)

        def show_columns() -> None:
            names = column_options(self.document.dataset.names).values()
            group.show_options({name: name for name in names}, self._folds.column)

        kind = Choice(
            "Validation",
            "How rows are held out, to test the model on rows it has not seen.",
            self._choose_folds,
        )
        count = Count(
            "Folds",
            "Each fold is held out in turn.",
            lambda count: self.change(folds=replace(self._folds, count=count)),
            range(2, 100_001),
        )
        group = Choice(
            "Groups",
            "Rows with the same value in this column are held out together.",
            lambda name: self.change(folds=Folds("group", column=name)),
        )
        self.add("Validation", kind, show_kinds)
        self.add(
            "Folds",
            count,
            lambda: count.show_count(self._folds.count),
            lambda: self._folds.kind in COUNTED_FOLD_KINDS,
        )
        self.add_count(
            "Repeats",
            "repeats",
            range(1, 1001),
            "Draw the folds again this many times, and average the errors.",
            when=lambda: self._folds.kind in _REPEATABLE,
        )
        self.add("Groups", group, show_columns, lambda: self._folds.kind == "group")

    def _choose_folds(self, kind: str | None) -> None:
        dataset, roles = self.document.dataset, self.document.request.roles
        folds = None
        if kind == "group":
            likeliest = [*columns_with(roles, Role.LABEL), *columns_with(roles, Role.ID), 0][0]
            folds = Folds(kind, column=dataset.names[likeliest])
        elif kind is not None:
            folds = Folds(kind, max(2, min(self._folds.count, dataset.row_count)))
        self.change(folds=folds, repeats=self.settings.repeats if kind in _REPEATABLE else 1)

    def _add_test_set(self) -> None:
        def test() -> TestSet:
            return self.settings.test or TestSet()

        def show_columns() -> None:
            column.setPlaceholderText(counted(len(test().rows), "chosen row"))
            options = name_options(self.document.dataset.names, "None")
            column.show_options(options, self.settings.test and test().column)

        def choose_column(name: str | None) -> None:
            values = list(_values(self.document.dataset, name or ""))
            marks = [value for value in values if value.casefold() == "test"] or values[-1:] or [""]
            self.change(test=None if name is None else TestSet(name, marks[0]))

        column = Choice(
            "Test set",
            "A column that marks rows to keep out of the fit, as a final test. You can also "
            "select rows in a plot and make them the test set.",
            choose_column,
        )
        value = Choice(
            "Marked by",
            "The value that marks the test rows.",
            lambda mark: self.change(test=replace(test(), value=mark)),
        )
        self.add("Test set", column, show_columns)
        self.add(
            "Marked by",
            value,
            lambda: value.show_options(_values(self.document.dataset, test().column), test().value),
            lambda: bool(test().column),
        )


def _or_automatic(options: Options, automatic: str) -> Options:
    return {None: f"{automatic} (default)", **options}


@lru_cache(maxsize=1)
def _x_is_spectrum(names: tuple[str, ...], roles: Roles) -> bool:
    predictors = [names[column] for column in columns_with(roles, Role.PREDICTOR)]
    return bool(predictors) and len(spectrum_columns(predictors)) == len(predictors)


def _values(dataset: Dataset, name: str) -> dict[str, str]:
    if name not in dataset.names:
        return {}
    values = list(dict.fromkeys(filter(None, dataset.column_text(dataset.names.index(name)))))
    return {value: value for value in values[:_MOST_TEST_VALUES]}
