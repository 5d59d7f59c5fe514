"""The plots in the report of a PCA."""

from plsgui.analysis.pca.result import FittedPca
from plsgui.analysis.report.document import Subject
from plsgui.analysis.report.outline import Illustrations
from plsgui.ui.figures import latent, outliers, pca
from plsgui.ui.figures.scene import Scene
from plsgui.ui.report.plots import plots_of
from plsgui.ui.report.spectra import spectra_plots


def illustrate(scene: Scene, result: FittedPca) -> Illustrations:
    maps = [pca.biplot, latent.correlation_circle] * latent.has_few_variables(scene)
    plots = {
        Subject.SPECTRA: [*spectra_plots(scene)],
        Subject.VALIDATION: [*plots_of(scene, pca.scree, pca.quality)],
        Subject.ROWS: [*plots_of(scene, latent.scores, outliers.influence, wide=True)],
        Subject.VARIABLES: [*plots_of(scene, latent.loadings, *maps, wide=True)],
    }
    return Illustrations((), plots)
