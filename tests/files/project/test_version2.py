"""Projects of format version 2, which every later version must open with the same predictions.

The files in version2/ are never to be saved again. If a test here fails, mend the program.
"""

from hashlib import sha256
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.signal import savgol_filter
from scipy.stats import zscore
from sklearn.cross_decomposition import PLSRegression

import plsgui
from plsgui.analysis.roles import Role
from plsgui.files.project.opening import open_project
from plsgui.ui.figures import latent
from plsgui.ui.figures.edits import edited
from plsgui.ui.report.plots import scene_for_report
from tests.cli.printed import CASES
from tests.files.project.made import undocumented_keys, unpacked

FOLDER = Path(__file__).with_name("version2")
DIGESTS = {
    "display": "4529820074e06942",
    "gap_code": "c7f7d324b90769b8",
    "joined": "d112d1a2f227ec7b",
    "scrambled": "2b9c4ab957b51e5d",
    "two_spectra": "e737dddb4795dcc5",
}


@pytest.mark.parametrize("name", DIGESTS)
def test_each_is_untouched_and_gives_every_table(name):
    path = FOLDER / f"{name}.plsproj"
    assert sha256(path.read_bytes()).hexdigest().startswith(DIGESTS[name])
    assert unpacked(path)[0]["version"] == 2
    for run in open_project(path).runs:
        assert all(len(table) for table in run.result.tables.values())
        assert run.result.summary


def test_a_scrambled_axis_is_filtered_in_its_order():
    rows = pd.read_csv(CASES / "axis_sorted.csv", index_col=0)
    x = savgol_filter(rows.drop(columns="Oil"), 7, 2, deriv=1)
    slopes, offsets = np.polyfit(x.mean(axis=0), x.T, 1)
    x = (x - offsets[:, None]) / slopes[:, None]
    expected = PLSRegression(3, scale=False).fit(x, rows["Oil"]).predict(x)
    tables = plsgui.load_project(FOLDER / "scrambled.plsproj").tables
    assert_allclose(tables["predictions"]["Oil"], expected, rtol=1e-9)


def test_two_spectra_are_normalised_apart():
    rows = pd.read_csv(CASES / "two_spectra.csv", index_col=0)
    x = np.hstack([zscore(rows.filter(like=name), axis=1, ddof=1) for name in ("NIR", "Raman")])
    expected = PLSRegression(2, scale=False).fit(x, rows["Share"]).predict(x)
    model = plsgui.load_project(FOLDER / "two_spectra.plsproj")
    assert_allclose(model.predict(rows)["Share"], expected, rtol=1e-9)


def test_the_gap_code_stays_a_gap():
    rows = pd.read_csv(CASES / "gap_code_in_response.csv")
    x, known = rows.drop(columns="Purity"), rows["Purity"] != 999
    expected = PLSRegression(2).fit(x[known], rows["Purity"][known]).predict(x)
    path = FOLDER / "gap_code.plsproj"
    assert_allclose(plsgui.load_project(path).predict(x)["Purity"], expected, rtol=1e-9)
    assert open_project(path).draft.source.options.gap_codes == ("999",)


def test_the_join_and_the_earlier_roles_are_kept():
    project = open_project(FOLDER / "joined.plsproj")
    first = project.runs[0].request
    assert [run.request.settings.command for run in project.runs] == ["fit", "fit", "correlate"]
    assert first.dataset.joined == (("Liking", range(13, 43)),)
    assert [reason for _, reason in first.exclusions.rows] == ["Product is Ambient"]
    assert dict(project.runs[1].request.former_roles)[14] is Role.PREDICTOR


def test_names_units_choices_and_edits_of_figures_are_kept():
    project = open_project(FOLDER / "display.plsproj")
    display = project.display
    assert [run.title for run in project.runs] == ["Three species"]
    assert (display.choices.colour, display.choices.second) == ("Species", 3)
    assert display.units == {"Petal width": "cm"}
    assert display.style.colours == {"Species: setosa": "#ff00ff"}
    assert display.style.words == {"Species: versicolor": "Blue flag"}
    scene = scene_for_report(project.shown.result, project.shown.request, display)
    title, figure, omissions = edited("Scores", latent.scores.content(scene), display)
    assert (title, figure.x.title, figure.x.ends) == ("Irises", "LV 1", (-0.2, None))
    assert (figure.legend, figure.style.text_size) == ("top left", 8)
    assert "Hidden here" in omissions[0]


def test_the_manual_names_every_key():
    assert not undocumented_keys(FOLDER)
