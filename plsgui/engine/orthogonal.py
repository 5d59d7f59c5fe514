"""The orthogonal view: the same model, turned so that one component does all the predicting."""

import numpy as np

from plsgui.arrays import Floats
from plsgui.engine.components import Components, standard_signs
from plsgui.engine.svd import svd


def orthogonal_rotation(components: Components, count: int, response: int) -> Floats:
    """count × count. Scores and loadings times this give the predictive component, then the rest.

    The rest are uncorrelated with the response, and in order of the X variance that they explain.
    """
    along = components.y_loadings[response, :count]
    basis = np.linalg.qr(along[:, None], mode="complete").Q
    predictive = basis[:, :1] * (-1 if along @ basis[:, 0] < 0 else 1)
    if count == 1:
        return predictive
    loadings = components.x_loadings[:, :count]
    rest = basis[:, 1:] @ svd(loadings @ basis[:, 1:])[2].T
    return np.hstack([predictive, rest * standard_signs(loadings @ rest)])
