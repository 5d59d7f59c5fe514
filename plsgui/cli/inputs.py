"""The data that a command line names."""

import argparse
from collections.abc import Iterable, Sequence

from plsgui.analysis.blocks import Blocks, blocks_from_dataset
from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.roles import id_column, roles_by_name
from plsgui.cli.reading_options import reading_options
from plsgui.errors import InputError
from plsgui.files.reading.reader import read_file
from plsgui.files.writing.export import check_destination


def read_blocks(
    arguments: argparse.Namespace, factors: Iterable[str], text: bool = False
) -> Blocks:
    """The blocks that the arguments name. A bad `--out` is refused first, before any long run."""
    if arguments.out is not None:
        check_destination(arguments.out, arguments.table)
        if arguments.out.exists() and arguments.file.exists():
            _refuse_overwriting_source(arguments)
    dataset = read_file(arguments.file, reading_options(arguments)).dataset
    roles = roles_by_name(dataset, arguments.y, arguments.x)
    ids = list(map(str, dataset.row_names(id_column(roles))))
    rows = _with_reasons(arguments.exclude_row, ids)
    columns = _with_reasons(arguments.exclude_column, dataset.names)
    exclusions = Exclusions.by_name(rows, columns, ids, dataset.names)
    as_gaps = arguments.unreadable == "gap"
    return blocks_from_dataset(dataset, roles, factors, as_gaps, exclusions, text)


def _with_reasons(given: Iterable[str], names: Sequence[str]) -> dict[str, str]:
    """NAME or NAME=REASON. A name may itself hold an equals sign."""
    reasons = {}
    for text in given:
        holders = [name for name in names if "=" in name and f"{text}=".startswith(f"{name}=")]
        name = max(holders, key=len, default=text.partition("=")[0])
        reasons[name] = text[len(name) + 1 :]
    return reasons


def _refuse_overwriting_source(arguments: argparse.Namespace) -> None:
    if arguments.out.samefile(arguments.file):
        raise InputError(
            f"Writing to {arguments.out} would replace the data.", "Choose another name for --out."
        )
