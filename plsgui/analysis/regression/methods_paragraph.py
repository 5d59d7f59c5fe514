"""The methods paragraph of a regression report."""

from collections.abc import Iterator

from plsgui.analysis import citations
from plsgui.analysis.citations import Citations
from plsgui.analysis.coding import coded_sources
from plsgui.analysis.regression import nonlinear
from plsgui.analysis.regression.fit import UNVALIDATED_SHARE, Fit
from plsgui.analysis.regression.folds import GIVEN, MOST_ROWS_FOR_LEAVE_ONE_OUT
from plsgui.analysis.regression.methods import METHODS, Output
from plsgui.analysis.regression.presets import Q2
from plsgui.analysis.regression.quality import convention
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.regression.selection import selection_methods
from plsgui.analysis.regression.split_wording import split_in_methods
from plsgui.analysis.report.preparation import SCALINGS, steps_and_gaps
from plsgui.analysis.transfer.findings import transfer_in_methods
from plsgui.analysis.wording import counted, listed, quoted


def sentences(result: FittedRegression, cite: Citations) -> Iterator[str]:
    """The sentences of the paragraph. The first names the method and the data."""
    fit = result.fit
    yield _model(fit, cite)
    yield from _preparation(fit, cite)
    yield from nonlinear.in_methods(fit.model, fit.settings)
    yield from fit.x_blocks.in_methods(cite)
    yield from _validation(fit)
    yield _count(result, cite)
    if fit.is_orthogonal:
        orthogonal = counted(result.components - 1, "orthogonal component")
        yield f"The model had one predictive component and {orthogonal}."
    if convention(fit) is Q2.ROPLS:
        yield f"Q² was calculated as in the R package ropls ({cite(citations.THEVENOT)})."
    yield from selection_methods(result.view)
    yield from checks(result, cite)
    distances = "Hotelling's T² and the squared residual in X (Q) were"
    distances = distances if fit.offers(Output.Q) else "Hotelling's T² was"
    vip = ", and the variable importance in projection (VIP) for each predictor"
    yield f"{distances} calculated for each observation{vip * fit.offers(Output.LOADINGS)}."
    if fit.splits or fit.settings.bootstrap:
        yield f"The seed for any random resampling was {fit.settings.seed}."


def _model(fit: Fit, cite: Citations) -> str:
    method = METHODS[fit.method]
    words = method.in_methods[bool(fit.classes)]
    classes = cite(citations.BARKER) if "{classes}" in words else ""
    return f"{words.format(cite(*method.citations), classes=classes)} was used {task(fit)}."


def task(fit: Fit) -> str:
    x, y = fit.blocks.x, fit.blocks.y
    target = listed(y.names) if len(y.names) <= 3 else counted(len(y.names), "response")
    if fit.classes:
        target = f"the {len(fit.classes)} classes of {y.variables[0].source}"
    span = " ({} to {})".format(*x.axis.ends(x.names)) if x.axis else ""
    return (
        f"to predict {target} from {counted(len(x.names), 'predictor')}{span}, "
        f"with {counted(len(fit.blocks.rows), 'training observation')}"
    )


def coding(fit: Fit) -> Iterator[str]:
    if fit.classes:
        yield f"Each class was coded as a response of 0 and 1, and {_assignment(fit)}."
    if coded := coded_sources(fit.blocks.x.variables):
        yield f"Categorical predictors ({listed(coded)}) were coded as 0 and 1 for each level."


def _preparation(fit: Fit, cite: Citations) -> Iterator[str]:
    recipe = fit.problem.recipe
    yield from coding(fit)
    yield from steps_and_gaps(fit.preprocessed, fit.settings.preprocess, cite)
    responses = "response" if len(fit.blocks.y.names) == 1 else "responses"
    if recipe.x_scale == recipe.y_scale:
        yield f"The predictors and the {responses} were {SCALINGS[recipe.x_scale]}."
    else:
        yield (
            f"The predictors were {SCALINGS[recipe.x_scale]}; the {responses} "
            f"{'was' if responses == 'response' else 'were'} {SCALINGS[recipe.y_scale]}."
        )


def _assignment(fit: Fit) -> str:
    figure, how = "prediction", ""
    if fit.settings.is_discriminant:
        figure = "probability"
        how = (
            ", by linear discriminant analysis of the scores with "
            f"{fit.settings.in_force('priors')} priors"
            + ", re-estimated within each fold"
            * bool(fit.splits)
        )
    if fit.threshold is None:
        return f"an observation was assigned to the class with the highest {figure}{how}"
    return (
        f"an observation was assigned to {fit.classes[1]} where its {figure} was at least "
        f"{fit.threshold:g}{how}"
    )


def _validation(fit: Fit) -> Iterator[str]:
    if fit.splits is None:
        yield "The model was not cross-validated."
        return
    folds, repeats = fit.splits.folds, fit.settings.repeats
    one_sample_each = folds == (
        len(set(fit.replicates.groups)) if fit.replicates else fit.splits.rows
    )
    random = f"{folds}-fold cross-validation with random folds"
    scheme = {
        "loo": "leave-one-out cross-validation",
        "kfold": "stratified " * bool(fit.classes) + random,
        "interleaved": f"{folds}-fold cross-validation with interleaved folds",
        "blocks": f"{folds}-fold cross-validation with contiguous folds",
        "group": f"leaving out in turn each of the {folds} groups of {quoted(fit.folds.column)}",
        GIVEN: f"{folds}-fold cross-validation with given folds",
        "replicates": ("leave-one-sample-out cross-validation" if one_sample_each else random)
        + ", keeping replicates together" * bool(fit.replicates),
    }[fit.folds.kind]
    learned = ["centring"] + ["scaling"] * (
        {fit.problem.recipe.x_scale, fit.problem.recipe.y_scale} != {"none"} or fit.x_blocks.scaled
    )
    learned += dict.fromkeys(
        step.estimate or step.name for step in fit.settings.preprocess if step.learns
    )
    learned += ["imputation"] * (fit.settings.missing == "mean" and fit.preprocessed.has_gaps)
    yield (
        f"Prediction error was estimated by {scheme}{f', repeated {repeats} times' * (repeats > 1)}"
        f", with the {listed(learned)} re-estimated within each fold."
    )


def _count(result: FittedRegression, cite: Citations) -> str:
    fit, rule = result.fit, result.wanted
    kept = f"Of {counted(fit.most, 'component')} examined, {result.components} "
    kept += "was retained" if result.components == 1 else "were retained"
    if not isinstance(rule, str):
        return f"{kept}, a number set by the analyst."
    if not result.view.validated:
        return f"{kept}: the fewest that explained {UNVALIDATED_SHARE:.0%} as much of Y as all did."
    criterion = _criterion(rule, len(fit.blocks.rows), cite)
    if len(result.responses) > 1 and rule != "accuracy":
        scaled = fit.problem.recipe.y_scale != "none" and convention(fit) is not Q2.ABDI
        criterion += f", pooled over the {'scaled ' * scaled}responses"
    if fit.choice_of(rule) == 0:
        return f"{kept}, although the rule for choosing preferred none. That rule took {criterion}."
    return f"{kept}: {criterion}."


def _criterion(rule: str, rows: int, cite: Citations) -> str:
    if rule == "van-der-voet":
        return (
            "the fewest that were not significantly worse than the best model in a randomisation "
            f"test (α = 0.01; {cite(citations.VAN_DER_VOET)})"
        )
    if rule.startswith("q2"):
        limit = 0.0975 if rule == "q2" else 0.05 if rows <= MOST_ROWS_FOR_LEAVE_ONE_OUT else 0
        return f"each in turn for as long as its Q² exceeded {limit} ({cite(citations.ABDI)})"
    return {
        "one-sigma": "the fewest whose root mean squared error of cross-validation (RMSECV) lay "
        "within one standard error of the minimum",
        "paired": "the fewest whose squared cross-validation errors exceeded those of the best "
        "model by at most half the standard error of the paired differences",
        "accuracy": "the fewest whose cross-validated balanced accuracy lay within one standard "
        "error (of the paired differences) of the maximum",
        "ropls": "each in turn for as long as it met the criteria of ropls for R²Y and Q²",
        "least-press": "the number with the least predicted residual sum of squares (PRESS)",
        "first-minimum": "the first minimum of the predicted residual sum of squares (PRESS)",
    }[rule]


def checks(result: FittedRegression, cite: Citations) -> Iterator[str]:
    fit, settings = result.fit, result.fit.settings
    if fit.settings.nested:
        rule = ""
        if not isinstance(result.wanted, str):
            rule = f", as {_criterion(fit.default_rule, len(fit.blocks.rows), cite)},"
        yield (
            "In a nested cross-validation, the number of components was chosen again"
            f"{rule} within each training fold."
        )
    if fit.test is not None:
        yield (
            f"A separate test set of {counted(len(fit.test.rows), 'observation')} took no part in "
            "fitting or cross-validation."
        )
        yield from split_in_methods(fit, cite)
    if fit.permutation is not None:
        yield (
            "The best cross-validated R² over all numbers of components was tested against "
            f"{counted(settings.permutations, 'random permutation')} of Y."
        )
    if "coefficients_lower" in result.tables:
        yield (
            "Confidence intervals (95%) for the coefficients are percentiles of "
            f"{settings.bootstrap:,} bootstrap resamples ({cite(citations.EFRON_TIBSHIRANI)})."
        )
    elif "jackknife_errors" in result.tables and len(result.responses) == 1:  # else none is shown
        yield (
            "Confidence intervals (95%) for the coefficients come from a jackknife over the "
            f"cross-validation folds ({cite(citations.EFRON)})."
        )
    if "prediction_intervals" in result.tables:
        yield (
            "Prediction intervals (95%) for new measurements are based on the ranked absolute "
            "cross-validation residuals"
            + ", scaled by √(1 + leverage)" * settings.intervals_by_leverage
            + "."
        )
    yield from transfer_in_methods(result.view, cite)
    if (new := result.view.new_rows) is not None:
        yield f"The model was then applied to {counted(len(new.rows), 'new observation')}."
