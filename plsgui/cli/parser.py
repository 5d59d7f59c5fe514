"""Parsing a command line, with a short message for what is wrong in it."""

import argparse
from collections.abc import Sequence
from itertools import pairwise
from typing import NoReturn

from plsgui.errors import InputError

# Each reads as if it could be repeated, and argparse would silently keep only the last.
_ONCE = ("--out", "--test", "--predict", "--sheet", "--id", "--group", "--condition", "--subject")


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Without the usage, which would bury the cause under a screenful."""
        raise InputError(f"{message[:1].upper()}{message[1:]}.", f"See `{self.prog} --help`.")


def refuse_repeats(words: Sequence[str]) -> None:
    flags = [word.partition("=")[0] for before, word in pairwise(words) if before != "--compare"]
    for flag in _ONCE:
        if flags.count(flag) > 1:
            raise InputError(f"{flag} is given more than once.", "Give just one.")
