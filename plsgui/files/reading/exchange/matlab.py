"""Reading MATLAB's files of versions 5 to 7."""

import warnings
from io import BytesIO
from pathlib import Path

from scipy.io import loadmat

from plsgui.errors import InputError
from plsgui.files.reading.exchange.matlab_elements import HEADER, Stored, stored_variables
from plsgui.files.reading.exchange.matlab_values import as_variable, undecoded
from plsgui.files.reading.exchange.pairing import paired_tables
from plsgui.files.reading.exchange.signatures import OCTAVE_TEXT
from plsgui.files.reading.exchange.variables import Variable
from plsgui.files.reading.limits import require_bytes
from plsgui.files.reading.named_tables import NamedTables
from plsgui.files.reading.signatures import first_bytes


def read(path: Path) -> NamedTables:
    header = first_bytes(path)[:HEADER]
    _require_version(path, header)
    require_bytes(path.stat().st_size)
    order = {b"IM": "<", b"MI": ">"}[header[-2:]]
    variables = [_decoded(each, order) for each in stored_variables(path.read_bytes(), order)]
    return paired_tables(variables, path, "Save the data as a matrix with a row for each sample.")


def _require_version(path: Path, header: bytes) -> None:
    if header.startswith(OCTAVE_TEXT):
        raise InputError(
            f"{path.name} is in Octave's text format, which cannot be read.",
            "Load it in Octave, and save it again with save('-v7', 'data.mat').",
        )
    if header[-4:] in (b"\0\2IM", b"\2\0MI"):
        raise InputError(
            f"{path.name} is a MATLAB file of version 7.3, which cannot be read.",
            "Load it in MATLAB, and save it again with save('data.mat', '-v7'). "
            "Save a variable of the class table with writetable(T, 'data.csv').",
        )


def _decoded(stored: Stored, order: str) -> Variable:
    if stored.undecoded:
        return undecoded(stored.name, stored.undecoded)
    little = order == "<"
    # One variable at a time, so that SciPy sees only what was checked.
    header = b"MATLAB 5.0".ljust(HEADER - 4) + (b"\0\1IM" if little else b"\1\0MI")
    with warnings.catch_warnings(action="ignore"):
        codec = "utf-16-le" if little else "utf-16-be"
        loaded = loadmat(BytesIO(header + stored.element), uint16_codec=codec)
    value = loaded[stored.name]
    if isinstance(value, str):  # SciPy's report of a failure
        raise ValueError(value)
    return as_variable(stored.name, value)
