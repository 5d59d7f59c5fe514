"""The menu bar and the order of its commands."""

from collections.abc import Mapping, Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar

# An empty key is a separator. A key without an action is skipped.
_MENUS: dict[str, Sequence[str]] = {
    "&File": (
        *("open", "open_folder", "recent", "examples", "paste_new", "reload", ""),
        *("save", "save_as", ""),
        *("export", "export_table", "report", "calculator", "save_plot", ""),
        *("close", "quit"),
    ),
    "&Edit": (
        "undo",
        "redo",
        "",
        "copy",
        "copy_numbers",
        "copy_command",
        "paste",
        "",
        "bands",
        "invert",
        "select_none",
    ),
    "&Data": (
        *("layout", "join", "add_rows", "add_folder", "average_scans", "gap_codes", ""),
        "pick_columns",
        *("role_predictor", "role_response", "role_ID", "role_label", "role_unused", "unit", ""),
        *("exclude", "keep_only", "exclude_where", "include", "include_all", "test_set"),
    ),
    "&Model": (
        *("run", "cancel", "", "search", "search_linear", "search_single", ""),
        *("more_components", "fewer_components", "flip_first", "flip_second", ""),
        *("preprocess", "explain", "predict", "transfer"),
    ),
    "&View": (
        *("next_page", "previous_page", ""),
        *("tool_box", "tool_lasso", "tool_pan", "reset_view", "enlarge", "all_bars", ""),
        *("theme_system", "theme_light", "theme_dark"),
    ),
    "&Help": ("help", "manual", "about"),
}


class Menus:
    def __init__(self, bar: QMenuBar) -> None:
        self._menus: dict[str, QMenu] = {title: bar.addMenu(title) for title in _MENUS}

    def offer(self, actions: Mapping[str, QAction]) -> None:
        for title, menu in self._menus.items():
            # Avoid `QMenu.clear`: PySide would then treat the actions as deleted.
            for action in menu.actions():
                menu.removeAction(action)
            menu.setToolTipsVisible(True)
            for key in _MENUS[title]:
                if not key:
                    menu.addSeparator()
                elif key in actions:
                    menu.addAction(actions[key])
            menu.menuAction().setVisible(
                any(key in actions for key in _MENUS[title] if key != "cancel")
            )
