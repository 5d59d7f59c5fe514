"""`plsgui predict`."""

import argparse
from pathlib import Path

from plsgui.cli.options import Commands, add_output_options
from plsgui.cli.project_options import add_run_option, count_or_rule
from plsgui.cli.reading_options import add_reading_options


def add_parser(commands: Commands) -> None:
    purpose = "apply a saved model to new rows"
    parser = commands.add_parser("predict", help=purpose, description=purpose)
    parser.add_argument("project", metavar="PROJECT", type=Path, help="as saved by fit --save")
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
    parser.add_argument(
        "--unreadable",
        choices=["stop", "gap"],
        default="stop",
        help="what to do with a cell such as <0.05 in a numeric column (default: stop)",
    )
    add_output_options(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    # Imported here so that `--help` and the window do not wait for pandas.
    from plsgui.cli.predicting import predict

    predict(arguments)
