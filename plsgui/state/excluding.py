"""What Exclude, Keep only and Invert do with the selection."""

import numpy as np

from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.spectrum import Headers
from plsgui.analysis.wording import counted, listed
from plsgui.arrays import Ints
from plsgui.state.document import Document
from plsgui.state.links import Link, Side

Places = tuple[list[int], list[int]]  # rows, and columns


def to_exclude(document: Document) -> Places:
    """The selected rows, and the selected columns of the model, that are not excluded yet."""
    return _not_yet_excluded(document, document.selection.rows, document.selection.columns)


def all_but_selection(document: Document) -> Places:
    return _not_yet_excluded(document, *_others(document))


def without_selection(document: Document) -> Exclusions:
    selection = document.selection
    return document.request.exclusions.without(selection.rows.tolist(), selection.columns.tolist())


def invert_selection(document: Document) -> None:
    rows, columns = _others(document)
    document.selection.select_links([Link(Side.ROWS, rows), Link(Side.COLUMNS, columns)])


def places_in_words(places: Places) -> str:
    pairs = zip(places, ("row", "column"), strict=True)
    return listed(counted(len(own), noun) for own, noun in pairs if own)


def _others(document: Document) -> tuple[Ints, Ints]:
    """The rows if some are selected, and the predictors likewise, that are not selected.

    The other side of a band is the rest of the spectra, and no predictor beside them.
    """
    rows, columns = document.selection.rows, document.selection.columns
    predictors = np.array(columns_with(document.request.roles, Role.PREDICTOR), np.intp)
    on_axis = [j for each in Headers.of(document.dataset).spectra for j in each.columns.tolist()]
    if np.isin(columns, on_axis).all():
        predictors = np.intersect1d(predictors, on_axis).astype(np.intp)
    return (
        np.setdiff1d(np.arange(document.dataset.row_count), rows) if rows.size else rows,
        np.setdiff1d(predictors, columns) if np.isin(columns, predictors).any() else columns[:0],
    )


def _not_yet_excluded(document: Document, rows: Ints, columns: Ints) -> Places:
    request = document.request
    out_rows, out_columns = dict(request.exclusions.rows), dict(request.exclusions.columns)
    modelled = (Role.PREDICTOR, Role.RESPONSE)
    return (
        [row for row in rows.tolist() if row not in out_rows],
        [j for j in columns.tolist() if j not in out_columns and request.roles[j] in modelled],
    )
