"""Finding and listing the runs of a project."""

import pandas as pd

from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.wording import listed
from plsgui.errors import InputError
from plsgui.files.project.contents import Draft, Project, R, Run, with_new_rows_of


def numbered_run(project: Project, number: int) -> Run:
    for run in project.runs:
        if run.number == number:
            return run
    numbers = listed((run.number for run in project.runs), 20)
    raise InputError(
        f"The project has no run {number}.", f"It has {f'run {numbers}' if numbers else 'none'}."
    )


def foremost_first(project: Project) -> list[Run]:
    """The shown run, and then all from the latest."""
    return [run for run in (project.shown, *reversed(project.runs)) if run]


def foremost_run(project: Project, kind: type = AnalysisResult) -> Run | None:
    """The shown run if its result is a `kind`, or else the latest such run, or None."""
    return next((run for run in foremost_first(project) if isinstance(run.result, kind)), None)


def run_table(project: Project) -> pd.DataFrame:
    def row(run: Run) -> dict[str, object]:
        facts = run.result.facts
        return {
            "analysis": facts["method"].text + ", adapted" * ("transfer" in facts),
            "preprocessing": facts["preprocess"].text if "preprocess" in facts else "",
            "responses": listed(run.result.responses, 3),
            "rows": len(run.result.blocks.rows),
            "predictors": len(run.result.blocks.x.names),
            "components": run.result.components,
            "shown": "yes" if run is project.shown else "",
            **({"name": run.name} if any(each.name for each in project.runs) else {}),
        }

    numbers = pd.Index([run.number for run in project.runs], name="run")
    return pd.DataFrame(map(row, project.runs), numbers)


def with_saved_rows(result: R, draft: Draft) -> tuple[R, str]:
    """`result` with the project's new rows predicted, if any, and a message if that fails."""
    if draft.new_rows is None or not draft.new_rows.row_count:
        return result, ""
    result, error = with_new_rows_of(draft, result)
    return result, f"The project's new rows are not predicted. {error.cause}" if error else ""
