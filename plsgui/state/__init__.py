"""The open document, selection, undo and background work; QtCore only."""
