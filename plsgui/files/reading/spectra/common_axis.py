"""Bringing scans with differing axes onto one, over the range that all of them cover."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from plsgui.analysis.axis_headers import NO_UNIT, AxisHeader
from plsgui.analysis.regridding import regrid
from plsgui.analysis.spectrum import SHORTEST_SPECTRUM, Spectrum, spectrum_of
from plsgui.analysis.wording import counted, named, quoted, rounded
from plsgui.arrays import Floats
from plsgui.errors import InputError
from plsgui.files.reading.limits import require_cells
from plsgui.files.reading.spectra.scan import Scan
from plsgui.progress import keep_alive


class OnOneAxis(NamedTuple):
    x: Floats
    y: Floats  # scans × positions
    notes: tuple[str, ...] = ()


def on_one_axis(scans: Sequence[Scan], names: Sequence[str]) -> OnOneAxis:
    """The axis is the one that most scans have; of several such, the coarsest."""
    alike: defaultdict[bytes, list[int]] = defaultdict(list)
    for row, scan in enumerate(scans):
        alike[scan.x.tobytes()].append(row)
    if len(alike) == 1:
        return OnOneAxis(scans[0].x, np.array([scan.y for scan in scans], float))
    groups = [(rows, _spectrum(scans[rows[0]].x)) for rows in alike.values()]
    usual_rows, usual = max(groups, key=lambda group: (len(group[0]), round(group[1].step, 6)))
    require_cells(len(scans) * len(usual.values))
    y, covered = np.empty((len(scans), len(usual.values))), np.ones(len(usual.values), bool)
    interpolated, short = list[int](), list[int]()
    for rows, own in groups:
        keep_alive()
        values = np.array([scans[row].y for row in rows], float)
        if own is usual:
            y[rows] = values
            continue
        found = regrid(usual, own)
        y[rows] = found.values(partial(values.take, axis=1))
        covered &= found.left >= 0
        interpolated += rows * bool((found.left != found.right).any())
        short += rows * bool((found.left < 0).any())
    if covered.sum() < SHORTEST_SPECTRUM:
        low = max(groups, key=lambda group: group[1].values.min())
        high = min(groups, key=lambda group: group[1].values.max())
        one, other = (low, high) if low is not high else ((usual_rows, usual), low)
        raise InputError(
            f"The spectra have no range in common: {quoted(names[one[0][0]])} runs from "
            f"{span(one[1].values)}, and {quoted(names[other[0][0]])} from "
            f"{span(other[1].values)}.",
            "Put each kind of spectrum in a folder of its own.",
        )
    notes = []
    if interpolated:
        notes.append(
            f"The axes differ, so {counted(len(interpolated), 'spectrum was', 'spectra were')} "
            f"interpolated linearly onto that of {quoted(names[usual_rows[0]])}: "
            f"{named((names[row] for row in sorted(interpolated)), 3)}."
        )
    whole = (usual.values.min() - usual.step, usual.values.max() + usual.step)
    longer = any(own.values.min() < whole[0] or own.values.max() > whole[1] for _, own in groups)
    if short or longer:
        limits = [names[row] for row in sorted(short) or usual_rows]
        notes.append(
            f"Only the range that every spectrum covers is kept, {span(usual.values[covered])}. "
            f"It is limited by {named(limits, 3)}."
        )
    return OnOneAxis(usual.values[covered], y.compress(covered, axis=1), tuple(notes))


def span(x: Floats) -> str:
    return " to ".join(rounded(end, 4) for end in (x[0], x[-1]))


def _spectrum(x: Floats) -> Spectrum:
    return spectrum_of(np.arange(len(x)), x, AxisHeader(0, "", NO_UNIT))
