"""The files that a workshop makes a part from: outlines to cut, a drawing and a cut list."""
