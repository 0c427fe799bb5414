"""From a mesh to a verdict: the finite elements, their refinement and the checks."""
