"""Reading an open document's data in another way: reloaded, from another sheet, or joined."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from plsgui.analysis.bookkeeping import bookkeeping_columns
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.findings import Remedy
from plsgui.analysis.request import Request
from plsgui.analysis.request_update import carry_request
from plsgui.analysis.roles import Role, propose_roles, with_role
from plsgui.analysis.wording import counted, named, quoted
from plsgui.files.project.contents import Draft
from plsgui.files.reading.join_error import JoinError
from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.reader import Reading
from plsgui.files.source import Source
from plsgui.state.document import Document
from plsgui.state.messages import Offer
from plsgui.state.opening import with_source


def read_again(document: Document, source: Source) -> None:
    _read(document, source, lambda reading: adopt(document, source, reading))


def open_sheet(document: Document, sheet: str) -> None:
    """Switch to another sheet. One that was open before is restored from the undo history."""
    drafts = (moment.draft for moment in document.history.past)
    earlier = (draft for draft in drafts if draft.reading.decided.sheet == sheet)
    if (draft := next(earlier, None)) is not None:
        document.push("change of sheet", draft)
    else:
        source = document.draft.source
        if document.draft.reading.signal:  # the rows are the same, and so is their lab sheet
            read_again(document, replace(source, options=replace(source.options, sheet=sheet)))
        else:
            read_again(document, replace(source, options=ReadOptions(sheet=sheet), appended=()))


def average_scans(document: Document, wanted: bool) -> None:
    source = document.draft.source
    read_again(document, replace(source, options=replace(source.options, average_scans=wanted)))


def add_rows(document: Document, paths: Sequence[Path]) -> None:
    def add(more: Source) -> None:
        before = document.draft

        def take(draft: Draft) -> None:
            if document.request.dataset is not before.request.dataset:
                return  # other data were opened meanwhile
            dataset, now = draft.request.dataset, document.draft
            request = replace(now.request, dataset=dataset)
            document.push("adding rows", replace(draft, request=request, new_rows=now.new_rows))
            added = counted(dataset.row_count - before.request.dataset.row_count, "row")
            document.workers.messages.tell(
                f"Added {added} from {quoted(more.name)}. Run again to use them.",
                Offer("Run", document.start_run),
                Offer("Undo", document.undo),
            )

        work = partial(before.with_rows_of, more)
        document.workers.analysis.start(f"Reading {more.name}", work, take)

    with_source(document.workers, paths, add)


def join(
    document: Document, sheet_or_file: str, choose_response: Callable[[], None] | None = None
) -> None:
    """With `choose_response`, the table is to supply Y, and none of its columns is a predictor.

    A lone candidate becomes the response; otherwise `choose_response` is called to ask which.
    """
    source = document.draft.source
    options = replace(source.options, joins=(*source.options.joins, sheet_or_file))
    source = replace(source, options=options)

    def take(reading: Reading) -> None:
        adopt(document, source, reading, last_join_supplies_y=choose_response is not None)
        added = document.dataset.joined[-1].columns
        candidates = response_candidates(document.dataset, added)
        if choose_response is not None and len(candidates) == 1:
            document.set_responses(candidates)
        elif choose_response is not None:
            choose_response()
        elif document.workers.messages.current is None:
            names = named(document.dataset.names[k] for k in added)
            document.workers.messages.tell(f"Added {names}, at the end of the list of columns.")

    _read(document, source, take)


def response_candidates(dataset: Dataset, columns: Sequence[int]) -> list[int]:
    """The measured columns among these; or if there are none, those of text."""
    others = {dataset.id_column, *bookkeeping_columns(dataset)}
    usable = [k for k in columns if k not in others and dataset.kinds[k] is not Kind.EMPTY]
    return [k for k in usable if dataset.kinds[k] is Kind.NUMBER] or usable


def set_gap_codes(document: Document, codes: Sequence[str]) -> None:
    """Adding a code needs no file. Taking one away reads the data again."""
    draft = document.draft
    if not set(draft.source.options.gap_codes) <= set(codes):
        options = replace(draft.source.options, gap_codes=tuple(codes))
        read_again(document, replace(draft.source, options=options))
    elif (changed := draft.with_gap_codes(codes)) is not draft:
        before = document.result
        document.push("gap code", changed)
        if before is not None:
            document.run_again(before)


def apply_remedy(document: Document, remedy: Remedy) -> None:
    """If there was a result, run again."""
    if remedy.gap_code:
        set_gap_codes(document, [*document.draft.source.options.gap_codes, remedy.gap_code])
    elif remedy.labels:
        document.set_role(remedy.labels, Role.LABEL)
        if document.result is not None:
            document.run_again()
    elif document.result is not None:
        document.run_with("change of settings", dict(remedy.values))
    else:
        document.change(
            "change of settings",
            settings=document.request.settings.with_values(dict(remedy.values)),
        )


def other_sheets(document: Document) -> list[str]:
    """The workbook's sheets that are neither open nor joined."""
    reading, joins = document.draft.reading, document.draft.source.options.joins
    return [own for own in reading.sheets_to_join if own not in (reading.decided.sheet, *joins)]


def adopt(
    document: Document, source: Source, reading: Reading, last_join_supplies_y: bool = False
) -> None:
    """Replace the document's data with `reading`. On the same sheet, the request carries over."""
    dataset, losses = reading.dataset, list[str]()
    if reading.signal or reading.decided.sheet == document.draft.reading.decided.sheet:
        request, losses = carry_request(document.request, dataset)
    else:
        request = Request(dataset, propose_roles(dataset))
    if last_join_supplies_y:
        added = [k for k in dataset.joined[-1].columns if request.roles[k] is Role.PREDICTOR]
        request = replace(request, roles=with_role(request.roles, added, Role.UNUSED))
    document.push("reading", Draft(source, reading, request, document.draft.new_rows))
    if losses:
        document.workers.messages.tell(" ".join(losses), Offer("Undo", document.undo))


def _read(document: Document, source: Source, take: Callable[[Reading], None]) -> None:
    def refuse(error: BaseException) -> None:
        offer = Offer("Choose how to join…", lambda: document.layout_wanted.emit(source))
        document.workers.messages.report(error, *[offer] * isinstance(error, JoinError))

    document.workers.analysis.start(f"Reading {source.name}", source.read, take, refuse)
