"""The ways to adapt a model to another instrument, from the simplest, which wins a tie."""

from collections.abc import Callable
from typing import NamedTuple

from plsgui.analysis.citations import BOUVERESSE, WANG, Citation
from plsgui.analysis.wording import counted
from plsgui.arrays import Floats, Ints
from plsgui.engine import transfer


class TransferMethod(NamedTuple):
    title: str  # in lists and tables
    name: str  # inside a sentence
    # Given the standards' new and old spectra and their stretches. None corrects the predictions.
    learn: Callable[[Floats, Floats, Ints], transfer.Correction] | None
    citations: tuple[Citation, ...] = ()
    needs_axis: bool = False

    def __str__(self) -> str:
        return self.title


def _piecewise(components: int) -> TransferMethod:
    size = counted(components, "component")
    return TransferMethod(
        f"Piecewise, {size}",
        f"piecewise direct standardisation ({2 * transfer.REACH + 1} points, {size})",
        lambda new, old, stretches: transfer.piecewise(new, old, stretches, components),
        (WANG,),
        needs_axis=True,
    )


SLOPE_AND_BIAS = "slope-bias"
TRANSFER_METHODS = {
    "offset": TransferMethod(
        "Offset of the spectra",
        "an offset of the spectra",
        lambda new, old, _: transfer.offset(new, old),
    ),
    SLOPE_AND_BIAS: TransferMethod("Slope and bias", "slope and bias", None, (BOUVERESSE,)),
    "piecewise-1": _piecewise(1),
    "piecewise-2": _piecewise(2),
    "direct": TransferMethod(
        "Direct", "direct standardisation", lambda new, old, _: transfer.direct(new, old), (WANG,)
    ),
    "direct-centred": TransferMethod(
        "Direct, centred",
        "direct standardisation, centred",
        lambda new, old, _: transfer.direct(new, old, centred=True),
        (WANG,),
    ),
}
