"""Running the subcommand of any kind of analysis."""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from plsgui.analysis.exclusions import find_rows
from plsgui.analysis.kind import Analysis
from plsgui.analysis.regression.result import FittedRegression
from plsgui.analysis.result import Flippable
from plsgui.analysis.units import Units
from plsgui.cli.destinations import check_destinations, check_folder, mention_files
from plsgui.cli.inputs import Origin, remark
from plsgui.cli.output import present
from plsgui.files.new_rows import read_new_rows
from plsgui.files.project.runs import with_saved_rows
from plsgui.files.source import Source
from plsgui.files.writing.overwriting import files_of, with_files


def analyse(analysis: Analysis[Any, Any], variants: Sequence[argparse.Namespace]) -> None:
    """The first variant is the command as typed; any others are from --compare."""
    arguments = variants[0]
    origin = Origin(arguments, analysis)
    new_source = Source(arguments.predict)
    data = [*origin.data_files(*variants), *files_of(new_source)]
    check_destinations(arguments, data)
    drafts, counts = map(list, zip(*map(origin.plan, variants), strict=True))
    blocks = [draft.request.blocks() for draft in drafts]
    if arguments.predict is not None:
        first = drafts[0]
        reading = read_new_rows(new_source.like(first.source), blocks[0], first.reading.signal)
        drafts[0] = replace(
            drafts[0], new_rows=with_files(reading.dataset, new_source.as_read(reading))
        )
    explained = find_rows(arguments.contributions, blocks[0].ids)
    model, *others = (
        draft.request.still_adapted(analysis.run(each, draft.request.settings, count))
        for each, draft, count in zip(blocks, drafts, counts, strict=True)
    )
    earlier = origin.run and origin.run.result
    flipped = earlier.flipped if isinstance(earlier, Flippable) else ()
    for component in set(arguments.flip) or (k for k in flipped if k <= model.most_components):
        model = model.with_flipped(component)
    if arguments.predict is not None:
        result = model.applied_to(drafts[0].new_rows, drafts[0].request.unreadable_as_gaps)
    else:
        result, problem = with_saved_rows(model, drafts[0])
        remark(problem)
    if analysis.with_extra_tables is not None:
        result = analysis.with_extra_tables(result, explained, others)
    check_folder(arguments.out, result, data)
    if arguments.save is not None:
        model.precompute()
        origin.save(arguments.save, list(zip(drafts, [model, *others], strict=True)))
    written = []
    if arguments.calculator is not None:
        units = origin.display.units_in(drafts[0].request.dataset)
        written = _write_calculator(model, arguments.calculator, units)
    present(result, drafts[0].request, arguments, analysis.headline, origin.display)
    mention_files(arguments, written)


def _write_calculator(model: FittedRegression, path: Path, units: Units) -> list[str]:
    # Late, since few runs need it.
    from plsgui.files.calculator.export import write_calculator

    return [f"Wrote {path}", *write_calculator(model, path, units)]
