"""What the reader of an instrument's format returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from plsgui.analysis.recording import AxisTitle, SignalKind
from plsgui.arrays import Floats

UNNAMED_SIGNAL = "spectrum"  # the name of a signal whose kind the file does not state


@dataclass(frozen=True, eq=False)
class Scan:
    """One spectrum, with its points in the file's order and its values as stored."""

    x: Floats
    y: Floats  # NaN for a gap
    axis: str = AxisTitle.NOT_STATED
    signal: str = SignalKind.NOT_STATED
    name: str = ""  # tells it from the file's other spectra
    # Reference values and labels, each of which becomes a column. NaN or "" is a gap.
    values: Mapping[str, float | str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class ScanFile:
    """The spectra of one file.

    signals: the scans of each signal that the file holds, under the name by which the user chooses
    it, such as "absorbance" or "sample counts". The finished spectrum comes first. A name is the
    same in every file of a format, so that one choice serves a whole folder.
    notes: what reading decided. They do not name the file, so that a folder shows each once.
    """

    signals: Mapping[str, Sequence[Scan]]
    notes: tuple[str, ...] = ()
