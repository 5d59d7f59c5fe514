"""Reading the scans of many files. A file that has none, or is damaged, does not stop the rest."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from plsgui.analysis.names import folded
from plsgui.errors import InputError
from plsgui.files.reading.failures import explained, guarded
from plsgui.files.reading.file_format import Format
from plsgui.files.reading.formats import FORMATS, format_of
from plsgui.files.reading.limits import require_cells
from plsgui.files.reading.signatures import first_bytes
from plsgui.files.reading.spectra.scan import Scan, ScanFile
from plsgui.files.reading.spectra.textual.export import one_spectrum
from plsgui.progress import as_one_step, report

TEXT_EXPORT = "a text export"


class FileScans(NamedTuple):
    """One signal of one file."""

    path: Path
    title: str  # of its format
    signal: str
    scans: Sequence[Scan]
    notes: tuple[str, ...]


@dataclass
class Collection:
    """`wanted` is the signal that the user chose; by default each file gives its first."""

    wanted: str | None
    taken: list[FileScans] = field(default_factory=list)
    signals: Counter[str] = field(default_factory=Counter)  # how many files hold each
    lacking: list[Path] = field(default_factory=list)  # they have spectra, but not of that signal
    refused: dict[Path, InputError] = field(default_factory=dict)
    others: list[Path] = field(default_factory=list)  # no spectra at all
    _points: int = 0

    def add(self, path: Path, title: str, content: ScanFile) -> None:
        """Only one signal is kept, since the others would take several times the memory."""
        self.signals.update(content.signals.keys())
        wanted = folded(self.wanted or "")
        signal = next((own for own in content.signals if wanted in ("", folded(own))), None)
        if signal is None:
            self.lacking.append(path)
            return
        self._points += sum(len(scan.y) for scan in content.signals[signal])
        require_cells(self._points)
        self.taken.append(FileScans(path, title, signal, content.signals[signal], content.notes))


def collect(files: Sequence[Path], wanted: str | None) -> Collection:
    found, texts = Collection(wanted), list[Path]()

    def attempt(path: Path, read: Callable[[Path], tuple[str, ScanFile] | None]) -> None:
        try:
            with explained(path):
                result = read(path)
        except InputError as error:
            found.refused[path] = error
            return
        if result is None:
            found.others.append(path)
        else:
            found.add(path, *result)

    def read(path: Path) -> tuple[str, ScanFile] | None:
        known = _format(path)
        if known is FORMATS["text"]:
            if (export := exported_spectrum(path)) is None:
                texts.append(path)
                return None
            return TEXT_EXPORT, export
        return (known.title, read_scans(path, known)) if known and known.holds_scans else None

    for done, path in enumerate(files):
        with as_one_step("Reading the files", done, len(files)):
            attempt(path, read)
    _add_bare_columns(found, texts)
    place = {path: number for number, path in enumerate(files)}
    found.taken.sort(key=lambda own: place[own.path])
    return found


def _add_bare_columns(found: Collection, texts: Sequence[Path]) -> None:
    """Two bare columns may be a lab sheet too, so they are spectra only where most files are so."""
    certain = len(found.taken) + len(found.lacking)
    bare = {}
    for done, path in enumerate(texts if len(texts) > certain else ()):
        report("Reading the files", done, len(texts))
        try:
            if (content := exported_spectrum(path, among_others=True)) is not None:
                bare[path] = content
        except InputError as error:
            found.refused[path] = error
    lengths = sorted(map(_length, bare.values()))
    if len(bare) > certain:
        bare = {p: own for p, own in bare.items() if 4 * _length(own) > lengths[len(bare) // 2]}
        for path, content in bare.items():
            found.add(path, TEXT_EXPORT, content)
    else:
        bare = {}
    found.others = [path for path in found.others if path not in bare and path not in found.refused]


def _length(content: ScanFile) -> int:
    return len(next(iter(content.signals.values()))[0].x)


def _format(path: Path) -> Format | None:
    if not (start := first_bytes(path)):
        raise InputError(f"{path.name} is empty.", "Check that it was saved or copied in full.")
    return format_of(path, start)


def read_scans(path: Path, known: Format) -> ScanFile:
    with guarded(path, path.name, known.program):
        content = known.read(path)
    assert isinstance(content, ScanFile)
    return content


def exported_spectrum(path: Path, among_others: bool = False) -> ScanFile | None:
    with guarded(path, path.name, FORMATS["text"].program):
        return one_spectrum(path, among_others)


def holds_spectra(path: Path, among_others: bool = False) -> bool:
    """Whether a file is an instrument's, sound or not."""
    with suppress(OSError):
        if not (start := first_bytes(path)) or (known := format_of(path, start)) is None:
            return False
        if known is not FORMATS["text"]:
            return known.holds_scans
        try:
            return exported_spectrum(path, among_others) is not None
        except InputError:
            return True
    return False


def spectra_among(paths: Sequence[Path]) -> list[Path]:
    """Those of several dropped or chosen paths that are read together, as spectra."""
    certain = [path for path in paths if path.is_dir() or holds_spectra(path)]
    bare = [path for path in set(paths) - set(certain) if holds_spectra(path, among_others=True)]
    # Two tables of two columns are more likely to be joined.
    return certain + bare * (len(bare) > max(2, len(certain)))
