"""Readers of the binary formats of instruments."""
