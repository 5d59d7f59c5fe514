"""The tables of a regression. A new statistic is one function in one of these modules."""

from plsgui.analysis.catalogue import Catalogue
from plsgui.analysis.regression.tables import coefficients, latent, outside, rows, validation

CATALOGUE = Catalogue(
    validation.CATALOGUE,
    coefficients.CATALOGUE,
    rows.CATALOGUE,
    latent.CATALOGUE,
    outside.CATALOGUE,
)
