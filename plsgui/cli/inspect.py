"""`plsgui inspect`, which shows the columns, types, gaps and notes of a data file or project."""

import argparse
from dataclasses import replace

from plsgui.analysis.descriptives import describe_dataset
from plsgui.analysis.edits import apply_edits
from plsgui.analysis.exclusions import exclusions_in_words
from plsgui.analysis.inspection import as_frame, column_table
from plsgui.analysis.roles import Role, columns_with, id_column
from plsgui.analysis.wording import counted, named, rounded
from plsgui.cli.inputs import as_read_in_project, source_of
from plsgui.cli.options import Commands, add_command
from plsgui.cli.output import paragraphs, print_json, print_parts, with_options
from plsgui.files.project.contents import Project, first_draft
from plsgui.files.project.opening import open_project
from plsgui.files.project.runs import run_table
from plsgui.files.project.suffix import is_project

_MOST_LISTED = 60


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "inspect", "show what was read: columns, types, gaps and notes")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    if is_project(arguments.file):
        project = open_project(arguments.file)
        project = replace(project, draft=as_read_in_project(project.draft, arguments))
    else:
        source = source_of(arguments)
        project = Project(first_draft(source, source.read()))
    reading, request = project.draft.reading, project.draft.request
    dataset, roles = apply_edits(request.dataset, request.edits), request.roles
    dataset = replace(dataset, id_column=id_column(roles))
    excluded = request.exclusions.described(dataset.row_names(dataset.id_column), dataset.names)
    notes = [*dataset.notes, *(f"Excluded {w}." for w in exclusions_in_words(excluded).values())]
    notes = with_options([*notes, *request.role_notes()], request)
    runs = {"runs": run_table(project)} if project.runs else {}
    columns, described = column_table(dataset, roles), describe_dataset(dataset)
    if arguments.json:
        predictors, responses = (
            [dataset.names[column] for column in columns_with(roles, role)]
            for role in (Role.PREDICTOR, Role.RESPONSE)
        )
        tables = {"data": as_frame(dataset), "columns": columns, "descriptives": described}
        more = {"components": None, "layout": reading.layout, "sheets": reading.sheets}
        print_json(dataset.row_count, predictors, responses, notes, tables | runs, **more)
        return
    size = f"{counted(dataset.row_count, 'row')} and {counted(len(dataset.names), 'column')}"
    heading = [f"{dataset.source}: {size}", reading.layout]
    if len(reading.sheets) > 1:
        heading.append(f"{reading.sheet_noun.capitalize()}s: {named(reading.sheets, 20)}")
    for key in ("mean", "deviation", "minimum", "maximum"):
        columns[key] = described[key].to_numpy()
    listing = (
        columns.rename(columns=str.capitalize)
        .rename_axis(index=None, columns="Column")
        .to_string(na_rep="", float_format=lambda value: rounded(value, 4), max_rows=_MOST_LISTED)
    )
    listings = [listing, *(table.reset_index().to_string(index=False) for table in runs.values())]
    print_parts(["\n".join(heading), *listings, paragraphs(f"Note: {note}" for note in notes)])
