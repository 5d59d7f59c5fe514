"""`plsgui fit`."""

import argparse
import copy
import shlex
from functools import partial
from pathlib import Path

from plsgui.analysis.regression.settings import METHODS, MISSING, RULE_TITLES, SCALES
from plsgui.analysis.wording import quoted
from plsgui.cli.options import Commands, add_analysis_options, add_command
from plsgui.cli.project_options import add_project_options, count_or_rule
from plsgui.errors import InputError


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "fit", "predict Y from X: PLS regression, PCR or PLS-DA")
    add_analysis_options(parser, list(MISSING))
    model = parser.add_argument_group("model")
    model.add_argument("--method", choices=METHODS, help="default: nipals")
    model.add_argument("--scale", choices=SCALES, help="default: none for a spectrum, else unit")
    model.add_argument("--scale-y", choices=SCALES, help="default: --scale if given, else unit")
    model.add_argument(
        "--components",
        metavar="N",
        type=count_or_rule,
        help=f"the count used, or a rule: {', '.join(RULE_TITLES)} (default: the first)",
    )
    model.add_argument("--max-components", metavar="N", type=int, help="the most examined")
    model.add_argument(
        "--preprocess",
        metavar="STEP",
        action="append",
        default=[],
        help="snv, msc, detrend, savgol:WINDOW:ORDER:DERIVATIVE or log[:COL,COL]; repeatable",
    )
    model.add_argument(
        "--classes", action="store_true", help="the numbers in Y are class codes, as text always is"
    )
    checks = parser.add_argument_group("validation")
    checks.add_argument(
        "--cv",
        metavar="KIND",
        help="loo, kfold:K, interleaved:K, blocks:K, group:COL, replicates or none "
        "(default: loo up to 100 rows, else or for classes kfold:10)",
    )
    checks.add_argument("--repeats", metavar="N", type=int, help="of random folds")
    checks.add_argument("--test", metavar="COL=VALUE", help="rows to keep out as a test set")
    checks.add_argument("--bootstrap", metavar="N", type=int, help="draws, for intervals")
    checks.add_argument(
        "--permutations", metavar="N", type=int, help="shuffles of Y, for a p-value"
    )
    checks.add_argument(
        "--nested", action="store_true", help="choose the count again inside each fold"
    )
    looking = parser.add_argument_group("looking closer (repeatable)")
    looking.add_argument(
        "--flip", metavar="N", type=int, action="append", default=[], help="a component's sign"
    )
    looking.add_argument(
        "--contributions",
        metavar="ID",
        action="append",
        default=[],
        help="which predictors set this row, or these rows, apart",
    )
    looking.add_argument(
        "--compare",
        metavar="OPTIONS",
        action="append",
        default=[],
        help='another run, with these options added, as in --compare="--preprocess snv"',
    )
    parser.add_argument(
        "--predict", metavar="FILE", type=Path, help="new rows to predict, with Y if it is known"
    )
    parser.add_argument(
        "--calculator",
        metavar="PATH",
        type=Path,
        help="write the model as an .xlsx whose formulas predict pasted rows",
    )
    add_project_options(parser)
    parser.set_defaults(run=partial(run, parser))


def run(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    # Imported here so that `--help` and the window do not wait for pandas.
    from plsgui.cli.fitting import fit

    fit(arguments, [_varied(parser, arguments, options) for options in arguments.compare])


def _varied(
    parser: argparse.ArgumentParser, arguments: argparse.Namespace, options: str
) -> argparse.Namespace:
    try:
        # Backslashes are doubled, or a Windows path would lose them.
        words = shlex.split(options.replace("\\", "\\\\"))
    except ValueError as error:
        raise InputError(
            f"The options {quoted(options)} cannot be read.", "Close each quotation mark."
        ) from error
    return parser.parse_args([str(arguments.file.absolute()), *words], copy.copy(arguments))
