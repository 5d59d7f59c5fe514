"""Rules about the package as a whole, which import-linter does not check."""

import ast
import graphlib
import inspect
import re
from collections import Counter
from pathlib import Path

import pytest

import plsgui
from plsgui.analysis.kinds import ANALYSES
from plsgui.ui.kinds import PRESENTATIONS

ROOT = Path(plsgui.__file__).parent
TREES = {
    ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__"): (
        ast.parse(path.read_bytes())
    )
    for path in ROOT.rglob("*.py")
}


def imported(tree):
    """Late imports and those for type checkers too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            for alias in node.names:
                module = f"{node.module}.{alias.name}"
                yield module if module in TREES else node.module


def test_no_imports_form_a_circle():
    # The package's own __init__ names the API for type checkers.
    graph = {name: set(imported(tree)) - {"plsgui"} for name, tree in TREES.items()}
    assert set(graphlib.TopologicalSorter(graph).static_order()) >= set(TREES)


def test_no_class_name_is_defined_twice():
    nodes = (node for tree in TREES.values() for node in tree.body)
    counts = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in counts.items() if count > 1] == []


def test_each_kind_of_analysis_can_be_shown():
    assert set(PRESENTATIONS) == set(ANALYSES)


@pytest.mark.parametrize("command", ANALYSES)
def test_python_takes_each_setting_and_documents_each_argument(command):
    function = getattr(plsgui, command)
    parameters = inspect.signature(function).parameters
    passed_on = inspect.signature(plsgui.fit).parameters if "fixed" in parameters else {}
    for key, setting in ANALYSES[command].settings.declared().items():
        in_force = ANALYSES[command].settings().in_force(key)
        assert {**passed_on, **parameters}[key].default in (setting.default, None, in_force)
    documented = re.findall(r"^(\w+) : ", inspect.getdoc(function), re.M)
    assert documented == [*parameters, "ValueError"]
