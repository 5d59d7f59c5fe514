"""Finding the table among the cells: its extent, header, footer and orientation."""
