"""Writing one table as CSV."""

import codecs
import csv
from typing import BinaryIO

import pandas as pd

from plsgui.files.writing.cells import cell_text
from plsgui.files.writing.forms import CsvStyle
from plsgui.files.writing.grid import rows_of


def write_csv(table: pd.DataFrame, name: str, style: CsvStyle, stream: BinaryIO) -> None:
    separator, decimal = (";", ",") if style is CsvStyle.SEMICOLON else (",", ".")
    # Without the byte-order mark, Excel reads the file in the local code page.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(stream, "replace"), delimiter=separator)
    writer.writerows([cell_text(value, decimal) for value in row] for row in rows_of(table, name))
