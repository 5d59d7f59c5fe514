"""A plain view of rdata's parsed objects. Its converter would lose levels, dates and row names."""

import codecs
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plsgui.files.reading.exchange.typed_columns import as_floats
from plsgui.files.reading.limits import require_cells

_LATIN_1, _UTF_8 = 1 << 2, 1 << 3  # flags of a string


class RValue:
    """An object, with references followed and compact forms expanded."""

    def __init__(self, parsed: Any, encoding: str) -> None:
        self._parsed = parsed.referenced_object or parsed
        self._encoding = encoding
        self.type: str = self._parsed.info.type.name
        self.value: Any = self._parsed.value
        self._attributes = self._parsed.attributes
        if self.type == "ALTREP":
            self._expand(*self.value)

    def inner(self, parsed: Any) -> "RValue":
        return RValue(parsed, self._encoding)

    @cached_property
    def attributes(self) -> dict[str, "RValue"]:
        return dict(pairs(self.inner(self._attributes))) if self._attributes else {}

    @property
    def tag(self) -> str:
        return self._text(self.inner(self._parsed.tag).value) if self._parsed.tag else ""

    def items(self) -> list["RValue"]:
        return [self.inner(item) for item in self.value] if self.type == "VEC" else []

    def texts(self) -> list[str]:
        """With "" for NA. Numbers are written as R writes them."""
        if isinstance(self.value, np.ndarray):
            numbers = as_floats(self.value).tolist()
            return ["" if number != number else f"{number:.15g}" for number in numbers]
        return list(map(self._text, self.value)) if self.type == "STR" else []

    def texts_of(self, attribute: str) -> list[str]:
        return self.attributes[attribute].texts() if attribute in self.attributes else []

    def numbers_of(self, attribute: str) -> NDArray[Any]:
        found = self.attributes.get(attribute)
        return as_floats(found.value) if found else np.empty(0)

    def _text(self, string: Any) -> str:
        flags, content = string.info.gp, string.value or b""
        own = "cp1252" if flags & _LATIN_1 else "utf-8" if flags & _UTF_8 else self._encoding
        try:
            return codecs.decode(content, own if own.lower().startswith(("cp", "iso")) else "utf-8")
        except (UnicodeError, LookupError):
            return content.decode("cp1252", "replace")

    def _expand(self, form: Any, state: Any, attributes: Any) -> None:
        name = self._text(self.inner(form.value[0]).value)
        self._attributes = attributes
        if name in ("compact_intseq", "compact_realseq"):
            count, first, step = state.value.tolist()
            require_cells(int(count))
            self.type, self.value = "REAL", first + step * np.arange(int(count))
        elif name == "deferred_string" or name.startswith("wrap_"):
            held = self.inner(state.value[0])
            self.type, self.value = held.type if name.startswith("wrap_") else "STR", held.value


def pairs(node: RValue) -> Iterator[tuple[str, RValue]]:
    """The names and values of a pairlist."""
    while node.type == "LIST":
        first, rest = node.value
        yield node.tag, node.inner(first)
        node = node.inner(rest)
