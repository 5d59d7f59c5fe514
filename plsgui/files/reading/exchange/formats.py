"""The formats of statistical programs. Light, since the table of formats imports it."""

from plsgui.files.reading.file_format import Format

EXCHANGE_FORMATS: dict[str, Format] = {}
