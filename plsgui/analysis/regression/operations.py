"""Tying the listed preprocessing steps to the columns of X."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.coding import coded_sources, sources
from plsgui.analysis.names import find_columns, folded
from plsgui.analysis.regression.steps import STEP_TITLES, Step
from plsgui.analysis.spectrum import axis_value, spectrum_columns
from plsgui.analysis.wording import counted, listed, named, quoted
from plsgui.arrays import Floats, Mask
from plsgui.engine.preprocessing import Operation, Pipeline, learn
from plsgui.errors import InputError
from plsgui.progress import report

_FEWEST_COLUMNS = 4
_MOST_DOUBLE_STEPS = 3


@dataclass(frozen=True, eq=False)
class Preprocessed:
    pipeline: Pipeline  # as learned from all training rows
    x: Floats  # those rows, as it leaves them
    # The steps before the first that learns are the same in every fold, so they are done once.
    shared_x: Floats
    remaining: tuple[Operation, ...]
    notes: tuple[str, ...]


def logged_columns(step: Step, blocks: Blocks) -> frozenset[str]:
    """The names of the columns, of X or Y, whose logarithm the step takes."""
    variables = (*blocks.x.variables, *blocks.y.variables)
    if step.kind != "log":
        return frozenset()
    if not step.columns:
        return frozenset(variable.source for variable in blocks.x.variables if not variable.level)
    places = dict(zip(variables, (*blocks.x.columns, *blocks.y.columns), strict=True))
    names = sources(sorted(variables, key=places.__getitem__))
    excluded = {folded(record.name) for record in blocks.exclusions if record.kind == "column"}
    whole = ",".join(step.columns)  # one name may hold a comma, as "Fat, %" does
    given = [whole] if folded(whole) in map(folded, names) else step.columns
    wanted = [name for name in given if folded(name) not in excluded]
    chosen = frozenset(names[j] for j in find_columns(wanted, names))
    if text := sorted(chosen & set(coded_sources(variables))):
        raise InputError(f"{named(text)} holds text, which has no logarithm.", "Choose numbers.")
    return chosen


def preprocess(
    blocks: Blocks, steps: tuple[Step, ...], logged: tuple[frozenset[str], ...], fill: bool
) -> Preprocessed:
    x = shared_x = blocks.x.values
    learned: list[Operation] = []
    remaining: list[Operation] = []
    along_rows = _along_rows(blocks.x) if any(step.kind != "log" for step in steps) else None
    for done, (step, names) in enumerate(zip(steps, logged, strict=True)):
        report("Preprocessing", done, len(steps))
        if step.kind == "log" or along_rows is None:
            columns = np.flatnonzero([name in names for name in blocks.x.names])
            if not columns.size:
                continue
            operation = Operation("log", columns, np.zeros(0), columns[:0])
        else:
            operation = _filter(step, along_rows, blocks.x)
        learned.append(operation.learned_from(x))
        before, x = x, learned[-1].apply(x)
        _require_defined(step, np.isnan(x) & ~np.isnan(before), blocks)
        if operation.learns or remaining:
            remaining.append(operation)
        else:
            shared_x = x
    filling, x = learn((), fill, x)
    notes = _notes(along_rows, steps, blocks.x) if along_rows else ()
    return Preprocessed(
        Pipeline(tuple(learned), filling.fill), x, shared_x, tuple(remaining), notes
    )


def _along_rows(x: Block) -> Operation:
    """The columns that filters run along: the spectrum, or else every numeric predictor."""
    numeric = np.flatnonzero(~x.dummies)
    spectrum = numeric[spectrum_columns([x.names[j] for j in numeric])]
    columns = spectrum if spectrum.size else numeric
    if len(columns) < _FEWEST_COLUMNS:
        raise InputError(
            f"This preprocessing works along a spectrum, and X has only "
            f"{counted(len(columns), 'numeric column')}.",
            "Remove the step.",
        )
    places = x.columns[columns]
    skips = np.diff(places)
    breaks, axis = skips > np.median(skips), places.astype(float)
    if spectrum.size:
        axis = np.array([axis_value(x.names[j]) for j in columns], float)
        breaks |= _jumps(axis)
    return Operation("", columns, axis, 1 + np.flatnonzero(breaks))


def _jumps(axis: Floats) -> Mask:
    """The steps that skip a stretch of the axis, or turn back."""
    steps = np.diff(axis)
    nearby = sliding_window_view(np.pad(np.abs(steps), 4, mode="reflect"), 9)
    usual = np.quantile(nearby, 0.75, axis=1)
    long, very_long = np.abs(steps) > 1.5 * usual, np.abs(steps) > 2.5 * usual
    # Rounded headers make every so many steps twice as long, with nothing missing.
    rounded = (long & ~very_long).sum() > _MOST_DOUBLE_STEPS
    return (very_long if rounded else long) | (steps * np.median(steps) < 0)


def _filter(step: Step, along_rows: Operation, x: Block) -> Operation:
    shortest = min(np.split(along_rows.columns, along_rows.cuts), key=len)
    if step.kind == "savgol" and len(shortest) < step.window:
        raise InputError(
            f"A Savitzky-Golay window of {step.window} does not fit the unbroken stretch of "
            f"{counted(len(shortest), 'column')} from {quoted(x.names[shortest[0]])} to "
            f"{quoted(x.names[shortest[-1]])}.",
            "Use a narrower window, or exclude that stretch too.",
        )
    return replace(
        along_rows, kind=step.kind, window=step.window, order=step.order, derivative=step.derivative
    )


def _require_defined(step: Step, undefined: Mask, blocks: Blocks) -> None:
    if not undefined.any():
        return
    rows = blocks.observations[undefined.any(axis=1)]
    where = f"{counted(len(rows), 'row')}: {listed(rows)}"
    if step.kind == "log":
        names = named(blocks.x.index[undefined.any(axis=0)], 3)
        raise InputError(
            f"The logarithm of {names} is undefined where it is zero or less, in {where}.",
            "Exclude such rows, or take the logarithm of other columns.",
        )
    raise InputError(
        f"{STEP_TITLES[step.kind]} is undefined for a flat spectrum, as in {where}.",
        "Exclude such rows, or remove the step.",
    )


def _notes(along_rows: Operation, steps: tuple[Step, ...], x: Block) -> tuple[str, ...]:
    notes = []
    if others := np.delete(np.array(x.names, object), along_rows.columns).tolist():
        notes.append(f"Preprocessing along the spectrum leaves out {named(others)}.")
    if along_rows.cuts.size and any(step.kind == "savgol" for step in steps):
        starts = named(x.names[j] for j in along_rows.columns[along_rows.cuts])
        notes.append(f"The axis is broken, so Savitzky-Golay starts afresh at {starts}.")
    return tuple(notes)
