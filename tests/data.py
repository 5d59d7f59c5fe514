"""Where the tests find their data."""

from pathlib import Path

import pandas as pd
import pytest

from plsgui.shipped import resource

_SHARED = Path(__file__).resolve().parents[2] / "shared"


def example(name):
    return resource("examples", name)


def example_frame(name):
    """An example as pandas reads it, so that a test does not lean on our own reader."""
    index = None if name == "iris.csv" else 0
    return pd.read_csv(example(name), index_col=index)


def shared(*parts):
    """A file that may not be redistributed. The test is skipped where it is absent."""
    path = _SHARED.joinpath(*parts)
    if not path.exists():
        pytest.skip(f"needs ../shared/{'/'.join(parts)}, which is not part of the repository")
    return path
