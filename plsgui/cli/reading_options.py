"""The options that every command has for reading its file."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import Any

from plsgui.errors import InputError
from plsgui.files.reading.options import DELIMITER_NAMES, JoinOptions, ReadOptions


class _ForJoin(argparse.Action):
    """Records an option of a joined table, with the count of the --join options before it."""

    def __call__(
        self, _: object, arguments: argparse.Namespace, value: Any, flag: str | None = None
    ) -> None:
        if self.nargs == 0:
            value = flag == self.option_strings[0]
        given = (len(arguments.joins or ()), flag, self.const, value)
        setattr(arguments, self.dest, [*(getattr(arguments, self.dest) or ()), given])


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the file (detected unless given)")
    group.add_argument("--sheet", metavar="NAME", help="the sheet, variable or signal to read")
    group.add_argument(
        "--header-row",
        type=int,
        metavar="N",
        help="the row of names, from 1 (the column, when transposed); 0 means none",
    )
    group.add_argument(
        "--transpose",
        action=argparse.BooleanOptionalAction,
        help="whether the samples are in columns",
    )
    group.add_argument(
        "--range", dest="cell_range", metavar="B3:H40", help="read just these cells, every row"
    )
    group.add_argument(
        "--id", dest="id_column", metavar="COL", help='the column that names the rows; "" for none'
    )
    group.add_argument(
        "--join",
        dest="joins",
        action="append",
        metavar="SHEET_OR_FILE",
        help="add the columns of another sheet or file; repeatable",
    )
    for_join: dict[str, Any] = {"action": _ForJoin, "dest": "join_options"}
    group.add_argument(
        "--join-id",
        const="id_column",
        metavar="COL",
        help='the key of the --join before it; "" pairs its rows by position',
        **for_join,
    )
    group.add_argument(
        "--join-header-row",
        const="header_row",
        type=int,
        metavar="N",
        help="as --header-row, for the --join before it",
        **for_join,
    )
    group.add_argument(
        "--join-transpose",
        "--no-join-transpose",
        const="transpose",
        nargs=0,
        help="as --transpose, for the --join before it",
        **for_join,
    )
    group.add_argument(
        "--append",
        type=Path,
        action="append",
        metavar="FILE",
        help="add the rows of another file or folder, also to a project; repeatable",
    )
    group.add_argument(
        "--average-scans",
        action="store_true",
        help="make one row of the scans of each sample, or of the rows that share an ID",
    )
    group.add_argument("--decimal", choices=[".", ","], metavar="MARK", help='"." or ","')
    group.add_argument(
        "--delimiter", metavar="CHARACTER", help="a character, or comma, semicolon, tab or space"
    )
    group.add_argument(
        "--gap-code",
        dest="gap_codes",
        action="append",
        metavar="VALUE",
        help="a value that marks a gap, such as 999; repeatable",
    )
    group.add_argument("--encoding", metavar="NAME", help="such as utf-8, cp1252 or shift_jis")


def reading_options(arguments: argparse.Namespace) -> ReadOptions:
    return ReadOptions(
        sheet=arguments.sheet,
        header_row=arguments.header_row,
        transpose=arguments.transpose,
        cell_range=arguments.cell_range,
        id_column=arguments.id_column,
        decimal=arguments.decimal,
        delimiter=DELIMITER_NAMES.get(arguments.delimiter, arguments.delimiter),
        encoding=arguments.encoding,
        gap_codes=tuple(arguments.gap_codes or ()),
        joins=tuple(arguments.joins or ()),
        average_scans=arguments.average_scans,
    ).with_join_options(*_join_options(arguments))


def _join_options(arguments: argparse.Namespace) -> list[JoinOptions]:
    """Each option goes to the --join before it, or to the only one."""
    joins = [JoinOptions(table) for table in arguments.joins or ()]
    for before, flag, field, value in arguments.join_options or ():
        if not joins:
            raise InputError(
                f"{flag} is for a joined table, and none is joined.",
                f"Add --join, or use {flag.replace('join-', '')} for the first table.",
            )
        if not before and len(joins) > 1:
            raise InputError(
                f"{flag} comes before every --join, so it is unclear which table it is for.",
                "Put it after the --join that it belongs to.",
            )
        at = max(0, before - 1)
        joins[at] = replace(joins[at], **{field: value})
    return joins
