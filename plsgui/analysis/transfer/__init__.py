"""Adapting a regression to a second instrument, from standards that it measured."""
