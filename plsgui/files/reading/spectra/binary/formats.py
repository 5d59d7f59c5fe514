"""The binary formats of instruments. Light, since the table of formats imports it."""

from plsgui.files.reading.file_format import Format

BINARY_FORMATS: dict[str, Format] = {}
