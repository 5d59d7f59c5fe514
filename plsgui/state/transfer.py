"""Adapting the run on show to another instrument."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from plsgui.analysis.result import AnalysisResult
from plsgui.analysis.transfer.standards import StandardTables
from plsgui.files.new_rows import rows_for
from plsgui.files.project.contents import Draft, adapted_run
from plsgui.files.source import Source
from plsgui.state.document import Document


def adapt(
    document: Document,
    new: Sequence[Path],
    old: Sequence[Path],
    method: str | None,
    done: Callable[[], None],
    failed: Callable[[BaseException], None],
) -> None:
    """The result is a new run. `old` is empty if the standards are among the run's own rows."""
    run = document.run
    assert run is not None

    def work() -> tuple[Draft, AnalysisResult]:
        rows = [rows_for(run, Source.from_files(paths)) for paths in (new, old) if paths]
        return adapted_run(run, StandardTables(rows[0], rows[1] if old else None, method))

    def take(outcome: tuple[Draft, AnalysisResult]) -> None:
        draft, result = outcome
        document.push("transfer", replace(draft, new_rows=document.draft.new_rows))
        document.add_run(draft, result)
        done()

    document.workers.analysis.start("Adapting the model", work, take, failed)


def return_to_first_instrument(document: Document) -> None:
    """The same model as it was; it is fitted again if that run is gone."""
    document.change("return to the first instrument", standards=None)
    if document.out_of_date:
        document.start_run()
