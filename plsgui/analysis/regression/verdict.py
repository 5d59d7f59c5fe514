"""The one judgement of whether a model beats the mean, apart from the choice of count."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from plsgui.analysis.findings import Finding, Topic
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.regression.fitting import shuffle_test
from plsgui.analysis.regression.partition import FoldPlan
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.wording import counted, p_value
from plsgui.engine import classification
from plsgui.engine.choice import Errors
from plsgui.engine.evidence import LEVEL, evidence_of_relation
from plsgui.engine.resampling.permutation import has_fast_shuffles

# Of the squared error of guessing, or for classes of its misses, the share that the model removes.
_ROUGH, _GOOD = 0.3, 0.75
_CLOSE = (0.15, 3)  # the evidence between which the quick test may well be wrong
_SHUFFLES, _MOST_PRODUCTS = 200, 3e9
_WORTH_SAYING = 0.1  # the further share that another count would remove


@dataclass(frozen=True)
class Verdict:
    real: bool  # whether the relation is more than chance; the same at every count
    by_shuffles: bool  # whether the user's permutation test decided that
    gain: float  # at the count in use, as for _ROUGH


def verdict(view: FitView) -> Verdict:
    """For a validated model."""
    test = view.fit.permutation
    if test is not None and 1 / (1 + len(test.null)) <= LEVEL:
        return Verdict(test.p <= LEVEL, True, gain_of(view))
    return Verdict(_is_real(view.fit), False, gain_of(view))


def _is_real(fit: Fit) -> bool:
    """By a quick, approximate test; and where that is close, by shuffles if they are cheap."""
    assert fit.held_out is not None
    if not fit.computed.real:
        groups = fit.replicates.groups if fit.replicates else None
        errors = Errors.of(fit.held_out.predictions, fit.problem.y, fit.model, fit.settings.seed)
        evidence, test = evidence_of_relation(errors.held_out, groups), None
        if _CLOSE[0] < evidence < _CLOSE[1] and _shuffles_are_cheap(fit):
            plan = FoldPlan(fit.folds, 1, fit.settings.seed, fit.blocks.rows, None, groups)
            test = shuffle_test(fit.blocks, fit.problem, plan, _SHUFFLES)
        fit.computed.real.append(evidence > 1 if test is None else test.p <= LEVEL)
    return fit.computed.real[0]


def _shuffles_are_cheap(fit: Fit) -> bool:
    assert fit.splits is not None
    (n, p), m = fit.problem.x.shape, fit.problem.y.shape[1]
    in_a_fold = n * (p * min(n, p) + _SHUFFLES * m * (min(n, p) + 10 * fit.most))
    return has_fast_shuffles(fit.problem) and fit.splits.folds * in_a_fold <= _MOST_PRODUCTS


def verdict_findings(view: FitView, flattered: bool) -> Iterator[Finding]:
    """Whether the relation is real, and then whether it is strong enough to use.

    Where the validation is `flattered` by a leak, a good result proves nothing and is not praised.
    """
    found, test = verdict(view), view.fit.permutation
    if test is not None:
        shuffles = len(test.null)
        outcome = "chance is an unlikely explanation" if found.real else "chance could explain it"
        if not found.by_shuffles:
            outcome = "that is too few shuffles to count, so the verdict leaves them aside"
        elif flattered and found.real:
            outcome = "that proves nothing while the validation is flattered"
        yield Finding(
            f"Permutation test: of {counted(shuffles, 'shuffle')} of the response, "
            f"{round(test.p * (1 + shuffles)) - 1 or 'none'} did as well as the best component "
            f"count (p = {p_value(test.p)}): {outcome}.",
            Topic.CHANCE,
            warning=test.p > LEVEL,
        )
    yield from in_words(view, found, flattered, _better_count(view))


def in_words(view: FitView, found: Verdict, flattered: bool, better: str) -> Iterator[Finding]:
    """`better` is a sentence that names a better count, if there is one."""
    baseline = _baseline(view) + _together(view)
    if not found.real:
        how = "clearly beat" if found.gain > 0 else "beat"
        why = ": its gain is within the noise" * (found.gain > 0)
        text = f"The model does not {how} {baseline}{why}. Do not use it to predict."
        yield Finding(text, Topic.CHANCE, warning=True)
    elif not flattered:
        subject = f"{_together(view).strip().capitalize()}, the" if _together(view) else "The"
        strength = _strength(
            view, found.gain, bool(better or view.fit.classes) and view.count_is_open
        )
        text = f"{subject} relation is real, {strength}.{better}"
        yield Finding(text, Topic.COMPONENTS, warning=found.gain < _ROUGH)


def _strength(view: FitView, gain: float, count_matters: bool) -> str:
    if gain >= _GOOD:
        return "and strong enough to use"
    if gain >= _ROUGH:
        return "but strong enough only for rough predictions"
    weak = f"but {'at this count ' * count_matters}too weak to use"
    return weak + f": it is no better than {_baseline(view)}" * (gain <= 0)


def _baseline(view: FitView) -> str:
    return "guessing" if view.fit.classes else "the mean"


def _better_count(view: FitView) -> str:
    if view.fit.classes:  # their findings name the most accurate count
        return ""
    best, gain = 1 + int(view.fit.scaled_press[1:].argmin()), gain_of(view)
    if gain >= _GOOD or gain_of(FitView(view.fit, best)) < max(gain, 0) + _WORTH_SAYING:
        return ""
    return f" It predicts best with {counted(best, 'component')}."


def _together(view: FitView) -> str:
    if len(view.blocks.y.names) == 1 or view.fit.classes:
        return ""
    return f" over all {'scaled ' * (view.fit.problem.recipe.y_scale != 'none')}responses together"


def gain_of(view: FitView) -> float:
    fit = view.fit
    if not fit.classes:
        misses = (view.held_out - fit.problem.y) / fit.model.y_scaling.divisors
        return float(1 - (misses**2).sum() / len(misses) / (fit.scaled_press[0] or np.inf))
    matrix = classification.confusion(fit.problem.y, view.held_out_classes.chosen)
    chance = 1 / len(fit.classes)
    return (classification.balanced_accuracy(matrix) - chance) / (1 - chance)
