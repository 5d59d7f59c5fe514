"""Making one source of the files that the user chose. Light, for the start page."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from plsgui.files.source import Source
from plsgui.state.runner import Workers


def with_source(workers: Workers, paths: Sequence[Path], then: Callable[[Source], None]) -> None:
    if len(paths) == 1:
        then(Source(paths[0]))
    else:  # each file has to be opened to learn its format
        workers.analysis.start(f"Reading {paths[0].name}", partial(Source.from_files, paths), then)
