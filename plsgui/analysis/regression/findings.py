"""The findings of a regression in plain sentences: how many components, how good, what to check."""

from collections.abc import Iterator

import numpy as np

from plsgui.analysis.findings import Finding, Topic
from plsgui.analysis.regression import class_findings, reliability
from plsgui.analysis.regression.better_preset import better_preset
from plsgui.analysis.regression.block_findings import block_findings
from plsgui.analysis.regression.cautions import cautions, is_flattered
from plsgui.analysis.regression.fit import UNVALIDATED_SHARE
from plsgui.analysis.regression.leakage import twins
from plsgui.analysis.regression.predicted_rows import PredictedRows
from plsgui.analysis.regression.presets import Q2
from plsgui.analysis.regression.quality import quality
from plsgui.analysis.regression.selection import selection_findings
from plsgui.analysis.regression.settings import RULE_TITLES
from plsgui.analysis.regression.split_wording import split_findings
from plsgui.analysis.regression.verdict import verdict_findings
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.transfer.findings import transfer_findings
from plsgui.analysis.units import quantity
from plsgui.analysis.wording import counted, listed
from plsgui.arrays import Floats
from plsgui.engine.agreement import ratio
from plsgui.engine.intervals import too_few_inside

_WHY_NEGATIVE = ", since it sets the model against a mean that has seen every row"
_NO_ERROR = 1e-20  # as a share of the PRESS of the mean-only model
_ROWS_BEYOND_CHANCE = 20  # a few rows of round numbers can fit exactly by accident


def find(view: FitView, rule: str | None) -> tuple[Finding, ...]:
    """All findings of a regression, without refitting.

    `rule` is the rule that chose the component count, or None if the user set it.
    """
    return (
        *transfer_findings(view),
        Finding(_components(view, rule), Topic.COMPONENTS),
        *_prediction(view),
        *(verdict_findings(view, is_flattered(view.fit)) if view.validated else ()),
        *_quality(view),
        *(() if is_flattered(view.fit) else better_preset(view)),
        *selection_findings(view),
        *block_findings(view),
        *_nested(view),
        *other_rows(view),
        *cautions(view),
    )


def _components(view: FitView, rule: str | None) -> str:
    fit, count = view.fit, view.count
    suggested = max(1, fit.choice_of(fit.default_rule))
    if not view.validated and rule is not None:
        why = f"the fewest that reach {UNVALIDATED_SHARE:.0%} of the best fit"
    elif rule not in (None, fit.default_rule):
        why = f"by the rule “{RULE_TITLES[str(rule)]}”"
    elif count == suggested and not fit.choice_of(fit.default_rule):
        why = "the fewest there can be"
    elif count == suggested:
        why = "as suggested"
    else:
        why = f"where {suggested} {'is' if suggested == 1 else 'are'} suggested"
    names = ("the classes",) if fit.classes else fit.blocks.y.names
    # The validation table pools the responses in original units, so its R² can differ from this.
    several = "the responses" if fit.problem.recipe.y_scale == "none" else "the scaled responses"
    parts = f" (1 predictive and {count - 1 or 'no'} orthogonal)" * fit.is_orthogonal
    return (
        f"The model uses {counted(count, 'component')}{parts}, {why}. It accounts for "
        f"{fit.model.y_shares[:count].sum():.1%} of the variance of "
        f"{names[0] if len(names) == 1 else several} and "
        f"{fit.model.x_shares[:count].sum():.1%} of that of the predictors."
    )


def _prediction(view: FitView) -> Iterator[Finding]:
    fit, count = view.fit, view.count
    if not view.validated:
        text = "It has not been validated, so nothing here says how well it predicts new rows."
        yield Finding(text, Topic.PREDICTION, warning=True)
        return
    how = f"In validation ({fit.validation[0].lower()}{fit.validation[1:]})"
    r2 = 1 - ratio(fit.press[count], fit.ress[0])
    errors = np.sqrt(fit.press / len(fit.blocks.rows))
    if fit.classes:
        yield from class_findings.held_out_findings(view, how)
    elif len(r2) == 1:
        name, narrowly = fit.blocks.y.names[0], r2[0] < 0 and errors[count, 0] < errors[0, 0]
        yield Finding(
            f"{how} it predicts {name} with a typical error (RMSECV) of "
            f"{quantity(errors[count, 0], name)}, against {quantity(errors[0, 0], name)} for "
            "guessing the mean. "
            f"The cross-validated R² is {r2[0]:.3f}{_WHY_NEGATIVE * bool(narrowly)}.",
            Topic.PREDICTION,
        )
    else:
        text = f"{how} it predicts {_best_and_worst(view, errors[count], r2)}."
        yield Finding(text, Topic.PREDICTION)
    exact = fit.scaled_press[count] < _NO_ERROR * fit.scaled_press[0]
    if exact and len(fit.blocks.rows) >= _ROWS_BEYOND_CHANCE and not fit.copies:
        text = "It predicts without any error. Check that no predictor is made from the response."
        yield Finding(text, Topic.IMPORTANCE, warning=True)


def _quality(view: FitView) -> Iterator[Finding]:
    if view.validated:
        r2x, r2y, q2 = (each[view.count - 1] for each in quality(view.fit))
        whose = {Q2.ROPLS: ", as ropls computes it,", Q2.ABDI: ", in original units,"}
        how = whose.get(view.fit.cross_validation.convention, "")
        text = f"R²X is {r2x:.3f}, R²Y {r2y:.3f} and Q²{how} {q2:.3f}."
        yield Finding(text, Topic.QUALITY)


def _best_and_worst(view: FitView, errors: Floats, r2: Floats) -> str:
    def one(k: np.intp) -> str:
        return f"(RMSECV {quantity(errors[k], names[k])}, cross-validated R² {r2[k]:.2f})"

    names, best, worst = view.fit.blocks.y.names, np.nanargmax(r2), np.nanargmin(r2)
    if best == worst:
        return f"{names[best]} {one(best)}"
    return f"{names[best]} best {one(best)} and {names[worst]} worst {one(worst)}"


def _nested(view: FitView) -> Iterator[Finding]:
    fit, y = view.fit, view.fit.problem.y
    if not fit.settings.nested:
        return
    fewest, most = view.nested_counts.min(), view.nested_counts.max()
    chosen = f"always {most}" if fewest == most else f"from {fewest} to {most}"
    if fit.classes:
        outcome = f"it puts {class_findings.in_right_class(y, view.nested_classes)}"
    else:
        errors = np.sqrt(((view.nested - y) ** 2).mean(axis=(0, 1)))
        outcome = f"the error (RMSECV) is {_for_each_response(view, errors)}"
    text = f"With the count chosen again inside each fold ({chosen}), {outcome}."
    yield Finding(text, Topic.COMPONENTS)


def other_rows(view: FitView) -> Iterator[Finding]:
    """The findings about the test set and any new rows."""
    if view.test is not None:
        yield from _against_measured(view, view.test, "test row", ", never used in fitting,")
    yield from split_findings(view.fit)
    yield from _new(view)


def _new(view: FitView) -> Iterator[Finding]:
    if view.new is None:
        return
    yield from _against_measured(view, view.new, "new row", " with measured values,")
    yield from _fitted_again(view, view.new)
    if view.fit.classes:
        return
    if reason := reliability.why_no_interval(view):
        yield Finding(reason, Topic.PREDICTION)
    elif not view.new.known.any():
        margins, further = view.new.widened(reliability.margins(view)), ""
        if view.fit.settings.intervals_by_leverage and view.new.has_x.any():
            margins = np.nanmedian(reliability.row_margins(view, view.new), axis=0)
            further = " That is for a typical one of these rows; each has its own interval."
        each = _for_each_response(view, margins)
        text = f"95 times in 100, a new measurement should miss its prediction by at most {each}."
        yield Finding(text + further, Topic.PREDICTION)


def _fitted_again(view: FitView, rows: PredictedRows) -> Iterator[Finding]:
    own, known = view.blocks, rows.known.any(axis=1)
    if not known.any():
        return
    y = np.vstack([own.y.values, rows.blocks.y.values[known]])
    alike = twins(y, own.x.values, rows.blocks.x.values[known])
    if count := int(np.isin(alike[len(own.rows) :], alike[: len(own.rows)]).sum()):
        yield Finding(
            f"The model was fitted to {count:,} of these new rows, so they are no test of it.",
            Topic.PREDICTION,
            warning=True,
        )


def _against_measured(
    view: FitView, rows: PredictedRows, noun: str, which: str
) -> Iterator[Finding]:
    if view.fit.classes:
        where = "In the test set" if rows is view.test else "Of the new rows"
        yield from class_findings.other_row_findings(view, rows, where + which, noun)
        return
    known = rows.known.any(axis=1)
    if not known.any():
        return
    squares = ((rows.predicted - rows.measured) ** 2).sum(axis=0, where=rows.known)
    errors = np.sqrt(ratio(squares, rows.known.sum(axis=0)))
    subject = counted(int(known.sum()), noun) if known.sum() > 1 else f"one {noun}"
    text = f"On the {subject}{which} the error (RMSEP) is {_for_each_response(view, errors)}."
    if reliability.why_no_interval(view):
        yield Finding(text, Topic.PREDICTION)
        return
    inside = reliability.inside_interval(view, rows).sum(axis=0)
    text += (
        f" The 95% prediction intervals hold {inside.sum():,} of "
        f"{counted(int(rows.known.sum()), 'measured value')}"
    )
    too_few = too_few_inside(inside, rows.known.sum(axis=0), len(view.blocks.rows))
    ending = ", too few: the model does worse here than in validation." if too_few else "."
    yield Finding(text + ending, Topic.PREDICTION, warning=too_few)


def _for_each_response(view: FitView, errors: Floats) -> str:
    pairs = zip(view.fit.blocks.y.names, errors, strict=True)
    return listed((f"{quantity(e, name)} for {name}" for name, e in pairs if not np.isnan(e)), 3)
