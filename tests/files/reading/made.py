"""Files made for the tests of reading."""

import zipfile

import numpy as np
import openpyxl

from plsgui.files.reading.options import ReadOptions
from plsgui.files.reading.reader import read_file, read_pasted


def same_cells(first, second):
    assert (first.names, first.kinds) == (second.names, second.kinds)
    assert (first.id_column, first.units) == (second.id_column, second.units)
    assert first.unreadable == second.unreadable
    np.testing.assert_array_equal(first.numbers, second.numbers)
    assert {j: list(cells) for j, cells in first.texts.items()} == {
        j: list(cells) for j, cells in second.texts.items()
    }


def _twice(read, source, options):
    """Every reading in these tests also proves that its decisions give the same cells again."""
    reading = read(source, ReadOptions(**options))
    same_cells(reading.dataset, read(source, reading.decided).dataset)
    return reading


def opened(path, **options):
    return _twice(read_file, path, options)


def pasted(text, **options):
    return _twice(read_pasted, text, options)


def sheet(text, **options):
    """Rows are separated by " / " and cells by "|"."""
    return pasted(text.replace(" / ", "\n").replace("|", "\t"), **options)


def column(dataset, name):
    at = dataset.names.index(name)
    if at in dataset.texts:
        return list(dataset.texts[at])
    return [None if np.isnan(value) else value for value in dataset.numbers[:, at].tolist()]


def workbook(path, change=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    if change:
        change(book)
    book.save(path)
    return path


def rewritten(source, path, part, change):
    """A copy of a zipped workbook with one part changed."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return path


def ods_row(cells, repeats=1, before=0, each=1):
    """`before` empty cells, then each of `cells` `each` times."""
    start = f'<table:table-cell table:number-columns-repeated="{each}" office:value-type='
    filled = (
        f'{start}"string"><text:p>{cell}</text:p></table:table-cell>'
        if isinstance(cell, str)
        else f'{start}"float" office:value="{cell}"/>'
        for cell in cells
    )
    gap = f'<table:table-cell table:number-columns-repeated="{before}"/>' * bool(before)
    row = f'<table:table-row table:number-rows-repeated="{repeats}">'
    return f"{row}{gap}{''.join(filled)}</table:table-row>"


def ods(path, rows):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f'<table:table table:name="Data">{rows}</table:table>')
    return path
