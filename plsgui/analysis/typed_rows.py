"""New rows that come without a file: typed into a grid, or pasted without a header."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.matching import Match, match_columns
from plsgui.analysis.request import Request
from plsgui.analysis.roles import Role, Roles, columns_with
from plsgui.analysis.wording import named


def _columns(model: Request, role: Role) -> list[int]:
    excluded = {position for position, _ in model.exclusions.columns}
    return [column for column in columns_with(model.roles, role) if column not in excluded]


def blank_rows(model: Request) -> Dataset:
    """An empty data set whose columns are the model's predictors, then its responses."""
    columns = _columns(model, Role.PREDICTOR) + _columns(model, Role.RESPONSE)
    names = tuple(model.dataset.names[column] for column in columns)
    kinds = tuple(model.dataset.kinds[column] for column in columns)
    texts = {k: np.empty(0, object) for k, kind in enumerate(kinds) if kind is not Kind.NUMBER}
    return Dataset("Typed rows", names, kinds, np.empty((0, len(names))), texts)


def with_blank_rows(rows: Dataset, count: int) -> Dataset:
    return replace(
        rows,
        numbers=np.vstack([rows.numbers, np.full((count, len(rows.names)), np.nan)]),
        texts={k: np.append(cells, np.full(count, "", object)) for k, cells in rows.texts.items()},
        samples=None if rows.samples is None else np.append(rows.samples, [""] * count),
    )


def named_by_position(rows: Dataset, model: Request) -> Dataset:
    """Give headerless rows the model's column names, if the column count fits a known layout."""
    x, y = _columns(model, Role.PREDICTOR), _columns(model, Role.RESPONSE)
    whole = list(range(len(model.roles)))
    values = [k for k in range(len(rows.names)) if k != rows.id_column]
    for places, columns in (
        (range(len(rows.names)), whole),
        (range(len(rows.names)), x),
        (values, x),
        (values, sorted(x + y)),
    ):
        if len(places) == len(columns):
            given = dict(zip(places, (model.dataset.names[k] for k in columns), strict=True))
            spare = next(
                name for name in map("ID{}".format, ["", *whole]) if name not in given.values()
            )
            names = tuple(given.get(k, spare) for k in range(len(rows.names)))
            note = f"They have no header, so they are taken in order as {named(given.values())}."
            named_id = rows.id_column if columns is whole or places is values else None
            return replace(rows, names=names, id_column=named_id, notes=(note,))
    return rows


def roles_for_model(rows: Dataset, model: Request, predictors: Match) -> Roles:
    """The role of each column of the new rows, found by matching names with the model's."""
    roles = [Role.ID if k == rows.id_column else Role.UNUSED for k in range(len(rows.names))]
    for role in (Role.PREDICTOR, Role.RESPONSE):
        wanted = [model.dataset.names[column] for column in _columns(model, role)]
        for place in match_columns(wanted, rows.names):
            if place is not None:
                roles[place] = role
    for place in predictors.columns:
        roles[place] = Role.PREDICTOR
    return tuple(roles)
