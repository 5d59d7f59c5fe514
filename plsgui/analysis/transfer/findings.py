"""What a transfer did and how well, in plain sentences and for a methods paragraph."""

from collections.abc import Iterator

import numpy as np

from plsgui.analysis.citations import Citations
from plsgui.analysis.findings import Finding, Topic
from plsgui.analysis.regression.view import FitView
from plsgui.analysis.result import Fact
from plsgui.analysis.transfer.methods import TRANSFER_METHODS
from plsgui.analysis.transfer.suggestion import USUAL_COUNT
from plsgui.analysis.transfer.tables import expected_errors, target_in_words
from plsgui.analysis.wording import counted, listed, quoted, rounded
from plsgui.arrays import Floats
from plsgui.engine.transfer import MOST_FOLDS

_WORTH_SAYING = 1.2  # times the old instrument's T² or Q
_MUCH_WORSE = 2  # times the model's own error
_ODD_STANDARD = 4  # times the root mean square of the others


def transfer_findings(view: FitView) -> Iterator[Finding]:
    if (transfer := view.transfer) is None:
        return
    standards, after = transfer.standards, transfer.errors(transfer.after.predicted)
    before, tried = transfer.errors(transfer.before), len(transfer.trials)
    best = f", the best of {tried} ways" * (tried > 1 and standards.method is None)
    yield Finding(
        f"This model is adapted to the instrument of {quoted(standards.source)}, by "
        f"{TRANSFER_METHODS[transfer.key].name}{best}. Use it only for that instrument's rows.",
        Topic.TRANSFER,
    )
    count = counted(len(standards.names), "standard")
    if view.fit.classes:
        agree = [
            (each.argmax(axis=1) == transfer.target.argmax(axis=1)).sum()
            for each in (transfer.after.predicted, transfer.before)
        ]
        text = (
            f"Of {count}, each left out in turn, {agree[0]} have their largest prediction in the "
            f"same class as on the old instrument, against {agree[1]} before."
        )
    else:
        names = view.blocks.y.names
        each = (
            f"{rounded(a)} for {name} ({rounded(b)} before)"
            for name, a, b in zip(names, after, before, strict=True)
        )
        text = (
            f"With each of {count} left out in turn, its predictions differ from "
            f"{target_in_words(view)} by {listed(each, 3)}."
        )
        if view.validated:
            text += f" Expect an error of about {_for_each(view, expected_errors(view))}."
    yield Finding(text, Topic.TRANSFER)
    yield from (Finding(text, Topic.TRANSFER, warning=True) for text in _cautions(view))


def _for_each(view: FitView, errors: Floats) -> str:
    if len(errors) == 1:
        return rounded(errors[0], 2)
    pairs = zip(view.blocks.y.names, errors, strict=True)
    return listed((f"{rounded(error, 2)} for {name}" for name, error in pairs), 3)


def _cautions(view: FitView) -> Iterator[str]:
    transfer, y = view.transfer, view.fit.problem.y
    assert transfer is not None
    names, after = transfer.standards.names, transfer.errors(transfer.after.predicted)
    if (after >= transfer.errors(transfer.before)).all():
        yield (
            "The transfer does not help. Check that the IDs name the same samples; if they do, "
            "use the original model as it is."
        )
    elif view.validated and not view.fit.classes:
        own = np.sqrt(((view.held_out - y) ** 2).mean(axis=(0, 1)))
        if worse := view.blocks.y.keep(expected_errors(view) > _MUCH_WORSE * own).names:
            yield (
                f"For {listed(worse, 3)} that is over twice the error on the old instrument. More "
                "standards may help, or else a model fitted on the new one."
            )
    squares = np.nansum(((transfer.after.predicted - transfer.target) / (after + 1e-300)) ** 2, 1)
    worst = int(squares.argmax())
    if len(names) > 5 and squares[worst] > _ODD_STANDARD**2 * np.delete(squares, worst).mean():
        yield f"The standard {names[worst]} agrees far worse than the others. Check it."
    if len(names) < USUAL_COUNT:
        yield f"With only {len(names)} standards these figures are rough; {USUAL_COUNT} are usual."


def transfer_notes(view: FitView) -> list[str]:
    if (transfer := view.transfer) is None:
        return []
    notes = list(transfer.standards.notes)
    if len(transfer.standards.names) > MOST_FOLDS:
        notes.append(f"With so many standards, they were left out in {MOST_FOLDS} groups.")
    pairs = zip(("T²", "Q"), transfer.inflation, strict=True)
    if larger := [f"{name} {rounded(by, 2)}" for name, by in pairs if by > _WORTH_SAYING]:
        notes.append(
            f"On the new instrument the standards have {listed(larger)} times as large. New rows "
            "are allowed that much more before they are flagged."
        )
    return notes


def transfer_fact(view: FitView) -> Fact | None:
    if (transfer := view.transfer) is None:
        return None
    count, source = counted(len(transfer.standards.names), "standard"), transfer.standards.source
    return Fact("Transfer", f"{TRANSFER_METHODS[transfer.key]}, from {count} in {source}")


def transfer_in_methods(view: FitView, cite: Citations) -> Iterator[str]:
    if (transfer := view.transfer) is None:
        return
    method, standards = TRANSFER_METHODS[transfer.key], transfer.standards
    works = f" ({cite(*method.citations)})" if method.citations else ""
    known = "with reference values" if standards.old is None else "measured on both"
    chosen = len(transfer.trials) > 1 and standards.method is None
    yield (
        f"The model was transferred to a second instrument by {method.name}{works}, using "
        f"{counted(len(standards.names), 'standard')} {known}"
        + f"; the method was chosen from {len(transfer.trials)} by cross-validation" * chosen
        + "."
    )
