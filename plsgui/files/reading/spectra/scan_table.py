"""Making a table of collected scans: a row for each, named by its file."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import distinct, find_name
from plsgui.analysis.recording import Recording, same_axis
from plsgui.analysis.wording import counted, in_full, listed, named, quoted
from plsgui.engine.replicates import MOST_REPLICATES
from plsgui.errors import InputError
from plsgui.files.reading.spectra.axis_names import axis_names
from plsgui.files.reading.spectra.collecting import Collection, FileScans
from plsgui.files.reading.spectra.common_axis import on_one_axis, span
from plsgui.files.reading.spectra.scan import Scan

_MOST_LISTED, _MOST_CAUSES = 10, 3


class RowOrigin(NamedTuple):
    """Where a row came from, and so what a lab sheet may call it."""

    path: Path
    label: str  # the row's ID
    name: str  # of the scan within its file


@dataclass(frozen=True, eq=False)
class ScanTable:
    dataset: Dataset
    origins: tuple[RowOrigin, ...]
    signal: str  # by its name in the files
    summary: str  # "32 spectra of absorbance, from 3997 to 499.7, each a Bruker OPUS file"
    others: tuple[Path, ...]  # the files that hold no spectra


def scan_table(found: Collection, source: str) -> ScanTable:
    _require_scans(found, source)
    scans = [scan for own in found.taken for scan in own.scans]
    origins = tuple(_origins(found.taken))
    labels = [origin.label for origin in origins]
    signal, axis = _signal(scans, labels, found), _axis(scans, labels)
    x, y, axis_notes = on_one_axis(scans, labels)
    extra = list(dict.fromkeys(name for scan in scans for name in scan.values))
    first, headers = 1 + len(extra), axis_names(x)
    numbers, texts = np.full((len(scans), first + len(x)), np.nan), {0: np.array(labels, object)}
    numbers[:, first:] = y
    for column, name in enumerate(extra, 1):
        cells = [scan.values.get(name, np.nan) for scan in scans]
        if any(isinstance(cell, str) for cell in cells):
            words = [cell if isinstance(cell, str) else in_full(cell) for cell in cells]
            texts[column] = np.array(words, object)
        else:
            numbers[:, column] = cells
    by_file = len(found.taken) > 1 or len(scans) == 1
    chosen = Counter(own.signal for own in found.taken).most_common(1)[0][0]
    dataset = Dataset(
        source,
        (*distinct([*headers, "File" if by_file else "Spectrum", *extra])[len(x) :], *headers),
        tuple(Kind.TEXT if j in texts else Kind.NUMBER for j in range(numbers.shape[1])),
        numbers,
        texts,
        id_column=0,
        notes=(*_notes(found, chosen, scans, labels), *axis_notes),
        recordings=(Recording(range(first, first + len(x)), axis, signal),),
        samples=_samples(origins) if by_file else None,
    )
    summary = _summary(found.taken, len(scans), signal, f"{span(x)}{_unit(axis)}")
    return ScanTable(dataset, origins, chosen, summary, tuple(found.others))


def _require_scans(found: Collection, source: str) -> None:
    if found.taken:
        return
    if found.lacking:
        find_name(found.wanted or "", list(found.signals), "signal")
    if not found.refused:
        raise InputError(
            f"{source} is a folder with no file from an instrument.",
            "Choose a file in it, or a folder that has a file for each spectrum.",
        )
    first = next(iter(found.refused.values()))
    raise InputError(f"No spectrum in {source} can be read. {first.cause}", first.remedy)


def _origins(files: Sequence[FileScans]) -> Iterator[RowOrigin]:
    """Each file is named by its path from the folder that holds them all."""
    paths = [own.path.absolute() for own in files]
    levels = zip(*{path.parts[:-1] for path in paths}, strict=False)
    depth = len(list(takewhile(lambda names: len(set(names)) == 1, levels)))
    for own, path in zip(files, paths, strict=True):
        file = "/".join(path.parts[depth:])
        for number, scan in enumerate(own.scans, 1):
            if len(own.scans) == 1:
                label = file
            elif scan.name:
                label = f"{file}: {scan.name}" if files[1:] else scan.name
            else:
                label = f"{file} #{number}"
            yield RowOrigin(path, label, scan.name)


def _samples(origins: Sequence[RowOrigin]) -> np.ndarray:
    """Files that differ only in their endings, as `.0` and `.1` do, are scans of one sample."""
    stems = [own.label.removesuffix(own.path.suffix) for own in origins]
    sizes = Counter(stems).values()
    # Some laboratories let the ending count through all their samples.
    counts_samples = median(sizes) > MOST_REPLICATES or (len(sizes) == 1 and len(stems) > 3)
    return np.array([own.label for own in origins] if counts_samples else stems, object)


def _stated(kinds: Sequence[str], labels: Sequence[str]) -> dict[str, list[str]]:
    """The rows of each kind, the commonest first."""
    rows = defaultdict(list)
    for kind, label in zip(kinds, labels, strict=True):
        if kind:
            rows[str(kind)].append(label)
    return dict(sorted(rows.items(), key=lambda pair: -len(pair[1])))


def _mixture(rows: dict[str, list[str]]) -> str:
    return "; ".join(f"{kind} in {named(labels, 3)}" for kind, labels in rows.items())


def _signal(scans: Sequence[Scan], labels: Sequence[str], found: Collection) -> str:
    rows = _stated([scan.signal for scan in scans], labels)
    if len(rows) < 2:
        return next(iter(rows), "")
    cause = f"The spectra are of different kinds, and cannot share a table: {_mixture(rows)}."
    if found.wanted is None and len({own.signal for own in found.taken}) > 1:
        remedy = "Choose one signal as the sheet, which leaves out the files that lack it."
        raise InputError(cause, remedy, "--sheet")
    raise InputError(cause, "Put each kind in a folder of its own.")


def _axis(scans: Sequence[Scan], labels: Sequence[str]) -> str:
    rows = _stated([scan.axis for scan in scans], labels)
    usual = next(iter(rows), "")
    if not all(same_axis(usual, other) for other in rows):
        raise InputError(
            f"The spectra have different axes, and cannot share a table: {_mixture(rows)}.",
            "Put each kind in a folder of its own.",
        )
    return usual


def _notes(
    found: Collection, chosen: str, scans: Sequence[Scan], labels: Sequence[str]
) -> Iterator[str]:
    if found.refused:
        files = [path.name for path in found.refused]
        causes = [error.cause for error in found.refused.values()][:_MOST_CAUSES]
        yield " ".join(
            [
                f"Left out {counted(len(files), 'file')} that cannot be read: "
                f"{named(files, _MOST_LISTED)}.",
                *causes,
            ]
        )
    if found.lacking:
        yield (
            f"Left out {counted(len(found.lacking), 'file')} with no signal {quoted(chosen)}: "
            f"{named((path.name for path in found.lacking), _MOST_LISTED)}."
        )
    if found.wanted is None and len(found.signals) > 1:
        yield (
            f"The signal {quoted(chosen)} is used, as the instrument's own result. You can choose "
            f"another of the {len(found.signals)}."
        )
    silent = [label for scan, label in zip(scans, labels, strict=True) if not scan.signal]
    if 0 < len(silent) < len(scans):
        yield (
            f"The kind of signal is not stated in {named(silent, 3)}, and is taken to be that of "
            "the other files."
        )
    having = defaultdict(list)
    for own in found.taken:
        for note in own.notes:
            having[note].append(own.path.name)
    for note, files in having.items():
        yield note if len(files) == len(found.taken) else f"In {named(files, 3)}: {note}"


def _unit(axis: str) -> str:
    return f" {axis.rpartition('(')[2].removesuffix(')')}" if axis.endswith(")") else ""


def _summary(files: Sequence[FileScans], count: int, signal: str, reach: str) -> str:
    titles = listed(dict.fromkeys(own.title for own in files), 3).replace(" and ", " or ")
    origin = f"{len(files):,} files, each {titles}" if files[1:] else titles
    spectra = counted(count, "spectrum", "spectra") + f" of {signal}" * bool(signal)
    return f"{spectra}, {reach}, from {origin}"
