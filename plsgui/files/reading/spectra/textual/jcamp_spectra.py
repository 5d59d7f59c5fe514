"""Which tables of a JCAMP-DX block are spectra, and what the labels say of each."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from plsgui.analysis.recording import SignalKind
from plsgui.files.reading.spectra.textual.jcamp_blocks import (
    PEAK_TABLES,
    JcampBlock,
    JcampTable,
    NumberedLines,
)
from plsgui.files.reading.spectra.textual.jcamp_numbers import JcampFaultError
from plsgui.files.reading.spectra.units import (
    FID,
    IMAGINARY,
    any_axis_title,
    any_signal_kind,
    axis_title,
    signal_kind,
)

_EVEN = re.compile(r"\(?(\w{1,9})\+\+\((\w{1,9})\.\.+\2\)")
_PAIRS = re.compile(r"\(?(\w),?(\w)(?:\.\.+\1,?\2)?\)")
_MOST_PEAKS = 1000
# Where NTUPLES keeps, in lists with an entry for each variable, what a plain block has labels for.
_OF_X = {
    "XUNITS": "UNITS",
    "XFACTOR": "FACTOR",
    "FIRSTX": "FIRST",
    "LASTX": "LAST",
    "NPOINTS": "VARDIM",
}
_OF_Y = {"YUNITS": "UNITS", "YFACTOR": "FACTOR", "YLABEL": "VARNAME", "NPOINTS": "VARDIM"}


@dataclass(frozen=True)
class JcampSpectrum:
    """A table that is yet to be decoded. A page has the labels that a plain block would."""

    name: str
    lines: NumberedLines
    labels: Mapping[str, str]
    evenly_spaced: bool

    @property
    def data_type(self) -> str:
        return self.labels.get("DATATYPE", "").upper()

    @property
    def axis(self) -> str:
        raman, label = "RAMAN" in self.data_type, self.labels.get("XLABEL", "")
        unit = self.labels.get("XUNITS", "")
        return any_axis_title(unit, raman or "raman" in label.lower()) or axis_title(label, raman)

    @property
    def kind(self) -> str:
        label = self.labels.get("YLABEL", "")
        if "IMAG" in label.upper():
            return IMAGINARY
        if "FID" in self.data_type.split():
            return FID
        if "INTERFEROGRAM" in self.data_type:
            return SignalKind.INTERFEROGRAM
        kind = any_signal_kind(self.labels.get("YUNITS", "")) or signal_kind(label)
        if "RAMAN" in self.data_type and kind in ("", SignalKind.INTENSITY):
            return SignalKind.RAMAN_INTENSITY
        return kind


def spectra_in(block: JcampBlock) -> tuple[list[JcampSpectrum], str]:
    """The block's spectra; or none, and what it holds in their place."""
    labels = block.labels
    if re.match(r"(?i)[n2-9]D\b", labels.get("DATATYPE", "")) or labels.get("NUMDIM", "1") > "1":
        return [], "two-dimensional data"
    peaks = _is_of_peaks(block)
    tables = [table for table in block.tables if "PEAK" not in table.variables.upper()]
    if peaks or not tables:
        if peaks or block.tables or any(label in labels for label in PEAK_TABLES):
            return [], "a table of peaks"
        if "FIRSTX" in labels and "NPOINTS" in labels:
            raise JcampFaultError("the ##XYDATA line that begins a spectrum is missing")
        return [], "a chemical structure" if "JCAMPCS" in labels else "only text"
    plain = [table.label for table in tables if table.label != "DATATABLE"]
    if len(set(plain)) < len(plain):
        raise JcampFaultError("two spectra have no ##TITLE line between them")
    if "XYDATA" in plain:  # ##XYPOINTS beside it is a selection of its points
        tables = [table for table in tables if table.label != "XYPOINTS"]
    spectra = [_spectrum(block, table) for table in tables]
    if None in spectra:
        return [], f"a table of the form {tables[spectra.index(None)].variables[:30]}"
    return [spectrum for spectrum in spectra if spectrum], ""


def _is_of_peaks(block: JcampBlock) -> bool:
    data_type = block.labels.get("DATATYPE", "").upper()
    if data_type == "MASS SPECTRUM" and block.tables and "NTUPLES" not in block.labels:
        # Shimadzu lists the peaks under ##XYDATA.
        table = block.tables[0]
        return "++" not in table.variables and len(table.lines) < _MOST_PEAKS
    return "PEAK" in block.labels.get("DATACLASS", "").upper() + data_type


def _spectrum(block: JcampBlock, table: JcampTable) -> JcampSpectrum | None:
    variables = "".join(table.variables.upper().split()) or "(XY..XY)" * (table.label == "XYPOINTS")
    even = _EVEN.match(variables)
    if (form := even or _PAIRS.match(variables)) is None:
        return None
    if table.label != "DATATABLE":
        return JcampSpectrum(block.title, table.lines, block.labels | table.labels, bool(even))
    labels = dict(table.labels)
    symbols = [symbol.upper() for symbol in _entries(labels.get("SYMBOL", ""))]
    for symbol, lists in zip(form.groups(), (_OF_X, _OF_Y), strict=True):
        if symbol not in symbols:
            raise JcampFaultError(f"##SYMBOL does not list the variable {symbol}")
        for label, source in lists.items():
            entry = _entries(labels.get(source, ""))[symbols.index(symbol) :][:1]
            if any(entry) and not (label == "NPOINTS" and label in labels):
                labels[label] = entry[0]
    page = " ".join(labels.get("PAGE", "").split())
    return JcampSpectrum(f"{block.title} {page}".strip(), table.lines, labels, bool(even))


def _entries(text: str) -> list[str]:
    return [entry.strip() for entry in text.split(",")]
