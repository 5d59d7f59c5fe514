"""Running set-up steps, with all their output on standard error."""

import subprocess
import sys
from collections.abc import Mapping, Sequence


class SetupError(Exception):
    """Why the launcher cannot go on, and what to do about it."""


def say(message: str) -> None:
    print(f"plsgui: {message}", file=sys.stderr, flush=True)


def succeeds(
    command: Sequence[str], variables: Mapping[str, str], keep_open: Sequence[int] = ()
) -> bool:
    # Standard input and output belong to the program that is about to be launched.
    status = subprocess.call(
        command, env=variables, stdin=subprocess.DEVNULL, stdout=sys.stderr, pass_fds=keep_open
    )
    return status == 0
