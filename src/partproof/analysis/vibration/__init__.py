"""Natural frequencies, and their distance from the running speeds."""
