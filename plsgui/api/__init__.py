"""The Python functions that `plsgui` exports."""
