"""Stress and deflection under steady loads."""
