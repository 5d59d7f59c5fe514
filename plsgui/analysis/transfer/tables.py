"""The tables of a transfer."""

import numpy as np
import pandas as pd

from plsgui.analysis.catalogue import Catalogue, Rows
from plsgui.analysis.regression import reliability
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.transfer.adaptation import Transfer
from plsgui.analysis.transfer.methods import TRANSFER_METHODS
from plsgui.arrays import Floats

CATALOGUE: Catalogue[FitView] = Catalogue()
NO_TRANSFER = "none"


def is_adapted(view: FitView) -> bool:
    return view.fit.standards is not None


def transfer_of(view: FitView) -> Transfer:
    assert view.transfer is not None
    return view.transfer


def target_in_words(view: FitView) -> str:
    paired = transfer_of(view).standards.old is not None
    return "the old instrument's" if paired else "the measured values"


def expected_errors(view: FitView) -> Floats:
    """Of each response on the new instrument; NaN if the model is not validated."""
    transfer, y = transfer_of(view), view.fit.problem.y
    if not view.validated:
        return np.full(y.shape[1], np.nan)
    own = np.sqrt(((view.held_out - y) ** 2).mean(axis=(0, 1)))
    return transfer.combined(own, transfer.errors(transfer.after.predicted))


@CATALOGUE.table(
    "Transfer: errors",
    "The standards from the new instrument, before and after. Each is adapted without itself.",
    Rows.RESPONSES,
    headings={
        "before": "Difference before",
        "after": "Difference after",
        "rmsep_before": "RMSEP before",
        "rmsep_after": "RMSEP after",
        "expected": "Error to expect",
        "half_width": "95% half-width (±)",
    },
    when=is_adapted,
    remark=lambda view: (
        f"A difference is the root mean square of predictions less {target_in_words(view)}."
    ),
)
def transfer_errors(view: FitView) -> pd.DataFrame:
    transfer, measured = transfer_of(view), transfer_of(view).standards.measured
    stages = {"before": transfer.before, "after": transfer.after.predicted}
    columns = {key: transfer.errors(predicted) for key, predicted in stages.items()}
    if not view.fit.classes:
        if transfer.standards.old is not None and not np.isnan(measured).all():
            columns |= {f"rmsep_{k}": transfer.errors(own, measured) for k, own in stages.items()}
        columns["expected"] = expected_errors(view)
        columns["half_width"] = transfer.widened(reliability.margins(view))
    return pd.DataFrame(columns, view.blocks.y.index.rename("Response"))


@CATALOGUE.table(
    "Transfer: methods",
    "The difference that each way leaves, with each standard left out in turn. Several responses "
    "are weighed by their spread.",
    headings={
        NO_TRANSFER: "No transfer",
        **{key: str(method) for key, method in TRANSFER_METHODS.items()},
        "chosen": "In use",
        "difference": "Difference",
    },
    when=is_adapted,
)
def transfer_methods(view: FitView) -> pd.DataFrame:
    transfer = transfer_of(view)
    predicted = {NO_TRANSFER: transfer.before} | {
        k: t.predicted for k, t in transfer.trials.items()
    }
    table = pd.DataFrame(
        list(map(transfer.errors, predicted.values())),
        pd.Index(list(predicted), name="Method"),
        [f"difference: {name}" for name in view.blocks.y.names],
    )
    table.insert(0, "chosen", np.where(table.index == transfer.key, "yes", ""))
    return table


@CATALOGUE.table(
    "Transfer: standards",
    "What is predicted for each standard from the new instrument, before and after it is adapted "
    "without itself.",
    headings={
        "old": "Old instrument",
        "before": "Before",
        "after": "After",
        "measured": "Measured",
    },
    when=is_adapted,
)
def transfer_standards(view: FitView) -> pd.DataFrame:
    transfer, names = transfer_of(view), view.blocks.y.names
    standards = transfer.standards
    parts = {"before": transfer.before, "after": transfer.after.predicted}
    if standards.old is not None:
        parts = {"old": transfer.target} | parts
    if not np.isnan(standards.measured).all():
        parts["measured"] = standards.measured
    columns = {
        key + f": {name}" * (len(names) > 1): values[:, k]
        for k, name in enumerate(names)
        for key, values in parts.items()
    }
    return pd.DataFrame(columns, pd.Index(standards.names, name="Standard"))
