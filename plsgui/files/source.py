"""Where the data came from, so that they can be read again in another way."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from plsgui.files.reading.options import ReadOptions

if TYPE_CHECKING:
    from plsgui.files.reading.reader import Reading


@dataclass(frozen=True)
class Source:
    """A file, or else pasted text."""

    path: Path | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    pasted: str = ""

    @property
    def name(self) -> str:
        return self.path.name if self.path else "Pasted data"

    def read(self) -> "Reading":
        # Late, so that the start page does not wait for pandas.
        from plsgui.files.reading.reader import read_file, read_pasted

        if self.path is None:
            return read_pasted(self.pasted, self.options)
        return read_file(self.path, self.options)
