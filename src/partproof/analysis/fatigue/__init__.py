"""Unlimited life under loads that vary."""
