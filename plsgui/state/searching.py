"""Starting a search, and opening one of its candidates."""

from dataclasses import replace

from plsgui.analysis.regression.kind import REGRESSION
from plsgui.analysis.search.result import SearchResult
from plsgui.analysis.search.settings import SearchSettings
from plsgui.state.document import Document
from plsgui.state.messages import Offer


def start_search(document: Document) -> None:
    """Search, with the settings of the regression left fixed."""
    if not isinstance(fixed := document.request.settings, REGRESSION.settings):
        fixed = document.settings_for(REGRESSION.settings.command)
    document.change("search", settings=SearchSettings.around(fixed, document.search_options))
    document.start_run()


def run_candidate(document: Document, place: int) -> None:
    """Make a candidate of the search on show an ordinary run."""
    run, messages = document.run, document.workers.messages
    assert run is not None
    assert isinstance(run.result, SearchResult)
    candidate = run.result.search.candidates[place]
    request = replace(run.request, settings=run.result.search.ordinary(candidate))
    draft = replace(run.draft, request=request, new_rows=document.draft.new_rows)

    def go_back() -> None:
        messages.clear()
        document.restore(run)

    document.push("choice of candidate", draft)
    document.start_run(candidate.components, f"Candidate {place + 1} of run {run.number}")
    messages.tell(
        f"Candidate {place + 1} opens as a run of its own. Its error is flattered if it was "
        "picked as one of the best, here and in what you export.",
        Offer("Back to the search", go_back),
    )
