"""The columns of the data set as options of a drop-down list."""

from functools import lru_cache

from plsgui.analysis.spectrum import spectrum_columns


@lru_cache(maxsize=2)
def column_options(names: tuple[str, ...]) -> dict[int, str]:
    """A spectrum's columns come last, so that the few others are found at once."""
    spectrum = spectrum_columns(names)
    on_axis = set(spectrum)
    others = [column for column in range(len(names)) if column not in on_axis]
    return {column: names[column] for column in (*others, *spectrum)}


@lru_cache(maxsize=4)
def name_options(names: tuple[str, ...], none: str) -> dict[str | None, str]:
    """By name, as the settings hold them, after an option for no column."""
    return {None: none, **{name: name for name in column_options(names).values()}}
