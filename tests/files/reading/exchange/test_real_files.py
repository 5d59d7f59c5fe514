"""Files from other people's programs, against values that other readers gave."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

from plsgui.errors import InputError
from tests.data import shared
from tests.files.reading.exchange.saved import tables

SPECTRA = [
    *["matlab/BLACK.mat", "matlab/Data_Corn.mat", "matlab/casein.mat"],
    *["r/peach.rda", "r/NIRsoil.RData", "r/raman_hdpe.rds"],
    *["arff/sample.arff", "arff/BLGG-spectra.arff", "orange/4-angle-ftir_multiin1.tab"],
]
PLAIN = ["stats/iris.sav", "stats/iris.dta", "stats/iris.sas7bdat", "orange/housing.tab"]
REFUSED = "matlab/test_tables_v73.mat"


def expectations():
    return json.loads(shared("data", "instruments", "expected.json").read_text("utf-8"))["files"]


def opened(name):
    expected = expectations()[name]
    variable, dataset = next(iter(tables(shared("data", "instruments", name)).items()))
    assert variable == expected.get("variable", variable)
    return dataset, expected


def close(actual, expected):
    assert_allclose(actual, np.array(expected, float), rtol=1e-5)


def test_every_file_is_tested():
    folders = ("matlab/", "r/", "stats/", "arff/", "orange/")
    assert {name for name in expectations() if name.startswith(folders)} == {
        *SPECTRA,
        *PLAIN,
        REFUSED,
    }


@pytest.mark.parametrize("name", SPECTRA)
def test_spectra(name):
    dataset, expected = opened(name)
    (recording,) = dataset.recordings
    x = np.array([float(dataset.names[j]) for j in recording.columns])
    y = dataset.numbers[:, recording.columns]
    assert y.shape == (expected["n_spectra"], expected["n_points"])
    step = np.median(abs(np.diff(x)))
    assert_allclose(x[[0, -1]], [expected["x_first"], expected["x_last"]], 0, step / 10)
    for row, own in zip(y, expected.get("each_spectrum", [expected]), strict=False):
        found = [row[0], row[len(row) // 2], row[-1], np.nansum(row)]
        close(found, [own[key] for key in ("y_first", "y_middle", "y_last", "y_sum")])
    close(np.nansum(y), expected.get("y_sum_all", expected["y_sum"]))
    references = expected.get("reference_values", {})
    for header, own in references.items():
        values = dataset.numbers[:, dataset.names.index(header)]
        found = [values[0], np.nansum(values), np.isnan(values).sum()]
        close(found, [own["first"], own["sum"], own["n_missing"]])
    others = [name for j, name in enumerate(dataset.names) if j not in recording.columns]
    if listed := [*references, *expected.get("other_columns", expected.get("meta_columns", []))]:
        assert [name for name in others if name != "Sample"] == listed


@pytest.mark.parametrize("name", PLAIN)
def test_plain_tables(name):
    dataset, expected = opened(name)
    assert dataset.row_count == expected["n_rows"]
    assert [name for name in dataset.names if name != "Species code"] == expected["columns"]
    for header, total in expected["column_sums"].items():
        # A labelled column's codes stand beside its labels.
        at = dataset.names.index(header)
        close(dataset.numbers[:, at + (at in dataset.texts)].sum(), total)


def test_version_7_3_is_refused_with_a_remedy():
    with pytest.raises(InputError, match=r"version 7\.3.*'-v7'.*writetable"):
        tables(shared("data", "instruments", REFUSED))
