"""Which blocks of an OPUS file are spectra, what they are called, and which comes first."""

from collections import Counter

from plsgui.analysis.recording import SignalKind
from plsgui.files.reading.spectra.binary.opus_directory import OpusBlock

PLAIN, SERIES, COMPACT = 0, 2, 4

_SINGLE_BEAM = 1
# By code, in order of preference. The other codes are traces, reports and internal checks.
_FINISHED = {
    4: SignalKind.ABSORBANCE,
    16: "ATR absorbance",
    15: "log reflectance",
    6: SignalKind.KUBELKA_MUNK,
    5: SignalKind.TRANSMITTANCE,
    12: SignalKind.REFLECTANCE,
    10: SignalKind.RAMAN_INTENSITY,
    11: "emission",
    17: "photoacoustic signal",
    19: "calculated absorbance",
    18: "calculated transmittance",
    14: "power",
}
_RAW = {_SINGLE_BEAM: SignalKind.COUNTS, 2: SignalKind.INTERFEROGRAM, 3: "phase"}
_KINDS = _FINISHED | _RAW
_RANKS = {code: rank for rank, code in enumerate(_KINDS)}
_CHANNEL = 32
_ROLES = {1: "sample ", 2: "reference "}
_PARTS = {1: ", real part", 2: ", imaginary part"}
_DERIVATIVES = {1: "first derivative of ", 2: "second derivative of ", 3: "higher derivative of "}
_FORMS = {SERIES: ", series", COMPACT: ", compact"}


def named_spectra(blocks: list[OpusBlock]) -> dict[str, OpusBlock]:
    """The blocks of spectra under their names, the finished spectrum first."""
    named: dict[str, OpusBlock] = {}
    copies: Counter[str] = Counter()
    for block in sorted(filter(_is_spectrum, blocks), key=_preference):
        name = _name(block)
        if name in named and named[name].form != block.form:
            name += _FORMS[block.form]
        copies[name] += 1
        earlier = {1: "", 2: ", earlier"}.get(copies[name], f", earlier {copies[name] - 1}")
        named[name + earlier] = block
    return named


def signal_of(block: OpusBlock) -> str:
    kind = _KINDS[block.code % _CHANNEL]
    return _DERIVATIVES[block.derivative] + kind if block.derivative else kind


def _is_spectrum(block: OpusBlock) -> bool:
    return (
        not block.parameters
        and block.code % _CHANNEL in _KINDS
        and block.form in (PLAIN, SERIES, COMPACT)
    )


def _preference(block: OpusBlock) -> tuple[int, ...]:
    channel, code = divmod(block.code, _CHANNEL)
    return (
        code in _RAW,
        block.role == 2,
        block.derivative,
        _RANKS[code],
        channel,
        block.part in _PARTS,
        block.form,
        block.as_measured,
        -block.start,  # OPUS appends a processed copy, and exports that one
    )


def _name(block: OpusBlock) -> str:
    channel, code = divmod(block.code, _CHANNEL)
    role = _ROLES.get(block.role, "") if code in _RAW or block.role == 2 else ""
    name = role + signal_of(block) + _PARTS.get(block.part, "")
    return f"{name}, channel {channel + 1}" if channel else name
