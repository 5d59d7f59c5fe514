"""Open and Save dialogs that do not block the event loop."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TypeAlias

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from plsgui.analysis.wording import quoted
from plsgui.errors import InputError
from plsgui.files.project.suffix import SUFFIX
from plsgui.files.reading.formats import suffixes
from plsgui.state.preferences import Preferences

Paths: TypeAlias = Callable[[list[Path]], None]


def ask_to_open(parent: QWidget, title: str, chosen: Callable[[Path], None]) -> None:
    _ask_for(parent, title, QFileDialog.FileMode.ExistingFile, lambda paths: chosen(paths[0]))


def ask_for_files(parent: QWidget, title: str, chosen: Paths, projects: bool = False) -> None:
    _ask_for(parent, title, QFileDialog.FileMode.ExistingFiles, chosen, projects)


def ask_for_folder(parent: QWidget, title: str, chosen: Paths) -> None:
    _ask_for(parent, title, QFileDialog.FileMode.Directory, chosen)


def _ask_for(
    parent: QWidget, title: str, mode: QFileDialog.FileMode, chosen: Paths, projects: bool = False
) -> None:
    dialog = _dialog(parent, title)
    dialog.setFileMode(mode)
    if mode is not QFileDialog.FileMode.Directory:
        endings = (*suffixes(), *[SUFFIX] * projects)
        # Instruments often write their endings in capitals, and some systems tell those apart.
        patterns = " ".join(dict.fromkeys(f"*{s}" for own in endings for s in (own, own.upper())))
        dialog.setNameFilters([f"Data{' and projects' * projects} ({patterns})", "All files (*)"])
        dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
    dialog.accepted.connect(lambda: chosen(_chosen_paths(dialog)))
    dialog.open()


def ask_to_save(
    parent: QWidget, title: str, name: str, forms: Mapping[str, str], chosen: Callable[[Path], None]
) -> QFileDialog:
    """Ask for a path to write. `forms` maps each name filter to its suffix, default first."""
    dialog = _dialog(parent, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(forms))
    dialog.setDefaultSuffix(next(iter(forms.values())))
    dialog.selectFile(name.replace(".", " ").replace("/", " "))
    dialog.filterSelected.connect(lambda form: dialog.setDefaultSuffix(forms[form]))

    def finish() -> None:
        path, ending = _chosen_paths(dialog)[0], forms[dialog.selectedNameFilter()]
        known = re.findall(r"\*(\.\w+)", " ".join(forms))
        if ending and path.suffix.lower() not in known:
            # Qt takes the ".5" of "pH 7.5" for an ending, and so has not asked about this name.
            path = path.with_name(path.name + ending)
            if path.exists():
                raise InputError(
                    f"{quoted(path.name)} exists already.", "To replace it, type its whole name."
                )
        chosen(path)

    dialog.accepted.connect(finish)
    dialog.open()
    return dialog


def _dialog(parent: QWidget, title: str) -> QFileDialog:
    dialog = QFileDialog(parent, title, str(Preferences().folder))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return dialog


def _chosen_paths(dialog: QFileDialog) -> list[Path]:
    paths = list(map(Path, dialog.selectedFiles()))
    Preferences().keep("folder", str(paths[0].parent))
    return paths
