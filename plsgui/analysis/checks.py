"""Checks on the values of settings."""

from collections.abc import Collection
from numbers import Integral

from plsgui.analysis.wording import named, quoted
from plsgui.errors import InputError


def require_choice(what: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{quoted(value)} is not {what}.", f"The choices are {named(choices, 9)}.")


def require_count(what: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} cannot be {value}.", f"Give a whole number from {least} up.")
