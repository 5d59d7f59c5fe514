"""Arrays in, arrays out: the algorithms, on NumPy and SciPy alone."""
