"""What dragging in a plot does."""

from enum import StrEnum


class Tool(StrEnum):
    BOX = "box"
    LASSO = "lasso"
    PAN = "pan"
