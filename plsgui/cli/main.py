"""The entry point: a subcommand, or else the window."""

import difflib
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from plsgui import __version__
from plsgui.analysis.wording import listed, quoted
from plsgui.cli import correlate, fit, inspect, predict
from plsgui.cli.parser import Parser, refuse_repeats
from plsgui.cli.reading_options import add_reading_options, reading_options
from plsgui.cli.terminal import progress_line, use_safe_streams
from plsgui.errors import InputError

_COMMANDS = {
    "inspect": inspect,
    "fit": fit,
    "correlate": correlate,
    "predict": predict,
}
_BAD_INPUT, _FAULT, _INTERRUPTED = 2, 1, 130


def main(argv: Sequence[str] | None = None) -> int:
    use_safe_streams()
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        if words and (words[0] in _COMMANDS or words[0] in ("-h", "--help")):
            refuse_repeats(words)
            arguments = _command_parser().parse_args(words)
            with progress_line():
                arguments.run(arguments)
            sys.stdout.flush()
            return 0
        return _open_window(words)
    except InputError as error:
        option = f" (Option: {error.flag})" if error.flag else ""
        print(f"plsgui: {error}{option}", file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception as error:
        from plsgui.files.log import log_fault

        print(f"plsgui: {log_fault(error)}", file=sys.stderr)
        return _FAULT


def _command_parser() -> Parser:
    parser = Parser(
        prog="plsgui",
        usage="plsgui [FILE]\n       plsgui COMMAND FILE [options]\n"
        "       plsgui predict PROJECT FILE [options]",
        description="Partial least squares for spreadsheets. With no command, opens the window.",
        epilog="`plsgui COMMAND --help` lists a command's options.",
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", prog="plsgui")
    for command in _COMMANDS.values():
        command.add_parser(commands)
    # An abbreviation that works today would stop working when a similar option is added.
    for subparser in commands.choices.values():
        subparser.allow_abbrev = False
    return parser


def _open_window(words: list[str]) -> int:
    parser = Parser(
        prog="plsgui",
        usage=f"plsgui [FILE], or plsgui {'|'.join(_COMMANDS)} ... (see plsgui --help)",
        allow_abbrev=False,
    )
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--version", action="version", version=f"plsgui {__version__}")
    add_reading_options(parser)
    arguments, spare = parser.parse_known_args(words)
    if spare and not words[0].startswith("-") and not spare[0].startswith("-"):
        meant = difflib.get_close_matches(words[0], _COMMANDS, n=1)
        raise InputError(
            f"{quoted(words[0])} is not a command.",
            f"Did you mean {quoted(meant[0])}?"
            if meant
            else f"The commands are {listed(_COMMANDS)}.",
        )
    if spare:
        parser.error(f"unrecognized arguments: {' '.join(spare)}")

    from plsgui.cli.display import require_display

    require_display()

    from plsgui.ui.application import run_window

    return run_window(arguments.file, reading_options(arguments))
