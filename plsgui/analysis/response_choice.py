"""Changing the responses, so that each column can get back the role that it had before."""

from collections.abc import Sequence
from dataclasses import replace

from plsgui.analysis.request import Request
from plsgui.analysis.roles import Role, Roles, columns_with, kept_from_x, propose_roles, with_role
from plsgui.analysis.wording import named


def with_responses(request: Request, responses: Sequence[int]) -> Request:
    """Just these columns as Y. A former response, and what it kept out of X, return as they were.

    But where Y is only narrowed, the others become labels: as predictors they would give it away.
    """
    dataset, former = request.dataset, dict(request.former_roles)
    old = columns_with(request.roles, Role.RESPONSE)
    narrowed, roles = set(responses) <= set(old), list(request.roles)
    for column, role in (_proposed_for(request, old) | former).items():
        if roles[column] is Role.RESPONSE and column not in responses:
            roles[column] = Role.LABEL if narrowed else role
        elif roles[column] is Role.UNUSED:
            roles[column] = role
    restored: Roles = tuple(roles)
    if restored.count(Role.ID) > 1:
        restored = tuple(
            Role.LABEL if role is Role.ID and now is not Role.ID else role
            for role, now in zip(restored, request.roles, strict=True)
        )
    # A column that the user made a predictor beside the earlier responses stays one.
    asked_for = set(kept_from_x(dataset, request.roles, old))
    kept_out = [j for j in kept_from_x(dataset, restored, responses) if j not in asked_for]
    remembered = {j: former[j] for j in responses if j in former and j in old}
    remembered |= {
        j: restored[j] for j in (*kept_out, *responses) if restored[j] is not Role.RESPONSE
    }
    return replace(
        request,
        roles=with_role(with_role(restored, kept_out, Role.UNUSED), responses, Role.RESPONSE),
        former_roles=tuple(remembered.items()),
    )


def worded_responses(request: Request) -> list[str]:
    """The names of those that hold text, and so classes."""
    dataset, responses = request.dataset, columns_with(request.roles, Role.RESPONSE)
    return [dataset.names[j] for j in responses if j in dataset.texts]


def predictors_again_note(before: Roles, request: Request) -> str | None:
    """Names the responses in `before` that are now in X, since that changes the model."""
    former = columns_with(before, Role.RESPONSE)
    back = [request.dataset.names[j] for j in former if request.roles[j] is Role.PREDICTOR]
    return f"No longer a response, and so a predictor again: {named(back)}." if back else None


def with_columns_as(request: Request, columns: Sequence[int], role: Role) -> Request:
    """A role that the user gives by hand is the column's own from then on."""
    if role is Role.RESPONSE:
        return with_responses(request, sorted({*columns_with(request.roles, role), *columns}))
    former = dict(request.former_roles)
    for column in columns:
        former.pop(column, None)
    roles = with_role(request.roles, columns, role)
    return replace(request, roles=roles, former_roles=tuple(former.items()))


def _proposed_for(request: Request, responses: Sequence[int]) -> dict[int, Role]:
    """The earlier roles where none are recorded: as proposed, unless X was chosen by hand."""
    proposed = propose_roles(request.dataset)
    kept_out = kept_from_x(request.dataset, proposed, responses)
    expected = set(columns_with(proposed, Role.PREDICTOR)) - {*responses, *kept_out}
    if set(columns_with(request.roles, Role.PREDICTOR)) != expected:
        return dict.fromkeys(responses, Role.LABEL)
    return {column: proposed[column] for column in (*responses, *kept_out)}
