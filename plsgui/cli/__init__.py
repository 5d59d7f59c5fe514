"""The `plsgui` command. Qt is imported only to open the window."""
