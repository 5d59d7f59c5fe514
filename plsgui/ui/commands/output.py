"""The commands that copy and export tables, plots and reports."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication

from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.writing import atomic
from plsgui.files.writing.clipboard import as_tab_separated
from plsgui.files.writing.export import export_tables
from plsgui.files.writing.forms import CsvStyle
from plsgui.files.writing.overwriting import csv_files, files_of_drafts, is_among
from plsgui.state.messages import Offer
from plsgui.ui import dialogs
from plsgui.ui.clipboard import decimal_mark
from plsgui.ui.commands.actions import Command
from plsgui.ui.figures.edits import edited, with_ranges
from plsgui.ui.figures.numbers import figure_rows
from plsgui.ui.pages.findings_view import FindingsView
from plsgui.ui.pages.panel import Panel
from plsgui.ui.plots.pictures import SCREEN_DPI, Picture, as_image
from plsgui.ui.plots.plot_view import PlotView
from plsgui.ui.tables.grid import GridView
from plsgui.ui.workspace import Workspace

if TYPE_CHECKING:
    from plsgui.analysis.report.document import Report

WORKBOOK = {"Excel workbook (*.xlsx)": ".xlsx"}
_REPORTS = {"PDF document (*.pdf)": ".pdf", "Web page (*.html)": ".html"}
_WITH_SEMICOLONS = ", with semicolons and decimal commas"


def _panel_in_hand(space: Workspace, kind: type, noun: str) -> Panel:
    """The panel of this kind that has the focus, or else the only one."""
    panels = [p for p in space.results.board.shown if p.is_showing and isinstance(p.view, kind)]
    chosen = [panel for panel in panels if panel.view is space.focusWidget()] or panels
    if len(chosen) == 1:
        return chosen[0]
    if chosen:
        raise InputError(f"This page has more than one {noun}.", "Click the one you mean first.")
    raise InputError(f"This page shows no {noun}.", "Go to a page that does.")


def _plot_in_hand(space: Workspace) -> PlotView:
    plot = _panel_in_hand(space, PlotView, "plot").view
    assert isinstance(plot, PlotView)
    return plot


def _copy_rows(space: Workspace, rows: Iterable[Sequence[object]]) -> None:
    decimal = decimal_mark()
    space.document.workers.output.start(
        "Copying", lambda: as_tab_separated(rows, decimal), QApplication.clipboard().setText
    )


def _copy(space: Workspace) -> None:
    view = space.focusWidget()
    if not isinstance(view, GridView | FindingsView | PlotView) or not view.isVisible():
        view = _panel_in_hand(space, GridView | PlotView, "plot or table").view  # type: ignore[arg-type, assignment]
    if isinstance(view, GridView):
        _copy_rows(space, view.rows_to_copy())
    elif isinstance(view, PlotView):
        assert view.figure is not None
        display = with_ranges(space.document.display, view.title, view.figure, view.zoom)
        title, figure, _ = edited(view.title, view.figure, display)
        picture = Picture(title, figure, QSizeF(view.size()))
        QApplication.clipboard().setImage(as_image(picture, 2 * SCREEN_DPI))
    elif isinstance(view, FindingsView):
        view.copy()


def _copy_numbers(space: Workspace) -> None:
    figure = _plot_in_hand(space).figure
    assert figure is not None
    _copy_rows(space, figure_rows(figure))


def suggested_name(space: Workspace, what: str) -> str:
    return f"{Path(space.document.draft.source.name).stem} {what}"


def refuse_source(space: Workspace, *paths: Path) -> None:
    """Refuse to write over a file of data or new rows, of any run or any step of the history."""
    document = space.document
    drafts = [moment.draft for moment in document.history.states]
    files = files_of_drafts([*drafts, *(run.draft for run in document.shelf.every)])
    for path in paths:
        if is_among(path, files):
            raise InputError(
                f"Writing to {quoted(path.name)} would replace your data.", "Choose another name."
            )


def _save_plot(space: Workspace) -> None:
    from plsgui.ui.figure_dialog.dialog import FigureDialog

    plot, check = _plot_in_hand(space), partial(refuse_source, space)
    name = suggested_name(space, plot.title)
    FigureDialog(space, space.document, plot, name, check).open()


def cautions(space: Workspace) -> list[str]:
    return ["These results are out of date."] if space.document.out_of_date else []


def when_current(act: Callable[[Workspace], None]) -> Callable[[Workspace], None]:
    """Wrap a command so that it asks for confirmation if the results are out of date."""

    def check(space: Workspace) -> None:
        if space.document.out_of_date:
            space.document.workers.messages.report(
                InputError("The results are out of date: the data or settings have changed."),
                Offer("Run", space.document.start_run),
                Offer("Write them as they are", lambda: act(space)),
            )
        else:
            act(space)

    return check


def _csv_forms(noun: str, ending: str) -> dict[str, str]:
    """The file dialog's CSV filters, with the style that suits the locale's decimal mark first."""
    styles = ["", _WITH_SEMICOLONS]
    if decimal_mark() == ",":
        styles = [_WITH_SEMICOLONS, ", with commas and decimal points"]
    return {f"{noun}{style} (*{ending})": ending for style in styles}


def _export(space: Workspace, keys: list[str] | None, forms: dict[str, str]) -> None:
    result, workers = space.document.result, space.document.workers
    assert result is not None
    caution, units = cautions(space), space.document.units

    def write(path: Path) -> None:
        refuse_source(space, path, *csv_files(path, result))
        semicolons = _WITH_SEMICOLONS in dialog.selectedNameFilter()
        style = CsvStyle.SEMICOLON if semicolons else CsvStyle.COMMA
        workers.output.start(
            "Exporting",
            lambda: export_tables(result, path, keys, style, units),
            lambda notes: workers.messages.tell(
                " ".join([f"Exported to {path}.", *caution, *notes])
            ),
        )

    name = suggested_name(space, keys[0].replace("_", " ") if keys else "results")
    dialog = dialogs.ask_to_save(space, "Export", name, forms, write)


def _report(space: Workspace) -> None:
    # Imported lazily, so that opening a file does not wait for these modules.
    from plsgui.analysis.report.outline import Extras
    from plsgui.ui.report.job import ReportJob
    from plsgui.ui.report.plots import scene_for_report
    from plsgui.ui.report.writing import prepare

    document = space.document
    assert document.run is not None
    assert document.result is not None
    request, result, display = document.run.request, document.result, document.display
    extras, caution = Extras((), request, document.out_of_date, document.run.name), cautions(space)

    def prepared() -> "Report":
        return prepare(scene_for_report(result, request, display), extras)

    def write(path: Path) -> None:
        refuse_source(space, path)
        atomic.require_writable_file(path)
        ReportJob(document.workers, prepared, path, caution).start()

    dialogs.ask_to_save(space, "Write report", suggested_name(space, "report"), _REPORTS, write)


def _export_table(space: Workspace) -> None:
    key = _panel_in_hand(space, GridView, "table").exhibit.key
    if not key:
        raise InputError("This table is not one of the results.", "Copy it instead.")
    _export(space, [key], {**WORKBOOK, **_csv_forms("CSV file", ".csv")})


def has_result(space: Workspace) -> bool:
    return space.document.result is not None


COMMANDS: list[Command[Workspace]] = [
    Command(
        "export",
        "&Export all tables…",
        "Write every table, with the settings, to a workbook or to CSV files.",
        when_current(
            lambda space: _export(
                space, None, {**WORKBOOK, **_csv_forms("Folder of CSV files", "")}
            )
        ),
        "Ctrl+E",
        has_result,
        short="Export…",
    ),
    Command(
        "export_table",
        "Export this &table…",
        "Write the table on show to a workbook or a CSV file.",
        when_current(_export_table),
        "Ctrl+Shift+E",
        has_result,
    ),
    Command(
        "report",
        "&Write report…",
        "Write the summary, settings, main plots and tables and the methods, as PDF or HTML.",
        when_current(_report),
        "Ctrl+P",
        has_result,
    ),
    Command(
        "save_plot",
        "Save plot as a fi&gure…",
        "Size and edit the plot for a paper, and save it as PNG, TIFF, SVG or PDF.",
        _save_plot,
        "Ctrl+G",
    ),
    Command(
        "copy",
        "&Copy",
        "Copy a table with its headers, or a plot as a picture.",
        _copy,
        QKeySequence.StandardKey.Copy,
    ),
    Command(
        "copy_numbers",
        "Copy the plot's nu&mbers",
        "Copy what the plot shows, to paste into a spreadsheet.",
        _copy_numbers,
        "Ctrl+Shift+C",
    ),
]
