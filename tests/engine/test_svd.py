import numpy as np
import pytest
from numpy.testing import assert_allclose

import plsgui
from tests.data import example_frame

OILS = example_frame("oliveoil.csv")
X, Y = OILS.loc[:, "Acidity":"DK"], OILS.loc[:, "yellow":"syrup"]
ANALYSES = {
    "nipals": lambda: plsgui.fit(X, Y, components=3).tables["cv_predicted"],
    "pcr": lambda: plsgui.fit(X, Y, method="pcr", components=3).tables["cv_predicted"],
    "symmetric": lambda: plsgui.correlate(X, Y, permutations=20, bootstrap=20, rotate=True).tables[
        "x_bootstrap_ratios"
    ],
}


@pytest.mark.parametrize("name", ANALYSES)
def test_an_svd_that_does_not_converge_changes_nothing(name, monkeypatch):
    expected, failed = ANALYSES[name](), []

    def give_up(*_, **__):
        failed.append(True)
        raise np.linalg.LinAlgError("SVD did not converge")

    monkeypatch.setattr(np.linalg, "svd", give_up)
    assert_allclose(ANALYSES[name](), expected, rtol=1e-9)
    assert failed
