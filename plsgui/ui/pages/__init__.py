"""The pages of the results pane."""
