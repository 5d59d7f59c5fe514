"""Drawing a report, with or without a window."""
