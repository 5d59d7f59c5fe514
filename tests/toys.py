"""A toy setting, step, method, kind of analysis and file format, declared outside the package."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
import pandas as pd
import pytest

from plsgui.analysis import contributions
from plsgui.analysis.catalogue import Catalogue, Rows
from plsgui.analysis.citations import Citation
from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.distances import training_limits
from plsgui.analysis.kind import Analysis
from plsgui.analysis.kinds import ANALYSES
from plsgui.analysis.latent_space import LatentSpace
from plsgui.analysis.preprocessing.preprocessed import preprocess
from plsgui.analysis.preprocessing.settings import preprocess_setting
from plsgui.analysis.preprocessing.step import Step
from plsgui.analysis.preprocessing.steps import STEPS
from plsgui.analysis.regression.methods import METHODS, Method
from plsgui.analysis.regression.settings import RegressionSettings
from plsgui.analysis.result import AnalysisResult, Fact
from plsgui.analysis.settings import Settings, setting
from plsgui.analysis.storage.model import read_x_model, x_model_record
from plsgui.analysis.storage.pipeline import pipeline_record, read_preprocessed
from plsgui.analysis.value_types import RealNumber, WholeNumber
from plsgui.engine.algorithm import Algorithm
from plsgui.engine.components import Components
from plsgui.engine.model import XModel
from plsgui.engine.nipals import nipals
from plsgui.engine.preprocessing import WIDTH
from plsgui.engine.scaling import standardise
from plsgui.files.reading.file_format import Format
from plsgui.files.reading.formats import FORMATS
from plsgui.ui.kinds import PRESENTATIONS, Presentation


@dataclass(frozen=True, kw_only=True)
class DampedSettings(RegressionSettings):
    """The toy setting."""

    damping_share: float = setting(
        0.5,
        RealNumber("The damping", 0, 1),
        "Damping",
        "The share of each Y loading that is kept.",
        when=lambda own: own.method == "damped",
    )


def damped(*arguments, damping_share):
    """The toy method."""
    found = nipals(*arguments)
    # `plsgui.fit` has no argument for the toy setting.
    return replace(found, y_loadings=found.y_loadings * (damping_share or 0.5))


DAMPED = Method(
    "Damped PLS",
    Algorithm(damped),
    ("Damped regression", "Damped classification"),
    ("Damped least squares ({})",) * 2,
    (Citation("Toy, 2001", "Toy, A. (2001). Damping."),),
    parameters=("damping_share",),
)


@dataclass(frozen=True)
class Screen(Step):
    """The toy step. It sees Y, learns two arrays, and keeps a number of columns that varies."""

    key, name = "screen", "Screening"
    purpose = "Keeps the predictors that correlate best with the response, and centres them."
    citation = Citation("Toy, 2002", "Toy, B. (2002). Screening.")
    along_rows, uses_y = False, True
    learns: ClassVar = {"kept": (WIDTH,), "means": (WIDTH,)}

    percent: int = setting(80, WholeNumber("The cut", most=100), "Cut", "Of the best correlation.")

    def learn(self, x, y, operation):
        sizes = np.abs(np.corrcoef(x.T, y[:, 0])[-1, :-1])
        return {"kept": 1.0 * (sizes >= self.percent / 100 * sizes.max()), "means": x.mean(axis=0)}

    def outputs(self, operation):
        return np.flatnonzero(operation.learned["kept"])

    def apply(self, x, operation):
        return (x - operation.learned["means"])[:, self.outputs(operation)]


@dataclass(frozen=True)
class AxesSettings(Settings):
    """The toy kind: principal axes of X, with no response."""

    command, uses_y = "axes", False

    preprocess: tuple = preprocess_setting()
    axes: int = setting(2, WholeNumber("The number of axes", 1), "Axes", "How many.", basic=True)


TABLES = Catalogue()


@TABLES.table("Distances", "T² and Q.", Rows.OBSERVATIONS)
def distances(result):
    space = result.space
    columns = {"t2": space.t2, "q": space.q, "t2_limit": training_limits(space, 0.95).t2}
    return pd.DataFrame(columns, result.blocks.observations)


@TABLES.table("First row", "Its contributions.", Rows.PREDICTORS)
def first_row(result):
    return contributions.contributions(result.space, result.blocks.rows[:1])


class AxesResult(AnalysisResult):
    catalogue, notes = TABLES, ()

    def __init__(self, blocks, settings, prepared, model):
        self.blocks, self.settings = blocks, settings
        self.space = LatentSpace(blocks, prepared, model, settings.axes)

    @property
    def components(self):
        return self.space.count

    @property
    def summary(self):
        return (f"The axes hold {self.space.model.x_shares.sum():.1%} of X.",)

    def describe(self):
        return {"method": Fact("Analysis", "Principal axes")}


def find_axes(blocks, settings, _):
    prepared, count = preprocess(blocks, settings.preprocess), settings.axes
    x, scaling = standardise(prepared.x, "none")
    left, values, right = np.linalg.svd(x, full_matrices=False)
    weights, values = right[:count].T, values[:count]
    found = Components(
        left[:, :count], weights, weights * values, left[:0, :count], weights / values
    )
    return AxesResult(blocks, settings, prepared, XModel(scaling, found, (x**2).sum()))


def read_axes(field, reader, settings):
    blocks = reader.analysed()
    prepared = read_preprocessed(field["preprocessing"], blocks, "keep")
    return AxesResult(blocks, settings, prepared, read_x_model(field["model"], *prepared.x.shape))


AXES = Analysis(
    name="an analysis of axes",
    purpose="find the principal axes of X",
    settings=AxesSettings,
    result=AxesResult,
    run=find_axes,
    record=lambda result: {
        "preprocessing": pipeline_record(result.space.preprocessed.pipeline),
        "model": x_model_record(result.space.model),
    },
    read=read_axes,
    methods=lambda result, cite: ["The principal axes were found."],
    report_tables=lambda result, featured: {},
    headline=("distances",),
)


def read_toy_file(path):
    """The toy format: the word TOY with the names, and then rows of numbers."""
    names = tuple(path.read_text().splitlines()[0].split()[1:])
    return Dataset(path.name, names, (Kind.NUMBER,) * len(names), np.loadtxt(path, skiprows=1))


TOY_FILE = Format("a toy file", (".toy",), lambda _, start: start.startswith(b"TOY"), read_toy_file)


@pytest.fixture
def toys(monkeypatch):
    """Each takes one entry in its dict, and a kind a second one for the window."""
    monkeypatch.setitem(ANALYSES, "fit", replace(ANALYSES["fit"], settings=DampedSettings))
    monkeypatch.setitem(STEPS, Screen.key, Screen)
    monkeypatch.setitem(METHODS, "damped", DAMPED)
    monkeypatch.setitem(ANALYSES, "axes", AXES)
    monkeypatch.setitem(PRESENTATIONS, "axes", Presentation("Find axes", "a toy"))
    monkeypatch.setitem(FORMATS, "toy", TOY_FILE)
