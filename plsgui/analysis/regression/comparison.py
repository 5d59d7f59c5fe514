"""Comparing regression runs, with notes on any way in which they are not like for like."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.regression.shared_rows import pair_rows
from plsgui.analysis.units import quantity
from plsgui.analysis.wording import counted, named, quoted
from plsgui.arrays import Ints
from plsgui.errors import InputError

HEADINGS = {
    "rows": "Rows",
    "predictors": "Predictors",
    "components": "Components",
    "rmsec": "RMSEC",
    "rmsecv": "RMSECV",
    "rmsecv_shared": "RMSECV, shared rows",
    "r2_cv": "Cross-validated R²",
    "rmsecv_nested": "RMSECV, nested",
    "rmsep": "RMSEP",
    "balanced_accuracy_cv": "Balanced accuracy, held out",
}

_CLEAR = 2  # standard errors of the difference, row by row


@dataclass(frozen=True, eq=False)
class Comparison:
    settings: pd.DataFrame  # the settings that differ × runs
    errors: pd.DataFrame  # runs × HEADINGS
    curves: pd.DataFrame  # component counts × runs: RMSECV
    notes: tuple[str, ...]  # each way in which the runs are not like for like


def compare(results: Sequence[FittedRegression], names: Sequence[str] = ()) -> Comparison:
    """Compare the settings and errors of runs, without refitting.

    Errors are pooled over the responses, in original units.
    """
    if not results:
        raise InputError("There is no run to compare.", "Fit a model first.")
    runs = pd.Index(names or [f"Run {k}" for k in range(1, len(results) + 1)], name="Run")
    settings = pd.DataFrame([result.settings_used for result in results], runs).fillna("").T
    shared, doubtful = _shared_rows(results)
    errors = pd.DataFrame(list(map(_errors, results, shared)), runs)
    curves = pd.concat([result.tables["validation"]["rmsecv"] for result in results], axis=1)
    return Comparison(
        settings[settings.nunique(axis=1) > 1].rename_axis("Setting"),
        errors[[key for key in HEADINGS if key in errors]],
        curves.set_axis(runs, axis="columns"),
        tuple(_notes(results, runs, shared, doubtful)),
    )


def which_is_better(results: Sequence[FittedRegression], names: Sequence[str]) -> Iterator[str]:
    """A sentence on the best two of the validated runs, if they can be compared."""
    validated = [k for k, each in enumerate(results) if each.view.validated]
    results, names = [results[k] for k in validated], [quoted(names[k]) for k in validated]
    if len(results) < 2 or not (shared := _shared_rows(results)[0]).size:
        return
    if results[0].fit.classes:
        scores = [each.errors["balanced_accuracy_cv"] for each in results]
        best, second = np.argsort(np.negative(scores), kind="stable")[:2]
        if f"{scores[best]:.1%}" == f"{scores[second]:.1%}":
            both = f"{names[best]} and {names[second]}"
            yield f"{both} tie, at a balanced accuracy of {scores[best]:.1%}."
            return
        yield (
            f"{names[best]} has the best balanced accuracy: {scores[best]:.1%}, against "
            f"{scores[second]:.1%} for {names[second]}. A lead of a row or two may be chance."
        )
        return
    squares = np.array(
        [
            ((each.view.held_out - each.fit.problem.y)[:, own] ** 2).mean(axis=(0, 2))
            for each, own in zip(results, shared, strict=True)
        ]
    )
    errors, responses = np.sqrt(squares.mean(axis=1)), results[0].responses
    best, second = errors.argsort(kind="stable")[:2]
    low, high = (quantity(errors[k], responses[0] * (len(responses) == 1)) for k in (best, second))
    where = f"On the {counted(shared.shape[1], 'shared row')}, " * any(
        len(each.blocks.rows) > shared.shape[1] for each in results
    )
    if low == high:
        yield f"{where}{names[best]} and {names[second]} tie, at a held-out error of {low}."
        return
    gains, replicates = squares[second] - squares[best], results[best].fit.replicates
    if replicates is not None:  # those of one sample are one piece of evidence
        gains = pd.Series(gains).groupby(replicates.groups[shared[best]]).sum().to_numpy()
    clear = len(gains) > 2 and gains.mean() > _CLEAR * gains.std(ddof=1) / np.sqrt(len(gains))
    yield (
        f"{where}{names[best]} has the least held-out error: {low}, against {high} for "
        f"{names[second]}. That lead {'is clear' if clear else 'may be chance'}."
    )


def _same_responses(results: Sequence[FittedRegression]) -> bool:
    return len({frozenset(result.responses) for result in results}) == 1


def _shared_rows(results: Sequence[FittedRegression]) -> tuple[Ints, bool]:
    """Each run's places (runs × rows) of the samples in all runs, and whether they are in doubt."""
    if not _same_responses(results):
        return np.empty((len(results), 0), np.intp), False
    pairings = [pair_rows(results[0].blocks, result.blocks) for result in results]
    places = np.array([pairing.places for pairing in pairings])
    return places[:, (places >= 0).all(axis=0)], any(pairing.doubtful for pairing in pairings)


def _errors(result: FittedRegression, shared: Ints) -> dict[str, float]:
    view = result.view
    figures = {
        "rows": len(result.blocks.rows),
        "predictors": len(result.predictors.names),
        "components": view.count,
        **result.errors,
        "rmsecv_shared": np.nan,
    }
    if view.validated and shared.size:
        misses = (view.held_out - view.fit.problem.y)[:, shared]
        figures["rmsecv_shared"] = np.sqrt((misses**2).mean())
    if view.fit.settings.nested:
        figures["rmsecv_nested"] = np.sqrt(((view.nested - view.fit.problem.y) ** 2).mean())
    return figures


def _notes(
    results: Sequence[FittedRegression], runs: pd.Index, shared: Ints, doubtful: bool
) -> list[str]:
    notes = []
    if not _same_responses(results):
        return ["The runs predict different responses, so their errors cannot be compared."]
    if not shared.size:
        which = "" if len(results) == 2 else " that are in all of them"
        return [f"The runs share no rows{which}, so their errors cannot be compared."]
    if doubtful:
        notes.append(
            "The runs have no predictor in common, so rows count as shared by their IDs or "
            "positions and their responses alone. Check that they are the same samples."
        )
    if any(len(result.blocks.rows) > shared.shape[1] for result in results):
        notes.append(
            f"The runs were fitted to different rows. Leaving out a hard row lowers RMSECV without "
            f"making a better model, so go by the {counted(shared.shape[1], 'shared row')}."
        )
    notes += [
        note
        for run, result in zip(runs, results, strict=True)
        for note in result.when_compared(run)
    ]
    folds = {}
    for run, result, places in zip(runs, results, shared, strict=True):
        if result.fit.splits is None:
            notes.append(f"{named([run])} is not validated.")
        else:
            labels = result.fit.splits.labels()[:, places]
            folds[run] = [pd.factorize(repeat)[0].tolist() for repeat in labels]
    first = next(iter(folds), None)
    if others := [run for run in folds if folds[run] != folds[first]]:
        notes.append(
            f"The folds of {named(others)} differ from those of {named([first])}, so part of the "
            "difference in error comes from the folds."
        )
    return notes
