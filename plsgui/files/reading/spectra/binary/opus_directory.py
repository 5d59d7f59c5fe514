"""The blocks of an OPUS file, checked before brukeropus parses them, since it trusts every size."""

import struct
from typing import Any, NamedTuple

from brukeropus.file.parse import get_block_type, parse_header, parse_params

from plsgui.files.reading.spectra.binary.binary_file import BinaryFile

_HEADER, _ENTRY = 24, 12  # bytes
_MOST_BLOCKS = 1000  # a few dozen is usual
_MOST_STATUS_BYTES = 8192  # a few hundred is usual
_TYPE_BITS = 2**22 - 1
_STATUS_BIT = 1 << 4
_AS_MEASURED_BIT = 1 << 30


class OpusBlock(NamedTuple):
    word: int  # the type, whose fields are at the end
    start: int
    size: int
    part: int  # 1 real, 2 imaginary
    role: int  # 1 sample, 2 reference, 3 their ratio
    parameters: int  # 0 for values
    code: int  # the kind of signal, plus 32 for each further channel
    derivative: int
    form: int  # 0 plain, 2 series, 4 compact; the others are not spectra

    @property
    def as_measured(self) -> bool:
        """Marks the block of which a corrected copy may have been made."""
        return bool(self.word & _AS_MEASURED_BIT)


def blocks_of(file: BinaryFile) -> list[OpusBlock]:
    _, at, slots, count = parse_header(file.part(0, _HEADER))
    if at < _HEADER or not 0 <= count <= min(slots, _MOST_BLOCKS):
        raise file.damaged("its header does not describe a directory")
    blocks = []
    for word, words, start in struct.iter_unpack(
        "<3I", file.part(at, _ENTRY * min(slots, _MOST_BLOCKS))
    ):
        if not start:
            break
        blocks.append(OpusBlock(word, start, 4 * words, *get_block_type(word & _TYPE_BITS)))
    if len(blocks) < count:
        raise file.damaged(f"its directory lists {len(blocks)} of its {count} blocks")
    blocks = [block for block in blocks if block.word]  # the others have been deleted
    file.require(max((block.start + block.size for block in blocks), default=0))
    return blocks


def status_blocks(values: OpusBlock, blocks: list[OpusBlock]) -> list[OpusBlock]:
    """The blocks that may hold the axis and range of a block of values, the likeliest first."""
    word = values.word | _STATUS_BIT
    found = [block for block in blocks if block.word == word] or [
        block for block in blocks if not (block.word ^ word) & _TYPE_BITS
    ]
    rank = sum(block.word == values.word and block.start < values.start for block in blocks)
    found.sort(key=lambda block: block.start)
    return found[rank:] + found[:rank]


def parameters_in(file: BinaryFile, block: OpusBlock) -> dict[str, Any]:
    """The parameters, by their three letters in lower case."""
    content = file.part(block.start, min(block.size, _MOST_STATUS_BYTES))
    at = 0
    try:
        while at < len(content) and not content.startswith(b"END", at):
            (words,) = struct.unpack_from("<h", content, at + 6)
            if words < 0:
                raise ValueError("brukeropus would step back for ever")
            at += 8 + 2 * words
        return parse_params(content)
    except (ValueError, struct.error):
        raise file.damaged("the parameters of a spectrum are garbled") from None
