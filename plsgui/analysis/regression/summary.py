"""The findings of a regression in plain sentences: how many components, how good, what to check."""

from collections.abc import Iterator
from statistics import NormalDist

import numpy as np

from plsgui.analysis.regression.fit import UNVALIDATED_SHARE
from plsgui.analysis.regression.settings import DEFAULT_RULE, RULE_TITLES
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.wording import counted, listed, rounded
from plsgui.arrays import Floats
from plsgui.engine.agreement import ratio
from plsgui.engine.diagnostics import q_limit, t2_limit

_FEW_ROWS = 20
_OVERFIT = 2.0  # RMSECV over RMSEC


def summarise(view: FitView, rule: str | None) -> tuple[str, ...]:
    """`rule` is the one that chose the count, or None if the user did."""
    return (_components(view, rule), *_prediction(view), *_test(view), *_cautions(view))


def _components(view: FitView, rule: str | None) -> str:
    fit, count = view.fit, view.count
    suggested = max(1, fit.choice_of(DEFAULT_RULE))
    if not view.validated and rule is not None:
        why = f"the fewest that reach {UNVALIDATED_SHARE:.0%} of the best fit"
    elif rule not in (None, DEFAULT_RULE):
        why = f"by the rule “{RULE_TITLES[str(rule)]}”"
    elif count == suggested:
        why = "as suggested"
    else:
        why = f"where {suggested} {'is' if suggested == 1 else 'are'} suggested"
    names = fit.blocks.y.names
    return (
        f"The model uses {counted(count, 'component')}, {why}. It accounts for "
        f"{fit.model.y_shares[:count].sum():.1%} of the variance of "
        f"{names[0] if len(names) == 1 else 'the responses'} and "
        f"{fit.model.x_shares[:count].sum():.1%} of that of the predictors."
    )


def _prediction(view: FitView) -> Iterator[str]:
    fit, count = view.fit, view.count
    if not view.validated:
        yield "It has not been validated, so nothing here says how well it predicts new rows."
        return
    how = f"In validation ({str(fit.folds)[0].lower()}{str(fit.folds)[1:]})"
    r2 = 1 - ratio(fit.press[count], fit.ress[0])
    errors = np.sqrt(fit.press / len(fit.blocks.rows))
    if len(r2) == 1:
        yield (
            f"{how} it predicts {fit.blocks.y.names[0]} with a typical error (RMSECV) of "
            f"{rounded(errors[count, 0])}, against {rounded(errors[0, 0])} for guessing the mean. "
            f"The cross-validated R² is {r2[0]:.3f}."
        )
    else:
        yield f"{how} it predicts {_best_and_worst(view, errors[count], r2)}."
    scaled_press = (fit.press / fit.model.y_scaling.divisors**2).sum(axis=1)
    if scaled_press[count] >= scaled_press[0]:
        yield "The model does not beat the mean. Do not use it to predict."
    elif fit.choice_of(DEFAULT_RULE) == 0:
        yield "The model does not clearly beat the mean: its gain is within the noise."


def _best_and_worst(view: FitView, errors: Floats, r2: Floats) -> str:
    def one(k: np.intp) -> str:
        return f"(RMSECV {rounded(errors[k])}, cross-validated R² {r2[k]:.2f})"

    names, best, worst = view.fit.blocks.y.names, np.nanargmax(r2), np.nanargmin(r2)
    if best == worst:
        return f"{names[best]} {one(best)}"
    return f"{names[best]} best {one(best)} and {names[worst]} worst {one(worst)}"


def _test(view: FitView) -> Iterator[str]:
    if view.test is None or not view.test.known.any():
        return
    known = view.test.known
    errors = np.sqrt(ratio(view.test.squared_errors[view.count], known.sum(axis=0)))
    each = [
        f"{rounded(error)} for {name}"
        for name, error in zip(view.fit.blocks.y.names, errors, strict=True)
        if not np.isnan(error)
    ]
    rows = counted(int(known.any(axis=1).sum()), "test row")
    yield f"On the {rows}, never used in fitting, the error (RMSEP) is {listed(each, 3)}."


def _cautions(view: FitView) -> Iterator[str]:
    fit, count, rows = view.fit, view.count, len(view.fit.blocks.rows)
    if rows < _FEW_ROWS:
        yield f"With only {rows} rows, these figures are rough."
    if view.validated:
        scales = fit.model.y_scaling.divisors**2
        press, ress = (fit.press / scales).sum(axis=1), (fit.ress / scales).sum(axis=1)
        if press[count] > max(_OVERFIT**2 * ress[count], 1.2 * press.min(), 1e-12 * ress[0]):
            yield "It fits its own rows far better than held-out ones: try fewer components."
        elif fit.more_exist and fit.choice_of(DEFAULT_RULE) == fit.most:
            yield "The error is still falling at the last count; try examining more components."
    if odd := list(_odd_rows(view)):
        yield f"Worth a look: {'; '.join(odd)}."


def _odd_rows(view: FitView) -> Iterator[str]:
    fit, count = view.fit, view.count
    names = fit.blocks.observations
    # One row in a hundred passes a 99% limit by chance, so the level rises with the rows.
    level = max(0.99, 1 - 0.05 / len(names))
    extremity = view.t2 / t2_limit(len(names), count, level)
    if fit.model.x_shares[:count].sum() < 1 - 1e-12:
        extremity = np.maximum(extremity, view.q / q_limit(view.q, level))
    yield from _beyond(view, extremity, "unusual in X")
    if view.validated:
        errors = np.sqrt(fit.press[count] / len(names))
        matters = fit.press[count] > 1e-12 * fit.ress[0]
        residuals = np.abs(view.held_out.mean(axis=0) - fit.problem.y)[:, matters]
        limit = -NormalDist().inv_cdf((1 - level) / (2 * len(errors))) * errors[matters]
        yield from _beyond(view, (residuals / limit).max(axis=1, initial=0), "badly predicted")


def _beyond(view: FitView, extremity: Floats, what: str) -> Iterator[str]:
    order = np.argsort(-extremity)[: int((extremity > 1 + 1e-9).sum())]
    if order.size:
        names = view.fit.blocks.observations[order]
        noun, verb = ("row", "is") if len(names) == 1 else ("rows", "are")
        yield f"{noun} {listed(names, 4)} {verb} {what}"
