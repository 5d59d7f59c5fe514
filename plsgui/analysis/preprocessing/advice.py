"""Offering the absorbance step for spectra of reflectance or transmittance."""

from collections.abc import Iterator

from plsgui.analysis.dataset import Dataset
from plsgui.analysis.findings import Advice, Remedy
from plsgui.analysis.preprocessing.steps.absorbance import Absorbance
from plsgui.analysis.preprocessing.steps.logarithm import Logarithm
from plsgui.analysis.recording import SignalKind
from plsgui.analysis.roles import Role, Roles, columns_with
from plsgui.analysis.settings import Settings
from plsgui.analysis.spectrum import Headers

_SHARES_OF_LIGHT = (
    *(SignalKind.REFLECTANCE, SignalKind.REFLECTANCE_PERCENT),
    *(SignalKind.TRANSMITTANCE, SignalKind.TRANSMITTANCE_PERCENT),
)


def absorbance_advice(dataset: Dataset, roles: Roles, settings: Settings) -> Iterator[Advice]:
    steps = settings.get("preprocess")
    if steps is None or not any(own.signal in _SHARES_OF_LIGHT for own in dataset.recordings):
        return
    chosen = set(columns_with(roles, Role.PREDICTOR))
    used = [own for own in Headers.of(dataset).spectra if chosen & set(own.columns.tolist())]
    if not used or any(isinstance(step, Absorbance | Logarithm) for step in steps):
        return
    # The step takes every spectrum, and has no value at zero or below.
    columns = [j for own in used for j in own.columns.tolist() if j in chosen]
    if any(own.signal not in _SHARES_OF_LIGHT for own in used):
        return
    if not (dataset.numbers[:, columns] <= 0).any():
        yield Advice(
            f"The spectra are of {used[0].signal}, and are used as stored. Absorbance is usually "
            "more nearly linear in concentration.",
            Remedy("Add the absorbance step", (("preprocess", (Absorbance(), *steps)),)),
            "--preprocess absorbance, before any other step",
        )
