"""Making tables of a file's variables: each matrix with the vectors that belong to its rows."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import distinct
from plsgui.analysis.wording import named, quoted
from plsgui.errors import InputError
from plsgui.files.reading.exchange.building import (
    MOST_NAMED,
    build_dataset,
    row_names_of,
    unshown_notes,
)
from plsgui.files.reading.exchange.orienting import Oriented, Orienting
from plsgui.files.reading.exchange.variable_names import (
    CALIBRATION,
    SETS,
    names_predictors,
    names_responses,
    tags,
)
from plsgui.files.reading.exchange.variables import (
    WIDE,
    Column,
    Frame,
    Group,
    Matrix,
    Unshown,
    Variable,
)
from plsgui.files.reading.named_tables import NamedTables

_MOST_NARROW = 5


class _Likelihood(NamedTuple):
    """How likely a table is to be the data set, by its fields in order."""

    is_table: bool
    has_samples: bool
    is_x: bool
    is_not_y: bool
    is_not_test: bool
    is_calibration: bool
    cells: int


class _TableOffer(NamedTuple):
    name: str
    likelihood: _Likelihood
    frame: Callable[[], Frame]


def paired_tables(variables: Sequence[Variable], path: Path, remedy: str) -> NamedTables:
    """`remedy` says how to save a table, should the file hold none."""
    offers = _offers(variables, ())
    unshown = list(_unshown(variables))
    # An object that cannot be decoded is more likely the data than a stray vector is.
    undecoded = [each for each in unshown if each.remedy]
    if undecoded and not any(offer.likelihood.is_table for offer in offers):
        first = undecoded[0]
        cause = f"{quoted(first.name)} in {path.name} is {first.what}, which cannot be read."
        raise InputError(cause, first.remedy)
    if not offers:
        cause = " ".join([f"{path.name} holds no table.", *unshown_notes(unshown)])
        raise InputError(cause, remedy)

    def dataset(offer: _TableOffer) -> Dataset:
        frame = offer.frame()
        return build_dataset(replace(frame, unshown=[*frame.unshown, *unshown]))

    names = distinct(offer.name for offer in offers)
    return NamedTables(
        {name: partial(dataset, offer) for name, offer in zip(names, offers, strict=True)}
    )


def _offers(variables: Sequence[Variable], outer: Sequence[Column]) -> list[_TableOffer]:
    """The likeliest first. A group's best table has its name, and the others their full names."""
    tabular = [each for each in variables if isinstance(each, Column | Matrix | Frame)]
    orienting = Orienting([each for each in tabular if not _is_slight(each)], outer)
    offers = list(_Neighbours(orienting.oriented).offers())
    for group in (each for each in variables if isinstance(each, Group)):
        for place, offer in enumerate(_offers(group.members, orienting.possible_axes)):
            name = group.prefix + offer.name if place else group.name
            likelihood = offer.likelihood
            if sets := tags(group.name) & SETS:
                is_first = CALIBRATION in sets
                likelihood = likelihood._replace(is_not_test=is_first, is_calibration=is_first)
            offers.append(_TableOffer(name, likelihood, offer.frame))
    return sorted(offers, key=lambda offer: offer.likelihood, reverse=True)


def _is_slight(variable: Column | Matrix | Frame) -> bool:
    return 0 in variable.shape or (isinstance(variable, Column) and variable.shape == (1, 1))


def _unshown(variables: Sequence[Variable], prefix: str = "") -> Iterator[Unshown]:
    for each in variables:
        if isinstance(each, Group):
            yield from _unshown(each.members, prefix + each.prefix)
        elif isinstance(each, Unshown):
            yield replace(each, name=prefix + each.name)
        elif _is_slight(each):
            yield Unshown(prefix + each.name, "empty" if 0 in each.shape else "a single value")


class _Neighbours:
    """The variables of one file, list or struct, and which of them share their samples."""

    def __init__(self, oriented: Sequence[Oriented]) -> None:
        headers = {column for each in oriented for column in each.headers}
        self._all = [each for each in oriented if each.variable not in headers]
        self._by_rows = defaultdict(list)
        for each in self._all:
            self._by_rows[each.frame.shape[0]].append(each)

    def offers(self) -> Iterator[_TableOffer]:
        for each in self._all:
            rows, width = each.frame.shape
            sets = tags(each.name) & SETS
            likelihood = _Likelihood(
                is_table=width > 1,
                has_samples=rows > 1 or _is_spectral(each),
                is_x=rows > 1 and (_is_spectral(each) or names_predictors(each.name)),
                is_not_y=not names_responses(each.name),
                is_not_test=sets <= {CALIBRATION},
                is_calibration=CALIBRATION in sets,
                cells=rows * width,
            )
            yield _TableOffer(each.name, likelihood, partial(self._table, each))

    def _table(self, main: Oriented) -> Frame:
        beside = self._by_rows[main.frame.shape[0]]
        taken, doubtful, refused = [], [], defaultdict(list)
        takers = [each for each in beside if _takes_columns(each)]
        # Many narrow matrices are batches, and not an X and its Y.
        if sum(not _is_spectral(each) for each in takers) > _MOST_NARROW:
            beside = [each for each in beside if not _takes_columns(each)]
        for each in beside:
            if each is main or not _fits(each, main, not takers):
                continue
            owners = self._owners(each, [taker for taker in takers if _fits(each, taker)] or [main])
            own_rows, other_rows = row_names_of(main.frame), row_names_of(each.frame)
            if main not in owners:
                refused["their names point to other samples"].append(each)
            elif own_rows and other_rows and list(own_rows) != list(other_rows):
                refused["their rows have other names"].append(each)
            else:
                taken.append(each)
                doubtful += [
                    owner for owner in owners if owner is not main and not self._tags(each)
                ]
        notes = [*main.notes, *main.frame.notes]
        if taken:
            notes.append(
                f"Paired with {quoted(main.name)} row by row, since the numbers of rows agree: "
                f"{named((each.name for each in taken), MOST_NAMED)}."
            )
        if doubtful:
            others = named(dict.fromkeys(each.name for each in doubtful))
            notes[-1] += f" The same would fit {others}, so check that they belong here."
        if (
            _takes_columns(main)
            and not _is_spectral(main)
            and sum(map(bool, map(_numeric_width, taken))) > 1
        ):
            notes[-1] += " Any of these that supplies no response is proposed as a predictor."
        notes += [note for each in taken for note in (*each.notes, *each.frame.notes)]
        placed = {main, *taken, *(each for found in refused.values() for each in found)}
        refused["they make tables of their own"] = [
            each for each in self._all if each not in placed
        ]
        notes += [
            f"Left out of this table, as {why}: {named((each.name for each in found), 8)}."
            for why, found in refused.items()
            if found
        ]
        # Names and reference values stand before spectra, where they can be seen.
        order = [*taken, main] if _is_spectral(main) else [main, *taken]
        frames = [each.frame for each in order]
        return Frame(
            main.name,
            [part for frame in frames for part in frame.parts],
            next(filter(None, map(row_names_of, [main.frame, *frames])), ()),
            notes,
            [each for frame in frames for each in frame.unshown],
            [part for each in taken for part in each.frame.parts if isinstance(part, Matrix)],
        )

    def _owners(self, vector: Oriented, takers: Sequence[Oriented]) -> list[Oriented]:
        """Those whose names agree best with the vector's; never Xcal for ytest."""
        own = self._tags(vector)
        distances = {
            taker: (-len(own & theirs), len(own ^ theirs))
            for taker in takers
            for theirs in [self._tags(taker)]
            if own & theirs & SETS or not (own & SETS and theirs & SETS)
        }
        least = min(distances.values(), default=None)
        return [taker for taker, distance in distances.items() if distance == least]

    def _tags(self, each: Oriented) -> frozenset[str]:
        return tags(each.name) & self._telling_tags

    @cached_property
    def _telling_tags(self) -> frozenset[str]:
        """Those that name a set of samples, or that a matrix shares with a vector."""
        found: dict[bool, set[str]] = {True: set(), False: set()}
        for each in self._all:
            found[_takes_columns(each) and not names_responses(each.name)] |= tags(each.name)
        return SETS | (found[True] & found[False])


def _is_spectral(each: Oriented) -> bool:
    frame = each.frame
    if any(isinstance(part, Matrix) and part.axis is not None for part in frame.parts):
        return True
    return _numeric_width(each) >= WIDE and not names_responses(each.name)


def _numeric_width(*variables: Oriented) -> int:
    parts = (part for each in variables for part in each.frame.parts)
    return sum(p.shape[1] for p in parts if isinstance(p, Matrix) or p.kind is Kind.NUMBER)


def _takes_columns(each: Oriented) -> bool:
    """Whether it lacks a Y of its own, as a matrix does and an ordinary data frame does not."""
    if _is_spectral(each):
        return True
    if each.frame.shape[1] < 2 or names_responses(each.name):
        return False
    has_matrix = any(isinstance(part, Matrix) for part in each.frame.parts)
    return has_matrix or names_predictors(each.name)


def _fits(each: Oriented, main: Oriented, is_alone: bool = False) -> bool:
    """Whether `each` may supply further columns. Vectors without a matrix supply one another."""
    rows, width = each.frame.shape
    if isinstance(each.variable, Column) and width == 1 and is_alone:
        return not isinstance(main.variable, Frame)
    if not _takes_columns(main) or _is_spectral(each):
        return False
    if width == 1 or names_responses(each.name):
        return True
    if names_predictors(each.name) or (rows == 1 and isinstance(each.variable, Matrix)):
        return False
    return _is_spectral(main) or (isinstance(each.variable, Matrix) and width < main.frame.shape[1])
