"""Small dialogs for gap codes, for a unit, and for excluding rows by a value."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QLineEdit, QWidget

from plsgui.analysis.roles import Role, columns_with
from plsgui.analysis.row_filter import rows_where
from plsgui.analysis.wording import counted, named
from plsgui.state import rereading
from plsgui.state.document import Document
from plsgui.state.messages import Offer
from plsgui.ui import controls
from plsgui.ui.panes.columns import column_options
from plsgui.ui.text import label

_MOST_VALUES = 500


def ask_for_gap_codes(parent: QWidget, document: Document) -> None:
    field = QLineEdit("; ".join(document.draft.source.options.gap_codes))
    words = "Values that mark a missing cell, in any column. Separate several by semicolons."
    controls.describe(field, "Gap codes", words)
    field.setPlaceholderText("999; n.d.")

    def take() -> None:
        rereading.set_gap_codes(
            document, list(filter(None, map(str.strip, field.text().split(";"))))
        )

    _open(parent, "Gap codes", "OK", controls.column(label(words, wrap=True), field), take)


def ask_for_unit(parent: QWidget, document: Document) -> None:
    columns = document.selection.columns.tolist()
    names = [document.dataset.names[column] for column in columns]
    field = QLineEdit(document.units.get(names[0], ""), placeholderText="Such as % or mg/kg")
    controls.describe(field, "Unit", "It is only shown: no number is converted.")
    body = controls.column(label(f"The unit of {named(names, 3)}:", wrap=True), field)
    _open(parent, "Unit", "OK", body, lambda: document.set_unit(columns, field.text()))


def ask_to_exclude_where(parent: QWidget, document: Document) -> None:
    dataset, roles = document.dataset, document.request.roles
    names, values = column_options(dataset.names), list[str]()

    def show_values(chosen: int) -> None:
        cells, first, counts = np.unique(
            dataset.column_text(chosen), return_index=True, return_counts=True
        )
        order = first.argsort()[:_MOST_VALUES]
        values[:] = cells[order].tolist()
        titles = {
            cells[k]: f"{cells[k] or '(blank)'}  ({counted(counts[k], 'row')})" for k in order
        }
        # Controls and blanks are the few.
        value.show_options(titles, cells[order[counts[order].argmin()]])

    def take() -> None:
        chosen = list(names)[column.currentIndex()]
        cells = dataset.column_text(chosen)
        rows, reason = rows_where(dataset.names[chosen], cells, values[value.currentIndex()])
        document.set_exclusions("exclusion", document.request.exclusions.adding(rows, (), reason))
        text = f"Excluded {counted(len(rows), 'row')}, where {reason}."
        document.workers.messages.tell(text, Offer("Undo", document.undo))

    column = controls.Choice("Column", "The column that marks the rows.", show_values, 18)
    value = controls.Choice("Value", "The value that marks them, such as QC.", lambda _: None, 18)
    start = [*columns_with(roles, Role.LABEL), *columns_with(roles, Role.RESPONSE), 0][0]
    column.show_options(names, start)
    show_values(start)
    row = controls.row(label("Exclude the rows where"), column, label("is"), value)
    _open(parent, "Exclude rows", "Exclude", row, take)


def _open(parent: QWidget, title: str, verb: str, body: QLayout, act: Callable[[], None]) -> None:
    dialog, button = QDialog(parent), QDialogButtonBox.StandardButton
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    buttons = QDialogButtonBox(button.Ok | button.Cancel)
    buttons.button(button.Ok).setText(verb)
    controls.describe(buttons.button(button.Ok), verb, title)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    dialog.accepted.connect(act)
    dialog.setLayout(controls.column(body, buttons, margin=12))
    dialog.open()
