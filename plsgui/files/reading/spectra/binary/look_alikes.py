"""Files that resemble a format that is read, and are refused by name. Light."""

from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from plsgui.errors import InputError
from plsgui.files.reading.file_format import Format
from plsgui.files.reading.spectra.binary.ole_names import ole_names
from plsgui.files.reading.spectra.binary.signatures import starts_binary

OMNIC_GROUP_REMEDY = "In OMNIC, save the spectra that you need as .spa files or as a .spg group."


def _refused(
    title: str, recognises: Callable[[Path, bytes], bool], remedy: str, holds_scans: bool = False
) -> Format:
    """With `holds_scans`, a folder of such files is refused by name too."""

    def refuse(path: Path) -> NoReturn:
        raise InputError(f"{path.name} is {title}, which cannot be read.", remedy)

    return Format(title, (), recognises, refuse, holds_scans)


LOOK_ALIKES: dict[str, Format] = {
    "Shimadzu UVProbe": _refused(
        "a Shimadzu UVProbe file",
        lambda path, start: "DataStorageHeaderInfo" in ole_names(path, start),
        "Its format is not Galactic SPC. In UVProbe, export the spectrum as text.",
        holds_scans=True,
    ),
    "JASCO": _refused(
        "a JASCO Spectra Manager file",
        lambda path, start: {"DataInfo", "Y-Data"} <= ole_names(path, start),
        "In Spectra Manager, export the spectrum as text or as JCAMP-DX.",
        holds_scans=True,
    ),
    "OMNIC series": _refused(
        "an OMNIC series or map",
        lambda path, start: starts_binary(start, rb"Spectral Exte File"),
        OMNIC_GROUP_REMEDY,
    ),
    "PerkinElmer image": _refused(
        "a PerkinElmer image",
        lambda path, start: starts_binary(start, rb"PEPEDataSet - 4D"),
        "Extract the spectra that you need, and save them as .sp files or as text.",
    ),
}
