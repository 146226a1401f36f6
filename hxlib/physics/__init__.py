"""Pure functions on numbers in coherent SI units."""
