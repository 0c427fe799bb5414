"""The ways from a case to its files: one part, a whole machine, or many designs."""
