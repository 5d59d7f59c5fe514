"""`plsgui.fit`, the Python interface to regression, and its result class."""

from collections.abc import Iterable, Sequence
from functools import partial
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd

from plsgui.analysis.blocks import Blocks
from plsgui.analysis.coding import sources
from plsgui.analysis.exclusions import find_rows
from plsgui.analysis.kind import Analysis
from plsgui.analysis.names import folded
from plsgui.analysis.preprocessing.settings import StepList
from plsgui.analysis.regression.comparison import Comparison, compare
from plsgui.analysis.regression.folds import Folds, TestSet
from plsgui.analysis.regression.kind import REGRESSION
from plsgui.analysis.regression.presets import DEFAULT_METHOD
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.row_filter import split_condition
from plsgui.analysis.settings import CLASSIC
from plsgui.analysis.transfer.suggestion import USUAL_COUNT, suggested_standards
from plsgui.analysis.wording import named
from plsgui.api.frames import (
    as_array,
    as_frame,
    blocks_from_frames,
    labels,
    paired,
)
from plsgui.api.new_rows import new_blocks, warn_of_new_rows
from plsgui.api.result import Result
from plsgui.api.splitters import given_folds, is_splitter
from plsgui.errors import InputError


class _Unstated(str):
    """A default that can be told from the same word when it is given."""


_METHOD_OF_PRESET = _Unstated(DEFAULT_METHOD)


class RegressionResult(Result):
    """A fitted model with its tables."""

    _inner: FittedRegression

    def __init__(self, inner: FittedRegression, ids: list[str], given: Sequence[int]) -> None:
        super().__init__(inner)
        self._ids = ids
        self._given = given  # the data set position of each column of x, including unused ones

    def predict(self, x: Any) -> pd.DataFrame:
        """Predict new rows. A frame's columns are matched by name, an array's by position.

        A spectrum on another grid is interpolated, with a warning.

        PLS-DA gives a column per class, with probabilities under the discriminant rule. Unless
        there is a threshold, the highest is the predicted class. For intervals, flags and "none of
        these", see `with_new_rows(x).tables["new_summary"]`.
        """
        applied = self.with_new_rows(x)._inner
        warn_of_new_rows(applied)
        return applied.tables["new_probabilities" if applied.view.discriminant else "predictions"]

    def with_new_rows(self, x: Any, y: Any = None) -> "RegressionResult":
        """The same model, with tables for new rows: `new_summary` has intervals and flags.

        With the measured `y`, `response_statistics` and `prediction_intervals` test the model.
        """
        rows = new_blocks(self._inner.blocks, self._given, x, y)
        return RegressionResult(self._inner.with_new_rows(rows), self._ids, self._given)

    def transfer(
        self, new: Any, old: Any = None, *, y: Any = None, method: str | None = None
    ) -> "RegressionResult":
        """The model for another instrument, which measured the standards in `new`.

        They are matched by their labels to the model's own rows, or to `old`, the first
        instrument's spectra of them. If that never measured them, give their responses as `y`.
        `method` is "offset", "slope-bias", "piecewise-1", "piecewise-2", "direct" or
        "direct-centred"; by default, the best in the table `transfer_methods`.
        """
        rows = partial(new_blocks, self._inner.blocks, self._given)
        adapted = self._inner.transferred(rows(new, y), None if old is None else rows(old), method)
        return RegressionResult(adapted, self._ids, self._given)

    def suggest_standards(self, count: int = USUAL_COUNT) -> list[Any]:
        """The labels of the samples to measure on another instrument, the most useful first."""
        return suggested_standards(self._inner.fit, count)

    def with_flipped(self, component: int) -> "RegressionResult":
        """The same model, with the sign of one component reversed in every table."""
        return RegressionResult(self._inner.with_flipped(component), self._ids, self._given)

    def contributions(self, rows: Any) -> pd.DataFrame:
        """Each predictor's contribution to the scores, T² and Q of the rows with these labels."""
        return self._inner.contributions(find_rows(labels(rows), self._ids))

    def compare(self, *others: "RegressionResult") -> Comparison:
        """Compare with other models: the frames `settings`, `errors` and `curves`, and `notes`."""
        if not all(isinstance(other, RegressionResult) for other in others):
            raise InputError(
                "Only regressions can be compared.", "Give results of fit, as in a.compare(b, c)."
            )
        return compare([result._inner for result in (self, *others)])


def fit(
    x: Any,
    y: Any,
    *,
    preset: str = CLASSIC,
    method: str = _METHOD_OF_PRESET,
    keep: int | Sequence[int] | None = None,
    kernel_width: float | None = None,
    neighbours: int | None = None,
    scale: str | None = None,
    scale_y: str | None = None,
    block: Any = (),
    block_scale: bool = False,
    components: int | str | None = None,
    max_components: int | None = None,
    cv: Any = None,
    repeats: int = 1,
    test: Any = None,
    split: str | None = None,
    preprocess: str | Iterable[str] | None = (),
    missing: str | None = None,
    classes: bool = False,
    class_rule: str | None = None,
    priors: str | None = None,
    threshold: float | None = None,
    intervals: str | None = None,
    exclude_row: Any = (),
    exclude_column: Any = (),
    exclude_where: Any = (),
    bootstrap: int = 0,
    permutations: int = 0,
    nested: bool = False,
    seed: int = 0,
) -> RegressionResult:
    """Fit and validate a regression of y on x: PLS, PCR or, for classes, PLS-DA.

    Parameters
    ----------
    x : frame or array, rows × predictors. A column of text or categories is dummy-coded.
    y : frame, series or array, rows × responses. Text or categories give PLS-DA.
    preset : A set of defaults: "classic" (those given here), "recommended", "abdi", "matlab" or
        "ropls". Any option that is given wins.
    method : "nipals", "simpls", "pcr", "orthogonal", "sparse", "kernel" or "local".
    keep : For "sparse", the predictors in each component: a number, or a list whose last number
        repeats. By default the square root of the number of predictors.
    kernel_width : For "kernel", in units of the typical distance between two rows; by default 1.
    neighbours : For "local", the rows in each local model; by default rows^0.75, at least 30.
    scale : "none" (centred only), "unit" or "pareto". By default "unit", but "none" for a
        spectrum.
    scale_y : The same for y. By default `scale` if that is given, else "unit".
    block : Blocks of x: "NAME=FIRST..LAST", a list of those, or a dict of names and columns.
    block_scale : Whether to give each block of x the same total variance.
    components : The count to use, or the rule that chooses it: "one-sigma" (the default),
        "least-press", "first-minimum", "q2", "q2-lenient", "van-der-voet", "paired" or, for
        classes, "accuracy".
    max_components : The highest count that is fitted and validated; by default up to 20.
    cv : "loo", "kfold:K", "interleaved:K", "blocks:K", "group:COL", "replicates" or "none"; a
        number of random folds; a group label for each row; or a scikit-learn splitter, or the
        splits that one gives. By default leave-one-out up to 100 rows, and otherwise, or for
        classes, 10 folds.
    repeats : How many times random folds are drawn.
    test : The rows to keep out as a test set: "COL=VALUE", or True or False (1 or 0) for each row.
    split : Has a test set chosen: "kennard-stone", "duplex", "random" or "ranked", each with an
        optional share of the rows, as in "duplex:0.3". By default a quarter.
    preprocess : A step or a list of steps, applied in order: "snv", "msc", "detrend",
        "savgol:WINDOW:ORDER:DERIVATIVE", "log", "log:COL,COL", "range:900-1000,1100-1200",
        "absorbance", "emsc:DEGREE", "baseline:LAMBDA:P", "whittaker:LAMBDA",
        "gap:DERIVATIVE:GAP:SEGMENT", "norm:area|vector|median|pqn" or "zeros:gap|half-minimum".
        "intervals:N" and "vip:THRESHOLD" choose predictors, and do so again in each fold.
    missing : For gaps in x: "keep" (the default) works around them, "drop" leaves their rows out,
        and "mean" fills in the training mean.
    classes : Whether the numbers in y are class codes.
    class_rule : "largest" (the default) takes the class with the highest prediction.
        "discriminant" gives probabilities, and chooses the count by "accuracy".
    priors : For the discriminant rule: "equal" (the default) or "observed".
    threshold : Of two classes, the probability or prediction from which the second is chosen.
    intervals : The width of prediction intervals: "constant" (the default), or by "leverage".
    exclude_row : Labels of rows to leave out, or a dict of labels and reasons.
    exclude_column : The same for columns; "FIRST..LAST" is a range.
    exclude_where : "COL=VALUE", or a list of them: rows to leave out. Such a column leaves x.
    bootstrap : The number of draws for intervals of the coefficients: 0, or at least 20.
    permutations : The number of shuffles of y, for a p-value.
    nested : Whether to choose the count again inside each fold, for an unbiased error.
    seed : The seed of all random folds, draws and shuffles.

    A column that `cv` or `test` names is taken from x, and is not a predictor.

    Returns
    -------
    The model, with its `tables`, `notes` and `predict`.

    Raises
    ------
    ValueError : For bad input, with the cause and the remedy.
    """
    return run_regression(REGRESSION, dict(locals()))


def run_regression(analysis: Analysis[Any, Any], options: dict[str, Any]) -> RegressionResult:
    """`options` are the arguments of `fit`. Each declared setting is taken from them by its key."""
    x, y, cv, test = (options[key] for key in ("x", "y", "cv", "test"))
    exclude_where, preprocess = options["exclude_where"], options["preprocess"]
    factors: dict[str, Any] = {}
    if isinstance(cv, str):
        options["cv"] = Folds.parse(cv)
    elif isinstance(cv, Integral):
        options["cv"] = Folds("kfold", int(cv))
    elif is_splitter(cv):
        options["cv"] = given_folds(cv, x, y)
    elif cv is not None:
        options["cv"], factors["cv"] = Folds("group", column="cv"), cv
    frame = as_frame(x, "x")
    by_column = isinstance(test, str)
    options["test"] = (
        TestSet.parse(test).among(frame.columns) if by_column else _marked_rows(x, test)
    )
    options["preprocess"] = StepList().parse(labels(() if preprocess is None else preprocess))
    if isinstance(options["method"], _Unstated):
        del options["method"]
    if options["missing"] is None:
        del options["missing"]
    settings = analysis.settings().with_values(options)
    factors = {name: name for name in settings.factors} | factors
    blocks = blocks_from_frames(
        x, y, factors, True, options["exclude_row"], options["exclude_column"], exclude_where
    )
    _refuse_response_among_predictors(blocks)
    result = analysis.run(blocks, settings, options["components"])
    width = frame.shape[1]
    conditions = labels(() if exclude_where is None else exclude_where)
    taken = [source for source in factors.values() if isinstance(source, str)]
    if taken := taken + [split_condition(each, frame.columns)[0] for each in conditions]:
        width -= len({*map(folded, taken)} & {*map(folded, frame.columns)})
    return RegressionResult(result, blocks.ids, range(width))


def _refuse_response_among_predictors(blocks: Blocks) -> None:
    """Raise if a response is also a column of X, with the same name and the same values.

    The name alone is not enough: the same wavelengths may come from two instruments.
    """
    if set(blocks.y.names).isdisjoint(blocks.x.names):
        return
    places = {variable: j for j, variable in enumerate(blocks.x.variables)}
    both = sources(
        variable
        for variable, values in zip(blocks.y.variables, blocks.y.values.T, strict=True)
        if variable in places
        and np.array_equal(values, blocks.x.values[:, places[variable]], equal_nan=True)
    )
    if both:
        raise InputError(
            f"x also holds {named(both)}, which would be predicted from itself.",
            "Leave the response out of x, as with x.drop(columns=...).",
        )


def _marked_rows(x: Any, test: Any) -> TestSet | None:
    if test is None:
        return None
    given = as_array(test, "test")
    if not given.ndim or given.dtype.kind not in "biuf" or not np.isin(given, (0, 1)).all():
        raise InputError(
            "test does not mark rows.",
            'Give True or False, or 1 or 0, for each row; or "COL=VALUE".',
        )
    marks = paired(as_frame(x, "x"), test, "test")[0].iloc[:, 0]
    return TestSet(rows=frozenset(np.flatnonzero(marks).tolist()))
