"""Instrument files: reading their scans, and making a table of them."""
