"""All the commands that act on an open document."""

from plsgui.ui.commands import analysis, editing, excluding, output, saving

COMMANDS = [
    *saving.COMMANDS,
    *output.COMMANDS,
    *editing.COMMANDS,
    *analysis.COMMANDS,
    *excluding.COMMANDS,
]
