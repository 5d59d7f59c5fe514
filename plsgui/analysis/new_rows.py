"""Encoding new rows as a model's variables."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.blocks import Blocks, numbers_by_name, require_numbers, unreadable_notes
from plsgui.analysis.coding import coded_sources, encode, sources, spelled_as_levels
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.matching import match_columns, match_predictors
from plsgui.analysis.spectrum import Headers
from plsgui.analysis.wording import named
from plsgui.arrays import Floats, Texts


def new_rows_from(dataset: Dataset, model: Blocks, unreadable_as_gaps: bool = False) -> Blocks:
    """Encode `dataset` as the model's X and Y blocks, matching columns by name in any order.

    `model` is the `blocks` of a result, which holds the columns, levels and classes in use.
    A spectrum on another grid is interpolated. Responses may be absent or empty.
    """
    x, y = model.x.variables, model.y.variables
    match = match_predictors(model.x, Headers.of(dataset))
    match.require_all()
    places = match.places
    for source, at in zip(sources(y), match_columns(sources(y), dataset.names), strict=True):
        if at is not None:
            places[source] = at
    coded = coded_sources((*x, *y))
    # A numeric response that holds text, such as "pending", counts as unmeasured, not as an error.
    wordy = [
        source
        for source in sources(y)
        if source in places and source not in coded and dataset.kinds[places[source]] is Kind.TEXT
    ]
    places = {source: at for source, at in places.items() if source not in wordy}
    numeric = [at for source, at in places.items() if source not in coded]
    numeric += sorted(set(match.columns) - set(places.values()))
    require_numbers(dataset, [at for at in numeric if dataset.kinds[at] is not Kind.EMPTY])
    notes = unreadable_notes(dataset, set(numeric), unreadable_as_gaps)
    if wordy:
        notes.append(f"Taken as not measured, for holding text: {named(wordy)}.")
    fetch = numbers_by_name(dataset, places, places.values())

    def numbers(wanted: list[str]) -> Floats:
        values = np.full((dataset.row_count, len(wanted)), np.nan)
        values[:, [name in places for name in wanted]] = fetch([n for n in wanted if n in places])
        return values

    def predictors(wanted: list[str]) -> Floats:
        return match.numbers(wanted, lambda columns: dataset.numbers.take(columns, axis=1))

    def texts(source: str) -> Texts:
        if source not in places:
            return np.full(dataset.row_count, "", object)
        cells = dataset.column_text(places[source])
        if dataset.kinds[places[source]] is not Kind.NUMBER:
            return cells
        return spelled_as_levels(cells, [v.level for v in (*x, *y) if v.source == source])

    return Blocks(
        x=replace(model.x, values=encode(x, predictors, texts)),
        y=replace(model.y, values=encode(y, numbers, texts)),
        observations=dataset.row_names(dataset.id_column),
        rows=np.arange(dataset.row_count),
        source=dataset.source,
        notes=(*dataset.notes, *match.notes, *notes),
        samples=dataset.samples,
    )
