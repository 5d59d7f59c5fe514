"""import-linter sees PySide6 only as a whole, so its modules are told apart here."""

import ast
from pathlib import Path

import plsgui.state


def qt_modules(source):
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names += [f"{node.module}.{alias.name}" for alias in node.names]
    return {name.split(".")[1] for name in names if name.startswith("PySide6.")}


def test_each_form_of_import_is_seen():
    source = (
        "import PySide6.QtGui\nfrom PySide6 import QtSvg\ndef f(): from PySide6.QtTest import X"
    )
    assert qt_modules(source) == {"QtGui", "QtSvg", "QtTest"}


def test_the_state_layer_imports_only_qtcore():
    for path in Path(plsgui.state.__file__).parent.rglob("*.py"):
        assert qt_modules(path.read_bytes()) <= {"QtCore"}, path
