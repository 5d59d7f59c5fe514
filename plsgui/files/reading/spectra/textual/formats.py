"""The text formats of instruments. Light, since the table of formats imports it."""

import os
import re
from pathlib import Path

from plsgui.files.reading.file_format import Format, reader_in
from plsgui.files.reading.signatures import is_text, marked_encoding

# Other files have ## lines too, so a title alone proves little.
_JCAMP_LABEL = re.compile(
    r'(?im)^[ \t"]*##[ \t]*(?:JCAMP[ _-]?(?:DX|CS)|XY[ _-]?(?:DATA|POINTS)|NTUPLES|NPOINTS|FIRSTX'
    r"|[XY][ _-]?UNITS|(?:PEAK|DATA)[ _-]?TABLE|DATA[ _-]?TYPE[ \t]*=.{0,30}(?:SPECTRUM|LINK))"
    r"[ \t]*(?:=|$)"
)
_JCAMP_TITLE = re.compile(r"(?i)\s*##[ \t]*TITLE[ \t]*=")
_JCAMP_END = re.compile(rb"[\r\n] *##END *=[\s\x1a]*\Z")
_SED_LABEL = re.compile(r"(?m)^(?:Version|Detectors|Foreoptic|Dark Mode|Channels|Columns \[\d+\]):")
_SIG_TITLE = re.compile(r"(?i)\s*(?:/\*\*\* *Spectra Vista|/// *GER )")


def is_jcamp(path: Path, start: bytes) -> bool:
    """True of a damaged file too, which must not pass for a table."""
    text = _text(start)
    titled = _JCAMP_TITLE.match(text) is not None
    if not (titled or is_text(path, start)):
        return False
    if _JCAMP_LABEL.search(text):
        return True
    if titled:
        others = [line for line in text.split("\n") if line.strip()[:2] not in ("", "##", "$$")]
        return len(others) < 3 or _has_jcamp_end(path)
    # RRUFF's two-column exports begin with other labels, and end in the same way.
    return not text.startswith("##NAMES") and _has_jcamp_end(path)


def is_sed(path: Path, start: bytes) -> bool:
    text = _text(start)
    labels = set(_SED_LABEL.findall(text))
    return len(labels) >= 4 or (text.startswith("Comment:") and len(labels) >= 2)


def is_sig(path: Path, start: bytes) -> bool:
    return _SIG_TITLE.match(_text(start)) is not None


def _text(start: bytes) -> str:
    return start.decode(marked_encoding(start) or "utf-8-sig", "replace").replace("\r", "\n")


def _has_jcamp_end(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - 64))
            return _JCAMP_END.search(file.read()) is not None
    except OSError:
        return False


TEXTUAL_FORMATS: dict[str, Format] = {
    "sed": Format(
        "a Spectral Evolution file",
        (".sed",),
        is_sed,
        reader_in("spectra.textual.sed"),
        holds_scans=True,
    ),
    "sig": Format(
        "an SVC or GER file", (".sig",), is_sig, reader_in("spectra.textual.sig"), holds_scans=True
    ),
    "jcamp": Format(
        "a JCAMP-DX file",
        (".jdx", ".dx", ".jcm", ".jcamp"),
        is_jcamp,
        reader_in("spectra.textual.jcamp"),
        holds_scans=True,
    ),
}
