"""`plsgui inspect`."""

import argparse

from plsgui.cli.options import Commands, add_command
from plsgui.cli.reading_options import reading_options

_MOST_LISTED = 60


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "inspect", "show what was read: columns, types, gaps and notes")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    # Imported here so that `--help` and the window do not wait for pandas.
    from plsgui.analysis.descriptives import describe_dataset
    from plsgui.analysis.inspection import as_frame, column_table
    from plsgui.analysis.roles import Role, columns_with, propose_roles
    from plsgui.analysis.wording import counted, named, rounded
    from plsgui.cli.output import paragraphs, print_json, print_parts
    from plsgui.files.reading.reader import read_file

    reading = read_file(arguments.file, reading_options(arguments))
    dataset = reading.dataset
    roles = propose_roles(dataset)
    columns, described = column_table(dataset, roles), describe_dataset(dataset)
    if arguments.json:
        predictors = [dataset.names[column] for column in columns_with(roles, Role.PREDICTOR)]
        tables = {"data": as_frame(dataset), "columns": columns, "descriptives": described}
        more = {"components": None, "layout": reading.layout, "sheets": reading.sheets}
        print_json(dataset.row_count, predictors, [], dataset.notes, tables, **more)
        return
    size = f"{counted(dataset.row_count, 'row')} and {counted(len(dataset.names), 'column')}"
    heading = [f"{dataset.source}: {size}", reading.layout]
    if len(reading.sheets) > 1:
        heading.append(f"Sheets: {named(reading.sheets, 20)}")
    for key in ("mean", "deviation", "minimum", "maximum"):
        columns[key] = described[key].to_numpy()
    listing = (
        columns.rename(columns=str.capitalize)
        .rename_axis(index=None, columns="Column")
        .to_string(na_rep="", float_format=lambda value: rounded(value, 4), max_rows=_MOST_LISTED)
    )
    print_parts(["\n".join(heading), listing, paragraphs(f"Note: {n}" for n in dataset.notes)])
