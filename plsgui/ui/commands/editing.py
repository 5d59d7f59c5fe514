"""Commands for undo, column roles, the selection and rereading the data."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication

from plsgui.analysis.roles import Role
from plsgui.errors import InputError
from plsgui.files.reading.averaging import has_repeats
from plsgui.state import rereading
from plsgui.state.links import Side
from plsgui.state.tool import Tool
from plsgui.ui import dialogs
from plsgui.ui.column_picker import ColumnPicker
from plsgui.ui.commands.actions import Command
from plsgui.ui.pages.new_rows import NewRows
from plsgui.ui.tables.cells import ROLE_TITLES
from plsgui.ui.tables.grid import GridView
from plsgui.ui.value_dialogs import ask_for_gap_codes, ask_for_unit, ask_to_exclude_where
from plsgui.ui.workspace import Workspace

_ROLE_TIPS = {
    Role.PREDICTOR: "Use the selected columns as X.",
    Role.RESPONSE: "Use the selected columns as Y.",
    Role.ID: "Name the rows by the selected column.",
    Role.LABEL: "Keep the selected columns out of the model, for colours and groups.",
    Role.UNUSED: "Leave the selected columns out.",
}
_TOOL_TIPS = {
    Tool.BOX: "Dragging selects what lies in a box.",
    Tool.LASSO: "Dragging selects what you draw a line round.",
    Tool.PAN: "Dragging moves the plot. The middle button always does.",
}


def _set_role(role: Role, space: Workspace) -> None:
    document = space.document
    document.set_role(document.selection.columns.tolist(), role)
    document.selection.select(Side.COLUMNS, [])


def _can_take(role: Role) -> Callable[[Workspace], bool]:
    most = 1 if role is Role.ID else float("inf")
    return lambda space: 0 < len(space.document.selection.columns) <= most


def _paste(space: Workspace) -> None:
    focused, page = QApplication.focusWidget(), space.results.widget
    if isinstance(focused, GridView) and focused.typed is not None:
        focused.paste()
    elif isinstance(page, NewRows):
        page.paste()
    else:
        raise InputError(
            "There is no cell to paste into.",
            "Click one in the data table first, or choose File > Paste as new data.",
        )


def _lay_out(space: Workspace) -> None:
    space.lay_out(space.document.draft.source)


def _join(space: Workspace) -> None:
    join = partial(rereading.join, space.document)
    dialogs.ask_to_open(space, "Add the columns of another file", lambda path: join(str(path)))


def _add_rows(ask: Callable[[Workspace, str, dialogs.Paths], None], space: Workspace) -> None:
    ask(space, "Add rows", partial(rereading.add_rows, space.document))


def _is_averaged(space: Workspace) -> bool:
    return space.document.draft.source.options.average_scans


def _has_file(space: Workspace) -> bool:
    return space.document.draft.source.path is not None


def _tool_command(tool: Tool) -> Command[Workspace]:
    return Command(
        f"tool_{tool}",
        f"&{tool.capitalize()}",
        _TOOL_TIPS[tool],
        lambda space: space.document.set_tool(tool),
        checked=lambda space: space.document.tool is tool,
    )


COMMANDS: list[Command[Workspace]] = [
    Command(
        "undo",
        "&Undo",
        "Take back the last change.",
        lambda space: space.document.undo(),
        QKeySequence.StandardKey.Undo,
        lambda space: bool(space.document.history.to_undo),
        retitled=lambda space: f"&Undo {space.document.history.to_undo}",
    ),
    Command(
        "redo",
        "&Redo",
        "Make the change again.",
        lambda space: space.document.redo(),
        QKeySequence.StandardKey.Redo,
        lambda space: bool(space.document.history.to_redo),
        retitled=lambda space: f"&Redo {space.document.history.to_redo}",
    ),
    Command(
        "paste", "&Paste", "Paste cells from the cursor on.", _paste, QKeySequence.StandardKey.Paste
    ),
    Command(
        "select_none",
        "Select &none",
        "Clear the selection.",
        lambda space: space.document.selection.clear(),
        "Esc",
        lambda space: not space.document.selection.is_empty,
        short="Clear",
    ),
    Command(
        "layout",
        "Table &layout and joins…",
        "Say where the table is and how it is written, or add columns from another sheet or file.",
        _lay_out,
        "Ctrl+L",
        short="Layout…",
    ),
    Command("join", "&Add columns from a file…", "Join another file's columns by ID.", _join),
    Command(
        "add_rows",
        "Add &rows…",
        "Add further samples from a table or from an instrument's files.",
        partial(_add_rows, dialogs.ask_for_files),
    ),
    Command(
        "add_folder",
        "Add rows from a &folder…",
        "Add further samples from a folder of spectra.",
        partial(_add_rows, dialogs.ask_for_folder),
    ),
    Command(
        "average_scans",
        "A&verage the scans of each sample",
        "Make one row of the scans of each sample, or of the rows that share an ID.",
        lambda space: rereading.average_scans(space.document, not _is_averaged(space)),
        enabled=lambda space: _is_averaged(space) or has_repeats(space.document.request.dataset),
        checked=_is_averaged,
    ),
    Command(
        "pick_columns",
        "Choose X and &Y…",
        "Tick the predictors and the responses in two lists.",
        lambda space: ColumnPicker(space, space.document).open(),
        "Ctrl+Shift+Y",
        short="X and Y…",
    ),
    Command(
        "unit",
        "U&nit…",
        "Type the unit of the selected columns, for plots, tables and reports.",
        lambda space: ask_for_unit(space, space.document),
        enabled=lambda space: len(space.document.selection.columns) > 0,
    ),
    Command(
        "gap_codes",
        "Gap &codes…",
        "Read a value such as 999 as a gap.",
        lambda space: ask_for_gap_codes(space, space.document),
    ),
    Command(
        "exclude_where",
        "Exclude rows &where…",
        "Leave out the rows that have one value in a column, such as quality controls or blanks.",
        lambda space: ask_to_exclude_where(space, space.document),
    ),
    Command(
        "reload",
        "Re&load",
        "Read the file again, and keep the roles.",
        lambda space: rereading.read_again(space.document, space.document.draft.source),
        "Ctrl+Shift+R",
        _has_file,
    ),
    *(
        Command(
            f"role_{role}",
            ROLE_TITLES[role],
            f"{_ROLE_TIPS[role]} Select them in the list or in a plot first.",
            partial(_set_role, role),
            f"Ctrl+{number}",
            _can_take(role),
        )
        for number, role in enumerate(Role, 1)
    ),
    *map(_tool_command, Tool),
]
