"""`plsgui correlate`."""

import argparse
import re
from dataclasses import replace

from plsgui.analysis.symmetric.settings import KINDS, READY_MADE, SymmetricSettings
from plsgui.analysis.wording import quoted
from plsgui.cli.options import Commands, add_analysis_options, add_command
from plsgui.cli.project_options import add_project_options, given
from plsgui.errors import InputError


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "correlate", "relate X and Y: symmetric PLS")
    add_analysis_options(parser)
    defaults = SymmetricSettings()
    design = parser.add_argument_group("design")
    design.add_argument(
        "--kind",
        choices=KINDS,
        help=f"default: {defaults.kind}; for seed, --y names the seed columns",
    )
    design.add_argument("--group", metavar="COL", help="groups of different subjects")
    design.add_argument("--condition", metavar="COL", help="conditions that each subject repeats")
    design.add_argument("--subject", metavar="COL", help="the subjects; needed with --condition")
    design.add_argument(
        "--contrast",
        metavar="WEIGHTS",
        action="append",
        help="such as 1,-1,0, with groups in order of appearance; repeatable. "
        "Or helmert (the default) or dummy",
    )
    # argparse would take -1,1,0 for an option.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    inference = parser.add_argument_group("inference (0 leaves a step out)")
    for flag, default, purpose in (
        ("--permutations", defaults.permutations, "shuffles, for p-values"),
        ("--bootstrap", defaults.bootstrap, "draws, for ratios and intervals"),
        ("--splits", defaults.splits, "splits in halves, for stability"),
    ):
        inference.add_argument(flag, metavar="N", type=int, help=f"{purpose} (default: {default})")
    inference.add_argument(
        "--rotate",
        action="store_true",
        help="rotate the shuffles to match the Rotman toolbox; the first p is then too small",
    )
    add_project_options(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    # Imported here so that `--help` and the window do not wait for pandas.
    from plsgui.analysis.symmetric.result import SymmetricResult
    from plsgui.cli.destinations import check_destinations, check_folder, mention_files
    from plsgui.cli.inputs import Origin
    from plsgui.cli.output import present

    origin = Origin(arguments, SymmetricResult, SymmetricSettings)
    data = origin.data_files(arguments)
    check_destinations(arguments, data)
    settings = _settings(arguments, origin.settings)
    if not settings.uses_y and not settings.group and len(arguments.y) == 1:
        settings, arguments.y = replace(settings, group=arguments.y[0]), []  # as in Python
    draft = origin.draft(arguments, settings)
    result = draft.request.run()
    check_folder(arguments.out, result, data)
    if arguments.save is not None:
        origin.save(arguments.save, [(draft, result)])
    present(result, draft.request, arguments, headline=["singular_values"])
    mention_files(arguments)


def _settings(arguments: argparse.Namespace, saved: object) -> SymmetricSettings:
    changes = given(
        kind=arguments.kind,
        group=arguments.group,
        condition=arguments.condition,
        subject=arguments.subject,
        contrasts=arguments.contrast and _contrasts(arguments.contrast),
        permutations=arguments.permutations,
        bootstrap=arguments.bootstrap,
        splits=arguments.splits,
        rotate=arguments.rotate or None,
        seed=arguments.seed,
    )
    start = saved if isinstance(saved, SymmetricSettings) else SymmetricSettings()
    return replace(start, **changes)


def _contrasts(texts: list[str]) -> str | tuple[tuple[float, ...], ...]:
    if len(texts) == 1 and texts[0] in READY_MADE:
        return texts[0]
    return tuple(map(_weights, texts))


def _weights(text: str) -> tuple[float, ...]:
    try:
        return tuple(map(float, text.split(",") if "," in text else text.split()))
    except ValueError:
        raise InputError(
            f"The contrast {quoted(text)} is not a list of numbers.",
            'Give a weight for each group, such as 1,-1,0; or give just "helmert" or "dummy".',
            "--contrast WEIGHTS",
        ) from None
