"""What each column is for, and the roles proposed when a table is opened."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import TypeAlias

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import find_columns
from plsgui.analysis.spectrum import spectrum_columns
from plsgui.analysis.wording import named
from plsgui.errors import InputError


class Role(StrEnum):
    PREDICTOR = "predictor"
    RESPONSE = "response"
    ID = "ID"
    LABEL = "label"
    UNUSED = "unused"


Roles: TypeAlias = tuple[Role, ...]  # one for each column


def columns_with(roles: Roles, role: Role) -> list[int]:
    return [column for column, own in enumerate(roles) if own is role]


def id_column(roles: Roles) -> int | None:
    return roles.index(Role.ID) if Role.ID in roles else None


def with_role(roles: Roles, columns: Iterable[int], role: Role) -> Roles:
    """Only one column names the rows, so an earlier ID becomes a label."""
    changed = list(roles)
    for column in columns:
        if role is Role.ID and (earlier := id_column(tuple(changed))) is not None:
            changed[earlier] = Role.LABEL
        changed[column] = role
    return tuple(changed)


def propose_roles(dataset: Dataset) -> Roles:
    """The spectrum as X if there is one, else each numeric column. No response is guessed."""
    spectrum = set(spectrum_columns(dataset.names))

    def role(column: int, kind: Kind) -> Role:
        if column == dataset.id_column:
            return Role.ID
        if kind is Kind.NUMBER:
            return Role.PREDICTOR if column in spectrum or not spectrum else Role.UNUSED
        return Role.UNUSED if kind is Kind.EMPTY else Role.LABEL

    return tuple(role(column, kind) for column, kind in enumerate(dataset.kinds))


def roles_by_name(dataset: Dataset, y: Sequence[str], x: Sequence[str] = ()) -> Roles:
    """The proposed roles with these responses and, if any are given, just these predictors."""
    roles = propose_roles(dataset)
    responses = find_columns(y, dataset.names)
    if x:
        predictors = find_columns(x, dataset.names)
        if both := sorted(set(predictors) & set(responses)):
            raise InputError(
                f"{named(dataset.names[column] for column in both)} cannot be in both X and Y.",
                "Take it out of one of them.",
            )
        roles = with_role(roles, columns_with(roles, Role.PREDICTOR), Role.UNUSED)
        roles = with_role(roles, predictors, Role.PREDICTOR)
    return with_role(roles, responses, Role.RESPONSE)
