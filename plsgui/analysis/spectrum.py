"""Recognising spectra: runs of headers that are positions on an axis."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from plsgui.analysis.axis_grid import is_grid, mostly_one_way, usual_step
from plsgui.analysis.axis_headers import NO_UNIT, AxisHeader, is_unit, parse_header, parse_headers
from plsgui.analysis.axis_parts import divided, is_one_grid
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.recording import Recording
from plsgui.arrays import Floats, Ints

SHORTEST_SPECTRUM = 4
# An unknown prefix (X900, X902) needs a longer run, since Item3, Item5 looks the same.
_SHORTEST_UNMARKED_RUN = 10
# Shuffled whole numbers in steps of 1 are more likely codes, unless there are this many.
_SHORTEST_SHUFFLED_COUNT = 100
_YEARS = frozenset(range(1900, 2051))
_MOST_SPARSE_YEARS = 12

_AXIS_NAME = re.compile(
    r"(?i)(?<![a-z])wave(?![ _-]?(?:height|period|power))|wellen(?:l|zahl)|longueur d"
    r"|longitud de onda|n[uú]mero de onda|lambda|λ|raman\W*(?:shift|cm|$)|chemical shift"
    r"|^\W*(?:nm|wl|wn|cm\^?-1|cm⁻¹|1/cm|m/?z|2.?theta)\W*$"
)


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The columns of one spectrum, in the order of its axis."""

    columns: Ints
    values: Floats
    marking: str  # the text around the numbers of its headers
    title: str  # of the axis
    reordered: bool  # the table has the columns in another order
    # These describe the whole spectrum, and so outlast the exclusion of columns.
    ranks: Ints  # each column's place along the axis
    detectors: Ints  # from 0, and one more wherever a spliced axis steps back
    step: float  # the usual distance between neighbours
    start: int  # its first column in the table
    signal: str = ""  # its kind, if the instrument's file said

    def among(self, places: Ints) -> "Spectrum":
        """The same spectrum where column j has moved to `places[j]`, or is gone if that is -1."""
        columns = places[self.columns]
        kept = columns >= 0
        return replace(
            self,
            columns=columns[kept],
            values=self.values[kept],
            ranks=self.ranks[kept],
            detectors=self.detectors[kept],
        )

    @property
    def is_plain(self) -> bool:
        """Whether the headers say no more than a unit, or the X that R puts before a number."""
        return self.marking == "x" or is_unit(self.marking)

    def ends(self, names: Sequence[str]) -> tuple[str, str]:
        return names[self.columns[0]], names[self.columns[-1]]


class Headers(NamedTuple):
    """The names of all the columns of a table."""

    names: tuple[str, ...] = ()
    seams: tuple[int, ...] = ()  # where the columns of each joined table begin
    labels: tuple[str, ...] = ()  # the sheet or file of each
    recordings: tuple[Recording, ...] = ()

    @classmethod
    def of(cls, dataset: Dataset) -> "Headers":
        seams = tuple(table.columns.start for table in dataset.joined)
        labels = tuple(table.label for table in dataset.joined)
        return cls(dataset.names, seams, labels, dataset.recordings)

    @property
    def spectra(self) -> tuple[Spectrum, ...]:
        """From left to right."""
        return _spectra_among(self)


def is_axis_name(name: str) -> bool:
    """Whether a name is like `Wavelength` or `cm-1`."""
    return _AXIS_NAME.search(name) is not None


def axis_value(name: str) -> float | None:
    """The number in a header such as `900`, `902 nm` or `nm_250`."""
    header = parse_header(name)
    return None if header is None else header.value


def chosen_spectra(names: Sequence[str], columns: Ints, table: Headers) -> list[Spectrum]:
    """The spectra among variables that are these `columns` of a table, which may be unknown.

    The whole table decides what belongs together, so leaving columns out never divides a spectrum
    or merges two. The result counts columns among `names`.
    """
    if table.spectra:
        places = np.full(len(table.names), -1)
        places[columns] = np.arange(len(columns))
        spectra = [each.among(places) for each in table.spectra]
        if spectra := [each for each in spectra if each.columns.size]:
            return spectra
    return list(Headers(tuple(names)).spectra)


def spectrum_columns(names: Sequence[str]) -> list[int]:
    """The positions of the names that belong to a spectrum, rising."""
    return sorted(
        j for spectrum in Headers(tuple(names)).spectra for j in spectrum.columns.tolist()
    )


def axis_columns(names: Sequence[str]) -> list[int]:
    """The positions of the names that run in order along any axis: a spectrum's, or years."""
    return list(_ordered_among(tuple(names)))


def doubtful_spectrum(names: Sequence[str]) -> list[int]:
    """The spectrum's columns if they are only a few bare numbers, which may be doses or days."""
    columns = spectrum_columns(names)
    if len(columns) >= _SHORTEST_UNMARKED_RUN:
        return []
    return [j for j in columns if (header := parse_header(names[j])) and not header.marking]


@lru_cache(maxsize=4)
def _ordered_among(names: tuple[str, ...]) -> tuple[int, ...]:
    headers = list(map(parse_header, names))
    found: list[int] = []
    for header, run in _runs(headers):
        if len(run) >= SHORTEST_SPECTRUM:
            values = np.array([each.value for each in headers[run.start : run.stop] if each])
            found += run if _is_axis(values, header.title) and mostly_one_way(values) else ()
    return tuple(found)


@lru_cache(maxsize=8)  # the window asks again at every change
def _spectra_among(table: Headers) -> tuple[Spectrum, ...]:
    headers = parse_headers(table.names)
    values = np.array([header.value if header else np.nan for header in headers])
    joined = np.array([bool(header and header.joined) for header in headers])
    spectra = []
    for header, columns in _candidates(headers, values, table.seams):
        ordered = mostly_one_way(values[columns])
        for part in divided(values[columns], joined[columns]):
            own = columns[part]
            axis = values[own]
            if not _is_axis(axis, header.title) or _are_years(axis, header.title):
                continue
            if ordered or _is_convincing(values[np.sort(own)], header.title):
                spectra.append(_as_recorded(spectrum_of(own, axis, header), table.recordings))
    return tuple(sorted(spectra, key=lambda spectrum: spectrum.start))


def _as_recorded(spectrum: Spectrum, recordings: Sequence[Recording]) -> Spectrum:
    for own in recordings:
        if spectrum.start in own.columns:
            return replace(spectrum, title=str(own.axis or spectrum.title), signal=str(own.signal))
    return spectrum


def spectrum_of(columns: Ints, axis: Floats, header: AxisHeader) -> Spectrum:
    """A whole spectrum, with the marking and the unit of `header`."""
    steps = np.diff(axis)
    way = np.sign(np.sign(steps).sum())
    return Spectrum(
        columns,
        axis,
        header.marking,
        header.title or NO_UNIT,
        reordered=bool((np.diff(columns) < 0).any()),
        ranks=np.arange(len(axis)),
        detectors=np.append(0, np.cumsum(steps * way <= 0)),
        step=usual_step(axis),
        start=int(columns.min()),
    )


def _runs(
    headers: Sequence[AxisHeader | None], seams: Sequence[int] = ()
) -> Iterator[tuple[AxisHeader, range]]:
    """Each run of neighbours with one marking and from one table, and its first header."""
    for start, stop in pairwise([0, *sorted(seams), len(headers)]):
        for _, group in groupby(headers[start:stop], lambda header: header and header.marking):
            members = list(group)
            if members[0]:
                yield members[0], range(start, start + len(members))
            start += len(members)


def _candidates(
    headers: Sequence[AxisHeader | None], values: Floats, seams: Sequence[int]
) -> Iterator[tuple[AxisHeader, Ints]]:
    """The columns of each run. Runs whose axis carries on without a seam count as one."""
    alike: dict[str, tuple[AxisHeader, list[range]]] = {}
    for header, run in _runs(headers, seams):
        alike.setdefault(header.marking, (header, []))[1].append(run)
    for header, runs in alike.values():
        long = len(runs) > 1 and sum(map(len, runs)) >= _SHORTEST_UNMARKED_RUN
        if long and is_one_grid([values[run.start : run.stop] for run in runs]):
            yield header, np.array([j for run in runs for j in run])
            continue
        merged: list[Ints] = []
        for columns in (np.array(run) for run in runs if len(run) >= SHORTEST_SPECTRUM):
            if merged and is_one_grid([values[merged[-1]], values[columns]]):
                merged[-1] = np.append(merged[-1], columns)
            else:
                merged.append(columns)
        yield from ((header, columns) for columns in merged)


def _is_axis(values: Floats, title: str | None) -> bool:
    if len(values) < (SHORTEST_SPECTRUM if title else _SHORTEST_UNMARKED_RUN):
        return False
    # V1, V2, … and Q12, Q13, Q15, … are column numbers, not positions on an axis.
    numbered = values.min() < 100 and bool(np.all(values % 1 == 0))
    return bool(title) or not numbered


def _is_convincing(values: Floats, title: str | None) -> bool:
    """Whether headers from a run that is out of order are a spectrum, and not codes or peaks."""
    optical = title is not None and title.startswith("Wave")
    if len(values) < _SHORTEST_UNMARKED_RUN:
        return optical and is_grid(values)
    if optical or mostly_one_way(values):
        return True
    counts = title in (None, NO_UNIT) and usual_step(values) == 1 and not (values % 1).any()
    return is_grid(values) and (not counts or len(values) >= _SHORTEST_SHUFFLED_COUNT)


def _are_years(values: Floats, title: str | None) -> bool:
    """Whether the headers are years: consecutive, or a few at wider steps.

    A step of 2 is taken as a spectrum, since it is the usual one in NIR.
    """
    if len(values) > len(_YEARS) or title not in (None, NO_UNIT):
        return False
    if not _YEARS.issuperset(values.tolist()):
        return False
    step = np.median(np.abs(np.diff(values)))
    return bool(step == 1 or (step != 2 and len(values) <= _MOST_SPARSE_YEARS))
