"""Making a data set of the columns and matrices that a reader found."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from plsgui.analysis.axis_headers import NO_UNIT, is_unit
from plsgui.analysis.bookkeeping import is_bookkeeping_name
from plsgui.analysis.column_names import is_id_name
from plsgui.analysis.dataset import Dataset, JoinedTable, Kind, Unreadable
from plsgui.analysis.names import distinct
from plsgui.analysis.recording import Recording
from plsgui.analysis.spectrum import Headers, doubtful_spectrum
from plsgui.analysis.wording import in_full, listed, named, quoted
from plsgui.errors import InputError
from plsgui.files.reading.exchange.typed_columns import text_column
from plsgui.files.reading.exchange.variable_names import axis_title, signal_kind, without_set
from plsgui.files.reading.exchange.variables import WIDE, Column, Frame, Matrix, Unshown
from plsgui.files.reading.ids import detect_id
from plsgui.files.reading.limits import require_cells
from plsgui.files.reading.spectra.axis_names import axis_names

MOST_NAMED = 20  # in a note of what is left out


def build_dataset(frame: Frame) -> Dataset:
    rows, width = frame.shape
    if not rows or not width:
        raise InputError(f"{frame.name} holds no rows of data.", "Check that it was saved in full.")
    require_cells(rows * width)
    parts, id_column = _with_row_names(frame)
    parts = list(_with_codes(parts))
    starts = list(accumulate((part.shape[1] for part in parts), initial=0))
    given, recordings = _headers(parts)
    names = distinct(name or f"Column {j}" for j, name in enumerate(given, 1))
    dataset = _filled(parts, starts, names)
    recordings += _spectra_by_header(dataset, recordings, given)
    dataset = replace(
        dataset, names=distinct(own or name for own, name in zip(given, names, strict=True))
    )
    if id_column is None:
        id_column = _detected_id(dataset, parts, starts, given)
    notes = [*frame.notes, *_remarks(parts), *unshown_notes(frame.unshown)]
    if repeated := [name for name, count in Counter(given).items() if name and count > 1]:
        notes.append(f"Several columns are named {named(repeated)}; the later ones are numbered.")
    recordings.sort(key=lambda recording: recording.columns.start)
    joined = tuple(
        JoinedTable(part.name, range(start, start + part.shape[1]))
        for start, part in zip(starts, parts, strict=False)
        if part in frame.paired and part.shape[1] > 1
    )
    return replace(
        dataset,
        id_column=id_column,
        notes=tuple(notes),
        recordings=tuple(recordings),
        joined=joined,
    )


def unshown_notes(unshown: Sequence[Unshown]) -> list[str]:
    if not unshown:
        return []
    items = listed((f"{quoted(each.name)} ({each.what})" for each in unshown), MOST_NAMED)
    remedies = dict.fromkeys(each.remedy for each in unshown if each.remedy)
    return [" ".join([f"Left out, as they make no columns: {items}.", *remedies])]


def row_names_of(frame: Frame) -> Sequence[str]:
    """The frame's own, or else a part's. Numbering from 1 names nothing."""
    for names in (frame.row_names, *(part.row_names for part in frame.parts)):
        if any(name != str(row) for row, name in enumerate(names, 1)) and any(names):
            return names
    return ()


def _with_row_names(frame: Frame) -> tuple[list[Column | Matrix], int | None]:
    """The parts, after the row names if no column repeats them, and the place of those."""
    names, parts, place = list(row_names_of(frame)), list(frame.parts), 0
    if not names:
        return parts, None
    for part in _with_codes(parts):
        if isinstance(part, Column) and part.kind is Kind.TEXT and part.cells.tolist() == names:
            return parts, place
        place += part.shape[1]
    header = "Name of row" if any(part.name == "Sample" for part in parts) else "Sample"
    # The numbers that R leaves on a subset of rows are no match for a column of IDs.
    has_ids = any(isinstance(part, Column) and is_id_name(part.name) for part in parts)
    if has_ids and all(map(str.isdigit, names)):
        return [*parts, text_column("Name of row", names)], None
    return [text_column(header, names), *parts], 0


def _with_codes(parts: Iterable[Column | Matrix]) -> Iterator[Column | Matrix]:
    for part in parts:
        yield part
        if isinstance(part, Column) and part.codes is not None:
            # The name must keep the codes from being proposed as a predictor.
            name = f"{part.name} code"
            yield Column(name if is_bookkeeping_name(name) else f"{part.name[:50]} ID", part.codes)


def _headers(parts: Sequence[Column | Matrix]) -> tuple[list[str], list[Recording]]:
    headers: list[str] = []
    recordings = []
    taken = {part.name for part in parts if isinstance(part, Column)}
    for part in parts:
        if isinstance(part, Column):
            headers.append(" ".join(part.name.split()))
            continue
        own, title = _matrix_headers(part)
        if not taken.isdisjoint(own):
            own = [f"{header} ({part.name})" for header in own]  # as a join would name them
        elif title is not None:
            columns = range(len(headers), len(headers) + len(own))
            recordings.append(Recording(columns, title, signal_kind(part.signal_name or part.name)))
        taken.update(own)
        headers += own
    return headers, recordings


def _matrix_headers(matrix: Matrix) -> tuple[Sequence[str], str | None]:
    """The headers, and the axis if they are positions on one."""
    title, numbers = axis_title(matrix.axis_name), range(1, matrix.shape[1] + 1)
    if matrix.axis is not None:
        return axis_names(matrix.axis), title
    # Xcal and Xtest need the same headers, so that a model of one can predict the other.
    stem = without_set(matrix.name) or "X"
    if any(matrix.column_names):
        names = [" ".join(name.split()) for name in matrix.column_names]
        for columns, bare, stated in _plain_spectra(names):
            if len(columns) == len(names):
                return bare, stated or title
        return [name or f"{stem}_{j}" for j, name in zip(numbers, names, strict=True)], None
    if _is_numbered(matrix):
        return list(map(str, numbers)), title
    return [f"{stem}_{j}" for j in numbers] if len(numbers) > 1 else [matrix.name], None


def _is_numbered(matrix: Matrix) -> bool:
    return matrix.axis is None and not any(matrix.column_names) and matrix.shape[1] >= WIDE


def _plain_spectra(names: Sequence[str]) -> Iterator[tuple[range, Sequence[str], str]]:
    """The place, the bare headers and the axis of each run that gives no more than a unit."""
    doubtful = doubtful_spectrum(names)
    for spectrum in Headers(tuple(names)).spectra:
        columns = range(spectrum.start, spectrum.start + len(spectrum.columns))
        plain = is_unit(spectrum.marking) and spectrum.start not in doubtful
        if plain and spectrum.columns.tolist() == list(columns):
            title = "" if spectrum.title == NO_UNIT else spectrum.title
            yield columns, axis_names(spectrum.values), title


def _spectra_by_header(
    dataset: Dataset, known: Sequence[Recording], given: list[str]
) -> list[Recording]:
    """The spectra among single columns, whose headers in `given` are made bare."""
    found = []
    in_matrices = {j for recording in known for j in recording.columns}
    for columns, bare, title in _plain_spectra(dataset.names):
        others = {*given[: columns.start], *given[columns.stop :]}
        numeric = all(dataset.kinds[j] in (Kind.NUMBER, Kind.EMPTY) for j in columns)
        if numeric and in_matrices.isdisjoint(columns) and others.isdisjoint(bare):
            given[columns.start : columns.stop] = bare
            found.append(Recording(columns, title))
    return found


def _filled(parts: Sequence[Column | Matrix], starts: list[int], names: tuple[str, ...]) -> Dataset:
    rows = parts[0].shape[0]
    numbers, kinds = np.full((rows, len(names)), np.nan), [Kind.NUMBER] * len(names)
    texts, units, words = {}, {}, {}
    for start, part in zip(starts, parts, strict=False):
        if isinstance(part, Matrix):
            numbers[:, start : start + part.shape[1]] = part.values
        elif part.kind is Kind.NUMBER:
            numbers[:, start] = part.cells
            words.update({(row, start): text for row, text in part.words.items()})
            units.update({start: part.unit} if part.unit else {})
        else:
            texts[start] = part.cells
            kinds[start] = part.kind if any(part.cells) else Kind.EMPTY
    for row, column in np.argwhere(np.isinf(numbers)).tolist():
        words[row, column] = in_full(numbers[row, column])
        numbers[row, column] = np.nan
    empty = set(np.flatnonzero(np.isnan(numbers).all(axis=0)).tolist())
    for column in empty - set(texts) - {column for _, column in words}:
        kinds[column], texts[column] = Kind.EMPTY, np.full(rows, "", object)
    unreadable = {
        (row, column): Unreadable(f"row {row + 1} of {quoted(names[column])}", text)
        for (row, column), text in words.items()
    }
    return Dataset("", names, tuple(kinds), numbers, texts, unreadable, units)


def _detected_id(
    dataset: Dataset, parts: Sequence[Column | Matrix], starts: list[int], given: list[str]
) -> int | None:
    """Never the codes beside labels, whatever their name suggests."""
    codes = {
        start + 1
        for start, part in zip(starts, parts, strict=False)
        if isinstance(part, Column) and part.codes is not None
    }
    return detect_id(dataset, ["class" if j in codes else name for j, name in enumerate(given)])


def _remarks(parts: Sequence[Column | Matrix]) -> list[str]:
    columns = defaultdict(list)
    for part in parts:
        if isinstance(part, Column):
            for sentence, detail in part.remarks.items():
                columns[sentence].append(quoted(part.name) + (f" ({detail})" if detail else ""))
        elif _is_numbered(part):
            columns["No axis was found, so the columns are numbered"].append(quoted(part.name))
    return [f"{sentence}: {listed(names, 8)}." for sentence, names in columns.items()]
