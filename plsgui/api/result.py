"""The face that a result shows to Python callers."""

from collections.abc import Mapping
from types import MappingProxyType

import pandas as pd

from plsgui.analysis import result as analysis


class Result:
    """Named tables, and sentences about them."""

    def __init__(self, inner: analysis.Result) -> None:
        self._inner = inner

    @property
    def tables(self) -> Mapping[str, pd.DataFrame]:
        """Each table is computed on first use."""
        return MappingProxyType(self._inner.tables)

    @property
    def components(self) -> int:
        """The number of components, or of latent variables, in use."""
        return self._inner.components

    @property
    def notes(self) -> list[str]:
        """What was left out, cut short or decided on the way."""
        return list(self._inner.notes)

    def __repr__(self) -> str:
        return "\n".join([*self._inner.summary, *(f"Note: {note}" for note in self.notes)])
