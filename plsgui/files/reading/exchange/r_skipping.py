"""Passing over what rdata's parser cannot read: raw bytes, compiled functions, some environments.

A saved workspace or a fitted model often holds these beside the data. This module builds on rdata's
private classes, so it is imported only when the public parser has failed.
"""

from typing import Any

from rdata.parser._parser import RObject, parse_r_object_info
from rdata.parser._xdr import ParserXDR

_PAIR, _CALL, _BYTECODE, _WEAK_REFERENCE, _RAW = 2, 6, 21, 23, 24
_WITH_ATTRIBUTES = (239, 240)  # a pair and a call, inside bytecode
_REPEAT, _TO_REPEAT, _PACKAGE, _BASE_NAMESPACE, _UNBOUND = 243, 244, 248, 250, 252
_SKIPPED = (_BYTECODE, _WEAK_REFERENCE, _RAW, _PACKAGE, _BASE_NAMESPACE, _UNBOUND)
_HAS_ATTRIBUTES = 1 << 9
_ANYTHING = 18  # the type that stands in for what was passed over


def parse_skipping(stream: bytes) -> Any:
    """From the binary stream, after its mark."""
    parser = _SkippingParser(memoryview(stream), expand_altrep=False, altrep_constructor_dict={})
    parsed = parser.parse_all()
    parser.check_complete()
    return parsed


class _SkippingParser(ParserXDR):  # type: ignore[misc]
    def parse_R_object(self, references: Any = None, *_: Any, **__: Any) -> Any:
        references = [] if references is None else references
        flags = self.parse_int()
        kind = flags & 0xFF
        if kind not in _SKIPPED:
            self.file.seek(-4, 1)
            return super().parse_R_object(references)
        nothing = RObject(parse_r_object_info(_ANYTHING), None, None)
        if kind == _RAW:
            self.parse_string(self.parse_int())
        elif kind == _BYTECODE:
            self.parse_int()  # how many calls recur
            self._skip_bytecode(references)
        elif kind == _PACKAGE:
            self.parse_int()
            for _name in range(self.parse_int()):
                self.parse_R_object(references)
        if kind in (_WEAK_REFERENCE, _PACKAGE):
            references.append(nothing)
        if flags & _HAS_ATTRIBUTES:
            self.parse_R_object(references)
        return nothing

    def _skip_bytecode(self, references: Any) -> None:
        self.parse_R_object(references)
        for _ in range(self.parse_int()):
            self._skip_constant(references)

    def _skip_constant(self, references: Any) -> None:
        kind = self.parse_int()
        if kind == _TO_REPEAT:
            self.parse_int()
            kind = self.parse_int()
        if kind == _BYTECODE:
            self._skip_bytecode(references)
        elif kind == _REPEAT:
            self.parse_int()
        elif kind in (_PAIR, _CALL, *_WITH_ATTRIBUTES):
            if kind in _WITH_ATTRIBUTES:
                self.parse_R_object(references)
            self.parse_R_object(references)  # the tag
            self._skip_constant(references)
            self._skip_constant(references)
        else:
            self.parse_R_object(references)
