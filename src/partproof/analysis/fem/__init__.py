"""Linear elasticity on scikit-fem's quadratic tetrahedra. No CAD and no files."""
