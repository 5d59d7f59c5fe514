"""Plots of a transfer: the standards' spectra and predictions, before and after."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.transfer.adaptation import Transfer
from plsgui.analysis.transfer.findings import transfer_findings, transfer_notes
from plsgui.analysis.transfer.methods import SLOPE_AND_BIAS
from plsgui.analysis.transfer.tables import transfer_of
from plsgui.ui.figures.figure import Axis, Colouring, Figure, Guide, Layer, Points, Tone
from plsgui.ui.figures.scene import Findings, Scene, exhibit
from plsgui.ui.figures.variables import Variables

_NEEDS = "transfer_errors"


def _is_paired(scene: Scene) -> bool:
    return transfer_of(scene.regression.view).standards.old is not None


def _parts(scene: Scene) -> tuple[Transfer, Variables]:
    return transfer_of(scene.regression.view), Variables.of(scene.regression.blocks.x)


def _after_in_words(scene: Scene) -> str:
    """Slope and bias leave the spectra alone, except to judge them."""
    by_line = transfer_of(scene.regression.view).key == SLOPE_AND_BIAS
    return "Slope and bias correct the predictions; the spectra are only offset." * by_line


@exhibit("The transfer", "", needs=_NEEDS)
def verdict(scene: Scene) -> Findings:
    view = scene.regression.view
    found = tuple(replace(each, topic=None) for each in transfer_findings(view))
    return Findings(found, tuple(transfer_notes(view)))


@exhibit(
    "A typical standard",
    "Its spectrum on each instrument, and as adapted without itself.",
    needs=_NEEDS,
    when=_is_paired,
    remark=_after_in_words,
)
def spectra(scene: Scene) -> Figure:
    transfer, variables = _parts(scene)
    standards, adapted = transfer.standards, transfer.after.spectra
    assert standards.old is not None
    row = int(np.linalg.norm(adapted - standards.old, axis=1).argsort()[len(adapted) // 2])
    layers = variables.layers(
        (f"{standards.names[row]}, old instrument", standards.old[row]),
        ("New instrument", standards.new[row]),
        ("Adapted", adapted[row]),
    )
    return Figure(variables.axis, variables.signal_axis, layers, along=True)


@exhibit(
    "Mean spectra",
    "The samples differ as well as the instruments, so only a large difference means anything.",
    needs=_NEEDS,
    when=lambda scene: not _is_paired(scene),
)
def mean_spectra(scene: Scene) -> Figure:
    transfer, variables = _parts(scene)
    layers = variables.layers(
        ("The model's rows", np.nanmean(transfer.training.x.values, axis=0)),
        ("The standards, new instrument", transfer.standards.new.mean(axis=0)),
    )
    return Figure(variables.axis, variables.signal_axis, layers, along=True)


@exhibit(
    "Differences between the instruments",
    "New less old, for each standard. Afterwards they should scatter about zero, by as much as "
    "repeated measurements do.",
    needs=_NEEDS,
    when=_is_paired,
)
def differences(scene: Scene) -> Figure:
    transfer, variables = _parts(scene)
    standards, stages = transfer.standards, ("After", "Before")
    assert standards.old is not None
    values = np.vstack([transfer.after.spectra - standards.old, standards.new - standards.old])
    names = [f"{name}, {stage.lower()}" for stage in stages for name in standards.names]
    colouring = Colouring("Transfer", np.repeat([0, 1], len(standards.names)), stages)
    curves = variables.curves(values, names, None, colouring)
    return replace(variables.figure("Difference", [curves]), unordered=False)


@exhibit(
    "Predictions of the standards",
    "From the new instrument. After the transfer they should lie on the diagonal.",
    "response",
    needs=_NEEDS,
)
def predictions(scene: Scene) -> Figure:
    transfer, k, name = transfer_of(scene.regression.view), scene.response, scene.response_title
    target, names = transfer.target[:, k], transfer.standards.names
    layers: list[Layer] = [
        Guide(0, "diagonal"),
        Points(target, transfer.after.predicted[:, k], names, None, Tone.BLUE, "After"),
        Points(target, transfer.before[:, k], names, None, Tone.ORANGE, "Before", symbol="s"),
    ]
    across = f"{name}, old instrument" if _is_paired(scene) else f"Measured {name}"
    return Figure(Axis(across), Axis(f"{name}, new instrument"), layers, square=True)
