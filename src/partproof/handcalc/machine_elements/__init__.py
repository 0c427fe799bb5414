"""Machine elements, sized step by step and picked from catalogues."""
