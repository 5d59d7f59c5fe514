"""What a report says, apart from how it is drawn or written."""
