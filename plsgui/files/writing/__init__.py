"""Writing tables to workbooks, CSV files and the clipboard."""
