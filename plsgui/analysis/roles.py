"""What each column is for, and the roles proposed when a table is opened."""

import re
from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import TypeAlias

import numpy as np

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.names import find_columns, folded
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

_ID_WORDS = (
    "id|ids|no|nr|num|number|index|idx|row|rownames|obs|observation|case|record|code|key|name|"
    "names|sample|samples|specimen|subject|participant|patient|run|batch|lot|serial|unnamed|"
    "item|respondent|"
    "probe|nummer|muestra|codigo|código|amostra|échantillon|echantillon|campione|numéro|número"
)
# "Sample", "Sample no.", "patient_id" and "SampleID", but neither "Sample mass" nor "Acid".
_ID_NAME = re.compile(
    rf"(?i:(?:(?:{_ID_WORDS})[\W_]*){{1,2}}0?|#|n[°º]|.*[\W_]id|id[\W_].*)|.*[a-z](?:ID|Id)"
)
# "Car number" names the rows, but "Octane number" measures them: the values must tell.
_NUMBERING_NAME = re.compile(r"(?i).*[\W_](?:no|nr|num|number|code|name|#)\.?")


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


def is_id_name(name: str) -> bool:
    """Whether a header says that its column names the rows."""
    # NO is nitric oxide.
    return name != "NO" and len(name) < 60 and _ID_NAME.fullmatch(name) is not None


def may_be_id_name(name: str) -> bool:
    return is_id_name(name) or _NUMBERING_NAME.fullmatch(name) is not None


def numbering_columns(dataset: Dataset) -> list[int]:
    """Numeric columns that count the rows, or whose name and whole values mark them as IDs."""
    numbers, rows = dataset.numbers, dataset.row_count
    if rows < 3:
        return []
    # A few rows can run 7, 8, 9 by chance; from 0 or 1 it is hardly chance.
    starts = np.isin(numbers[0], (0, 1)) if rows < 6 else numbers[0] == np.floor(numbers[0])
    found = {
        int(column)
        for column in np.flatnonzero(starts & (numbers[1] == numbers[0] + 1))
        if np.array_equal(numbers[:, column], numbers[0, column] + np.arange(rows))
    }
    for column in np.flatnonzero(~(numbers[0] > np.floor(numbers[0]))):
        if dataset.kinds[column] is Kind.NUMBER and is_id_name(dataset.names[column]):
            values = numbers[:, column]
            if not (values > np.floor(values)).any():
                found.add(int(column))
    return sorted(found - set(spectrum_columns(dataset.names))) if found else []


def propose_roles(dataset: Dataset) -> Roles:
    """The spectrum as X if there is one, else each numeric column. No response is guessed."""
    spectrum = {j for j in spectrum_columns(dataset.names) if dataset.kinds[j] is Kind.NUMBER}
    numbering = set(numbering_columns(dataset))

    def role(column: int, kind: Kind) -> Role:
        if column == dataset.id_column:
            return Role.ID
        if column in numbering:
            return Role.UNUSED
        if kind is Kind.NUMBER:
            return Role.PREDICTOR if column in spectrum or not spectrum else Role.UNUSED
        return Role.UNUSED if kind is Kind.EMPTY else Role.LABEL

    return tuple(role(column, kind) for column, kind in enumerate(dataset.kinds))


def carry_roles(old: Dataset, roles: Roles, new: Dataset) -> Roles:
    """The roles after a reload or a join: kept by name, and proposed for the new columns."""
    exact = dict(zip(old.names, roles, strict=True))
    present = set(new.names)
    retyped = {folded(name): role for name, role in exact.items() if name not in present}
    kept = [exact.get(name) or retyped.pop(folded(name), None) for name in new.names]
    proposed = propose_roles(new)
    if Role.ID in kept:
        proposed = tuple(Role.LABEL if role is Role.ID else role for role in proposed)
    return tuple(own or other for own, other in zip(kept, proposed, strict=True))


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
