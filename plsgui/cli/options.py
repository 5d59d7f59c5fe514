"""Options that several commands share."""

import argparse
from pathlib import Path
from typing import Any, TypeAlias

from plsgui.cli.parser import Parser
from plsgui.cli.reading_options import add_reading_options
from plsgui.files.writing.forms import CsvStyle, is_report

Commands: TypeAlias = "argparse._SubParsersAction[Parser]"


class _Destination(argparse.Action):
    """The action of --out. For a report, it checks before the run that drawing is possible."""

    def __call__(
        self, _: object, arguments: argparse.Namespace, path: Any, __: object = None
    ) -> None:
        if is_report(path):
            from plsgui.cli.display import require_drawing

            require_drawing()
        setattr(arguments, self.dest, path)


def add_command(commands: Commands, name: str, purpose: str) -> Parser:
    """Add a subcommand with FILE, --json and the reading options."""
    parser = commands.add_parser(name, help=purpose, description=purpose)
    parser.add_argument(
        "file", metavar="FILE", type=Path, help="a table, an instrument's file, or a folder of them"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_reading_options(parser)
    return parser


def add_column_options(parser: Parser, uses_y: bool = True) -> None:
    """Add --x, --y, --exclude-row and --exclude-column."""
    columns = parser.add_argument_group("columns (repeatable; FIRST..LAST is a range)")
    y_help = "a column of Y" if uses_y else "a response, to keep out of X"
    columns.add_argument("--y", metavar="COL", action="append", default=[], help=y_help)
    columns.add_argument(
        "--x",
        metavar="COL",
        action="append",
        default=[],
        help="a column of X (default: the spectrum, or else each other numeric column)",
    )
    excluded = parser.add_argument_group(
        "exclusions (repeatable; add =REASON to an ID or COL to record why)"
    )
    for flag, metavar, purpose in (
        ("--exclude-row", "ID", "a row, by its ID, or else its number from 1"),
        ("--exclude-where", "COL=VALUE", "the rows with this value, such as Type=QC"),
        ("--exclude-column", "COL", "a column, or a FIRST..LAST range"),
    ):
        excluded.add_argument(flag, metavar=metavar, action="append", default=[], help=purpose)


def add_unreadable_option(parser: Parser) -> None:
    parser.section("gaps").add_argument(
        "--unreadable",
        choices=["stop", "gap"],
        help="what to do with a cell such as <0.05 in a numeric column (default: stop)",
    )


def add_output_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that `present` reads, except --json, which `add_command` adds."""
    output = parser.add_argument_group("output")
    output.add_argument(
        "--out",
        metavar="PATH",
        type=Path,
        action=_Destination,
        help="write the tables (.xlsx, .csv, or a folder of CSV) or a report (.html, .pdf)",
    )
    output.add_argument(
        "--csv-style",
        choices=[style.value for style in CsvStyle],
        default=CsvStyle.COMMA.value,
        help="of the CSV written: comma gives 1.5,2.5 and semicolon 1,5;2,5 (default: comma)",
    )
    output.add_argument(
        "--table",
        metavar="NAME",
        action="append",
        help="just this table, or in a report this one too; repeatable",
    )
