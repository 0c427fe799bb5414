"""Solids, their regions and their measurements, on CadQuery and OpenCascade."""
