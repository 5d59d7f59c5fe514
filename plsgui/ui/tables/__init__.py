"""Grids of cells, on the shared selection."""
