"""`plsgui transfer`, which adapts a saved model to another instrument."""

import argparse
import json
from dataclasses import replace
from pathlib import Path

from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.transfer.methods import TRANSFER_METHODS
from plsgui.analysis.transfer.standards import StandardTables
from plsgui.analysis.transfer.suggestion import suggested_standards
from plsgui.analysis.wording import quoted
from plsgui.cli.destinations import check_destinations, check_folder, mention_files
from plsgui.cli.inputs import remark, source_of
from plsgui.cli.options import Commands, add_output_options, add_unreadable_option
from plsgui.cli.output import present
from plsgui.cli.project_options import add_run_option
from plsgui.cli.reading_options import add_reading_options
from plsgui.errors import InputError
from plsgui.files.new_rows import rows_for
from plsgui.files.project.contents import Project, Run, adapted_run
from plsgui.files.project.opening import open_project
from plsgui.files.project.runs import foremost_run, numbered_run
from plsgui.files.project.saving import save_project
from plsgui.files.source import Source
from plsgui.files.writing.overwriting import files_of, files_of_project


def add_parser(commands: Commands) -> None:
    purpose = "adapt a saved model to another instrument, from standards that it measured"
    parser = commands.add_parser("transfer", help=purpose, description=purpose)
    parser.add_argument("project", metavar="PROJECT", type=Path, help="as saved by fit --save")
    parser.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        nargs="?",
        help="the standards from the new instrument, with the IDs of the project's rows or else "
        "with measured responses",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    group = parser.add_argument_group("transfer")
    add_run_option(group)
    group.add_argument(
        "--old",
        metavar="FILE",
        type=Path,
        help="the same standards from the old instrument (default: the project's rows)",
    )
    group.add_argument(
        "--method", choices=list(TRANSFER_METHODS), help="default: the one that does best"
    )
    group.add_argument(
        "--suggest", metavar="N", type=int, help="instead, name N samples to use as standards"
    )
    group.add_argument(
        "--save", metavar="PROJECT", type=Path, help="save the project, with a new, adapted run"
    )
    add_reading_options(parser)
    add_unreadable_option(parser)
    add_output_options(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    if (arguments.file is None) == (arguments.suggest is None):
        raise InputError(
            "A transfer needs either a file of standards or --suggest.",
            "Name the file after the project; or, to learn what to measure, give --suggest 10.",
        )
    project = open_project(arguments.project)
    original, model = _saved_regression(project, arguments)
    if arguments.suggest is not None:
        names = suggested_standards(model.fit, arguments.suggest)
        print(json.dumps({"standards": names}) if arguments.json else "\n".join(map(str, names)))
        return
    new, old = source_of(arguments), Source(arguments.old)
    data = [*files_of(new), *files_of(old), *files_of_project(project)]
    check_destinations(arguments, data)
    tables = StandardTables(
        rows_for(original, new), rows_for(original, old) if old.path else None, arguments.method
    )
    if arguments.unreadable is not None:
        request = replace(original.request, unreadable_as_gaps=arguments.unreadable == "gap")
        original = replace(original, draft=replace(original.draft, request=request))
    draft, result = adapted_run(original, tables)
    check_folder(arguments.out, result, data)
    if arguments.save is not None:
        save_project(project.with_run(draft, result), arguments.save)
    present(
        result, draft.request, arguments, ["transfer_errors", "transfer_methods"], project.display
    )
    mention_files(arguments)
    if arguments.save is None and arguments.out is None and not arguments.json:
        remark("To predict with the adapted model, keep it with --save PROJECT.")


def _saved_regression(
    project: Project, arguments: argparse.Namespace
) -> tuple[Run, FittedRegression]:
    number = arguments.run_number
    found = (
        foremost_run(project, FittedRegression) if number is None else numbered_run(project, number)
    )
    if found is None or not isinstance(found.result, FittedRegression):
        subject = (
            f"Run {number} is" if number else f"The project {quoted(arguments.project.name)} has"
        )
        raise InputError(
            f"{subject} no regression, so there is no model to adapt.",
            "Fit a regression and save it, in the window or with `plsgui fit --save`.",
        )
    return found, found.result
