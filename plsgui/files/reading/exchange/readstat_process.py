"""Running pyreadstat in a process of its own, since a damaged file can crash it."""

import os
import pickle
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from plsgui.errors import InputError
from plsgui.files.reading.limits import MOST_CELLS, require_cells
from plsgui.progress import report

_PATIENCE = 60  # seconds, and as many again for each 10 MB


class Loaded(NamedTuple):
    columns: dict[str, Any]  # an array of floats, or a list of texts or of numbers and letters
    facts: dict[str, Any]  # pyreadstat's metadata


def load(path: Path, reader: str) -> Loaded:
    """What pyreadstat's function `reader` finds. Damage raises ValueError."""
    if getattr(sys, "frozen", False):
        # The bundle's entry point takes this argument in place of Python's -m.
        start, variables = ["--readstat"], {"PYINSTALLER_RESET_ENVIRONMENT": "1"}
    else:
        # Never the working folder, which may be that of the data.
        search = os.pathsep.join(filter(None, [*sys.path, str(Path(__file__).parents[4])]))
        start, variables = ["-P", "-m", __name__], {"PYTHONPATH": search}
    deadline = time.monotonic() + _PATIENCE * (1 + path.stat().st_size / 1e7)
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "result")
        with subprocess.Popen(
            [sys.executable, *start, reader, path.absolute(), result],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | variables,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as process:
            try:
                while process.poll() is None and time.monotonic() < deadline:
                    report("Reading the file")
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(0.1)
            finally:
                process.kill()
        if process.returncode:
            raise ValueError(f"pyreadstat ended with status {process.returncode}")
        outcome = pickle.loads(result.read_bytes())
    if isinstance(outcome, Exception):
        raise outcome
    return Loaded(*outcome)


def main(reader: str, path: str, result: str) -> int:
    outcome: tuple[Any, ...] | Exception
    try:
        outcome = tuple(load_here(Path(path), reader))
    except (InputError, ImportError, MemoryError) as error:
        outcome = error
    except Exception as error:
        outcome = ValueError(str(error))
    Path(result).write_bytes(pickle.dumps(outcome))
    return 0


def load_here(path: Path, reader: str) -> Loaded:
    import numpy as np
    import pyreadstat

    def read(**options: Any) -> tuple[dict[str, list[Any]], Any]:
        with path.open("rb") as file:  # given a name, ReadStat fails on some letters
            return getattr(pyreadstat, reader)(
                file,
                output_format="dict",
                user_missing=True,
                disable_datetime_conversion=True,
                **options,
            )

    def read_within_limits(encoding: str | None) -> tuple[dict[str, list[Any]], Any]:
        facts = read(metadataonly=True, encoding=encoding)[1]
        require_cells((facts.number_rows or 0) * facts.number_columns)
        # A file need not state its number of rows.
        most = MOST_CELLS // max(1, facts.number_columns) + 1
        return read(row_limit=0 if facts.number_rows else most, encoding=encoding)

    try:
        columns, facts = read_within_limits(None)
    except UnicodeDecodeError:  # older files do not state their encoding
        columns, facts = read_within_limits("WINDOWS-1252")
    require_cells(sum(map(len, columns.values())))
    arrays = {
        name: cells if any(isinstance(cell, str) for cell in cells) else np.array(cells, float)
        for name, cells in columns.items()
    }
    return Loaded(arrays, vars(facts))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
