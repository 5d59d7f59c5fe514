"""How the results are looked at. No choice here changes a result."""

from dataclasses import dataclass
from enum import StrEnum


class Tool(StrEnum):
    """What dragging in a plot does."""

    BOX = "box"
    LASSO = "lasso"
    PAN = "pan"


NO_COLOUR = -1


@dataclass(frozen=True)
class Choices:
    first: int = 1  # the component across, or the only one shown
    second: int = 2  # the component upwards
    response: int = 0
    colour: int | None = None  # a column of the data set, NO_COLOUR, or None for the likeliest
    labels: bool = True
    tool: Tool = Tool.BOX
    threshold: float | None = None  # for bootstrap ratios; None for the usual one
