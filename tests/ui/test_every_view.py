"""The contract that every view keeps, on data of every kind."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from plsgui.analysis.exclusions import Exclusions
from plsgui.analysis.regression.folds import Folds, TestSet
from plsgui.analysis.regression.settings import RegressionSettings
from plsgui.analysis.search.settings import SearchSettings
from plsgui.analysis.symmetric.settings import SymmetricSettings
from plsgui.state.links import Side
from plsgui.ui.figures.numbers import figure_rows
from plsgui.ui.pages.board import scene_of
from plsgui.ui.pages.contents import pages_for
from plsgui.ui.pages.findings_view import FindingsView
from plsgui.ui.plots.plot_view import PlotView
from plsgui.ui.tables.grid import GridView

MARKUP = "<b>x</b> & Fe<LOD"
QUICK = SymmetricSettings(permutations=50, bootstrap=50, splits=5)


def visit_every_view(user):
    results, seen = user.space.results, []
    user.document.selection.select(Side.ROWS, [0, 2])
    user.document.selection.select(Side.COLUMNS, [3])
    scene = scene_of(user.document, frozenset({"runs"}))
    for page in pages_for(scene):
        for view in page.available(scene):
            results.go_to(page.key, view.key)
            user.wait()
            assert (results.page.title, results.view.title) == (page.title, view.title)
            for panel in results.board.shown:
                assert panel.is_showing or panel.message.text(), panel.exhibit.title
                seen += [check_panel(panel)] if panel.is_showing else []
    assert user.banner == ""
    return seen


def check_panel(panel):
    view = panel.view
    if isinstance(view, PlotView):
        assert view.figure.x.title
        assert view.figure.y.title
        assert np.isfinite(view.figure.extent).all()
        assert len(list(figure_rows(view.figure))) > 1
        assert not view.grab().isNull()
    if isinstance(view, GridView):
        header, *rows = view.rows_to_copy()
        assert not [text for text in [*header, *(row[0] for row in rows)] if "_" in text], header
    assert panel.exhibit.help or isinstance(view, FindingsView)
    return panel.exhibit.title


@pytest.mark.parametrize(
    ("title", "settings"),
    [
        ("Gasoline", RegressionSettings(test=TestSet(rows=frozenset(range(50, 60))), bootstrap=20)),
        ("Olive oil", RegressionSettings(method="simpls", folds=Folds("none"))),
        ("Wine", RegressionSettings(method="pcr", max_components=1)),
        (
            "Iris",
            RegressionSettings(
                permutations=20, nested=True, test=TestSet(rows=frozenset(range(0, 150, 7)))
            ),
        ),
        ("Gasoline", RegressionSettings(method="kernel", test=TestSet(rows=frozenset({7, 8})))),
        ("Iris", RegressionSettings(method="local", preset="recommended")),
        ("Olive oil", SearchSettings(folds=Folds("kfold", 4))),
        ("Iris", SearchSettings(folds=Folds("kfold", 3), test=TestSet(rows=frozenset({7, 80})))),
        ("Gasoline", QUICK),
        ("Olive oil", replace(QUICK, kind="mean-centred", group="Origin")),
        ("Olive oil", replace(QUICK, group="Origin", permutations=0, bootstrap=0, splits=0)),
    ],
)
def test_each_view_has_titles_help_and_numbers(user, title, settings):
    user.open_example(title)
    user.document.change("settings", settings=settings)
    user.document.start_run()
    user.wait()
    user.document.set_exclusions("exclusion", Exclusions().adding([1], [3]))
    user.wait()
    user.document.set_new_rows(user.document.dataset)
    assert len(set(visit_every_view(user))) > 12


def test_names_that_look_like_markup_appear_as_typed(user, tmp_path):
    values = np.random.default_rng(0).normal(size=(12, 4))
    frame = pd.DataFrame(values, [f"<i>{k}" for k in range(12)], ["=1+1", "@x", "../x", MARKUP])
    frame.rename_axis("Sample").to_csv(tmp_path / "odd.csv")
    user.open(tmp_path / "odd.csv")
    user.choose("Response", MARKUP)
    user.run()
    assert MARKUP in user.summary
    plot = user.shown("Predicted against measured")
    assert plot.frame.across.title_lines == [f"Measured {MARKUP}"]
    assert all(text.startswith("<i>") for _, text, *_ in plot.labels.placed)
