"""What each plot and table shows, as plain data. Nothing here draws, so any thread will do."""
