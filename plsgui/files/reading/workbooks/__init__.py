"""The sheets of each workbook format, as grids. `opening` is the way in."""
