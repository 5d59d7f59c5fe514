"""Data sets, settings and results: catalogues of labelled tables, with notes in plain words."""
