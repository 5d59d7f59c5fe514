"""Every real instrument file, and both real folders, through `read_table` and the window."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

import plsgui
from plsgui.analysis.roles import Role, columns_with, propose_roles
from plsgui.analysis.spectrum import Headers
from plsgui.errors import InputError
from plsgui.files.reading.reader import read_file
from tests.data import shared
from tests.ui import conftest as window_fixtures

faults, user = window_fixtures.faults, window_fixtures.user
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
REFUSED = {"lookalike/UV-2600_labeled_DNA.spc": "Shimadzu", "matlab/test_tables_v73.mat": "-v7"}


def real(*parts):
    return shared("data", "instruments", *parts)


def expected(kind):
    return json.loads(real("expected.json").read_text())[kind]


def test_each_file_gives_its_first_spectrum_as_one_run_of_predictors():
    for name, facts in expected("files").items():
        if name in REFUSED:
            with pytest.raises(InputError, match=REFUSED[name]):
                plsgui.read_table(real(name))
        elif not facts["n_spectra"]:
            assert len(plsgui.read_table(real(name))) == facts["n_rows"], name
        else:
            dataset = read_file(real(name)).dataset
            (spectrum,) = Headers.of(dataset).spectra
            x, y = spectrum.values, dataset.numbers[0, spectrum.columns]
            assert (dataset.row_count, len(x)) == (facts["n_spectra"], facts["n_points"]), name
            assert_allclose(
                x[[0, -1]], [facts["x_first"], facts["x_last"]], atol=spectrum.step / 10
            )
            found = [y[0], y[len(y) // 2], y[-1], np.nansum(y)]
            wanted = [facts[f"y_{key}"] for key in ("first", "middle", "last", "sum")]
            assert_allclose(found, wanted, rtol=1e-5, err_msg=name)
            measured = [j for j in spectrum.columns.tolist() if j not in dataset.texts]
            assert columns_with(propose_roles(dataset), Role.PREDICTOR) == measured, name


@pytest.mark.parametrize(
    ("folder", "response"), [("folder_soil_opus", "C"), ("folder_powders_nirscan", "Name")]
)
def test_a_dropped_folder_needs_only_its_response(user, folder, response):
    facts = expected("folders")[folder]
    user.drop([real(folder)])
    user.choose("Response", response)
    user.run()
    blocks = user.result.blocks
    assert len(blocks.rows) == facts["n_files"]
    assert_allclose(blocks.x.values.sum(), facts["y_sum_all"], rtol=1e-5)
    assert "The relation is real" in user.summary
    assert "The folds split" not in user.summary
    if response == "C":
        assert len(user.result.fit.splits) == facts["n_samples"]
        firsts = np.unique(blocks.samples, return_index=True)[1]
        assert_allclose(blocks.y.values[firsts].sum(), facts["sum_C_over_samples"], rtol=1e-5)
    else:
        assert len(blocks.y.names) == facts["n_classes"]
        assert "puts 55 of 55 rows in the right class" in user.summary
