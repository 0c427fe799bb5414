"""Linear buckling under each load case."""
