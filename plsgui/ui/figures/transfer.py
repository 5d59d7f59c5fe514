"""Plots of a transfer: the standards' spectra and predictions, before and after."""

from dataclasses import replace

import numpy as np

from plsgui.analysis.transfer.findings import transfer_findings, transfer_notes
from plsgui.analysis.transfer.methods import SLOPE_AND_BIAS
from plsgui.analysis.transfer.tables import transfer_of
from plsgui.ui.figures.figure import Axis, Colouring, Figure, Guide, Layer, Points, Tone
from plsgui.ui.figures.scene import Findings, Scene, exhibit
from plsgui.ui.figures.variables import Variables

_NEEDS = "transfer_errors"


def _is_paired(scene: Scene) -> bool:
    return transfer_of(scene.regression.view).standards.old is not None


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
    "Spectra of the standards",
    "Their mean on each instrument, and once adapted.",
    needs=_NEEDS,
    remark=_after_in_words,
)
def spectra(scene: Scene) -> Figure:
    transfer, variables = (
        transfer_of(scene.regression.view),
        Variables.of(scene.regression.blocks.x),
    )
    standards = transfer.standards
    series = [("New instrument", standards.new.mean(axis=0))]
    if standards.old is None:
        series.insert(0, ("The model's rows", np.nanmean(transfer.training.x.values, axis=0)))
    else:
        series.insert(0, ("Old instrument", standards.old.mean(axis=0)))
    layers = variables.layers(*series)
    if standards.old is not None and variables.continuous:
        adapted = variables.line(transfer.after.spectra.mean(axis=0), Tone.INK, "Adapted")
        layers.append(replace(adapted, dashed=True))
    return Figure(variables.axis, variables.signal_axis, layers, along=True)


@exhibit(
    "Differences between the instruments",
    "New less old, for each standard. After the transfer, only noise about zero should be left.",
    needs=_NEEDS,
    when=_is_paired,
)
def differences(scene: Scene) -> Figure:
    transfer, variables = (
        transfer_of(scene.regression.view),
        Variables.of(scene.regression.blocks.x),
    )
    standards, stages = transfer.standards, ("After", "Before")
    assert standards.old is not None
    values = np.vstack([transfer.after.spectra - standards.old, standards.new - standards.old])
    names = [f"{name}, {stage.lower()}" for stage in stages for name in standards.names]
    colouring = Colouring("", np.repeat([0, 1], len(standards.names)), stages)
    return variables.figure("Difference", [variables.curves(values, names, None, colouring)])


@exhibit(
    "Predictions of the standards",
    "From the new instrument. After the transfer they should lie on the diagonal.",
    "response",
    needs=_NEEDS,
)
def predictions(scene: Scene) -> Figure:
    transfer, k, name = transfer_of(scene.regression.view), scene.response, scene.response_name
    target, names = transfer.target[:, k], transfer.standards.names
    layers: list[Layer] = [
        Guide(0, "diagonal"),
        Points(target, transfer.after.predicted[:, k], names, None, Tone.BLUE, "After"),
        Points(target, transfer.before[:, k], names, None, Tone.ORANGE, "Before", symbol="s"),
    ]
    across = f"{name}, old instrument" if _is_paired(scene) else f"Measured {name}"
    ends = float(np.nanmin(target)), float(np.nanmax(target))
    return Figure(Axis(across), Axis(f"{name}, new instrument", include=ends), layers)
