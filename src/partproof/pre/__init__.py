"""Pre-processing: from a case file to a solid, and from the solid to a mesh."""
