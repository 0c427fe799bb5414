"""Static stress: the strength of the part under each load case."""
