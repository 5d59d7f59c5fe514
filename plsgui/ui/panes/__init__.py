"""The three panes of the window: data, model and results."""
