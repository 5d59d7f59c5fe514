"""What the lines above an exported spectrum say, by the program that wrote them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

_NEVER = r"(?!)"


@dataclass(frozen=True)
class Exporter:
    """Patterns for one program's header. Each is sought line by line, whatever the case."""

    sign: str  # tells the program
    opening: str = _NEVER  # the last line above the numbers
    closing_follows: str = _NEVER  # found only in files that have a line below the numbers
    points: str = _NEVER  # captures their count, or the counts of the scan's sections
    axis: str = _NEVER  # captures its unit
    signals: str = _NEVER  # captures the unit of each further column
    raman: str = r"^(?:##)?DATA ?TYPE\W+RAMAN"
    wavelengths_in_nm: bool = False  # where a name says no more than "Wavelength"
    one_scan: bool = False  # no column can be another sample


_EXPORTERS = {
    "JASCO, and Shimadzu IR": Exporter(
        sign=r"^(?:##)?XUNITS[\t,;=]",
        opening=r"^XYDATA\b",
        points=r"^NPOINTS[\t,; ]+(\d+)",
        axis=r"^(?:##)?XUNITS[\t,;=]([^,;\n]*)",
        signals=r"^(?:##)?Y\d?UNITS[\t,;=]([^,;\n]*)",
    ),
    "Ocean Optics": Exporter(
        sign=r"^>>>>>.*<<<<<|^(?:SpectraSuite|OOIBase32|Jaz) .*File|^Number of Pixels in ",
        opening=r"^>>>>>.*<<<<<.*(?:\nW\t.*)?",
        closing_follows=r"^(?:SpectraSuite|OOIBase32|Jaz) ",
        points=r"^Number of Pixels in [a-z ]+:[ \t]*(\d+)",
        axis=r"^XAxis mode:(.*)",
        wavelengths_in_nm=True,
    ),
    "DLP NIRscan and InnoSpectra": Exporter(
        sign=r"^Scan Config Name:",
        points=r"^(?:Number of Measurement points|Digital Resolution):((?:[,;\t]\d+)+)",
    ),
    "PerkinElmer": Exporter(
        sign=r"\APE .*PEDS",
        opening=r"^#DATA\b",
        points=r"^#GR\b.*\n(?:.*\n){6} *(\d+)[ \t,;]*$",
        axis=r"^#GR\b.*\n([^,;\n]*)",
        signals=r"^#GR\b.*\n.*\n([^,;\n]*)",
    ),
    "Avantes": Exporter(sign=r"^Data measured with spectrometer", wavelengths_in_nm=True),
    "B&W Tek": Exporter(
        sign=r"^File Version[;,\t]BW",
        raman=r"^laser_wavelength[;,\t][1-9]",
        wavelengths_in_nm=True,
        one_scan=True,
    ),
    "Horiba": Exporter(
        sign=r"^#AxisUnit\[",
        axis=r"^#AxisUnit\[1\]=(.*)",
        signals=r"^#AxisType\[0\]=(.*)",
        raman=r"^#Laser",
    ),
    "ASD ViewSpec": Exporter(
        sign=r"^Text conversion of header file",
        signals=r"^Spectrum file is (\w+) data",
        wavelengths_in_nm=True,
    ),
}
_UNKNOWN = Exporter(sign=_NEVER, raman=r"\braman\b")
_LONGEST_LINE = 300
_MOST_LINES = 400


@dataclass(frozen=True)
class ExportHeader:
    exporter: Exporter
    text: str

    @classmethod
    def of(cls, lines: Sequence[str]) -> "ExportHeader":
        text = "\n".join(line[:_LONGEST_LINE].strip(" \0") for line in lines[:_MOST_LINES])
        known = (each for each in _EXPORTERS.values() if _search(each.sign, text))
        return cls(next(known, _UNKNOWN), text)

    @property
    def is_instruments(self) -> bool:
        return self.exporter is not _UNKNOWN

    @property
    def start(self) -> int | None:
        """The index of the line after the one that announces the numbers."""
        found = _search(self.exporter.opening, self.text)
        return None if found is None else self.text.count("\n", 0, found.end()) + 1

    @property
    def points(self) -> int | None:
        found = _search(self.exporter.points, self.text)
        return None if found is None else sum(map(int, re.findall(r"\d+", found[1])))

    @property
    def axis_unit(self) -> str:
        found = _search(self.exporter.axis, self.text)
        return "" if found is None else found[1].strip()

    @property
    def signal_units(self) -> list[str]:
        return [unit.strip() for unit in re.findall(self.exporter.signals, self.text, re.I | re.M)]

    def mentions(self, pattern: str) -> bool:
        return _search(pattern, self.text) is not None


def _search(pattern: str, text: str) -> re.Match[str] | None:
    return re.search(pattern, text, re.I | re.M)
