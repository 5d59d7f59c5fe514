"""Text exports that hold one spectrum."""

from pathlib import Path

from plsgui.files.reading.spectra.scan import ScanFile


def one_spectrum(path: Path, among_others: bool = False) -> ScanFile | None:
    return None
