"""The tables of a regression. A new statistic is one function in one of these modules."""

from plsgui.analysis.catalogue import Catalogue
from plsgui.analysis.preprocessing.tables import preprocessed_tables
from plsgui.analysis.regression.tables import (
    chance,
    classes,
    coefficients,
    latent,
    multiblock,
    orthogonal,
    predictions,
    rows,
    selection,
    validation,
)
from plsgui.analysis.result import COMMON
from plsgui.analysis.transfer import tables as transfer

CATALOGUE = Catalogue(
    validation.CATALOGUE,
    classes.CATALOGUE,
    chance.CATALOGUE,
    coefficients.CATALOGUE,
    selection.CATALOGUE,
    rows.CATALOGUE,
    latent.CATALOGUE,
    orthogonal.CATALOGUE,
    multiblock.CATALOGUE,
    predictions.CATALOGUE,
    transfer.CATALOGUE,
    preprocessed_tables(lambda view: view.space, lambda view: view.test, lambda view: view.new),
    COMMON,
)
