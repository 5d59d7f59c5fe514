"""Reading a table from a workbook, a text file or the clipboard. `reader` is the way in."""
