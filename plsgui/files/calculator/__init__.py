"""A workbook that applies a model with live formulas."""
