"""The rows of the regression form that need more than their declarations."""

from dataclasses import replace
from functools import lru_cache

from PySide6.QtWidgets import QLineEdit

from plsgui.analysis.bookkeeping import marker_of_test_rows
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.regression.folds import (
    COUNTED_FOLD_KINDS,
    FOLD_KINDS,
    REPEATABLE_FOLD_KINDS,
    Folds,
    TestSet,
)
from plsgui.analysis.regression.settings import (
    FOR_CLASSES,
    FOR_QUANTITIES,
    SCALES,
    RegressionSettings,
)
from plsgui.analysis.regression.split import DEFAULT_SHARE, SPLIT_KINDS, Split
from plsgui.analysis.roles import Role, Roles, columns_with
from plsgui.analysis.settings import Setting
from plsgui.analysis.spectrum import spectrum_columns
from plsgui.analysis.wording import counted
from plsgui.state.tasks import has_classes
from plsgui.ui.controls import Choice, Count
from plsgui.ui.panes.columns import column_options, name_options
from plsgui.ui.panes.form import Form, Options
from plsgui.ui.panes.setting_controls import control_for

_MOST_TEST_VALUES = 200
_SCALED = ("scale", "scale_y")


class RegressionForm(Form[RegressionSettings]):
    def is_in_view(self, setting: Setting) -> bool:
        return setting.basic or setting.key == "method"

    def add_setting(self, setting: Setting) -> None:
        own = {"cv": self._add_validation, "test": self._add_test_set, "split": self._add_share}
        own["threshold"] = self._add_threshold
        if setting.key != "classes":  # the list of models sets that
            own.get(setting.key, super().add_setting)(setting)

    def applies(self, setting: Setting) -> bool:
        # A value that has no effect stays in view, so that it can be cleared.
        idle = FOR_QUANTITIES if has_classes(self.document) else FOR_CLASSES
        if setting.key in idle and self.settings.get(setting.key) is None:
            return False
        return super().applies(setting)

    def automatic(self, setting: Setting) -> str:
        if setting.key not in _SCALED:
            return super().automatic(setting)
        spectrum = _x_is_spectrum(self.document.dataset.names, self.document.request.roles)
        scales = self.settings.with_values({setting.key: None}).scales(spectrum)
        return SCALES[scales[_SCALED.index(setting.key)]]

    @property
    def _folds(self) -> Folds:
        return self.settings.folds or Folds("none")

    def _add_validation(self, setting: Setting) -> None:
        def show_kinds() -> None:
            rows = self.document.dataset.row_count - len(self.document.request.exclusions.rows)
            unstated = replace(self.settings, folds=None)
            scans = self.document.dataset.has_repeated_scans
            automatic = str(unstated.folds_for(max(rows, 2), has_classes(self.document), scans))
            if self.settings.command != RegressionSettings.command:
                automatic = "The search's own"
            options: Options = {None: f"{automatic.replace(' kept', '')} (default)", **FOLD_KINDS}
            kind.show_options(options, self.settings.folds and self.settings.folds.kind)

        def show_columns() -> None:
            names = column_options(self.document.dataset.names).values()
            group.show_options({name: name for name in names}, self._folds.column)

        kind = Choice(setting.label, setting.help, self._choose_folds)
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
        self.add(setting.label, kind, show_kinds)
        self.add(
            "Folds",
            count,
            lambda: count.show_count(self._folds.count),
            lambda: self._folds.kind in COUNTED_FOLD_KINDS,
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
        self.change(
            folds=folds, repeats=self.settings.repeats if kind in REPEATABLE_FOLD_KINDS else 1
        )

    def _add_test_set(self, setting: Setting) -> None:
        def test() -> TestSet:
            return self.settings.test or TestSet()

        def show_columns() -> None:
            column.setPlaceholderText(counted(len(test().rows), "chosen row"))
            split = self.settings.chosen_split
            chosen = Split(split.kind) if split else self.settings.test and test().column
            column.show_options(_test_set_options(self.document.dataset.names), chosen)

        def choose_column(chosen: Split | str | None) -> None:
            if isinstance(chosen, str):
                marked = TestSet(chosen, _likeliest_mark(self.document.dataset, chosen))
                self.change(test=marked, split=None)
            else:
                self.change(test=None, split=chosen and replace(chosen, share=self._share))

        column = Choice(setting.label, setting.help, choose_column)
        value = Choice(
            "Marked by",
            "The value that marks the test rows.",
            lambda mark: self.change(test=replace(test(), value=mark)),
        )
        self.add(setting.label, column, show_columns)
        self.add(
            "Marked by",
            value,
            lambda: value.show_options(_values(self.document.dataset, test().column), test().value),
            lambda: bool(test().column),
        )

    def _add_threshold(self, setting: Setting) -> None:
        control = control_for(setting, self.document, lambda value: self.change(threshold=value))

        def show() -> None:
            assert isinstance(control.widget, QLineEdit)
            run, dragged = self.document.run, None
            if run is not None and run.request == self.document.request:
                dragged = run.result.settings.get("threshold")
            control.widget.setPlaceholderText(
                "0.5 (default)" if dragged is None else f"{dragged:g} (dragged)"
            )
            control.show(self.settings.threshold)

        self.add(control.label, control.widget, show, lambda: self.applies(setting))

    @property
    def _share(self) -> float:
        return self.settings.split.share if self.settings.split else DEFAULT_SHARE

    def _add_share(self, setting: Setting) -> None:
        def choose(percent: int) -> None:
            if self.settings.split:
                self.change(split=replace(self.settings.split, share=percent / 100))

        share = Count(setting.label, setting.help, choose, range(1, 100, 5))
        share.setSuffix("%")
        self.add(
            setting.label,
            share,
            lambda: share.show_count(round(100 * self._share)),
            lambda: self.settings.chosen_split is not None,
        )


@lru_cache(maxsize=1)
def _test_set_options(names: tuple[str, ...]) -> Options:
    splits = {Split(key): f"Choose: {kind.title}" for key, kind in SPLIT_KINDS.items()}
    return {None: "None", **splits, **name_options(names, "None")}


@lru_cache(maxsize=1)
def _x_is_spectrum(names: tuple[str, ...], roles: Roles) -> bool:
    predictors = [names[column] for column in columns_with(roles, Role.PREDICTOR)]
    return bool(predictors) and len(spectrum_columns(predictors)) == len(predictors)


def _likeliest_mark(dataset: Dataset, name: str) -> str:
    values = list(_values(dataset, name))
    marked = marker_of_test_rows(dataset, dataset.names.index(name))
    return marked or next(
        (v for v in ("1", "TRUE") if v in values and len(values) <= 2), ["", *values][-1]
    )


def _values(dataset: Dataset, name: str) -> dict[str, str]:
    if name not in dataset.names:
        return {}
    values = list(dict.fromkeys(filter(None, dataset.column_text(dataset.names.index(name)))))
    return {value: value for value in values[:_MOST_TEST_VALUES]}
