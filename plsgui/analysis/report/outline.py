"""Putting a report together from a result and its plots."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import count

import pandas as pd

from plsgui import __version__
from plsgui.analysis.edits import apply_edits
from plsgui.analysis.kinds import analysis_of
from plsgui.analysis.report.document import (
    Bullets,
    Facts,
    Item,
    Paragraph,
    Part,
    Plot,
    PlotRow,
    Report,
    ReportTable,
    Section,
    Subject,
)
from plsgui.analysis.report.methods import methods
from plsgui.analysis.report.tables import as_table, catalogued
from plsgui.analysis.request import Request
from plsgui.analysis.result import AnalysisResult, settings_with_units
from plsgui.analysis.units import Units
from plsgui.analysis.wording import quoted
from plsgui.progress import report

_MOST_LISTED = 200  # exclusions, edits, and rows of a table that was asked for
_OUT_OF_DATE = (
    "These results were out of date when the report was written: the data or the settings had "
    "been changed since the run. The report describes the run, not those changes."
)


@dataclass(frozen=True)
class Extras:
    """The inputs of a report other than the result and its plots."""

    tables: Sequence[str]  # keys of further tables
    request: Request  # the request that produced the result
    out_of_date: bool = False
    run_name: str = ""


@dataclass(frozen=True)
class Illustrations:
    featured: Sequence[int] = ()  # the responses (from 0) or latent variables (from 1) plotted
    plots: Mapping[Subject, Sequence[Plot | Paragraph]] = field(default_factory=dict)


def compose(
    result: AnalysisResult, illustrations: Illustrations, extras: Extras, units: Units
) -> Report:
    report("Preparing the tables")
    analysis = analysis_of(result.settings)
    tables = analysis.report_tables(result, illustrations.featured)
    findings = Bullets(
        tuple(Item(each.in_units(units).text, each.warning) for each in result.findings)
    )
    stale = [Paragraph(_OUT_OF_DATE, warning=True)] * extras.out_of_date
    paragraph, references = methods(result, extras.request)
    further = [table for key in extras.tables for table in catalogued(result, key, _MOST_LISTED)]
    sections: dict[str, Sequence[Part]] = {
        "Summary": [*stale, findings],
        "Notes": [Bullets(tuple(map(Item, result.notes)))] if result.notes else [],
        "Data and settings": [Facts(tuple(settings_with_units(result, units).items()))],
        "Exclusions and edits": _changes(result, extras.request),
        **{
            subject.value: _section(
                subject, illustrations.plots.get(subject, ()), tables.get(subject, [])
            )
            for subject in Subject
        },
        "Further tables": further,
        "Methods": [Paragraph(paragraph)],
        "References": [Bullets(tuple(map(Item, references)))] if references else [],
    }
    today = date.today()
    byline = f"Written on {today.day} {today:%B %Y} by plsgui {__version__}"
    byline += f", from the run {quoted(extras.run_name)}" * bool(extras.run_name)
    return Report(
        analysis.report_title(result), result.blocks.source, byline, tuple(_numbered(sections))
    )


def _section(
    subject: Subject, plots: Sequence[Plot | Paragraph], tables: list[ReportTable]
) -> list[Part]:
    """The parts of a section: plots, then tables. Validation puts its first table at the top."""
    leading = int(subject is Subject.VALIDATION)
    return [*tables[:leading], *_in_rows(plots), *tables[leading:]]


def _changes(result: AnalysisResult, request: Request) -> list[Part]:
    parts: list[Part] = []
    if records := result.blocks.exclusions:
        cells = [(record.kind, record.reason or "none given") for record in records]
        names = pd.Index([record.name for record in records], name="Name")
        frame = pd.DataFrame(cells, names, ["Row or column", "Reason"])
        parts.append(as_table(frame, "Exclusions", "Left out by choice.", most_rows=_MOST_LISTED))
    if request.edits:
        parts.append(_edits(request))
    return parts or [Paragraph("No row or column was excluded by choice, and no cell was edited.")]


def _edits(request: Request) -> ReportTable:
    before, after = request.dataset, apply_edits(request.dataset, request.edits, noted=False)
    cells = [
        (
            before.names[column],
            *(each.cell_text(row, column) or "a gap" for each in (before, after)),
        )
        for row, column, _ in request.edits
    ]
    rows = before.row_names(before.id_column)[[edit.row for edit in request.edits]]
    frame = pd.DataFrame(cells, rows, ["Column", "As read", "As analysed"])
    return as_table(frame, "Edits", "Cells changed after reading.", most_rows=_MOST_LISTED)


def _in_rows(parts: Sequence[Plot | Paragraph]) -> list[Part]:
    """Lay plots out in rows, pairing adjacent narrow ones. An unpaired plot takes a whole row."""
    rows: list[Part] = []
    for part in parts:
        last = rows[-1].plots if rows and isinstance(rows[-1], PlotRow) else ()
        if isinstance(part, Paragraph):
            rows.append(part)
        elif len(last) == 1 and not last[0].wide and not part.wide:
            rows[-1] = PlotRow((*last, part))
        else:
            rows.append(PlotRow((part,)))
    return rows


def _numbered(sections: Mapping[str, Sequence[Part]]) -> Iterator[Section]:
    figures, tables = count(1), count(1)
    explained: dict[str, int] = {}

    def captioned(plot: Plot) -> Plot:
        number = next(figures)
        first = explained.setdefault(plot.caption, number)
        again = f"{plot.title}. " * bool(plot.title) + f"Read it as Figure {first}."
        words = plot.caption if first == number else again
        return replace(plot, caption=f"Figure {number}. {words}")

    def numbered(part: Part) -> Part:
        if isinstance(part, ReportTable):
            return replace(part, title=f"Table {next(tables)}. {part.title}")
        if isinstance(part, PlotRow):
            return PlotRow(tuple(map(captioned, part.plots)))
        return part

    for heading, parts in sections.items():
        if parts:
            yield Section(heading, tuple(map(numbered, parts)))
