"""Choosing among the runs of a project, and repeating one."""

from dataclasses import replace

import pandas as pd

from plsgui.analysis.regression.outside import new_rows_from
from plsgui.analysis.regression.result import RegressionResult
from plsgui.analysis.regression.settings import (
    DEFAULT_MOST_COMPONENTS,
    DEFAULT_RULE,
    RegressionSettings,
)
from plsgui.analysis.result import Result
from plsgui.analysis.wording import listed
from plsgui.errors import InputError
from plsgui.files.work import Draft, Run, Work


def numbered_run(work: Work, number: int) -> Run:
    for run in work.runs:
        if run.number == number:
            return run
    numbers = listed((run.number for run in work.runs), 20)
    raise InputError(
        f"The project has no run {number}.", f"It has {f'run {numbers}' if numbers else 'none'}."
    )


def foremost_run(work: Work, kind: type[Result] = Result) -> Run | None:
    """The run on show if it is of this kind, or else the latest that is."""
    runs = (work.shown, *reversed(work.runs))
    return next((run for run in runs if run and isinstance(run.result, kind)), None)


def run_table(work: Work) -> pd.DataFrame:
    def row(run: Run) -> dict[str, object]:
        used = run.result.settings_used
        return {
            "analysis": used.get("Method") or used["Analysis"],
            "preprocessing": used.get("Preprocessing", ""),
            "responses": listed(run.result.responses, 3),
            "rows": len(run.result.blocks.rows),
            "predictors": len(run.result.blocks.x.names),
            "components": run.result.components,
            "shown": "yes" if run is work.shown else "",
        }

    numbers = pd.Index([run.number for run in work.runs], name="run")
    return pd.DataFrame(map(row, work.runs), numbers)


def with_run(work: Work, draft: Draft, result: Result) -> Work:
    """With this run on show. It takes the place of one with the same request."""
    same = next((run for run in work.runs if run.request == draft.request), None)
    if same is None:
        added = Run(work.runs[-1].number + 1 if work.runs else 1, draft, result)
        return Work(draft, (*work.runs, added), added)
    added = Run(same.number, draft, result)
    return Work(draft, tuple(added if run is same else run for run in work.runs), added)


def with_saved_rows(result: RegressionResult, draft: Draft) -> tuple[RegressionResult, str]:
    """With the draft's new rows; or else as it was, and why they cannot be predicted."""
    if draft.new_rows is None or not draft.new_rows.row_count:
        return result, ""
    try:
        rows = new_rows_from(draft.new_rows, result.blocks, draft.request.unreadable_as_gaps)
    except InputError as error:
        return result, f"The project's new rows are not predicted. {error.cause}"
    return result.with_new_rows(rows), ""


def to_repeat(result: RegressionResult) -> tuple[RegressionSettings, int | str | None]:
    """The settings, and the count or rule, that give this result afresh.

    The count can be changed after fitting, so it need not be the one that the fit was made with.
    """
    fit, settings, wanted = result.fit, result.fit.settings, result.wanted
    components: int | str | None
    if isinstance(wanted, str):
        components = None if wanted == DEFAULT_RULE or fit.held_out is None else wanted
    else:
        components = min(wanted, settings.max_components or wanted)
    rows = fit.splits.smallest_training if fit.splits else len(fit.blocks.rows)
    examined = max(min(DEFAULT_MOST_COMPONENTS, rows - 1), 1 if isinstance(wanted, str) else wanted)
    if settings.max_components is None and fit.most > examined:
        settings = replace(settings, max_components=fit.most)
    return settings, components
