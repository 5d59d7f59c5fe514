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


def instruments(document: Document) -> list[StandardTables]:
    """The standards of each instrument that a run of these data has been adapted to."""
    requests = (document.request, *(run.request for run in document.runs))
    own = (each.standards for each in requests if each.dataset is document.request.dataset)
    return sorted(dict.fromkeys(filter(None, own)), key=lambda tables: tables.new.source)


def choose_instrument(document: Document, standards: StandardTables | None) -> None:
    """None is the one that the model was fitted on. A run is made if there is none for it."""
    document.change("choice of instrument", standards=standards)
    if document.out_of_date:
        document.run_again()
