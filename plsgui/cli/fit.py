"""`plsgui fit`."""

import argparse
from pathlib import Path

from plsgui.analysis.regression.settings import (
    METHODS,
    RULE_TITLES,
    SCALES,
    Folds,
    RegressionSettings,
    TestSet,
)
from plsgui.cli.options import Commands, add_analysis_options, add_command


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "fit", "predict Y from X: PLS regression or PCR")
    add_analysis_options(parser)
    model = parser.add_argument_group("model")
    model.add_argument("--method", choices=METHODS, default="nipals", help="default: nipals")
    model.add_argument("--scale", choices=SCALES, help="default: none for a spectrum, else unit")
    model.add_argument("--scale-y", choices=SCALES, help="default: --scale if given, else unit")
    model.add_argument(
        "--components",
        metavar="N",
        type=lambda text: int(text) if text.lstrip("-").isdecimal() else text,
        help=f"the count used, or a rule: {', '.join(RULE_TITLES)} (default: the first)",
    )
    model.add_argument("--max-components", metavar="N", type=int, help="the most examined")
    checks = parser.add_argument_group("validation")
    checks.add_argument(
        "--cv",
        metavar="KIND",
        help="loo, kfold:K, interleaved:K, blocks:K, group:COL or none "
        "(default: loo up to 100 rows, else kfold:10)",
    )
    checks.add_argument("--repeats", metavar="N", type=int, default=1, help="of random folds")
    checks.add_argument("--test", metavar="COL=VALUE", help="rows to keep out as a test set")
    checks.add_argument(
        "--bootstrap", metavar="N", type=int, default=0, help="draws, for intervals"
    )
    parser.add_argument(
        "--predict", metavar="FILE", type=Path, help="new rows to predict, with Y if it is known"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    # Imported here so that `--help` and the window do not wait for pandas.
    from plsgui.analysis.regression.outside import new_rows_from
    from plsgui.analysis.regression.result import regress
    from plsgui.cli.output import present, read_blocks
    from plsgui.files.reading.reader import read_file

    settings = RegressionSettings(
        method=arguments.method,
        scale=arguments.scale,
        scale_y=arguments.scale_y,
        max_components=arguments.max_components,
        folds=None if arguments.cv is None else Folds.parse(arguments.cv),
        repeats=arguments.repeats,
        test=None if arguments.test is None else TestSet.parse(arguments.test),
        bootstrap=arguments.bootstrap,
        seed=arguments.seed,
    )
    blocks = read_blocks(arguments, settings.factors)
    new_rows = None
    if arguments.predict is not None:
        dataset = read_file(arguments.predict).dataset
        new_rows = new_rows_from(dataset, blocks, arguments.unreadable == "gap")
    result = regress(blocks, settings, arguments.components).with_new_rows(new_rows)
    present(result, arguments, headline=["validation", "predictions"])
