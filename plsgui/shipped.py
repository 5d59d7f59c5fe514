"""The one way to reach the files that ship with the program."""

from pathlib import Path


def resource(*parts: str) -> Path:
    package = Path(__file__).parent
    # A wheel holds the folder inside the package; a checkout has it alongside.
    folder = package / "resources"
    return (folder if folder.is_dir() else package.parent / "resources").joinpath(*parts)
