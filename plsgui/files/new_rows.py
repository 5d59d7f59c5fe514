"""Reading new rows, using the model's predictor names to find the table's layout."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import zip_longest

from plsgui.analysis.blocks import Block, Blocks
from plsgui.analysis.coding import sources
from plsgui.analysis.dataset import Dataset
from plsgui.analysis.matching import match_columns, match_predictors
from plsgui.analysis.names import folded
from plsgui.analysis.roles import id_column
from plsgui.analysis.spectrum import Headers
from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.project.contents import Run
from plsgui.files.reading.exchange.variable_names import without_set
from plsgui.files.reading.options import SHEET, SIGNAL, ReadOptions
from plsgui.files.reading.reader import Reading
from plsgui.files.source import Source
from plsgui.files.writing.overwriting import with_files


def read_new_rows(source: Source, model: Blocks, signal: str | None = None) -> Reading:
    """Read new rows with the detected layout, or with another if that finds no predictor.

    Another layout is used only if it alone finds most of the predictors. Detection can mistake
    unordered wavelengths for a sample, and a single spectrum for a column of samples.
    Of an instrument's files, the model's own `signal` is taken, and a lab sheet with a response.
    """
    wanted, responses = sources(model.x.variables), set(map(folded, sources(model.y.variables)))

    def wants_sheet(_: Sequence[str], names: Sequence[str]) -> bool:
        return not responses.isdisjoint(map(folded, names))

    reading = source.read(wants_sheet)
    other_signal = source.options.sheet is None and reading.signal not in (None, signal)
    if other_signal and signal in reading.sheets:
        reading = replace(source, options=replace(source.options, sheet=signal)).read(wants_sheet)
    if _count_among(model.x, reading.dataset.names):
        return _with_responses_of_other_set(reading, model)
    found = []
    for options, where in _other_layouts(source.options, reading, model.x):
        with suppress(InputError):
            other = replace(source, options=options).read()
            if 2 * _count_among(model.x, other.dataset.names) > len(wanted):
                notes = (*other.dataset.notes, f"The model's predictors were found {where}.")
                found.append(replace(other, dataset=replace(other.dataset, notes=notes)))
    return found[0] if len(found) == 1 else reading


def rows_for(run: Run, source: Source) -> Dataset:
    """The source as new rows or standards for the run's model, read as its own rows were."""
    source = source.like(run.draft.source)
    reading = read_new_rows(source, run.result.blocks, run.draft.reading.signal)
    rows = with_files(reading.dataset, source.as_read(reading))
    return _named_as_in(run, rows) if source.options.id_column is None else rows


def _named_as_in(run: Run, rows: Dataset) -> Dataset:
    """Use the run's ID column, matched by name, as the ID column of the new rows."""
    if (column := id_column(run.request.roles)) is None:
        return rows
    name = run.request.dataset.names[column]
    (found,) = match_columns([name], rows.names)
    # A generated name such as "Column 1" does not identify a column in another file.
    unnamed = re.fullmatch(r"Column [A-Z]{1,3}|Column \d+", name)
    return rows if found is None or unnamed else replace(rows, id_column=found)


def _with_responses_of_other_set(reading: Reading, model: Blocks) -> Reading:
    """Among a program's variables, `ytest` is to the test set what `ycal` is to the model."""
    dataset, names, notes = reading.dataset, list(reading.dataset.names), []
    for response in sources(model.y.variables) if reading.sheet_noun not in (SHEET, SIGNAL) else ():
        alike = [name for name in names if without_set(name) == without_set(response)]
        if len(alike) == 1 and response not in names:
            names[names.index(alike[0])] = response
            notes.append(f"{quoted(alike[0])} is taken as the response {quoted(response)}.")
    return replace(reading, dataset=replace(dataset, names=tuple(names)).noting(*notes))


def _count_among(x: Block, names: Sequence[str]) -> int:
    return match_predictors(x, Headers(tuple(names))).count


def _other_layouts(
    given: ReadOptions, reading: Reading, x: Block
) -> Iterator[tuple[ReadOptions, str]]:
    """Yield other header rows, orientations and sheets to try, keeping options the user set."""
    columns = list(zip_longest(*reading.corner, fillvalue=""))
    for transpose, lines, noun in ((False, reading.corner, "row"), (True, columns, "column")):
        if given.header_row is not None or given.transpose not in (None, transpose):
            continue
        counts = [_count_among(x, line) for line in lines]
        if any(counts):
            number = counts.index(max(counts)) + 1
            options = replace(
                given, sheet=reading.decided.sheet, header_row=number, transpose=transpose
            )
            yield options, f"by their names in {noun} {number}"
    for sheet in reading.sheets_to_join if given.sheet is None else ():
        if sheet != reading.decided.sheet and sheet not in given.joins:
            yield replace(given, sheet=sheet), f"on the sheet {quoted(sheet)}"
