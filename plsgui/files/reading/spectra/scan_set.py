"""The instrument files that were opened together. Their signals are chosen as sheets are."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Self

from plsgui.files.reading.spectra.collecting import Collection, collect
from plsgui.files.reading.spectra.scan import ScanFile
from plsgui.files.reading.spectra.scan_table import ScanTable, scan_table


class ScanSet:
    """The files are read on first use, and again only for another signal."""

    def __init__(self, name: str, gather: Callable[[str | None], Collection]) -> None:
        self._name, self._gather = name, gather
        self._latest: Collection | None = None
        self._tables: dict[str | None, ScanTable] = {}

    @classmethod
    def of_files(cls, name: str, files: list[Path]) -> Self:
        return cls(name, partial(collect, files))

    @classmethod
    def of_one(cls, path: Path, title: str, content: ScanFile) -> Self:
        def gather(wanted: str | None) -> Collection:
            found = Collection(wanted)
            found.add(path, title, content)
            return found

        return cls(path.name, gather)

    @property
    def signals(self) -> tuple[str, ...]:
        self._latest = self._latest or self._gather(None)
        return tuple(self._latest.signals)

    def table(self, signal: str | None) -> ScanTable:
        if signal not in self._tables:
            if self._latest is None or self._latest.wanted != signal:
                self._latest = self._gather(signal)
            self._tables[signal] = scan_table(self._latest, self._name)
        return self._tables[signal]
