"""Finding a model's predictors among new columns: by name, or along a spectrum's axis."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from plsgui.analysis.axis_headers import NO_UNIT, parse_headers
from plsgui.analysis.blocks import Block
from plsgui.analysis.coding import sources
from plsgui.analysis.names import folded
from plsgui.analysis.recording import same_axis
from plsgui.analysis.regridding import Regridding, regrid
from plsgui.analysis.spectrum import Headers, Spectrum, axis_value, spectrum_columns, spectrum_of
from plsgui.analysis.wording import counted, listed, named, quoted
from plsgui.arrays import Floats, Ints, runs_of
from plsgui.errors import InputError

_MUCH_COARSER = 1.9  # times the model's step


def match_columns(wanted: Sequence[str], names: Sequence[str]) -> list[int | None]:
    """The position of each wanted name in `names`, or None if it is absent or ambiguous.

    Names are matched exactly, then ignoring case, then by their value on a spectral axis.
    """
    found: list[int | None] = [None] * len(wanted)
    on_axis = set(spectrum_columns(wanted))
    for key in (str, folded, axis_value):
        places: dict[object, list[int]] = {}
        for position in set(range(len(names))) - set(found):
            places.setdefault(key(names[position]), []).append(position)
        for i, name in enumerate(wanted):
            if found[i] is None and (key is not axis_value or i in on_axis):
                candidates = places.pop(key(name), []) if key(name) is not None else []
                found[i] = candidates[0] if len(candidates) == 1 else None
        if None not in found:
            break
    return found


@dataclass(frozen=True, eq=False)
class Match:
    """Where each column that a model's predictors come from is found among new columns."""

    wanted: list[str]
    found: Regridding
    notes: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()  # why a spectrum lacks positions
    conflict: str = ""  # why a spectrum that was found is not of the same kind

    @property
    def count(self) -> int:
        return int((self.found.left >= 0).sum())

    @property
    def places(self) -> dict[str, int]:
        """The column of each that is found; for one that is interpolated, the first of two."""
        pairs = zip(self.wanted, self.found.left.tolist(), strict=True)
        return {name: at for name, at in pairs if at >= 0}

    @property
    def columns(self) -> list[int]:
        """Every new column that is used."""
        return np.setdiff1d(np.append(self.found.left, self.found.right), -1).tolist()

    def require_comparable(self) -> None:
        if self.conflict:
            raise InputError(
                self.conflict,
                "Give spectra of the same kind. If the files hold that signal too, choose it as "
                "the sheet.",
                "--sheet",
            )

    def require_all(self) -> None:
        self.require_comparable()
        if not (missing := [self.wanted[k] for k in np.flatnonzero(self.found.left < 0)]):
            return
        cause = f"The new rows lack {counted(len(missing), 'predictor')}: {named(missing)}."
        raise InputError(
            " ".join([cause, *self.faults]),
            "Give rows that cover the model's whole axis, or exclude what they lack and fit again."
            if self.faults
            else "Give them every column that the model uses, under the same names; or choose the "
            "sheet and the header that have them.",
        )

    def numbers(self, names: Sequence[str], fetch: Callable[[Ints], Floats]) -> Floats:
        """The values of these wanted columns. `fetch` gives a copy of new columns by position."""
        index = {name: k for k, name in enumerate(self.wanted)}
        own = np.array([index[name] for name in names], np.intp)
        return Regridding._make(part[own] for part in self.found).values(fetch)


def match_predictors(x: Block, headers: Headers) -> Match:
    """Match by name if that finds every predictor, and otherwise each spectrum by its axis."""
    match = _match(x, headers)
    return replace(match, conflict=next(_conflicts(x, headers, match), ""))


def _conflicts(x: Block, headers: Headers, match: Match) -> Iterator[str]:
    """Bare axis values match whatever they measure, so what the files say of them must agree."""
    places = match.places if x.table.recordings or headers.recordings else {}
    for own in x.spectra if places else ():
        used = [places.get(x.names[j], -1) for j in own.columns.tolist()]
        for given in headers.spectra:
            if not np.isin(given.columns, used).any():
                continue
            if NO_UNIT not in (own.title, given.title) and not same_axis(own.title, given.title):
                yield f"The new axis is {quoted(given.title)}, not {quoted(own.title)}."
            if own.signal and given.signal and own.signal != given.signal:
                yield f"The new spectra are of {given.signal}, not of {own.signal}."


def _match(x: Block, headers: Headers) -> Match:
    wanted = sources(x.variables)
    at = np.array([-1 if k is None else k for k in match_columns(wanted, headers.names)], np.intp)
    found = Regridding(at, at.copy(), np.zeros(len(at)), np.zeros(len(at)))
    if not x.spectra:
        return Match(wanted, found)
    index = {name: k for k, name in enumerate(wanted)}
    places = [np.array([index[x.names[j]] for j in own.columns.tolist()]) for own in x.spectra]
    if (at >= 0).all() and not _straddle(x, [at[where] for where in places], headers):
        pairs = zip(x.spectra, places, strict=True)
        renamed = (_renaming(x, own, at[where], headers) for own, where in pairs)
        return Match(wanted, found, tuple(filter(None, renamed)))
    notes: list[str] = []
    faults: list[str] = []
    for own, where, given in zip(x.spectra, places, _counterparts(x, headers), strict=True):
        if given is None:
            continue
        regridded = regrid(own, given)
        found.fill(where, regridded)
        notes += _notes(own, x.names, given, headers.names, regridded)
        faults += _faults(own, x.names, given, headers.names, regridded)
    return Match(wanted, found, tuple(notes), tuple(faults))


def _straddle(x: Block, found: list[Ints], headers: Headers) -> bool:
    """Whether a spectrum's names lead into two new ones, as when a bare axis has grown longer."""
    if not 1 < len(x.table.spectra) == len(headers.spectra):
        return False
    if {*x.table.names} >= {headers.names[j] for j in spectrum_columns(headers.names)}:
        return False  # the same headers, perhaps in another order
    owners = np.full(len(headers.names), -1)
    for k, spectrum in enumerate(headers.spectra):
        owners[spectrum.columns] = -1 if spectrum.reordered else k
    return any(len(set(owners[at].tolist()) - {-1}) > 1 for at in found)


def _counterparts(x: Block, headers: Headers) -> Iterator[Spectrum | None]:
    """For each of the model's spectra, the new one that answers to it, if that is clear."""
    offered = headers.spectra or _loose_positions(headers.names)
    known = x.table.spectra or x.spectra
    markings = {spectrum.marking for spectrum in known}
    takers: dict[Spectrum, list[Spectrum]] = {each: [] for each in offered}
    for own in x.spectra:
        alike = [each for each in offered if each.marking == own.marking]
        peers = [each for each in known if each.marking == own.marking]
        if not alike:
            alike = [each for each in offered if each.marking not in markings and _fit(own, each)]
            lost = markings - {each.marking for each in offered}
            peers = [each for each in known if each.marking in lost]
        free = [each for each in alike if not any(_shared(own, other) for other in takers[each])]
        best = max((_shared(own, each) for each in free), default=0)
        likely = [each for each in free if _shared(own, each) >= 0.8 * best]
        if len(likely) > 1:
            # Only their order tells them apart.
            turns = [each.start for each in peers]
            in_turn = len(turns) == len(alike) and own.start in turns
            likely = [each for each in likely if in_turn and each is alike[turns.index(own.start)]]
        for each in likely:
            takers[each].append(own)
        yield likely[0] if likely else None


def _loose_positions(names: Sequence[str]) -> list[Spectrum]:
    """Headers that are too few or too irregular to pass for a spectrum, as single points."""
    headers = parse_headers(names)
    columns = [k for k, header in enumerate(headers) if header]
    kept = [header for header in headers if header]
    if not 0 < len(kept) <= 200 or len({header.marking for header in kept}) > 1:
        return []
    points = spectrum_of(np.array(columns), np.array([header.value for header in kept]), kept[0])
    return [replace(points, detectors=np.arange(len(kept)))]


def _fit(own: Spectrum, other: Spectrum) -> bool:
    """Whether spectra with different markings may be of one kind: `900`, `X900` and `nm_900`."""
    if NO_UNIT not in (own.title, other.title) and not same_axis(own.title, other.title):
        return False
    return own.is_plain or other.is_plain


def _shared(own: Spectrum, other: Spectrum) -> int:
    """How many positions of one lie within the range of the other."""
    return int(((own.values >= other.values.min()) & (own.values <= other.values.max())).sum())


def _span(spectrum: Spectrum, names: Sequence[str]) -> str:
    return " to ".join(map(quoted, spectrum.ends(names)))


def _renaming(x: Block, own: Spectrum, at: Ints, headers: Headers) -> str:
    """A note if a spectrum was found by value under a prefix or unit that is not its own."""
    for given in headers.spectra:
        foreign = given.marking != own.marking and not _fit(own, given)
        if foreign and (taken := np.flatnonzero(np.isin(at, given.columns))).size:
            theirs, ours = headers.names[at[taken[0]]], x.names[own.columns[taken[0]]]
            if folded(theirs) != folded(ours):
                return (
                    f"Headers are matched by their numbers alone: {quoted(theirs)} is taken as "
                    f"{quoted(ours)}. Check that it is the same spectrum."
                )
    return ""


def _notes(
    own: Spectrum, names: Sequence[str], given: Spectrum, theirs: Sequence[str], found: Regridding
) -> Iterator[str]:
    if (found.left < 0).any():
        return
    if (between := found.left != found.right).any():
        yield (
            f"The new rows are on another grid ({_span(given, theirs)}), so they are interpolated "
            f"linearly at {between.sum():,} of the {len(between):,} positions from "
            f"{_span(own, names)}."
        )
        coarse = found.width[found.width >= _MUCH_COARSER * own.step]
        if 4 * len(coarse) >= between.sum():
            yield (
                f"The new grid is much coarser than the model's, with steps of "
                f"{np.median(coarse):.4g} against {own.step:.4g}. Narrow peaks are lost, so "
                "predictions may be biased and their intervals too narrow."
            )
        return
    positions = np.zeros(len(theirs))
    positions[given.columns] = given.values
    offsets = np.abs(positions[found.left] - own.values)
    if offsets[worst := int(offsets.argmax())] > 0:
        yield (
            f"The new rows' headers match the model's apart from rounding: "
            f"{quoted(theirs[found.left[worst]])} is taken as {quoted(names[own.columns[worst]])}."
        )


def _faults(
    own: Spectrum, names: Sequence[str], given: Spectrum, theirs: Sequence[str], found: Regridding
) -> Iterator[str]:
    low, high = given.values.min(), given.values.max()
    beyond = (own.values < low) | (own.values > high)
    for lacking, words in (
        (beyond, f"Their axis runs from {_span(given, theirs)}, and is not extrapolated to {{}}."),
        (~beyond, "Their axis has a hole at {}, which is not interpolated across."),
    ):
        ranges = [
            " to ".join(dict.fromkeys(quoted(names[own.columns[k]]) for k in (start, stop - 1)))
            for start, stop in runs_of(lacking & (found.left < 0)).tolist()
        ]
        if ranges:
            yield listed(ranges).join(words.rsplit("{}", 1))
