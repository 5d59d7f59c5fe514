"""The labels that regression tables share."""

import pandas as pd

from plsgui.analysis.regression.view import FitView
from plsgui.arrays import Floats


def by_component(values: Floats, index: pd.Index) -> pd.DataFrame:
    return pd.DataFrame(values, index, pd.RangeIndex(1, values.shape[1] + 1, name="Component"))


def by_response(view: FitView, values: Floats, index: pd.Index) -> pd.DataFrame:
    return pd.DataFrame(values, index, view.fit.blocks.y.index.rename("Response"))


def counts(view: FitView) -> pd.Index:
    return pd.RangeIndex(view.fit.most + 1, name="Components")


def is_validated(view: FitView) -> bool:
    return view.validated


def has_bootstrap(view: FitView) -> bool:
    return view.fit.settings.bootstrap > 0
