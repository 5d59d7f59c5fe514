"""The subcommands: one for each kind of analysis, and those that inspect, predict and transfer."""

import argparse
from collections.abc import Sequence

from plsgui.analysis.kinds import ANALYSES
from plsgui.analysis.wording import listed
from plsgui.cli import analysis_options, inspect, predict, transfer
from plsgui.cli.parser import Parser
from plsgui.errors import InputError


def command_names() -> list[str]:
    return ["inspect", *ANALYSES, "predict", "transfer"]


def command_parser() -> Parser:
    parser = Parser(
        prog="plsgui",
        usage="plsgui [FILE]\n       plsgui COMMAND FILE [options]\n"
        "       plsgui predict|transfer PROJECT FILE [options]",
        description="Partial least squares for spreadsheets. With no command, opens the window.",
        epilog="`plsgui COMMAND --help` lists a command's options.",
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", prog="plsgui")
    inspect.add_parser(commands)
    for analysis in ANALYSES.values():
        analysis_options.add_parser(commands, analysis)
    predict.add_parser(commands)
    transfer.add_parser(commands)
    return parser


def parse_command(words: Sequence[str]) -> argparse.Namespace:
    parser = command_parser()
    arguments, spare = parser.parse_known_args(words)
    if not spare:
        return arguments
    flag, see = spare[0].partition("=")[0], f"See `plsgui {words[0]} --help`."
    if owners := [f"`plsgui {name}`" for name in parser.commands_with(flag)]:
        raise InputError(f"{flag} is an option of {listed(owners)}, not of `{words[0]}`.", see)
    raise InputError(f"Unrecognized arguments: {' '.join(spare)}.", see)
