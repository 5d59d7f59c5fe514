"""Warnings about a regression: leakage, overfitting and outliers. Clean data give none."""

from collections.abc import Iterator
from statistics import NormalDist

import numpy as np

from plsgui.analysis.distances import flag_limits, new_row_limits
from plsgui.analysis.findings import Finding, Remedy, Topic
from plsgui.analysis.odd_rows import strict_level, unusual_rows, worth_a_look
from plsgui.analysis.regression.fit import Fit
from plsgui.analysis.regression.folds import Folds
from plsgui.analysis.regression.reliability import judged_t2
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.wording import counted, listed, named

_FEW_ROWS = 20
_OVERFIT = 2.0  # RMSECV over RMSEC


def cautions(view: FitView) -> Iterator[Finding]:
    fit, count = view.fit, view.count
    yield from about_rows(fit)
    if view.validated:
        press, ress = fit.scaled_press, (fit.ress / fit.model.y_scaling.divisors**2).sum(axis=1)
        suggested = fit.choice_of(fit.default_rule)
        if count > max(1, suggested, int(press.argmin())) and press[count] > max(
            _OVERFIT**2 * ress[count], 1.2 * press.min(), 1e-12 * ress[0]
        ):
            text = "It fits its own rows far better than held-out ones: try fewer components."
            yield Finding(text, Topic.COMPONENTS, warning=True)
        elif fit.more_exist and suggested == fit.most:
            text = "The error is still falling at the last count; try examining more components."
            yield Finding(text, Topic.COMPONENTS)
        elif _FEW_ROWS <= (samples := _samples(fit)) < 2 * count and not fit.settings.nested:
            yield Finding(
                f"{count} components are many for {samples} samples, so new ones may be predicted "
                "worse than this.",
                Topic.COMPONENTS,
                warning=True,
                remedy=Remedy("Check by nested validation", (("nested", True),)),
            )
    yield from odd_rows(view)


def about_rows(fit: Fit) -> Iterator[Finding]:
    yield from _leaks(fit)
    if (rows := len(fit.blocks.rows)) < _FEW_ROWS:
        yield Finding(f"With only {rows} rows, these figures are rough.", warning=True)
    elif (samples := _samples(fit)) < _FEW_ROWS:
        yield Finding(f"With only {samples} samples, these figures are rough.", warning=True)


def _samples(fit: Fit) -> int:
    kept_together = fit.replicates is not None and fit.folds.kind == "replicates"
    return (
        len(set(fit.replicates.groups))
        if fit.replicates and kept_together
        else len(fit.blocks.rows)
    )


def leak_notes(fit: Fit) -> list[str]:
    notes = []
    if fit.replicates is not None and _split_replicates(fit):
        notes.append(
            f"{fit.replicates.in_words(fit.blocks)}. The folds split them; the validation "
            f"{named(['replicates'])} keeps them together."
        )
    elif fit.folds.kind == "replicates" and fit.replicates is not None:
        notes.append(f"{fit.replicates.in_words(fit.blocks)}. Each fold keeps them together.")
    elif fit.folds.kind == "replicates":
        notes.append("No replicates were noticed, so each row is a sample of its own.")
    elif fit.replicates is None and fit.splits and fit.folds.kind != "group" and _share_ids(fit):
        notes.append("If rows that share an ID belong together, validate with the IDs as groups.")
    if fit.copies:
        notes.append(f"A predictor that only repeats the response: {named(fit.copies)}.")
    return notes


def is_flattered(fit: Fit) -> bool:
    """Whether a leak makes the held-out errors too small."""
    return bool(fit.copies or _split_replicates(fit))


def _share_ids(fit: Fit) -> bool:
    """Not for classes, in each of which the numbering may start again."""
    return bool(fit.blocks.observations.has_duplicates) and not fit.classes


def _split_replicates(fit: Fit) -> tuple[int, ...]:
    if fit.replicates is None or fit.splits is None:
        return ()
    return tuple(fit.blocks.rows[fit.replicates.split_by(fit.splits)].tolist())


def _leaks(fit: Fit) -> Iterator[Finding]:
    if fit.copies:
        yield Finding(
            f"{named(fit.copies, 3)} {'is a copy' if len(fit.copies) == 1 else 'are copies'} of "
            "the response, or nearly so. Leave out what a new sample would not come with.",
            Topic.IMPORTANCE,
            warning=True,
        )
    if rows := _split_replicates(fit):
        yield Finding(
            f"The folds split {len(rows):,} rows that look like replicates, which flatters the "
            "model. Validate with replicates kept together.",
            Topic.PREDICTION,
            warning=True,
            rows=rows,
            remedy=Remedy("Use grouped folds", (("cv", Folds("replicates")), ("repeats", 1))),
        )
    if fit.test is not None and (leaked := fit.leaked_test_rows).size:
        yield Finding(
            f"{counted(len(leaked), 'test row')} {'looks' if len(leaked) == 1 else 'look'} like "
            f"replicates of training rows, which flatters the test error: "
            f"{listed(fit.test.observations[leaked], 4)}. Keep all rows of a sample on one side, "
            "or exclude these.",
            Topic.PREDICTION,
            warning=True,
            rows=tuple(fit.test.rows[leaked].tolist()),
        )


def odd_rows(view: FitView) -> Iterator[Finding]:
    fit, rows = view.fit, len(view.space.t2)
    yield from unusual_rows(view.space)
    if view.validated and not fit.classes:
        errors = np.sqrt(((view.held_out - fit.problem.y) ** 2).mean(axis=(0, 1)))
        matters = rows * errors**2 > 1e-12 * fit.ress[0]
        residuals = np.abs(view.held_out.mean(axis=0) - fit.problem.y)[:, matters]
        limit = (
            -NormalDist().inv_cdf((1 - strict_level(rows)) / (2 * len(errors))) * errors[matters]
        )
        extremity = (residuals / limit).max(axis=1, initial=0)
        yield from worth_a_look(fit.blocks, extremity, "row", "badly predicted", Topic.RESIDUALS)
    for other, noun in ((view.test, "test row"), (view.new, "new row")):
        if other is not None and len(other.t2):
            t2 = judged_t2(view, other)
            extremity = flag_limits(view.space).extremity(t2, other.q)
            # Report the rows that the tables flag, but only if one exceeds the corrected limit.
            strict = new_row_limits(view.space, strict_level(len(t2))).extremity(t2, other.q)
            if not (strict > 1).any():
                continue
            what = "unlike the rows that were fitted"
            for finding in worth_a_look(other.blocks, extremity, noun, what, Topic.OUTLIERS):
                # New rows are not in the data set, so they have no positions to select.
                yield finding if other is view.test else Finding(finding.text, finding.topic)
