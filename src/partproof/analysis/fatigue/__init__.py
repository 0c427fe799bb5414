"""Fatigue for unlimited life."""
