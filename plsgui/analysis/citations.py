"""The works that a methods paragraph can cite."""

from typing import NamedTuple


class Citation(NamedTuple):
    in_text: str
    reference: str


_CHEMOLAB = "Chemometrics and Intelligent Laboratory Systems"

ABDI = Citation(
    "Abdi, 2010",
    "Abdi, H. (2010). Partial least squares regression and projection on latent structure "
    "regression (PLS Regression). WIREs Computational Statistics, 2, 97–106.",
)
BARKER = Citation(
    "Barker and Rayens, 2003",
    "Barker, M. and Rayens, W. (2003). Partial least squares for discrimination. Journal of "
    "Chemometrics, 17, 166–173.",
)
BARNES = Citation(
    "Barnes et al., 1989",
    "Barnes, R. J., Dhanoa, M. S. and Lister, S. J. (1989). Standard normal variate "
    "transformation and de-trending of near-infrared diffuse reflectance spectra. Applied "
    "Spectroscopy, 43, 772–777.",
)
BOUVERESSE = Citation(
    "Bouveresse et al., 1996",
    "Bouveresse, E., Hartmann, C., Massart, D. L., Last, I. R. and Prebble, K. A. (1996). "
    "Standardization of near-infrared spectrometric instruments. Analytical Chemistry, 68, "
    "982–990.",
)
DE_JONG = Citation(
    "de Jong, 1993",
    "de Jong, S. (1993). SIMPLS: an alternative approach to partial least squares regression. "
    f"{_CHEMOLAB}, 18, 251–263.",
)
DIETERLE = Citation(
    "Dieterle et al., 2006",
    "Dieterle, F., Ross, A., Schlotterbeck, G. and Senn, H. (2006). Probabilistic quotient "
    "normalization as robust method to account for dilution of complex biological mixtures. "
    "Application in 1H NMR metabonomics. Analytical Chemistry, 78, 4281–4290.",
)
EFRON = Citation(
    "Efron, 1982",
    "Efron, B. (1982). The Jackknife, the Bootstrap and Other Resampling Plans. Philadelphia: "
    "SIAM.",
)
EFRON_TIBSHIRANI = Citation(
    "Efron and Tibshirani, 1993",
    "Efron, B. and Tibshirani, R. J. (1993). An Introduction to the Bootstrap. New York: "
    "Chapman and Hall.",
)
EILERS = Citation(
    "Eilers, 2003",
    "Eilers, P. H. C. (2003). A perfect smoother. Analytical Chemistry, 75, 3631–3636.",
)
EILERS_BOELENS = Citation(
    "Eilers and Boelens, 2005",
    "Eilers, P. H. C. and Boelens, H. F. M. (2005). Baseline correction with asymmetric least "
    "squares smoothing. Report, Leiden University Medical Centre.",
)
GELADI = Citation(
    "Geladi et al., 1985",
    "Geladi, P., MacDougall, D. and Martens, H. (1985). Linearization and scatter-correction "
    "for near-infrared reflectance spectra of meat. Applied Spectroscopy, 39, 491–500.",
)
HOLM = Citation(
    "Holm, 1979",
    "Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian "
    "Journal of Statistics, 6, 65–70.",
)
KRISHNAN = Citation(
    "Krishnan et al., 2011",
    "Krishnan, A., Williams, L. J., McIntosh, A. R. and Abdi, H. (2011). Partial least squares "
    "(PLS) methods for neuroimaging: a tutorial and review. NeuroImage, 56, 455–475.",
)
KENNARD_STONE = Citation(
    "Kennard and Stone, 1969",
    "Kennard, R. W. and Stone, L. A. (1969). Computer aided design of experiments. Technometrics, "
    "11, 137–148.",
)
LE_CAO = Citation(
    "Lê Cao et al., 2008",
    "Lê Cao, K.-A., Rossouw, D., Robert-Granié, C. and Besse, P. (2008). A sparse PLS for variable "
    "selection when integrating omics data. Statistical Applications in Genetics and Molecular "
    "Biology, 7, Article 35.",
)
MARTENS = Citation(
    "Martens and Næs, 1989",
    "Martens, H. and Næs, T. (1989). Multivariate Calibration. John Wiley & Sons.",
)
MARTENS_STARK = Citation(
    "Martens and Stark, 1991",
    "Martens, H. and Stark, E. (1991). Extended multiplicative signal correction and spectral "
    "interference subtraction: new preprocessing methods for near infrared spectroscopy. Journal "
    "of Pharmaceutical and Biomedical Analysis, 9, 625–635.",
)
MCINTOSH = Citation(
    "McIntosh and Lobaugh, 2004",
    "McIntosh, A. R. and Lobaugh, N. J. (2004). Partial least squares analysis of neuroimaging "
    "data: applications and advances. NeuroImage, 23, S250–S263.",
)
NORGAARD = Citation(
    "Nørgaard et al., 2000",
    "Nørgaard, L., Saudland, A., Wagner, J., Nielsen, J. P., Munck, L. and Engelsen, S. B. (2000). "
    "Interval partial least-squares regression (iPLS): a comparative chemometric study with an "
    "example from near-infrared spectroscopy. Applied Spectroscopy, 54, 413–419.",
)
NORRIS = Citation(
    "Norris and Williams, 1984",
    "Norris, K. H. and Williams, P. C. (1984). Optimization of mathematical treatments of raw "
    "near-infrared signal in the measurement of protein in hard red spring wheat. I. Influence "
    "of particle size. Cereal Chemistry, 61, 158–165.",
)
SAVITZKY = Citation(
    "Savitzky and Golay, 1964",
    "Savitzky, A. and Golay, M. J. E. (1964). Smoothing and differentiation of data by "
    "simplified least squares procedures. Analytical Chemistry, 36, 1627–1639.",
)
ROSIPAL = Citation(
    "Rosipal and Trejo, 2001",
    "Rosipal, R. and Trejo, L. J. (2001). Kernel partial least squares regression in reproducing "
    "kernel Hilbert space. Journal of Machine Learning Research, 2, 97–123.",
)
SHEN = Citation(
    "Shen et al., 2019",
    "Shen, G., Lesnoff, M., Baeten, V., Dardenne, P., Davrieux, F., Ceballos, H., Belalcazar, J., "
    "Dufour, D., Yang, Z., Han, L. and Fernández Pierna, J. A. (2019). Local partial least squares "
    "based on global PLS scores. Journal of Chemometrics, 33, e3117.",
)
SNEE = Citation(
    "Snee, 1977",
    "Snee, R. D. (1977). Validation of regression models: methods and examples. Technometrics, 19, "
    "415–428.",
)
THEVENOT = Citation(
    "Thévenot et al., 2015",
    "Thévenot, E. A., Roux, A., Xu, Y., Ezan, E. and Junot, C. (2015). Analysis of the human "
    "adult urinary metabolome variations with age, body mass index, and gender by implementing a "
    "comprehensive workflow for univariate and OPLS statistical analyses. Journal of Proteome "
    "Research, 14, 3322–3335.",
)
TRYGG = Citation(
    "Trygg and Wold, 2002",
    "Trygg, J. and Wold, S. (2002). Orthogonal projections to latent structures (O-PLS). Journal "
    "of Chemometrics, 16, 119–128.",
)
VAN_DER_VOET = Citation(
    "van der Voet, 1994",
    "van der Voet, H. (1994). Comparing the predictive accuracy of models using a simple "
    f"randomization test. {_CHEMOLAB}, 25, 313–323.",
)
WANG = Citation(
    "Wang et al., 1991",
    "Wang, Y., Veltkamp, D. J. and Kowalski, B. R. (1991). Multivariate instrument "
    "standardization. Analytical Chemistry, 63, 2750–2756.",
)
WINKLER = Citation(
    "Winkler et al., 2014",
    "Winkler, A. M., Ridgway, G. R., Webster, M. A., Smith, S. M. and Nichols, T. E. (2014). "
    "Permutation inference for the general linear model. NeuroImage, 92, 381–397.",
)
WESTERHUIS = Citation(
    "Westerhuis et al., 1998",
    "Westerhuis, J. A., Kourti, T. and MacGregor, J. F. (1998). Analysis of multiblock and "
    "hierarchical PCA and PLS models. Journal of Chemometrics, 12, 301–321.",
)
WOLD = Citation(
    "Wold et al., 2001",
    "Wold, S., Sjöström, M. and Eriksson, L. (2001). PLS-regression: a basic tool of "
    f"chemometrics. {_CHEMOLAB}, 58, 109–130.",
)


class Citations:
    """Formats citations for the text, and collects them for the list of references."""

    def __init__(self) -> None:
        self._cited: set[Citation] = set()

    def __call__(self, *works: Citation) -> str:
        self._cited.update(works)
        return "; ".join(work.in_text for work in works)

    @property
    def references(self) -> list[str]:
        return sorted((work.reference for work in self._cited), key=str.casefold)
