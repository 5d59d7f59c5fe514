"""Partial least squares for spreadsheets."""

__version__ = "0.1.0"
