"""Natural frequencies, and their margin to resonance."""
