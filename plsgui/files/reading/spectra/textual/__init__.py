"""Readers of the text formats of instruments."""
