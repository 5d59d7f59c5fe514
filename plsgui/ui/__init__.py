"""The window. Widgets show results and compute no statistics."""
