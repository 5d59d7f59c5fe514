"""`plsgui predict`, which applies a saved model to new rows."""

import argparse
from pathlib import Path

from plsgui.analysis.applied_model import AppliedModel
from plsgui.analysis.checks import require_choice, require_count
from plsgui.analysis.kinds import analysis_of
from plsgui.analysis.new_rows import new_rows_from
from plsgui.analysis.projection import Projection
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.wording import counted, quoted
from plsgui.cli.destinations import check_destinations, check_folder
from plsgui.cli.inputs import remark, source_of
from plsgui.cli.options import Commands, add_output_options, add_unreadable_option
from plsgui.cli.output import present
from plsgui.cli.project_options import add_run_option, count_or_rule
from plsgui.cli.reading_options import add_reading_options
from plsgui.errors import InputError
from plsgui.files.new_rows import rows_for
from plsgui.files.project.contents import Project, Run
from plsgui.files.project.opening import open_project
from plsgui.files.project.runs import foremost_run, numbered_run
from plsgui.files.project.suffix import is_project
from plsgui.files.writing.forms import is_report
from plsgui.files.writing.overwriting import files_of, files_of_project


def add_parser(commands: Commands) -> None:
    purpose = "apply a saved model to new rows"
    parser = commands.add_parser("predict", help=purpose, description=purpose)
    parser.add_argument(
        "project", metavar="PROJECT", type=Path, help="as saved by fit or pca --save"
    )
    parser.add_argument(
        "file", metavar="FILE", type=Path, help="the new rows, with Y if it is known"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    model = parser.add_argument_group("model")
    add_run_option(model)
    model.add_argument(
        "--components",
        metavar="N",
        type=count_or_rule,
        help="a count or a rule (default: as saved)",
    )
    add_reading_options(parser)
    add_unreadable_option(parser)
    add_output_options(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    if is_project(arguments.file):
        raise InputError(
            f"{quoted(arguments.file.name)} is a project, where the new rows belong.",
            "Name the project first, and then the file of new rows.",
        )
    project, source = open_project(arguments.project), source_of(arguments)
    run, model = _saved_model(project, arguments.run_number, quoted(arguments.project.name))
    data = [arguments.project, *files_of(source), *files_of_project(project)]
    check_destinations(arguments, data)
    if arguments.components is not None:
        model = _with_components(model, arguments.components)
    dataset = rows_for(run, source)
    rows = new_rows_from(dataset, model.blocks, arguments.unreadable == "gap")
    origin = f"{arguments.project.name}, run {run.number}"
    whole = model.with_new_rows(rows)
    statistics = ["response_statistics"] * _is_measured(whole)
    # A regression has these tables anyway, but new rows add columns to them.
    kept = model.tables if arguments.table else ["prediction_intervals", *statistics]
    result = AppliedModel(model, whole, rows, origin, kept)
    check_folder(arguments.out, result, data)
    headline = ["new_summary", *statistics] if model.responses else ["new_summary", "new_x_scores"]
    # A report is for someone who has not seen the model, so it describes that too.
    report = arguments.out is not None and is_report(arguments.out)
    present(whole if report else result, run.request, arguments, headline, project.display)


def _is_measured(whole: Projection) -> bool:
    """Whether any predicted row has a measured response to compare with."""
    new = whole.view.new if isinstance(whole, FittedRegression) else None
    return new is not None and bool(new.known.any())


def _saved_model(project: Project, number: int | None, name: str) -> tuple[Run, Projection]:
    if number is None:
        run = foremost_run(project, Projection) or foremost_run(project)
    else:
        run = numbered_run(project, number)
    remedy = "Fit a regression and save it, in the window or with `plsgui fit --save`."
    if run is None:
        raise InputError(f"The project {name} holds data but no run, so it has no model.", remedy)
    kind = analysis_of(run.request.settings).name
    if not isinstance(run.result, Projection):
        raise InputError(f"Run {run.number} of {name} is {kind}, which does not predict.", remedy)
    if number is None and run.request != project.draft.request:
        remark(f"The project was changed after run {run.number}, whose model is used.")
    regression = foremost_run(project, FittedRegression)
    if number is None and regression is not None and regression is not run:
        remark(
            f"Run {run.number} is {kind}, which gives scores. For predictions, add "
            f"--run {regression.number}."
        )
    return run, run.result


def _with_components(model: Projection, wanted: int | str) -> Projection:
    if isinstance(wanted, str):
        if wanted not in model.RULES:
            require_choice("a number of components or a rule", wanted, model.rules)
        if isinstance(model, FittedRegression) and not model.view.validated:
            raise InputError(
                "A rule chooses components from held-out errors, and the model is not validated.",
                "Give a number of components.",
            )
    else:
        require_count("The number of components", wanted, 1)
        if wanted > (most := model.most_components):
            raise InputError(
                f"The saved model has {counted(most, 'component')}, not {wanted:,}.",
                "Use fewer, or fit it again with more.",
            )
    return model.with_components(wanted)  # which says what a rule that does not apply needs
