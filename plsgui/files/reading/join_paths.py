"""Finding the file that a join names."""

from pathlib import Path

from plsgui.files.reading.formats import holds_data


def joined_file(wanted: str, data: Path) -> Path | None:
    """The file or folder of FILE or FILE::SHEET, in the working folder or else beside the data."""
    name = wanted.partition("::")[0]
    return next(filter(holds_data, (Path(name), data.parent / name)), None) if name else None


def whole_join(wanted: str, data: Path) -> str | None:
    """FILE or FILE::SHEET with the file's whole path, which holds from any folder."""
    file = joined_file(wanted, data)
    return "".join((str(file.absolute()), *wanted.partition("::")[1:])) if file else None
