"""The data sets that ship with the program."""

from dataclasses import dataclass
from pathlib import Path

from plsgui.shipped import resource


@dataclass(frozen=True)
class Example:
    file: str
    title: str
    purpose: str
    credit: str
    responses: tuple[str, ...]

    @property
    def path(self) -> Path:
        return resource("examples", self.file)


EXAMPLES = (
    Example(
        "gasoline.csv",
        "Gasoline",
        "Predict the octane number of 60 samples from their near-infrared spectra.",
        "Kalivas (1997), Chemometrics and Intelligent Laboratory Systems 37, 255–259; "
        "as distributed with R pls",
        ("Octane",),
    ),
    Example(
        "oliveoil.csv",
        "Olive oil",
        "Relate five chemical measures of 16 oils to six sensory ratings.",
        "Massart et al. (1998), Handbook of Chemometrics and Qualimetrics, part B; "
        "as distributed with R pls",
        ("yellow..syrup",),
    ),
    Example(
        "iris.csv",
        "Iris",
        "Tell three species apart by the size of 150 flowers.",
        "Anderson (1935) and Fisher (1936); as distributed with R",
        ("Species",),
    ),
    Example(
        "wine.csv",
        "Wine",
        "Follow the worked example of Abdi's paper: five wines and three ratings.",
        "Abdi (2010), WIREs Computational Statistics 2, 97–106",
        ("Hedonic..Goes with dessert",),
    ),
)
